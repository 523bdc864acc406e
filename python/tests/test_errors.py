"""Bad input raises an exception that names its cause, in the caller's own nodes."""

from __future__ import annotations

import math
import pickle
import re
from decimal import Decimal
from typing import Any

import networkx as nx
import pytest
from samples import grid

import brickwork
from brickwork import InvalidInput, NodeNotFound, NoSolution

PATH = [("mill", "farm", 3), ("farm", "pier", 4)]
ENDS = ["mill", "pier"]


@pytest.mark.parametrize(
    "weight",
    [-1, -0.5, math.nan, -math.inf, 2**64, 10**400, "seven", None, [1], 1j, Decimal("sNaN")],
    ids=lambda weight: repr(weight)[:12],
)
def test_a_bad_weight_names_its_edge(weight: object) -> None:
    graph: nx.MultiGraph[Any] = nx.MultiGraph([("mill", "farm", {"weight": 1})])
    graph.add_edge("farm", (2, 3), weight=weight)
    with pytest.raises(InvalidInput, match=re.escape("edge ('farm', (2, 3), 0)")) as caught:
        brickwork.steiner_tree(graph, ["mill", "farm"])
    assert caught.value.nodes == ("farm", (2, 3))


def test_a_missing_terminal_is_named_with_its_lookalike() -> None:
    with pytest.raises(nx.NodeNotFound, match="terminal '2' is not in the graph.* have 2$"):
        brickwork.steiner_tree(nx.path_graph(3), [0, "2"])


def test_terminals_that_are_apart_are_named_by_group() -> None:
    graph = nx.Graph([("mill", "farm"), ((0, 1), "isle")])
    with pytest.raises(NoSolution, match=re.escape("{'mill', 'farm'} and {(0, 1)}")) as caught:
        brickwork.steiner_tree(graph, ["mill", (0, 1), "farm"])
    assert pickle.loads(pickle.dumps(caught.value)).nodes == ("mill", "farm", (0, 1))
    assert isinstance(caught.value, nx.NetworkXError)
    assert isinstance(caught.value, ValueError)


def test_a_long_list_of_groups_is_cut_short() -> None:
    with pytest.raises(NoSolution, match=r"100 groups.*\{9\} and … 90 more$") as caught:
        brickwork.steiner_tree(nx.empty_graph(100), range(100))
    assert len(caught.value.nodes) == 100


def test_a_bridge_is_named() -> None:
    rings = nx.Graph([*nx.cycle_graph(["a", "b", "quay"]).edges, ("quay", "isle")])
    nx.add_cycle(rings, ["isle", "y", "z"])
    with pytest.raises(NoSolution, match="between 'quay' and 'isle'"):
        brickwork.solve(rings, ["a", "z"], problem="two-edge", no_doubling=True)


def test_a_terminal_behind_a_leaf_is_named() -> None:
    star = [("x", "mill"), ("x", "inn"), ("x", "farm"), ("farm", "pier")]
    with pytest.raises(NoSolution, match="'pier'") as caught:
        brickwork.solve(star, ["mill", "inn", "farm", "pier"], leaves=True)
    assert caught.value.nodes == ("pier",)


def test_the_scheme_names_what_is_not_planar() -> None:
    with pytest.raises(InvalidInput, match="not planar.*'v', 'w', 'x', 'y', 'z'"):
        brickwork.solve(nx.complete_graph("vwxyz"), [*"vwx"], method="scheme")


def test_tables_that_do_not_fit_are_a_limit() -> None:
    with pytest.raises(brickwork.LimitExceeded, match="limit"):
        brickwork.solve(*grid(30, 60), method="scheme", portals="all", depth="all", memory=1000)


def test_a_cost_beyond_64_bits_is_refused() -> None:
    with pytest.raises(InvalidInput, match="64-bit"):
        brickwork.solve([(0, 1, 2**63), (1, 2, 2**63)], [0, 2])


@pytest.mark.parametrize(
    ("arguments", "kind", "message"),
    [
        ({"graph": "streets.csv"}, TypeError, "not a str"),
        ({"graph": {("mill", "pier"): 3}}, TypeError, "not a dict"),
        ({"graph": [*PATH, "ab"]}, InvalidInput, "row 2 of the edges is 'ab'"),
        ({"graph": [(1, 2, 3, 4)]}, InvalidInput, "row 0 of the edges has 4 items"),
        ({"graph": [*PATH, (1, 2)]}, InvalidInput, "row 2 of the edges has 2 items"),
        ({"graph": [([1], 2, 3)]}, InvalidInput, "row 0 has an unhashable node"),
        ({"graph": [(1, math.nan, 3)]}, InvalidInput, "edge 0, (1, nan), has a missing value"),
        ({"graph": [(1, 2)], "weight": [1, 2]}, InvalidInput, "2 weights for 1 edges"),
        ({"graph": {(1, 2), (2, 3)}, "weight": [1, 2]}, TypeError, "not a set"),
        ({"graph": nx.path_graph(ENDS), "weight": [1]}, TypeError, "an attribute or a function"),
        ({"weight": [1, 2]}, InvalidInput, "the rows hold weights"),
        ({"weight": "length"}, InvalidInput, "weight is 'length'"),
        ({"terminals": None}, InvalidInput, "no terminals"),
        ({"terminals": "mill"}, TypeError, "not a str"),
        ({"terminals": {"mill": 2}}, TypeError, "not a dict"),
        ({"terminals": [["mill"]]}, NodeNotFound, "terminal ['mill']"),
        ({"problem": "jungle"}, InvalidInput, '`problem` is "jungle"'),
        ({"problem": "prize-collecting"}, InvalidInput, "has prizes"),
        (
            {"problem": "prize-collecting", "prizes": {"farm": -1}},
            InvalidInput,
            "'farm': the prize",
        ),
        ({"problem": "prize-collecting", "prizes": {"inn": 1}}, NodeNotFound, "'inn'"),
        ({"problem": "prize-collecting", "prizes": "gain"}, InvalidInput, "attribute 'gain'"),
        ({"problem": "prize-collecting", "prizes": [1, 2]}, TypeError, "not be a list"),
        ({"problem": "two-edge", "requirements": {"farm": 3}}, InvalidInput, "not 0, 1 or 2"),
        ({"problem": "survivable", "requirements": {"farm": 1.5}}, InvalidInput, "1, 2 or 3"),
        ({"problem": "tour", "start": "quarry"}, NodeNotFound, "start 'quarry'"),
        ({"problem": "tour", "end": "pier"}, InvalidInput, "`end` needs `start`"),
        ({"problem": "tour", "leaves": True}, InvalidInput, "is for `problem` steiner"),
        ({"prizes": {"farm": 1}}, InvalidInput, "`prize` is for"),
        ({"no_doubling": True}, InvalidInput, "`no_doubling` is for"),
        ({"hubs": ["farm"]}, InvalidInput, "`hubs` needs `leaves`"),
        ({"colour": "red"}, TypeError, "'colour'"),
        ({"method": "kou"}, InvalidInput, "method is 'kou'"),
        ({"method": "scheme", "epsilon": 2}, InvalidInput, "epsilon"),
        ({"method": "scheme", "depth": 0}, InvalidInput, "depth is 0"),
        ({"portals": 4}, InvalidInput, "portals needs method='scheme'"),
        ({"epsilon": -0.1}, InvalidInput, "epsilon is -0.1"),
        ({"time_limit": math.nan}, InvalidInput, "time_limit is nan"),
        ({"rounds": 2.5}, InvalidInput, "rounds is 2.5"),
        ({"seed": -1}, InvalidInput, "seed is -1"),
        ({"threads": 0}, InvalidInput, "threads is 0"),
        ({"memory": "4G"}, InvalidInput, "memory is '4G'"),
    ],
)
def test_a_bad_argument_is_named(
    arguments: dict[str, Any], kind: type[Exception], message: str
) -> None:
    with pytest.raises(kind, match=re.escape(message)):
        brickwork.solve(**{"graph": PATH, "terminals": ENDS, **arguments})


def test_an_unknown_method_is_a_value_error_as_in_networkx() -> None:
    method: Any = "prim"
    with pytest.raises(ValueError, match="method is 'prim'"):
        brickwork.steiner_tree(nx.path_graph(2), [0, 1], method=method)
