"""Instances, optima and solutions in the formats of the PACE 2018 challenge."""

from __future__ import annotations

import csv
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

Edge = tuple[int, int]


class NoAnswer(Exception):
    """A solver gave no valid Steiner tree."""


@dataclass
class Instance:
    """Vertices are numbered from one. An edge has its lower end first."""

    vertices: int = 0
    weights: dict[Edge, int] = field(default_factory=dict)
    terminals: list[int] = field(default_factory=list)

    @staticmethod
    def read(path: Path) -> Instance:
        """Of parallel edges, the lightest is kept."""
        instance = Instance()
        weights = instance.weights
        with path.open(encoding="utf-8") as lines:
            for line in lines:
                if line.startswith("E "):
                    u, v, weight = map(int, line[2:].split())
                    edge = (u, v) if u < v else (v, u)
                    if weight <= weights.get(edge, weight):
                        weights[edge] = weight
                elif line.startswith("T "):
                    instance.terminals.append(int(line[2:]))
                elif line.startswith("Nodes "):
                    instance.vertices = int(line.split()[1])
        return instance

    def family(self) -> str:
        """A guess from sizes and weights, since the challenge's files do not say."""
        if len(self.terminals) >= 0.2 * self.vertices:
            return "rectilinear"
        return "vlsi" if len(set(self.weights.values())) <= 500 else "telecom"

    def cost(self, solution: str) -> int:
        """Checks that a solution joins the terminals at the cost that it states."""
        try:
            (_, stated), *pairs = (line.split() for line in solution.splitlines())
            edges = {(min(int(u), int(v)), max(int(u), int(v))) for u, v in pairs}
            cost = sum(self.weights[edge] for edge in edges)
        except (ValueError, KeyError) as error:
            raise NoAnswer(f"not a list of the graph's edges: {error}") from error
        if str(cost) != stated:
            raise NoAnswer(f"states the cost {stated}, but its edges cost {cost}")
        apart = set(self.terminals) - reached(edges, *self.terminals[:1])
        if apart:
            raise NoAnswer(f"leaves out the terminal {min(apart)}")
        return cost


def reached(edges: Iterable[Edge], *starts: int) -> set[int]:
    """The vertices that some edges join to the starts."""
    neighbours: dict[int, list[int]] = {}
    for u, v in edges:
        neighbours.setdefault(u, []).append(v)
        neighbours.setdefault(v, []).append(u)
    waiting, found = list(starts), set()
    while waiting:
        vertex = waiting.pop()
        found.add(vertex)
        waiting += neighbours.pop(vertex, [])
    return found


def read_optima(path: Path) -> dict[str, int]:
    """The proven optima in a table `paceName,opt` or `paceName,lower,upper`, by file name."""
    with path.open(encoding="utf-8", newline="") as lines:
        _, *rows = filter(None, csv.reader(lines))
    return {row[0].strip(): int(row[1]) for row in rows if int(row[1]) == int(row[-1])}
