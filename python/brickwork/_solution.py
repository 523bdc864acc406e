"""An answer in the caller's own nodes."""

from __future__ import annotations

import json
from typing import Any

import networkx as nx

from . import _native
from ._certificate import renamed
from ._question import Question
from ._subgraph import subgraph
from ._types import Edge, Node, Status, Stop

# The picture of a larger network would make a notebook slow.
MOST_EDGES_SHOWN = 50_000


class Solution:
    """What `solve` found, and what is proven about it. In a notebook it shows as a picture.

    Attributes:
        edges: The chosen edges as the input has them: `(u, v)`, or `(u, v, key)` for a multigraph.
            One that is used twice is listed twice, and a tour's are in walking order.
        indices: The position of each of those among the input's rows, or in `graph.edges`.
        nodes: The nodes that the solution holds.
        cost: The weights of `edges`, the tolls, and the prizes left out. Under a quota the prizes
            do not count, and under a budget only they do. It is an exact `int` if all amounts are.
        lower_bound: A cost that no solution is below, if one was proven in time.
        gap: The cost is proven to be at most `1 + gap` times the optimum.
        status: "optimal" if no solution is cheaper, "certified" if the gap is within the `epsilon`
            that was asked for, and else "feasible".
        stop: Why the run ended: "optimal", "certified", "converged", "rounds" or "time-limit".
        rounds: How many rounds, or passes of the scheme, were finished.
        walk: A tour's nodes from its start to its end. It is empty for the other problems.
        left_out: The nodes whose prizes were not collected.
        certificate: If one was asked for, a proof of a lower bound. It is a dictionary in the
            format of the command's file, with nodes for the vertices.
        certificate_bound: What that proves, which may be less than `lower_bound`.
    """

    __module__ = "brickwork"

    def __init__(self, question: Question, answer: _native.Answer) -> None:
        self._question, self._chosen, network = question, answer["edges"], question.network
        self._is_tree, nodes = answer["is_tree"], list(network.vertices)
        self.indices: list[int] = answer["rows"]
        self.edges: list[Edge] = [network.edge(row) for row in self.indices]
        self.nodes: list[Node] = [nodes[at] for at in answer["vertices"]]
        self.cost: float = answer["cost"]
        self.lower_bound: float | None = answer["lower_bound"]
        self.gap: float | None = answer["gap"]
        self.status: Status = answer["status"]
        self.stop: Stop = answer["stop"]
        self.rounds: int = answer["rounds"]
        self.walk: list[Node] = [nodes[at] for at in answer["walk"]]
        self.left_out: list[Node] = [nodes[at] for at in answer["left_out"]]
        self.certificate_bound: float | None = answer["certificate_bound"]
        self.certificate: dict[str, Any] | None = None
        if answer["certificate"]:
            self.certificate = renamed(json.loads(answer["certificate"]), lambda at: nodes[at - 1])

    def to_networkx(self) -> nx.Graph[Node]:
        """The solution as a new undirected graph, with the attributes that the input has.

        A tree keeps the input's class and keys. The other problems may use an edge more than once,
        so they give a `MultiGraph` with an edge for each use.
        """
        return subgraph(self._question.network, self.nodes, self.indices, is_tree=self._is_tree)

    def to_svg(self) -> str:
        """A picture of the solution over the network.

        Nodes are placed by their attributes `x` and `y`, or `pos`, and else by a layout.
        """
        network = self._question.network
        crs = network.graph and network.graph.graph.get("crs")
        places = self._question.places()
        return _native.draw(
            self._question, self._chosen, self.gap, places, str(crs) if crs else None
        )

    def _repr_svg_(self) -> str | None:
        return self.to_svg() if len(self._question.network.rows) <= MOST_EDGES_SHOWN else None

    def __repr__(self) -> str:
        is_open = self.status != "optimal" and self.lower_bound is not None
        bound = f", lower bound {self.lower_bound}" if is_open else ""
        edges = "1 edge" if len(self.edges) == 1 else f"{len(self.edges)} edges"
        return f"<Solution: cost {self.cost}, {self.status}{bound}, {edges}>"
