"""The stand-in for networkx's function."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from typing import Literal

import networkx as nx

from . import _native
from ._errors import InvalidInput
from ._from_graph import from_graph
from ._question import Question
from ._solution import Solution
from ._types import Node

# Enough to come close to the optimum, in less time than networkx takes on a large graph. A count
# and not a time, so that the tree does not depend on the machine.
ROUNDS = 5


def steiner_tree(
    G: nx.Graph[Node],
    terminal_nodes: Iterable[Node],
    weight: Hashable | Callable[..., float | None] = "weight",
    method: Literal["kou", "mehlhorn"] | None = None,
    *,
    backend: str | None = None,
) -> nx.Graph[Node]:
    """Find a light tree that joins the terminals, in place of networkx's `steiner_tree`.

    The same arguments always give the same tree. It is seldom far from the lightest, but comes with
    no proof: `solve` gives a bound, and takes limits.

    Args:
        G: Any networkx graph. Direction is ignored, so the two directions of a street are one edge.
        terminal_nodes: The nodes to join.
        weight: The edge attribute that has the weights, or a function of an edge's ends and
            attributes. An edge without the attribute counts 1, and an infinite weight closes it.
        method: Has no effect. It is there so that calls written for networkx keep working.
        backend: Likewise.

    Returns:
        A new undirected graph, with the keys and attributes that its parts have in `G`. The edges
        of a directed graph also get `from` and `to`.

    Raises:
        NodeNotFound: A terminal is not in the graph.
        NoSolution: Some terminals cannot reach each other.
        InvalidInput: A weight is negative or no number.

    Examples:
        >>> import networkx as nx
        >>> list(steiner_tree(nx.cycle_graph(6), [0, 2]).edges)
        [(0, 1), (1, 2)]
    """
    if method not in (None, "kou", "mehlhorn"):
        raise InvalidInput(f"method is {method!r}; it must be 'kou', 'mehlhorn' or None")
    if not isinstance(G, nx.Graph):
        raise TypeError(f"expected a networkx graph, not a {type(G).__name__}; solve takes rows")
    question = Question(from_graph(G, weight), "steiner", list(terminal_nodes), None, {})
    return Solution(question, _native.solve(question, {"rounds": ROUNDS}, 0)).to_networkx()
