"""Every problem, method and limit."""

from __future__ import annotations

import time
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any

import networkx as nx

from . import _native
from ._errors import InvalidInput
from ._from_graph import from_graph
from ._from_table import from_table
from ._network import Network
from ._question import Question
from ._solution import Solution
from ._types import Limit, Method, Node


def solve(
    graph: nx.Graph[Node] | Iterable[Iterable[Any]],
    terminals: Iterable[Node] | None = None,
    *,
    weight: Hashable | Iterable[float] | Callable[..., float | None] = "weight",
    source: str | None = None,
    target: str | None = None,
    problem: str = "steiner",
    requirements: Mapping[Node, int] | str | None = None,
    tolls: Mapping[Node, float] | str | None = None,
    method: Method = "refine",
    epsilon: float | None = None,
    time_limit: float | None = None,
    rounds: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    memory: int | None = None,
    portals: Limit | None = None,
    depth: Limit | None = None,
    certificate: bool = False,
    **options: Any,
) -> Solution:
    """Find a cheap network that joins the terminals, and a lower bound that says how good it is.

    With no limit, the run ends when improvements dry up. Without `time_limit`, the same arguments
    give the same answer on any number of threads. Other Python threads run meanwhile, and Ctrl-C
    raises `KeyboardInterrupt`.

    Args:
        graph: A networkx graph, a data frame of edges, or rows `(u, v, weight)` or `(u, v)` such as
            a NumPy array's. Direction is ignored. Two opposite arcs of a directed graph are one
            edge with the lighter weight, unless one has `oneway=True` or their `osmid`s differ.
        terminals: The nodes that the solution must hold.
        weight: For a graph, the attribute that has the weights or a function, as in networkx; an
            edge without the attribute counts 1. For a data frame, a column; by default the first of
            weight, cost, length and distance. For rows `(u, v)`, an array. With None, every edge
            counts 1. An infinite weight closes its edge.
        source: For a data frame: the column of each edge's first end, if its name is not usual.
        target: Likewise for the second end.
        problem: "steiner" for a tree; "prize-collecting" for a tree that pays for the prizes that
            it leaves out; "two-edge" or "survivable" for a network with several edge-disjoint
            paths between terminals; "tour" for a walk through them; "group" for a tree that holds
            one node of each group; "forest" to join only the nodes of each group.
        requirements: How many paths a node needs, or the node attribute that says so: up to 2 for
            "two-edge", and up to 3 for "survivable". A terminal without one needs 2. Two nodes are
            joined by as many paths as the smaller of their requirements.
        tolls: What the solution pays for each node that it holds, or the node attribute with that.
        method: "refine" improves round after round; "exact" goes on until the optimum is proven;
            "scheme" is the Borradaile–Klein–Mathieu approximation scheme, for planar graphs.
        epsilon: Stop once the cost is proven to be within `1 + epsilon` of the optimum.
        time_limit: Stop this many seconds after the call. A first solution is always finished.
        rounds: Stop after this many rounds, or passes of the scheme.
        seed: For the random choices.
        threads: How many to use. The default is one for each core.
        memory: The most bytes for one run of the tables or the relaxation. The default is 1 GiB.
        portals: For "scheme": the most portals on a brick, or "all".
        depth: For "scheme": the depth of a parcel, or "all".
        certificate: Whether to make a proof of a lower bound that `verify` can check. There is one
            for "steiner", and for "prize-collecting" with terminals and no quota or budget.
        options: The problem's own flags. "steiner" takes `leaves=True`, and then `hubs` for the
            terminals that need not be leaves. "prize-collecting" takes `prizes`, a mapping from
            nodes or a node attribute, and a `quota` or a `budget`. "group" and "forest" take
            `groups`: collections of nodes such as pairs, a mapping from nodes to their groups, or a
            node attribute. "two-edge" takes `no_doubling=True`. "tour" takes `start`, by default
            the first terminal, and with it `end`.

    Warns:
        UserWarning: Something in the input could change the answer, and is not used.

    Raises:
        NodeNotFound: An argument names a node that the graph lacks.
        NoSolution: The terminals cannot be joined as asked.
        InvalidInput: A weight or another argument cannot be used.
        LimitExceeded: The method's tables do not fit.
        TypeError: An argument is the wrong kind of thing.

    Examples:
        >>> ring = [("mill", "farm", 3), ("farm", "pier", 4), ("pier", "mill", 9)]
        >>> tour = solve(ring, ["mill", "pier"], problem="tour")
        >>> tour.cost, tour.status, tour.walk
        (14, 'optimal', ['mill', 'farm', 'pier', 'farm', 'mill'])
    """
    # The compiled half looks the settings up by their names.
    settings, began = dict(locals()), time.monotonic()
    network = network_of(graph, weight, source, target)
    question = Question(network, problem, terminals, requirements, options, tolls)
    answer = _native.solve(question, settings, time.monotonic() - began)
    return Solution(question, answer)


def network_of(graph: Any, weight: Any, source: str | None, target: str | None) -> Network:
    """The network of a graph, rows or a data frame."""
    if (source, target) != (None, None) and not hasattr(graph, "columns"):
        raise InvalidInput("source and target name the columns of a data frame")
    if isinstance(graph, nx.Graph):
        return from_graph(graph, weight)
    return from_table(graph, weight, source, target)
