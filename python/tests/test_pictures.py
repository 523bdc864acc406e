"""A solution draws itself."""

from __future__ import annotations

import math
import re
from typing import Any
from xml.etree import ElementTree

import networkx as nx
import pytest
from samples import streets

import brickwork


def picture(graph: nx.Graph[Any]) -> str:
    """The picture's first layer, the network, with its numbers rounded to whole ones."""
    svg = brickwork.solve(graph.to_undirected(), [11, 33], weight="length").to_svg()
    layer = svg.split("<title>network</title>")[1].split("</g>")[0]
    return re.sub(r"\d+\.\d+", lambda number: str(round(float(number[0]))), layer)


def test_names_stay_text() -> None:
    names = ["<script>", 'a & "b"', "\x00\udc80"]
    svg = brickwork.solve(nx.path_graph(names), names)._repr_svg_()
    assert svg is not None
    texts = list(ElementTree.fromstring(svg).itertext())
    assert set(names[:2]) <= set(texts)
    assert any("cost 2, optimal" in text for text in texts)


def test_the_caption_counts_the_prizes_left_out() -> None:
    tree = brickwork.solve([("a", "b", 10)], ["a"], problem="prize-collecting", prizes={"b": 7})
    assert "cost 7, optimal" in tree.to_svg()


def test_degrees_are_drawn_true_to_shape() -> None:
    """At 60° north, a degree of longitude is half as long as one of latitude."""
    flat = streets()
    flat.graph.clear()
    for node, point in {11: (0, 0), 22: (1, 0), 33: (1, 1)}.items():
        flat.nodes[node].clear()
        flat.nodes[node]["pos"] = point
    assert picture(streets()) == picture(flat)
    flat.nodes[33]["pos"] = (1, 2)
    assert picture(streets()) != picture(flat)


@pytest.mark.parametrize("x", [math.nan, "east", None])
def test_a_faulty_position_leaves_the_layout_to_the_library(x: object) -> None:
    faulty, bare = streets(), streets()
    faulty.nodes[22]["x"] = x
    bare.nodes[22].clear()
    assert picture(faulty) == picture(bare)


def test_a_notebook_shows_a_huge_network_as_text() -> None:
    solution = brickwork.solve(nx.path_graph(50_002), [0, 1], rounds=0)
    assert solution._repr_svg_() is None
    assert repr(solution) == "<Solution: cost 1, optimal, 1 edge>"
