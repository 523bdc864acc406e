"""Numbering an array of edges."""

from collections.abc import Iterable, Mapping, Set
from typing import Any

from ._errors import InvalidInput
from ._network import Network, Row, checked_weights
from ._types import Node


def from_array(edges: object, weight: object) -> Network:
    """The network of rows `(u, v, weight)`, or of rows `(u, v)` and perhaps their weights."""
    if not _is_array(edges):
        kind = type(edges).__name__
        raise TypeError(f"expected a networkx graph or rows (u, v, weight), not a {kind}")
    rows = _weighted([_row(*numbered) for numbered in enumerate(_plain(edges))], weight)
    vertices: dict[Node, int] = {}
    for position, (u, v, _) in enumerate(rows):
        try:
            vertices.setdefault(u, len(vertices))
            vertices.setdefault(v, len(vertices))
        except TypeError:
            raise InvalidInput(f"row {position} has an unhashable node: {(u, v)!r}") from None
        if u != u or v != v:
            raise InvalidInput(f"row {position} has NaN for a node: {(u, v)!r}")
    return Network(vertices, rows, checked_weights(rows), range(len(rows)))


def _is_array(value: object) -> bool:
    """Whether a value has items in an order. A mapping would lose its values."""
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | Set)


def _plain(array: Any) -> list[Any]:
    """The items of an array, as Python's own numbers if they were NumPy's."""
    return list(array.tolist() if hasattr(array, "tolist") else array)


def _row(position: int, row: object) -> Row:
    items = tuple(_plain(row)) if _is_array(row) else ()
    if len(items) not in (2, 3):
        found = f"has {len(items)} items" if items else f"is {row!r}"
        expected = "expected (u, v, weight) or (u, v), as zip makes of columns"
        raise InvalidInput(f"row {position} of the edges {found}; {expected}")
    return items


def _weighted(rows: list[Row], weight: object) -> list[Row]:
    for position, row in enumerate(rows):
        if len(row) != len(rows[0]):
            counts = f"has {len(row)} items, and row 0 has {len(rows[0])}"
            raise InvalidInput(f"row {position} of the edges {counts}", row[:2])
    has_weights = bool(rows) and len(rows[0]) == 3
    if _is_array(weight):
        weights = _plain(weight)
        if has_weights:
            raise InvalidInput("the rows hold weights, and so does the argument weight")
        if len(weights) != len(rows):
            raise InvalidInput(f"there are {len(weights)} weights for {len(rows)} edges")
        return [(*row, value) for row, value in zip(rows, weights, strict=True)]
    if weight not in (None, "weight"):
        raise InvalidInput(f"weight is {weight!r}; for rows it must be an array or None")
    return rows if has_weights and weight else [(u, v, 1) for u, v, *_ in rows]
