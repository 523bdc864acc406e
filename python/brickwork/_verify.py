"""Checking a tree and a certificate, without solving anything."""

from __future__ import annotations

import json
import operator
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import networkx as nx

from . import _native
from ._certificate import renamed
from ._errors import InvalidInput
from ._question import Question
from ._solve import network_of
from ._types import Edge, Node


@dataclass(frozen=True)
class Verdict:
    """What a valid tree and a certificate prove together.

    Attributes:
        cost: What the tree costs.
        lower_bound: No tree costs less.
    """

    __module__ = "brickwork"

    cost: float
    lower_bound: float

    @property
    def ratio(self) -> float | None:
        """The cost is at most so many times the optimum. None if the bound proves nothing."""
        if self.lower_bound == 0:
            return None if self.cost else 1.0
        return max(self.cost / self.lower_bound, 1.0)


def verify(
    graph: nx.Graph[Node] | Iterable[Iterable[Any]],
    terminals: Iterable[Node],
    edges: Iterable[Edge],
    certificate: Mapping[str, Any],
    *,
    weight: Hashable | Iterable[float] | Callable[..., float | None] = "weight",
    source: str | None = None,
    target: str | None = None,
    problem: str = "steiner",
    tolls: Mapping[Node, float] | str | None = None,
    **options: Any,
) -> Verdict:
    """Check a tree and a certificate of a lower bound, and trust neither.

    The other arguments state the problem, as for `solve`.

    Args:
        edges: The tree, as `(u, v)` or `(u, v, key)`. Of parallel edges, `(u, v)` is the cheapest.
        certificate: A solution's `certificate`, or what `json.load` makes of a certificate's file.

    Raises:
        InvalidInput: The edges are no solution, the certificate is malformed or does not fit the
            graph, or the problem has no certificates.

    Examples:
        >>> rows = [("mill", "farm", 3), ("farm", "pier", 4), ("pier", "mill", 9)]
        >>> tree = solve(rows, ["mill", "pier"], certificate=True)
        >>> verify(rows, ["mill", "pier"], tree.edges, tree.certificate)
        Verdict(cost=7, lower_bound=7)
    """
    network = network_of(graph, weight, source, target)
    question = Question(network, problem, terminals, None, options, tolls)
    rows = defaultdict(list)
    for row in range(len(network.rows)):
        u, v, *key = network.edge(row)
        for name in {(u, v), (v, u), (u, v, *key), (v, u, *key)}:
            rows[name].append(row)
    tree = [_hashable(list(edge)) for edge in edges]
    if strangers := [edge for edge in tree if edge not in rows]:
        raise InvalidInput(f"the edge {strangers[0]!r} is not in the graph")

    def number(node: Node) -> int:
        return network.vertex(_hashable(node), "certificate's node") + 1

    text = json.dumps(renamed(certificate, number), default=operator.index)
    return Verdict(*_native.verify(question, [rows[edge] for edge in tree], text.encode()))


def _hashable(name: Any) -> Any:
    """JSON makes lists of tuples."""
    return tuple(map(_hashable, name)) if isinstance(name, list) else name
