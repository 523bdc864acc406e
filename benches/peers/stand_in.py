#!/usr/bin/env python3
"""Compare the Python package's steiner_tree with that of networkx, on the same networkx graphs.

With the instances that compare.py describes:

    pip install . -r benches/peers/requirements.txt
    benches/peers/stand_in.py pace/Track3 --optima pace/track3.csv --planar --match '[13579].gr'

A time is that of one call with no options, from the graph to the tree. Every tree is checked.
"""

from __future__ import annotations

import gc
import sys
import time
from collections.abc import Callable
from statistics import mean
from typing import NamedTuple

import networkx as nx
from folder import chosen, parser_for_folder
from pace import Instance

import brickwork

FUNCTIONS: dict[str, Callable[[nx.Graph[int], list[int]], nx.Graph[int]]] = {
    "brickwork": brickwork.steiner_tree,
    "networkx": nx.approximation.steiner_tree,
}


class Call(NamedTuple):
    """One function's answer on one instance."""

    cost: int
    seconds: float
    processor_seconds: float


def race(instance: Instance) -> dict[str, Call]:
    """Each function's call on the same graph."""
    graph: nx.Graph[int] = nx.Graph()
    graph.add_weighted_edges_from((u, v, weight) for (u, v), weight in instance.weights.items())
    calls = {}
    for name, function in FUNCTIONS.items():
        gc.collect()
        clock, processor = time.perf_counter(), time.process_time()
        tree = function(graph, instance.terminals)
        times = time.perf_counter() - clock, time.process_time() - processor
        lines = [f"VALUE {tree.size('weight'):.0f}", *(f"{u} {v}" for u, v in tree.edges)]
        calls[name] = Call(instance.cost("\n".join(lines)), *times)
    return calls


def main() -> None:
    options = parser_for_folder(__doc__).parse_args()
    races = []
    for _, instance, optimum in chosen(options):
        calls = race(instance)
        races.append((calls, optimum or min(call.cost for call in calls.values())))
        times = (f"{name} {call.seconds:.3f} s" for name, call in calls.items())
        print("   ", *times, file=sys.stderr)
    if not races:
        sys.exit(f"no .gr file in {options.folder} fits the options")

    print(f"{len(races)} instances; gaps are to the", "optimum" if options.optima else "best cost")
    print("\n| `steiner_tree` of | mean gap | worst gap | mean time | processor time | sooner on |")
    print("|---|--:|--:|--:|--:|--:|")
    for name in FUNCTIONS:
        own = [calls[name] for calls, _ in races]
        gaps = [100 * (calls[name].cost - best) / max(best, 1) for calls, best in races]
        wins = sum(min(calls, key=lambda name: calls[name].seconds) == name for calls, _ in races)
        print(
            f"| {name} | {mean(gaps):.3f} % | {max(gaps):.2f} % "
            f"| {mean(call.seconds for call in own):.2f} s "
            f"| {mean(call.processor_seconds for call in own):.2f} s | {wins} |"
        )


if __name__ == "__main__":
    main()
