"""A caller's graph as a table of edges between numbered nodes, for the library's reader."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import networkx as nx

from ._errors import InvalidInput, NodeNotFound
from ._types import Edge, Node, Table


@dataclass(frozen=True)
class Network:
    """What the library is to see of a graph, rows or a data frame.

    Attributes:
        vertices: Each node's number from zero, in order of number.
        rows: For each edge, what the caller calls it and then one more item.
        columns: What the edges have that may matter. None is no value.
        weight: The column of the weights, unless the reader is to find it.
        is_directed: None if the caller's edges do not say.
        graph: Where the attributes are, if the caller gave a graph.
    """

    vertices: dict[Node, int]
    rows: list[tuple[Any, ...]]
    columns: Table
    weight: str | None
    is_directed: bool | None = None
    graph: nx.Graph[Node] | None = None

    def __post_init__(self) -> None:
        if set(map(type, self.vertices)) <= {int, str, tuple}:
            return
        missing = {id(node) for node in self.vertices if _is_missing(node)}
        for row, (u, v, *_) in enumerate(self.rows if missing else ()):
            if id(u) in missing or id(v) in missing:
                raise InvalidInput(f"edge {row}, {(u, v)!r}, has a missing value for a node")

    def vertex(self, node: Node, role: str) -> int:
        """The number of a node that the caller gave in some role, such as "terminal"."""
        try:
            return self.vertices[node]
        except (KeyError, TypeError):
            alike = (known for known in self.vertices if str(known) == str(node))
            hint = next((f", which does have {known!r}" for known in alike), "")
            raise NodeNotFound(f"the {role} {node!r} is not in the graph{hint}", [node]) from None

    def edge(self, row: int) -> Edge:
        """What the caller calls the edge of a row."""
        return self.rows[row][:-1]

    def places(self) -> Table | None:
        """The nodes' attributes `x` and `y`, or `pos`, if all have them."""
        nodes: Any = {} if self.graph is None else self.graph.nodes
        try:
            pairs = [(at["x"], at["y"]) if "x" in at else at["pos"] for at in nodes.values()]
            x, y = map(list, zip(*pairs, strict=True))
        except (KeyError, TypeError, ValueError):
            return None
        return {"vertex": list(range(1, len(x) + 1)), "x": x, "y": y}


def _is_missing(node: Node) -> bool:
    """Whether a node is None, NaN, or the NA of pandas, which cannot be compared."""
    try:
        return node is None or bool(node != node)
    except TypeError:
        return True
