"""The rows that the measuring commands write and plot.py reads."""

from __future__ import annotations

import csv
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple, TypeVar

T = TypeVar("T")


class Result(NamedTuple):
    """One solver's answer on one instance."""

    instance: str
    family: str
    solver: str
    setting: str
    seconds: float
    cost: int
    optimum: int
    bound: int
    status: str

    def gap(self) -> float:
        """In percent."""
        return 100 * (self.cost - self.optimum) / max(self.optimum, 1)

    def slack(self) -> float:
        """How many percent the lower bound is under the optimum."""
        return 100 * (self.optimum - self.bound) / max(self.optimum, 1)


class Growth(NamedTuple):
    """One run on a generated instance."""

    family: str
    vertices: int
    terminals: int
    solver: str
    seconds: float
    mebibytes: float


class Promise(NamedTuple):
    """One run of the scheme that was to prove an epsilon. Gaps are in percent."""

    instance: str
    epsilon: float
    seconds: float
    gap: float
    proven_gap: float
    status: str


def write(path: Path, rows: Sequence[Result] | Sequence[Growth] | Sequence[Promise]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(rows[0]._fields)
        table.writerows([f"{x:.4g}" if isinstance(x, float) else x for x in row] for row in rows)


def read_results(path: Path) -> list[Result]:
    return [
        Result(name, family, solver, setting, float(time), int(cost), int(best), int(bound), status)
        for name, family, solver, setting, time, cost, best, bound, status in body(path)
    ]


def read_growth(path: Path) -> list[Growth]:
    return [
        Growth(family, int(vertices), int(terminals), solver, float(seconds), float(mebibytes))
        for family, vertices, terminals, solver, seconds, mebibytes in body(path)
    ]


def read_promises(path: Path) -> list[Promise]:
    return [
        Promise(instance, float(epsilon), float(seconds), float(gap), float(proven), status)
        for instance, epsilon, seconds, gap, proven, status in body(path)
    ]


def body(path: Path) -> list[list[str]]:
    return list(csv.reader(path.read_text(encoding="utf-8").splitlines()))[1:]


def groups(items: Iterable[T], key: Callable[[T], str]) -> dict[str, list[T]]:
    """The items by key, in the order in which the keys first appear."""
    grouped: dict[str, list[T]] = {}
    for item in items:
        grouped.setdefault(key(item), []).append(item)
    return grouped
