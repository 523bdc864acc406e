"""Graphs for the tests."""

from __future__ import annotations

import random
from typing import Any

import networkx as nx


def small(seed: int, nodes: int = 6, edges: int = 8) -> nx.Graph[Any]:
    """A connected planar graph with letters for nodes, and weights from 0 to 9."""
    rng = random.Random(seed)
    while True:
        graph = nx.gnm_random_graph(nodes, edges, seed=rng)
        if nx.is_connected(graph) and nx.is_planar(graph):
            for _, _, attributes in graph.edges(data=True):
                attributes["weight"] = rng.randrange(10)
            return nx.Graph(nx.relabel_nodes(graph, lambda node: chr(ord("a") + node)))


def grid(side: int, terminals: int) -> tuple[nx.Graph[Any], list[Any]]:
    """A square grid with weights from 50 to 60, and some of its nodes."""
    rng = random.Random(side)
    graph = nx.grid_2d_graph(side, side)
    for _, _, attributes in graph.edges(data=True):
        attributes["weight"] = rng.randint(50, 60)
    return graph, rng.sample(list(graph), terminals)


def hard() -> tuple[nx.Graph[Any], list[Any]]:
    """A hypercube and the nodes of even parity. No known method proves its optimum in hours."""
    graph = nx.hypercube_graph(9)
    return graph, [node for node in graph if sum(node) % 2 == 0]


def streets() -> nx.MultiDiGraph[Any]:
    """A triangle of streets in OSMnx's form: 11-22 and 22-33 are two-way, and 33-11 is one-way."""
    graph: nx.MultiDiGraph[Any] = nx.MultiDiGraph(crs="epsg:4326")
    graph.add_node(11, x=10.0, y=60.0)
    graph.add_node(22, x=10.002, y=60.0)
    graph.add_node(33, x=10.002, y=60.001)
    for u, v, length, name in (11, 22, 4.5, "Mill Lane"), (22, 33, 5.25, "Quay"):
        graph.add_edge(u, v, length=length, name=name, oneway=False, reversed=False)
        graph.add_edge(v, u, length=length, name=name, oneway=False, reversed=True)
    graph.add_edge(33, 11, length=20.0, name="Bypass", oneway=True, reversed=False)
    return graph
