"""What callers of networkx's function rely on."""

from __future__ import annotations

from typing import Any

import definitions
import networkx as nx
import pytest
from samples import grid, small, streets

import brickwork
from brickwork import steiner_tree

# The sample of streets has a one-way street.
pytestmark = pytest.mark.filterwarnings("ignore:direction ignored")


def pairs(graph: nx.Graph[Any]) -> set[frozenset[Any]]:
    return set(map(frozenset, graph.edges()))


@pytest.mark.parametrize("seed", range(20))
def test_small_trees_are_the_lightest(seed: int) -> None:
    graph, terminals = small(seed, 8, 11), ["a", "c", "e", "h"]
    penalty = definitions.tree(terminals)
    edges = list(steiner_tree(graph, terminals).edges)
    assert definitions.cost(graph, edges, penalty) == definitions.optimum(graph, penalty)


def test_it_beats_networkx_and_repeats_itself() -> None:
    graph, terminals = grid(20, 30)
    tree = steiner_tree(graph, terminals)
    assert nx.is_tree(tree)
    assert {node for node, degree in tree.degree if degree == 1} <= set(terminals) <= set(tree)
    assert tree.size("weight") < nx.approximation.steiner_tree(graph, terminals).size("weight")
    assert pairs(steiner_tree(graph, reversed(terminals))) == pairs(tree)


@pytest.mark.parametrize("method", [None, "kou", "mehlhorn"])
def test_the_only_tree_is_the_graph_that_networkx_gives(method: Any) -> None:
    graph = nx.balanced_tree(2, 3)
    graph.graph["name"] = "orchard"
    nx.set_node_attributes(graph, {node: node * node for node in graph}, "yield")
    nx.set_edge_attributes(graph, {edge: sum(edge) for edge in graph.edges}, "metres")
    arguments = {"G": graph, "terminal_nodes": [7, 9, 2], "weight": "metres", "method": method}
    theirs = nx.approximation.steiner_tree(**arguments)
    assert nx.utils.graphs_equal(steiner_tree(**arguments), theirs.copy())


def test_nodes_may_be_any_hashable_values() -> None:
    nodes = [("a", 1), frozenset({2}), object(), "4", 3, 2.5, b"", len]
    assert list(steiner_tree(nx.path_graph(nodes), {nodes[1], nodes[-1]})) == nodes[1:]


@pytest.mark.filterwarnings("ignore:2 edges lacking")
def test_a_missing_weight_counts_one() -> None:
    graph = nx.Graph([("a", "x"), ("x", "b")])
    graph.add_edge("a", "b", weight=2.1)
    assert "x" in steiner_tree(graph, "ab")
    assert "x" not in steiner_tree(graph, "ab", weight=None)
    graph.add_edge("a", "b", weight=1.9)
    assert "x" not in steiner_tree(graph, "ab")


def test_a_multigraph_keeps_the_key_of_its_lightest_edge() -> None:
    graph: nx.MultiGraph[str] = nx.MultiGraph()
    graph.add_edge("a", "b", key="road", weight=7)
    graph.add_edge("a", "b", key="canal", weight=2)
    graph.add_edge("b", "b", key="loop", weight=0)
    graph.add_edge("b", "c", key="path", weight=1)
    tree = steiner_tree(graph, ["a", "c"])
    assert isinstance(tree, nx.MultiGraph)
    expected = [("a", "b", "canal", {"weight": 2}), ("b", "c", "path", {"weight": 1})]
    assert list(tree.edges(keys=True, data=True)) == expected


def test_few_terminals_and_other_components_are_no_fault() -> None:
    graph = nx.Graph([(0, 1), (2, 3)])
    graph.add_node(4)
    assert list(steiner_tree(graph, [])) == list(steiner_tree(nx.Graph(), [])) == []
    assert list(steiner_tree(graph, [4, 4])) == [4]
    assert list(steiner_tree(graph, [3, 2]).edges) == [(2, 3)]


def test_the_tree_is_a_copy_even_of_a_view() -> None:
    graph = small(0)
    tree = steiner_tree(graph.subgraph(graph), graph.nodes)
    nx.set_edge_attributes(tree, -1, "weight")
    tree.add_node("new")
    assert nx.utils.graphs_equal(graph, small(0))


def test_a_street_graph_gives_each_street_once() -> None:
    graph = streets()
    tree = steiner_tree(graph, [33, 11], weight="length")
    assert (type(tree), tree.size("length")) == (nx.MultiGraph, 9.75)
    assert list(tree.edges(data="name")) == [(11, 22, "Mill Lane"), (22, 33, "Quay")]
    assert (tree.graph, tree.nodes[22]) == (graph.graph, graph.nodes[22])


def test_a_saved_street_graph_has_its_numbers_as_text() -> None:
    graph = streets()
    for _, _, attributes in graph.edges(data=True):
        attributes.update({name: str(value) for name, value in attributes.items()})
    assert brickwork.solve(graph, [11, 33], weight="length").cost == 9.75
    with pytest.raises(brickwork.InvalidInput, match='"Mill Lane" is not a number'):
        steiner_tree(graph, [11, 33], weight="name")


def test_a_ring_cannot_take_both_directions_of_a_street() -> None:
    def ring(graph: nx.Graph[Any]) -> brickwork.Solution:
        return brickwork.solve(
            graph, [11, 22], weight="length", problem="two-edge", no_doubling=True
        )

    graph = streets()
    assert ring(graph).cost == 29.75
    assert ring(graph).edges == [list(graph.edges)[index] for index in ring(graph).indices]
    graph.add_edge(22, 11, length=6.0, oneway=True)
    assert ring(graph).cost == 10.5


def test_a_weight_that_no_edge_has_is_warned_of() -> None:
    with pytest.warns(UserWarning, match='lacking the attribute "weight".*"length"') as caught:
        assert len(steiner_tree(streets(), [11, 33]).edges) == 1
    assert caught[0].filename == __file__
    with pytest.warns(UserWarning, match='"wieght"'):
        steiner_tree(small(0), ["a", "b"], weight="wieght")
