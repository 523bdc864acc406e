"""A caller's graph, with its nodes and edges numbered."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import networkx as nx

from ._errors import NodeNotFound
from ._numbers import amounts
from ._types import Edge, Node

# An edge as the caller names it, and then its weight as the caller gave it.
Row = tuple[Any, ...]


@dataclass(frozen=True)
class Network:
    """What the library is to see of a graph or an array of edges.

    Attributes:
        vertices: Each node's number, in order of number.
        rows: All of the caller's edges.
        weights: The checked weight of each row.
        kept: The row of each of the library's edges.
        graph: Where the attributes are, if the caller gave a graph.
    """

    vertices: dict[Node, int]
    rows: list[Row]
    weights: list[float]
    kept: Sequence[int]
    graph: nx.Graph[Node] | None = None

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


def checked_weights(rows: list[Row]) -> list[float]:
    """The rows' weights, all of one plain type."""

    def owner(row: int) -> tuple[str, Row]:
        return f"the weight of edge {rows[row][:-1]!r}", rows[row][:2]

    return amounts([row[-1] for row in rows], owner)
