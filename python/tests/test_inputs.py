"""Graphs, arrays and tables as Python's users hold them. The costs are model-labelled."""

from __future__ import annotations

import math
import sys
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import brickwork
from brickwork import InvalidInput

ROWS = [("mill", "farm", 3), ("farm", "pier", 4), ("mill", "pier", 20)]
ENDS = ["mill", "pier"]


def graph_of(rows: list[Any], weight: str = "weight", kind: Any = nx.Graph) -> Any:
    graph = kind()
    graph.add_weighted_edges_from(rows, weight=weight)
    return graph


def test_weights_under_another_name_are_warned_of() -> None:
    with pytest.warns(UserWarning, match='all edges lacking the attribute "weight".*"metres"'):
        assert brickwork.solve(graph_of(ROWS, "metres"), ENDS).cost == 1


def test_one_missing_weight_is_warned_of() -> None:
    graph = graph_of(ROWS[:2], "length")
    graph.add_edge("mill", "pier", lenght=20)
    with pytest.warns(UserWarning, match='1 edge lacking the attribute "length".*"lenght"'):
        assert brickwork.solve(graph, ENDS, weight="length").cost == 1


def test_rows_in_both_directions_are_one_street_in_a_ring() -> None:
    rows = [row for u, v, weight in ROWS for row in ((u, v, weight), (v, u, weight))]
    with pytest.warns(UserWarning, match="3 streets listed in both directions"):
        assert brickwork.solve(rows, ENDS, problem="two-edge", no_doubling=True).cost == 27


def test_directions_that_differ_are_warned_of() -> None:
    for edges in graph_of(ROWS, kind=nx.DiGraph), [*ROWS, ("farm", "mill", 8)]:
        with pytest.warns(UserWarning, match="direction ignored"):
            assert brickwork.solve(edges, ENDS, problem="tour").cost == 14
    assert brickwork.solve(graph_of(ROWS).to_directed(), ENDS, problem="tour").cost == 14


def test_two_arcs_are_one_street_if_they_share_their_osmid() -> None:
    streets: nx.MultiDiGraph[int] = nx.MultiDiGraph()
    for osmid, there, back in (71, 10, 40), (72, 50, 20):
        streets.add_edge(1, 2, osmid=osmid, weight=there)
        streets.add_edge(2, 1, osmid=osmid, weight=back)
    with pytest.warns(UserWarning, match="direction"):
        ring = brickwork.solve(streets, [1, 2], problem="two-edge", no_doubling=True)
    assert (ring.cost, ring.edges) == (30, [(1, 2, 0), (2, 1, 1)])
    arcs = {(edge["from"], edge["to"]) for *_, edge in ring.to_networkx().edges(data=True)}
    assert arcs == {(1, 2), (2, 1)}


def test_repeated_prizes_add_up_and_the_larger_requirement_counts() -> None:
    prizes: Any = pd.Series([100, 2, 2], index=["mill", "farm", "farm"])
    assert brickwork.solve(ROWS, problem="prize-collecting", prizes=prizes).cost == 3
    requirements: Any = pd.Series([2, 2, 1], index=["mill", "farm", "farm"])
    assert brickwork.solve(ROWS, problem="two-edge", requirements=requirements).cost == 6


@pytest.mark.parametrize("nothing", [None, math.nan, pd.NA, pd.NaT])
def test_a_missing_value_is_no_junction(nothing: object) -> None:
    rows = [*ROWS, ("mill", nothing, 1), ("pier", nothing, 1)]
    for edges in [rows, pd.DataFrame(rows)] + ([] if nothing is None else [graph_of(rows)]):
        with pytest.raises(InvalidInput, match="missing value"):
            brickwork.solve(edges, ENDS)


def test_names_that_may_be_slips_are_warned_of() -> None:
    for name, warning in ("Farm", "different vertices"), ("nan", "missing value"):
        with pytest.warns(UserWarning, match=warning):
            brickwork.solve([*ROWS, ("mill", name, 1)], ENDS)


def test_a_mask_is_not_the_nodes_zero_and_one() -> None:
    rows, demand = [(0, 1, 2), (1, 2, 3)], np.array([0, 25, 40])
    for mask in demand > 0, pd.Series(demand) > 0, [False, True, True]:
        with pytest.raises(TypeError, match="mask"):
            brickwork.solve(rows, mask)
    with pytest.warns(UserWarning, match="mask"):
        brickwork.solve(rows, [0, 1, 1])


def test_a_data_frame_is_read_as_a_table_is() -> None:
    frame = pd.DataFrame(ROWS, columns=["From", "To", "length_m"])
    for edges in frame, frame.set_index(["From", "To"]), pd.DataFrame(ROWS):
        assert brickwork.solve(edges, ENDS).indices == [0, 1]
    assert brickwork.solve(frame, ENDS).to_networkx().size("length_m") == 7
    with pytest.warns(UserWarning, match='"length_m" not used, unless `weight`'):
        assert brickwork.solve(frame.assign(cost=[9, 9, 1]), ENDS).cost == 1
    odd = pd.DataFrame(ROWS, columns=["here", "there", "minutes"])
    with pytest.raises(InvalidInput, match="`source` and `target`"):
        brickwork.solve(odd, ENDS)
    with pytest.raises(InvalidInput, match="`weight`"):
        brickwork.solve(odd, ENDS, source="here", target="there")
    assert brickwork.solve(odd, ENDS, source="here", target="there", weight="minutes").cost == 7


def test_an_infinite_weight_closes_its_edge() -> None:
    rows = [("mill", "pier", math.inf), *ROWS[:2]]
    tree = brickwork.solve(rows, ENDS)
    assert (tree.cost, type(tree.cost), tree.indices) == (7, int, [1, 2])
    with pytest.raises(brickwork.NoSolution):
        brickwork.steiner_tree(graph_of(rows[:1]), ENDS, backend=None)


def test_a_weight_may_be_a_function() -> None:
    def hidden(u: str, v: str, edge: Any) -> float | None:
        return None if "farm" in (u, v) else 2.0 * edge["weight"]

    assert brickwork.solve(graph_of(ROWS), ENDS, weight=hidden).cost == 40
    multigraph = graph_of([*ROWS, ("mill", "pier", 5)], kind=nx.MultiGraph)
    for weight in (
        lambda u, v, edges: min(edge["weight"] for edge in edges.values()),
        lambda u, v, edges: edges[0]["weight"],
        lambda u, v, edge: edge.get("weight", 1),
    ):
        assert brickwork.solve(multigraph, ENDS, weight=weight).edges == [("mill", "pier", 1)]


def test_a_huge_integer_may_stand_beside_floats() -> None:
    rows = [("mill", "pier", 0.5), ("mill", "farm", sys.maxsize)]
    assert brickwork.solve(rows, ENDS).cost == 0.5
