"""Arrays of edges, and the kinds of number that weights may be."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
import pytest

import brickwork

ROWS = [(0, 1, 5), (1, 2, 5), (0, 2, 5), (0, 3, 3), (1, 3, 3), (2, 3, 3)]
ARRAY = np.array(ROWS)


@pytest.mark.parametrize(
    ("edges", "weight"),
    [
        (ROWS, "weight"),
        (iter(ROWS), "weight"),
        (ARRAY, "weight"),
        (list(ARRAY), "weight"),
        (ARRAY[:, :2], ARRAY[:, 2].astype(np.uint8)),
        (zip(*ARRAY.T, strict=True), "weight"),
    ],
)
def test_rows_come_in_many_forms(edges: Any, weight: Any) -> None:
    tree = brickwork.solve(edges, np.arange(3), weight=weight)
    assert (tree.cost, type(tree.cost), tree.lower_bound, tree.gap) == (9, int, 9, 0)
    assert (tree.edges, tree.indices) == ([(0, 3), (1, 3), (2, 3)], [3, 4, 5])
    assert tree.to_networkx().size("weight") == 9


def test_rows_without_weights_count_one() -> None:
    assert brickwork.solve(ARRAY[:, :2], [0, 1, 2]).cost == 2
    assert brickwork.solve(ROWS, [0, 1, 2], weight=None).cost == 2


def test_indices_tell_parallel_rows_apart() -> None:
    assert brickwork.solve([("a", "b", 2), ("a", "b", 1)], ["a", "b"]).indices == [1]


def test_integers_stay_exact_where_floats_would_tie() -> None:
    big = 2**61
    tree = brickwork.solve([("a", "b", 2 * big + 2), ("a", "x", big), ("x", "b", big + 1)], [*"ab"])
    assert (tree.cost, tree.lower_bound, tree.status) == (2 * big + 1, 2 * big + 1, "optimal")


@pytest.mark.parametrize("half", [0.5, np.float32(0.5), Fraction(1, 2), Decimal("0.5")])
def test_one_weight_that_is_no_integer_makes_all_floats(half: object) -> None:
    cost = brickwork.solve([("a", "b", 2), ("b", "c", half)], ["a", "c"]).cost
    assert (cost, type(cost)) == (2.5, float)
