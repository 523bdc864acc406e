#!/usr/bin/env python3
"""Measure what the Python package spends on a call before and after the solve.

    benches/python_call.py

The graph is a grid of 200,000 streets with one terminal, so that there is nothing to solve.
"""

from __future__ import annotations

import timeit
from typing import Any

import networkx as nx
from reading import Grid

import brickwork


def main() -> None:
    rows = [(u, v, length / 1000) for u, v, length in Grid(200_000).edges()]
    graph: nx.Graph[int] = nx.Graph()
    graph.add_weighted_edges_from(rows)
    inputs: dict[str, Any] = {
        "rows": rows,
        "a graph": graph,
        "a graph with text for nodes": nx.relabel_nodes(graph, lambda node: f"n{node}"),
        "a directed multigraph": nx.MultiDiGraph(graph),
    }
    print("| input | time |\n|---|--:|")
    for name, edges in inputs.items():
        terminals = [0] if edges is rows else [next(iter(edges))]
        names = {"solve": brickwork.solve, "edges": edges, "terminals": terminals}
        times = timeit.repeat(
            "solve(edges, terminals)", "import gc; gc.enable()", number=1, globals=names
        )
        print(f"| {name} | {min(times):.3f} s |", flush=True)


if __name__ == "__main__":
    main()
