"""The edges of a networkx graph."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable
from typing import Any

import networkx as nx

from ._network import Network
from ._types import Node, Table

# These tell the reader which arcs are the two directions of one street.
STREET = ("oneway", "osmid", "length")


def from_graph(graph: nx.Graph[Node], weight: object) -> Network:
    """The network of a graph whose weights are in an attribute, or are those of a function."""
    if isinstance(weight, bool) or not (isinstance(weight, Hashable) or callable(weight)):
        kind = type(weight).__name__
        raise TypeError(f"for a graph, weight must be an attribute or a function, not a {kind}")
    keys = {"keys": True} if graph.is_multigraph() else {}
    edges: Any = graph.edges
    # Iterating spares `list` its call of `len`, which would walk the whole view once more.
    rows = list(iter(edges(data=True, **keys)))
    attributes = [row[-1] for row in rows]
    columns: Table = {}
    name = "weight" if weight is None or callable(weight) else str(weight)
    if callable(weight):
        weights = [_call(weight, graph, *row) for row in rows]
    else:
        weights = [1] * len(rows) if weight is None else [own.get(weight) for own in attributes]
    if type(None) in set(map(type, weights)):
        # The reader warns of other numbers. A weight of None is a fault, and not a missing one.
        sample = {str(key): value for own in attributes for key, value in own.items()}
        columns = {key: [value] for key, value in sample.items() if str(value)[:1].isdigit()}
        weights = ["None" if own.get(weight, 0) is None else own.get(weight) for own in attributes]
    if graph.is_directed():
        columns |= {key: [own.get(key) for own in attributes] for key in STREET}
    if name in columns or any(weight is not None for weight in weights):
        columns[name] = weights
    vertices = dict(zip(graph, range(len(graph)), strict=True))
    return Network(vertices, rows, columns, name, graph.is_directed(), graph)


def _call(
    weight: Callable[..., object], graph: nx.Graph[Node], u: Node, v: Node, *rest: Any
) -> Any:
    """A function's weight for one edge. As in networkx, None hides the edge."""
    value = weight(u, v, _Parallel(graph[u][v], *rest) if graph.is_multigraph() else rest[0])
    return math.inf if value is None else value


class _Parallel(dict[Hashable, Any]):
    """One edge of a multigraph, for a weight function.

    networkx passes all parallel edges by key, so here each key leads to the one that is weighed.
    Its attributes can be looked up directly too.
    """

    def __init__(self, keys: Any, key: Hashable, attributes: dict[Hashable, Any]) -> None:
        super().__init__({key: attributes})
        self._all = attributes | dict.fromkeys(keys, attributes)

    def __missing__(self, name: Hashable) -> Any:
        return self._all[name]

    def get(self, name: Hashable, default: Any = None) -> Any:
        return self._all.get(name, default)
