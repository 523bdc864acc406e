"""The edges in rows, an array or a data frame."""

from collections.abc import Iterable, Mapping, Set
from typing import Any

from . import _native
from ._errors import InvalidInput
from ._network import Network
from ._types import Node, Table


def from_table(edges: Any, weight: object, source: str | None, target: str | None) -> Network:
    """The network of a data frame, or of rows `(u, v, weight)` or `(u, v)`."""
    name = None
    if hasattr(edges, "columns"):
        # An edge's shape is no weight here, and is slow to convert.
        columns = {key: cells for key, cells in columns_of(edges).items() if key != "geometry"}
        first, second = _native.end_columns(list(columns), source, target)
        tails, heads = columns[first], columns[second]
        columns |= {first: [], second: []}
        if not _is_array(weight) and weight not in (None, "weight"):
            name = str(weight)
            if name not in columns:
                raise InvalidInput(f"weight is {weight!r}, and the columns are {list(columns)}")
    else:
        tails, heads, *weights = _transposed(edges)
        columns = {"weight": weights[0]} if weights else {}
        if weights and _is_array(weight):
            raise InvalidInput("the rows hold weights, and so does the argument weight")
        if not _is_array(weight) and weight not in (None, "weight"):
            raise InvalidInput(f"weight is {weight!r}; for rows it must be an array or None")
    if _is_array(weight) or weight is None or not columns:
        name, values = "weight", _plain(weight) if _is_array(weight) else [1] * len(tails)
        if len(values) != len(tails):
            raise InvalidInput(f"there are {len(values)} weights for {len(tails)} edges")
        columns[name] = ["None" if value is None else value for value in values]
    rows = list(zip(tails, heads, range(len(tails)), strict=True))
    return Network(_numbered(rows), rows, columns, name)


def columns_of(frame: Any) -> Table:
    """The columns of a data frame, and those levels of its index that have names."""
    levels = [name for name in getattr(getattr(frame, "index", None), "names", ()) if name]
    table = {str(name): _plain(frame.index.get_level_values(name)) for name in levels}
    if len(set(map(str, frame.columns))) < len(frame.columns):
        raise InvalidInput(f"two columns have the same name, among {list(frame.columns)}")
    return table | {str(name): _plain(frame[name]) for name in frame.columns}


def _is_array(value: object) -> bool:
    """Whether a value has items in an order. A mapping would lose its values."""
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | Set)


def _plain(array: Any) -> list[Any]:
    """The items of an array, as Python's own numbers if they were NumPy's."""
    return list(array.tolist() if hasattr(array, "tolist") else array)


def _transposed(edges: object) -> list[list[Any]]:
    if not _is_array(edges):
        kind = type(edges).__name__
        raise TypeError(f"expected a networkx graph, a data frame or rows, not a {kind}")
    rows = [row if type(row) in (tuple, list) else _row(row) for row in _plain(edges)]
    for position, row in enumerate(rows):
        if len(row) not in (2, 3) or len(row) != len(rows[0]):
            found = f"is {row[0]!r}" if len(row) == 1 else f"has {len(row)} items"
            expected = "expected all as (u, v, weight) or all as (u, v), as zip makes of columns"
            raise InvalidInput(f"row {position} of the edges {found}; {expected}")
    return [[row[at] for row in rows] for at in range(len(rows[0]) if rows else 2)]


def _row(row: object) -> list[Any]:
    return _plain(row) if _is_array(row) else [row]


def _numbered(rows: list[tuple[Node, Node, int]]) -> dict[Node, int]:
    vertices: dict[Node, int] = {}
    for u, v, position in rows:
        try:
            vertices.setdefault(u, len(vertices))
            vertices.setdefault(v, len(vertices))
        except TypeError:
            raise InvalidInput(f"row {position} has an unhashable node: {(u, v)!r}") from None
    return vertices
