"""Other problems on the graph and the terminals of a Steiner tree instance.

Each function may write a table, and returns the flags for `solve`. All draws have a fixed seed.
"""

from __future__ import annotations

import importlib
import random
from collections.abc import Callable, Iterable
from pathlib import Path
from statistics import median_low

from pace import Instance

PORTS = 4


def written(table: Path, column: str, rows: Iterable[tuple[int, int]]) -> str:
    lines = (f"{vertex},{value}\n" for vertex, value in rows)
    table.write_text(f"id,{column}\n" + "".join(lines), encoding="utf-8")
    return str(table)


def walk(instance: Instance, _: Path) -> list[str]:
    """From the first terminal to the last."""
    start, end = instance.terminals[0], instance.terminals[-1]
    return ["--problem", "tour", "--start", str(start), "--end", str(end)]


def survivable(instance: Instance, table: Path) -> list[str]:
    """Each terminal requires 1, 2 or 3 paths."""
    draw = random.Random(1)
    rows = ((terminal, draw.randint(1, 3)) for terminal in instance.terminals)
    return ["--problem", "survivable", "--requirements", written(table, "requirement", rows)]


def ring(instance: Instance, table: Path) -> list[str]:
    """Terminals in the largest two-edge-connected component require two paths, and others one."""
    networkx = importlib.import_module("networkx")
    graph = networkx.Graph(list(instance.weights))
    graph.remove_edges_from(list(networkx.bridges(graph)))
    core = max(networkx.connected_components(graph), key=len)
    rows = ((terminal, 2 if terminal in core else 1) for terminal in instance.terminals)
    requirements = written(table, "requirement", rows)
    return ["--problem", "two-edge", "--no-doubling", "--requirements", requirements]


def tolls(instance: Instance, table: Path) -> list[str]:
    """Each vertex has a toll of up to twice the median edge."""
    draw, most = random.Random(1), 2 * median_low(instance.weights.values())
    rows = ((vertex, draw.randint(0, most)) for vertex in range(1, instance.vertices + 1))
    return ["--nodes", written(table, "toll", rows), "--toll", "toll"]


def groups(instance: Instance, table: Path) -> list[str]:
    """Each terminal forms a group with the first vertices that a breadth-first search meets."""
    neighbours: dict[int, list[int]] = {}
    for u, v in instance.weights:
        neighbours.setdefault(u, []).append(v)
        neighbours.setdefault(v, []).append(u)
    rows = []
    for terminal in instance.terminals:
        near = [terminal]
        for vertex in near:
            near += [other for other in neighbours[vertex] if other not in near]
            if len(near) >= PORTS:
                break
        rows += [(vertex, terminal) for vertex in near[:PORTS]]
    return ["--problem", "group", "--terminals", written(table, "group", rows)]


def forest(instance: Instance, table: Path) -> list[str]:
    """The terminals are paired at random, and an odd one joins the first pair."""
    terminals = random.Random(1).sample(instance.terminals, len(instance.terminals))
    pairs = len(terminals) // 2
    rows = ((terminal, place % pairs) for place, terminal in enumerate(terminals))
    return ["--problem", "forest", "--terminals", written(table, "group", rows)]


VARIANTS: dict[str, Callable[[Instance, Path], list[str]]] = {
    variant.__name__: variant for variant in (walk, survivable, ring, tolls, groups, forest)
}
