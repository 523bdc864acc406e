"""Every problem under every method, against brute force."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import Any

import definitions
import networkx as nx
import pytest
from definitions import Penalty
from samples import small

import brickwork

PRIZES = {"a": 3, "b": 12, "c": 0, "d": 7, "e": 9}
MIXED = {"a": 2, "b": 1, "c": 2}
THREE = {"a": 3, "b": 2, "c": 3, "d": 1}
ABC = ["a", "b", "c"]
GROUPS = [["a", "b"], ["b", "c"], ["d", "e"]]
PAIRS = [("a", "d"), ("b", "e")]
TOLLS = {"a": 1, "b": 6, "d": 2, "e": 4}

# The arguments of `solve`, the definition, and the most copies of an edge.
CASES: dict[str, tuple[dict[str, Any], Penalty, int]] = {
    "steiner": ({"terminals": ABC}, definitions.tree(ABC), 1),
    "leaves": ({"terminals": ABC, "leaves": True}, definitions.tree(ABC, leaves=ABC), 1),
    "hubs": (
        {"terminals": ["a", "b"], "leaves": True, "hubs": ["c"]},
        definitions.tree(ABC, leaves=["a", "b"]),
        1,
    ),
    "prizes": (
        {"problem": "prize-collecting", "prizes": PRIZES},
        definitions.prize_tree(PRIZES, []),
        1,
    ),
    "rooted": (
        {"problem": "prize-collecting", "prizes": PRIZES, "terminals": ["c"]},
        definitions.prize_tree(PRIZES, ["c"]),
        1,
    ),
    "quota": (
        {"problem": "prize-collecting", "prizes": PRIZES, "terminals": ["a"], "quota": 20},
        definitions.quota_tree(PRIZES, 20, "a"),
        1,
    ),
    "tolls": ({"terminals": ABC, "tolls": TOLLS}, definitions.group_tree(ABC, TOLLS), 1),
    "group": (
        {"problem": "group", "groups": GROUPS, "tolls": TOLLS},
        definitions.group_tree(GROUPS, TOLLS),
        1,
    ),
    "forest": ({"problem": "forest", "groups": PAIRS}, definitions.forest(PAIRS), 1),
    "two-edge": (
        {"problem": "two-edge", "terminals": ABC, "requirements": {"b": 1}},
        definitions.paths(MIXED),
        2,
    ),
    "ring": (
        {"problem": "two-edge", "terminals": ABC, "no_doubling": True},
        definitions.paths(dict.fromkeys(ABC, 2)),
        1,
    ),
    "survivable": ({"problem": "survivable", "requirements": THREE}, definitions.paths(THREE), 3),
    "tour": ({"problem": "tour", "terminals": ABC}, definitions.walk(ABC, "a", "a"), 2),
    "round trip": (
        {"problem": "tour", "terminals": ABC, "start": "d"},
        definitions.walk(ABC, "d", "d"),
        2,
    ),
    "walk": (
        {"problem": "tour", "terminals": ABC, "start": "e", "end": "b"},
        definitions.walk(ABC, "e", "b"),
        2,
    ),
}


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("case", CASES)
def test_answers_and_bounds_agree_with_brute_force(case: str, seed: int) -> None:
    arguments, penalty, copies = CASES[case]
    graph = small(seed, 5, 6) if copies == 3 else small(seed)
    best = definitions.optimum(graph, penalty, copies)
    for method in "refine", "exact", "scheme":
        if best == math.inf:
            with pytest.raises(brickwork.NoSolution):
                brickwork.solve(graph, method=method, **arguments)
            continue
        found = brickwork.solve(graph, method=method, **arguments)
        assert all(found.edges.count(edge) <= copies for edge in found.edges)
        assert found.cost == definitions.cost(graph, found.edges, penalty)
        assert (found.lower_bound or 0) <= best <= found.cost
        assert found.cost == best or found.status != "optimal"
        assert found.status == "optimal" or method != "exact"


@pytest.mark.parametrize("case", CASES)
def test_floats_give_what_integers_give(case: str) -> None:
    arguments = CASES[case][0]
    graph = nx.wheel_graph("xabcde")
    for weight, (_, _, attributes) in enumerate(graph.edges(data=True), 1):
        attributes.update(weight=weight, real=float(weight))
    exact = brickwork.solve(graph, method="exact", **arguments)
    real = brickwork.solve(graph, method="exact", weight="real", **arguments)
    assert (type(exact.cost), type(real.cost), real.cost) == (int, float, exact.cost)
    assert f"cost {exact.cost}" in real.to_svg()


@pytest.mark.parametrize(
    ("ends", "first", "last"),
    [({}, "c", "c"), ({"start": "e"}, "e", "e"), ({"start": "e", "end": "a"}, "e", "a")],
)
def test_a_tour_is_listed_in_walking_order(ends: dict[str, Any], first: str, last: str) -> None:
    tour = brickwork.solve(small(1), ["c", "a", "f"], problem="tour", **ends)
    assert (tour.walk[0], tour.walk[-1]) == (first, last)
    assert list(map(set, pairwise(tour.walk))) == list(map(set, tour.edges))


def test_a_tour_of_one_stop_stays_there() -> None:
    tour = brickwork.solve(small(1), problem="tour", start="b")
    assert (tour.walk, tour.edges, tour.cost) == (["b"], [], 0)


def test_prizes_may_be_an_attribute_and_the_tree_one_node() -> None:
    graph = nx.Graph([("farm", "inn", {"weight": 10})])
    nx.set_node_attributes(graph, {"farm": 2.5, "inn": 4}, "revenue")
    tree = brickwork.solve(graph, problem="prize-collecting", prizes="revenue")
    assert (tree.nodes, tree.left_out, tree.edges, tree.cost) == (["inn"], ["farm"], [], 2.5)


def test_a_budget_costs_the_prizes_left_out() -> None:
    rows = [("plant", "a", 2), ("a", "b", 2), ("plant", "c", 7), ("c", "d", 1)]
    prizes = {"a": 3, "b": 3, "c": 4, "d": 4}
    tree = brickwork.solve(rows, ["plant"], problem="prize-collecting", prizes=prizes, budget=8.5)
    assert (tree.cost, type(tree.cost), tree.left_out) == (6, int, ["a", "b"])
    with pytest.raises(brickwork.NoSolution, match="add up to 14"):
        brickwork.solve(rows, problem="prize-collecting", prizes=prizes, quota=15)
    with pytest.raises(brickwork.InvalidInput, match="`quota` and `budget`"):
        brickwork.solve(rows, problem="prize-collecting", prizes=prizes, quota=1, budget=1)


def test_groups_and_tolls_may_be_attributes() -> None:
    graph = nx.path_graph("abcd")
    nx.set_node_attributes(graph, {"a": 1.5, "b": 1.5, "c": None, "d": "inn"}, "site")
    nx.set_node_attributes(graph, {"a": 9, "b": 2, "c": 3, "d": 0}, "fee")
    nx.set_node_attributes(graph, {node: (x, 0) for x, node in enumerate(graph)}, "pos")
    nx.set_edge_attributes(graph, 1, "weight")
    tree = brickwork.solve(graph, problem="group", groups="site", tolls="fee")
    assert (tree.nodes, tree.cost, type(tree.cost)) == (["b", "c", "d"], 7, int)
    assert "tolls of 5" in tree.to_svg()


@pytest.mark.parametrize(
    ("arguments", "error", "phrase"),
    [
        ({"groups": [["a"], []]}, brickwork.InvalidInput, "group 1 is empty"),
        ({"groups": [["a"], ["z"]]}, brickwork.NodeNotFound, "'z'"),
        ({"groups": [["a"], ["c"]]}, brickwork.NoSolution, 'group "1"'),
        ({"groups": ["a", "b"]}, TypeError, "collection of nodes"),
        ({"groups": {"inn": ["a", "b"]}}, TypeError, "values"),
        ({"groups": [["a"]], "tolls": {"b": -1}}, brickwork.InvalidInput, "node 'b'.*negative"),
    ],
)
def test_faulty_groups_and_tolls(arguments: Any, error: type[Exception], phrase: str) -> None:
    with pytest.raises(error, match=phrase):
        brickwork.solve([("a", "b", 1), ("c", "d", 1)], problem="group", **arguments)


def test_a_doubled_edge_is_two_edges_of_the_graph() -> None:
    graph = nx.Graph([("a", "b", {"weight": 4, "pipe": "steel"})])
    network = brickwork.solve(graph, ["a", "b"], problem="two-edge")
    assert network.edges == [("a", "b"), ("a", "b")]
    assert list(network.to_networkx().edges(data="pipe")) == [("a", "b", "steel")] * 2
