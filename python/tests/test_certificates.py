"""Certificates from `solve` and `plan`, and `verify`."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import networkx as nx
import pytest
from samples import small
from test_plan import town

import brickwork

STAR = [(1, 2, 5), (2, 3, 5), (1, 3, 5), (1, 4, 3), (2, 4, 3), (3, 4, 3)]
STORED = Path(__file__).resolve().parents[2] / "tests/cli/cases/star-certificate.json"


@pytest.mark.parametrize("method", ["refine", "exact", "scheme"])
@pytest.mark.parametrize(
    "terms",
    [
        {},
        {"tolls": {"a": 1, "d": 2.5}},
        {"problem": "prize-collecting", "prizes": {"d": 4, "e": 9}},
    ],
)
def test_verify_finds_what_solve_says(method: Any, terms: dict[str, Any]) -> None:
    tree = brickwork.solve(small(2), ["a", "b"], method=method, certificate=True, **terms)
    assert tree.certificate is not None
    verdict = brickwork.verify(small(2), ["a", "b"], tree.edges, tree.certificate, **terms)
    assert (verdict.cost, verdict.lower_bound) == (tree.cost, tree.certificate_bound)
    assert 0 < verdict.lower_bound <= tree.cost


def test_tuples_and_keys_survive_json() -> None:
    grid: nx.MultiGraph[Any] = nx.MultiGraph(nx.grid_2d_graph(2, 2))
    nx.set_edge_attributes(grid, 1, "weight")
    grid.add_edge((0, 0), (0, 1), weight=4)
    ends = [(0, 0), (0, 1)]
    certificate = json.loads(json.dumps(brickwork.solve(grid, ends, certificate=True).certificate))
    assert brickwork.verify(grid, ends, [((0, 1), (0, 0))], certificate).ratio == 1
    assert brickwork.verify(grid, ends, [((0, 1), (0, 0), 1)], certificate).ratio == 4


@pytest.mark.parametrize(
    ("edges", "change", "phrase"),
    [
        ([(1, 2)], {}, "do not join 1 to 3"),
        ([(1, 2), (2, 5)], {}, r"\(2, 5\) is not in the graph"),
        ([(1, 2), (2, 3)], {"root": 4}, "4 is the root, but no terminal"),
        ([(1, 2), (2, 3)], {"root": 5}, "node 5 is not in the graph"),
        ([(1, 2), (2, 3)], {"scale": 0.5}, "0.5"),
        ([(1, 2), (2, 3)], {"potentials": [{}]}, "no certificate"),
    ],
)
def test_faults_are_named(edges: Any, change: dict[str, Any], phrase: str) -> None:
    stored = json.loads(STORED.read_text())
    assert brickwork.verify(STAR, [1, 2, 3], [(1, 2), (2, 3)], stored) == brickwork.Verdict(10, 9)
    with pytest.raises(brickwork.InvalidInput, match=phrase):
        brickwork.verify(STAR, [1, 2, 3], edges, stored | change)


def test_other_problems_have_none() -> None:
    assert brickwork.solve(STAR, [1, 2]).certificate is None
    with pytest.raises(brickwork.InvalidInput, match="only of Steiner trees"):
        brickwork.solve(STAR, [1, 2], problem="tour", certificate=True)


def test_a_plan_has_one_in_its_own_names() -> None:
    plan = brickwork.plan(*town(), certificate=True)
    assert plan.certificate is not None
    assert plan.certificate["root"] in {*plan.edges["source"], *plan.edges["target"]}
    assert plan.certificate_bound == pytest.approx(plan.cost)
    with pytest.raises(brickwork.InvalidInput, match="no certificate"):
        brickwork.plan(*town(), problem="two-edge", certificate=True)
