#!/usr/bin/env python3
"""Compare prize-collecting trees with those of pcst-fast2, on SteinLib files with known optima.

    pip install -r benches/peers/requirements.txt
    benches/peers/prizes.py OPTIMA

OPTIMA has a line `file,optimum` for each instance, with paths from its own folder. The solvers
take each instance in turn, and every answer is checked. A time includes reading the file; it
leaves out starting Python and importing a library.
"""

from __future__ import annotations

import argparse
import gzip
import importlib
import json
import time
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from pace import Edge, NoAnswer, reached
from solvers import Solver, build

# Published optima have six decimals.
ROUNDING = 1e-6


@dataclass
class Instance:
    """Vertices are numbered from one. An edge has its lower end first."""

    vertices: int = 0
    weights: dict[Edge, float] = field(default_factory=dict)
    prizes: dict[int, float] = field(default_factory=dict)
    root: int | None = None

    @staticmethod
    def read(path: Path) -> Instance:
        data, instance = path.read_bytes(), Instance()
        for line in (gzip.decompress(data) if path.suffix == ".gz" else data).decode().splitlines():
            match line.split():
                case ["E", u, v, word]:
                    edge, weight = (min(int(u), int(v)), max(int(u), int(v))), float(word)
                    instance.weights[edge] = min(weight, instance.weights.get(edge, weight))
                case ["TP", vertex, prize]:
                    instance.prizes[int(vertex)] = float(prize)
                case ["RootP", vertex]:
                    instance.root = int(vertex)
                case ["Nodes", count]:
                    instance.vertices = int(count)
        return instance

    def cost(self, edges: list[Edge], vertex: int) -> float:
        """That of the tree which has these edges and holds this vertex."""
        held = reached(edges, vertex)
        if len(held) != len(edges) + 1 or (self.root or vertex) not in held:
            raise NoAnswer("not a tree that holds the root")
        forfeits = sum(prize for owner, prize in self.prizes.items() if owner not in held)
        return forfeits + sum(self.weights[min(edge), max(edge)] for edge in edges)


class Answer(NamedTuple):
    cost: float
    is_proven: bool
    seconds: float


def theirs(file: Path) -> tuple[Instance, Answer]:
    numpy, peer = map(importlib.import_module, ("numpy", "pcst_fast"))
    start = time.perf_counter()
    instance = Instance.read(file)
    ends, root = list(instance.weights), (instance.root or 0) - 1
    prizes = [instance.prizes.get(vertex + 1, 0) for vertex in range(instance.vertices)]
    weights = list(instance.weights.values())
    vertices, edges = peer.pcst_fast(numpy.array(ends) - 1, prizes, weights, root, 1, "strong", 0)
    seconds = time.perf_counter() - start
    cost = instance.cost([ends[edge] for edge in edges], int(vertices[0]) + 1)
    return instance, Answer(cost, False, seconds)


def ours(file: Path, instance: Instance, flags: str) -> Answer:
    words = f"solve --problem prize-collecting --format json {flags}".split()
    run = Solver("refine", (build("release", "bin", "brickwork"), *words)).run(file, 300)
    answer = json.loads(run.output)
    edges = [(int(edge["source"]), int(edge["target"])) for edge in answer["edges"]]
    vertex = edges[0][0] if edges else int(answer["vertex"])
    return Answer(instance.cost(edges, vertex), answer["status"] == "optimal", run.seconds)


def race(file: Path, settings: list[str]) -> Iterator[tuple[str, Answer]]:
    instance, first = theirs(file)
    yield "pcst-fast2", first
    yield "in its time", ours(file, instance, f"--time-limit {first.seconds:.3f}")
    for flags in settings:
        yield f"`{flags}`", ours(file, instance, flags)


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("optima", type=Path)
    parser.add_argument("--planar", action="store_true", help="also run the scheme")
    options = parser.parse_args()
    settings = ["--time-limit 1", "--time-limit 10"] + ["--method scheme"] * options.planar
    runs: dict[str, list[tuple[float, Answer]]] = defaultdict(list)
    for line in options.optima.read_text().split():
        file, optimum = line.split(",")
        for name, answer in race(options.optima.parent / file, settings):
            excess = answer.cost - float(optimum)
            if excess < -ROUNDING or (answer.is_proven and excess > ROUNDING):
                raise NoAnswer(f"{file}: {name} contradicts the optimum with {answer.cost}")
            runs[name].append((100 * excess / float(optimum) * (excess > ROUNDING), answer))
    print("| solver | mean gap | worst gap | finds the optimum | proves it | mean time |")
    print("|---|--:|--:|--:|--:|--:|")
    for name, results in runs.items():
        gaps, answers = zip(*results, strict=True)
        proven, seconds = sum(a.is_proven for a in answers), mean(a.seconds for a in answers)
        cells = f"{mean(gaps):.3f} % | {max(gaps):.2f} % | {gaps.count(0)} | {proven}"
        print(f"| {name} | {cells} | {seconds:.3f} s |")


if __name__ == "__main__":
    main()
