#!/usr/bin/env python3
"""Measure reading on inputs that are awkward for it: gaps everywhere, crowded lines, and no table.

    benches/awkward.py target/release/brickwork

Times are the least CPU time of the runs, for the whole process. The houses stand on lines that do
not reach the source, so that they are skipped and there is nothing to solve.
"""

from __future__ import annotations

import argparse
import math
import random
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path

from reading import features, measure, write

Point = list[float]
# Far from the origin, so that the coordinates are not taken for degrees.
WEST, SOUTH = 500_000, 5_500_000
LANE = [[WEST - 900.0, SOUTH - 900.0], [WEST - 800.0, SOUTH - 900.0]]


def at(x: float, y: float) -> Point:
    return [round(WEST + x, 3), round(SOUTH + y, 3)]


def grid(count: int, gap: float) -> Iterator[list[Point]]:
    """Lines of 100 m, whose ends fall short of the junctions."""
    side = math.isqrt(count // 2)
    for cell in range(side * side):
        y, x = (100 * index for index in divmod(cell, side))
        yield [at(x + gap, y), at(x + 100 - gap, y)]
        yield [at(x, y + gap), at(x, y + 100 - gap)]


def winding(count: int) -> tuple[list[list[Point]], list[Point]]:
    """One line of many points, and a house for every tenth."""
    line = [at(5 * step, 20 * math.sin(step / 7)) for step in range(count)]
    return [line], [[x + 1, y + 8] for x, y in line[::10]]


def star(count: int) -> tuple[list[list[Point]], list[Point]]:
    """Lines that meet at one point, and as many houses among them."""

    def polar(radius: float, turn: float) -> Point:
        return at(radius * math.cos(math.tau * turn), radius * math.sin(math.tau * turn))

    chance = random.Random(0)
    lines = [[at(0, 0), polar(500, step / count)] for step in range(count)]
    return lines, [polar(chance.uniform(1, 500), chance.random()) for _ in range(count)]


def rows(folder: Path) -> Iterator[tuple[str, list[str], int]]:
    """Each row's name, its arguments to `solve`, and the exit status."""

    def layer(name: str, kind: str, shapes: Iterable[object]) -> str:
        write(folder / name, features(kind, shapes))
        return str(folder / name)

    ends = ["--terminals", layer("ends", "Point", [at(50, 1), at(350, 301)])]
    streets = layer("streets", "LineString", grid(20_000, 0.5))
    for distance in "2", "100", "200":
        flags = ["--snap", distance, "--rounds", "0"]
        yield f"20,000 lines with gaps, `--snap {distance}`", [streets, *ends, *flags], 0
    streets = layer("streets", "LineString", grid(200_000, 0.5))
    yield "200,000 lines with gaps, only read", [streets, *ends, "--skip-unreachable"], 0
    yield "the same, and the error that names the gap", [streets, *ends], 1

    apart = ["--sources", layer("source", "Point", LANE[:1]), "--skip-unreachable"]
    for name, town, size in (
        ("points on one line", winding, 20_000),
        ("lines in a star", star, 2000),
    ):
        for count in size, 10 * size:
            lines, houses = town(count)
            streets = layer("streets", "LineString", [*lines, LANE])
            sites = layer("houses", "Point", [*houses, LANE[1]])
            row = f"{count:,} {name}, {len(houses):,} houses"
            yield row, [streets, "--terminals", sites, "--service-lines", *apart], 0

    table = folder / "table"
    table.write_text(",".join(["from", "to", *map("c{}".format, range(30_000))]) + "\na,b\n")
    yield "a header of 30,000 columns, refused", [str(table)], 1
    table.write_text("x" * 50_000_000)
    yield "50 million letters, refused", [str(table)], 1


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("brickwork", type=shutil.which)
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    if not options.brickwork:
        parser.error("no such program")

    print("| input | time | memory |\n|---|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for name, arguments, status in rows(Path(folder)):
            cells = measure([options.brickwork, "solve", *arguments], options.runs, status)
            print(f"| {name} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
