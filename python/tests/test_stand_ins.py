"""What callers of pcst_fast, and of networkx with a backend, rely on."""

from typing import Any

import networkx as nx
import numpy as np
import pytest

from brickwork import InvalidInput, pcst_fast

EDGES = np.array([[0, 1], [1, 2], [2, 0], [0, 3], [1, 3], [2, 3]])
COSTS = np.array([5.0, 5, 5, 3, 3, 3])


@pytest.mark.parametrize(
    ("prizes", "root", "vertices", "edges"),
    [
        ([9, 9, 9, 0, 2], -1, [0, 1, 2, 3], [3, 4, 5]),
        ([1, 1, 1, 0, 50], -1, [4], []),
        ([4, 0, 0, 0, 50], 3, [0, 3], [3]),
        ([0, 0, 0, 0, 0], 2, [2], []),
    ],
)
def test_it_returns_two_arrays(prizes: Any, root: int, vertices: Any, edges: Any) -> None:
    found = pcst_fast(EDGES, np.array(prizes, float), COSTS, root, 1, "GW", 0)
    assert [(array.tolist(), array.dtype.name) for array in found] == [
        (vertices, "int64"),
        (edges, "int64"),
    ]


def test_a_graph_may_have_no_edges() -> None:
    assert pcst_fast([], [1.0, 3.0], [], -1, 1, "strong", 0)[0].tolist() == [1]


@pytest.mark.parametrize(
    ("position", "value", "message"),
    [
        (0, EDGES + 1, "ends at 4"),
        (1, [1, 1, -1, 1], "negative"),
        (2, COSTS[1:], "shapes"),
        (3, 9, "terminal 9"),
        (4, 2, "num_clusters"),
        (5, "hard", "pruning"),
    ],
)
def test_a_fault_is_named(position: int, value: object, message: str) -> None:
    arguments: list[Any] = [EDGES, np.ones(4), COSTS, -1, 1, "gw", 0]
    arguments[position] = value
    with pytest.raises(InvalidInput, match=message):
        pcst_fast(*arguments)


def test_it_is_a_backend_of_networkx_and_sees_each_change() -> None:
    graph: nx.Graph[int] = nx.Graph()
    graph.add_weighted_edges_from(zip(*EDGES.T.tolist(), COSTS.tolist(), strict=True))
    for weight, total in (3, 9), (30, 10):
        graph.edges[0, 3]["weight"] = weight
        tree = nx.approximation.steiner_tree(graph, [0, 1, 2], backend="brickwork")
        assert tree.size("weight") == total
