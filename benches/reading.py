#!/usr/bin/env python3
"""Measure the time and memory of reading a network, in each format and at several sizes.

    benches/reading.py target/release/brickwork

Each file holds the same kind of street grid. It has a single terminal, so that `solve` has nothing
to do but read. Times are the least CPU time of the runs, for the whole process.

The last table is of attaching one square building for every ten streets. All stand on a part of the
grid that does not reach the source, so that they are skipped and again there is nothing to solve.
"""

from __future__ import annotations

import argparse
import gzip
import math
import os
import random
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

NETWORKX = {
    "csv": "networkx.parse_edgelist(list(open(file))[1:], delimiter=',', data=[('length', float)])",
    "graphml": "networkx.read_graphml(file)",
}


@dataclass
class Grid:
    """A square grid of streets about 100 m long, with the given number of edges."""

    size: int

    @property
    def side(self) -> int:
        return math.isqrt(self.size // 2) + 2

    def place(self, vertex: int) -> tuple[float, float]:
        row, column = divmod(vertex, self.side)
        return round(8 + column * 0.0014, 7), round(50 + row * 0.0009, 7)

    def edges(self) -> Iterator[tuple[int, int, int]]:
        """Each edge's ends, and its length in millimetres."""
        for index in range(self.size):
            cell, is_upward = divmod(index, 2)
            row, column = divmod(cell, self.side - 1)
            u = row * self.side + column
            yield u, u + (self.side if is_upward else 1), 90_000 + index * 7919 % 20_000


def pace(grid: Grid) -> Iterator[str]:
    yield f"SECTION Graph\nNodes {grid.side**2}\nEdges {grid.size}\n"
    for u, v, length in grid.edges():
        yield f"E {u + 1} {v + 1} {length}\n"
    yield "END\nSECTION Terminals\nTerminals 1\nT 1\nEND\nEOF\n"


def csv(grid: Grid) -> Iterator[str]:
    yield "source,target,length\n"
    for u, v, length in grid.edges():
        yield f"{u},{v},{length / 1000}\n"


def graphml(grid: Grid) -> Iterator[str]:
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for name, domain in [("x", "node"), ("y", "node"), ("length", "edge")]:
        yield f'<key id="{name}" for="{domain}" attr.name="{name}" attr.type="string"/>\n'
    yield '<graph edgedefault="directed">\n'
    for vertex in range(grid.side**2):
        x, y = grid.place(vertex)
        yield f'<node id="{vertex}"><data key="x">{x}</data><data key="y">{y}</data></node>\n'
    for u, v, length in grid.edges():
        yield f'<edge source="{u}" target="{v}"><data key="length">{length / 1000}</data></edge>\n'
    yield "</graph>\n</graphml>\n"


def features(kind: str, shapes: Iterable[object]) -> Iterator[str]:
    yield '{"type": "FeatureCollection", "features": ['
    for index, points in enumerate(shapes):
        yield (
            f'{"," if index else ""}\n{{"type": "Feature", "properties": {{"id": {index}}}, '
            f'"geometry": {{"type": "{kind}", "coordinates": {points}}}}}'
        )
    yield "\n]}\n"


def streets(grid: Grid) -> Iterator[list[list[float]]]:
    return ([list(grid.place(u)), list(grid.place(v))] for u, v, _ in grid.edges())


def geojson(grid: Grid) -> Iterator[str]:
    return features("LineString", streets(grid))


def buildings(grid: Grid) -> Iterator[list[list[list[float]]]]:
    """Squares of about 10 m, anywhere in the grid and in no order."""
    chance = random.Random(0)
    (west, south), (east, north) = grid.place(0), grid.place(grid.side * (grid.side - 2) - 1)
    for _ in range(grid.size // 10):
        x, y = chance.uniform(west, east), chance.uniform(south, north)
        corners = [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]
        yield [[[round(x + 0.00014 * i, 7), round(y + 0.00009 * j, 7)] for i, j in corners]]


# Each format's writer, and the text of its file of terminals.
FORMATS: dict[str, tuple[Callable[[Grid], Iterator[str]], str]] = {
    "pace": (pace, "1\n"),
    "csv": (csv, "1\n"),
    "csv.gz": (csv, "1\n"),
    "graphml": (graphml, "1\n"),
    "geojson": (geojson, "lon,lat\n8.0005,50.0001\n"),
}


def write(path: Path, lines: Iterator[str]) -> None:
    with gzip.open(path, "wt", compresslevel=6) if path.suffix == ".gz" else path.open("w") as file:
        file.writelines(lines)


def measure(command: list[str], runs: int, expected_status: int = 0) -> str:
    """Two cells of a table: the CPU time and the peak memory of a command."""
    seconds, mebibytes = math.inf, 0.0
    for _ in range(runs):
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        if os.waitstatus_to_exitcode(status) != expected_status:
            sys.exit(f"failed: {' '.join(command)}")
        seconds = min(seconds, usage.ru_utime + usage.ru_stime)
        mebibytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return f"{seconds:.3f} s | {mebibytes:.0f} MiB"


def attach(brickwork: str, grid: Grid, folder: str, runs: int) -> str:
    """The cells for a town, beside which lies a lane with the source and one more terminal."""
    lane = [[7.999, 49.999], [7.998, 49.999]]
    files = {
        "streets": features("LineString", chain(streets(grid), [lane])),
        "buildings": features("Polygon", buildings(grid)),
        "source": features("Point", lane[:1]),
        "neighbour": features("Point", lane[1:]),
    }
    town, houses, source, neighbour = (str(Path(folder, name)) for name in files)
    for name, lines in files.items():
        write(Path(folder, name), lines)
    flags = ["--terminals", houses, "--terminals", neighbour, "--sources", source]
    command = [brickwork, "solve", town, *flags, "--service-lines", "--skip-unreachable"]
    return f"{grid.size:,} | {grid.size // 10:,} | {measure(command, runs)}"


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("brickwork", type=shutil.which)
    parser.add_argument("--edges", type=int, nargs="+", default=[100_000, 1_000_000])
    parser.add_argument("--formats", nargs="*", choices=FORMATS, default=list(FORMATS))
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--no-buildings", action="store_true", help="leave out the last table")
    parser.add_argument("--networkx", action="store_true", help="also time it, where it can read")
    options = parser.parse_args()
    if not options.brickwork:
        parser.error("no such program")

    print("| format | edges | file | time | memory |\n|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for name in options.formats:
            lines, terminal = FORMATS[name]
            file, terminals = Path(folder, f"grid.{name}"), Path(folder, "terminals")
            terminals.write_text(terminal)
            for size in options.edges:
                write(file, lines(Grid(size)))
                cells = f"{size:,} | {file.stat().st_size / 2**20:.1f} MiB"
                command = [options.brickwork, "solve", str(file), "--terminals", str(terminals)]
                print(f"| {name} | {cells} | {measure(command, options.runs)} |", flush=True)
                if options.networkx and name in NETWORKX:
                    script = f"import networkx, sys; file = sys.argv[1]; {NETWORKX[name]}"
                    peer = measure([sys.executable, "-c", script, str(file)], 1)
                    print(f"| {name}, networkx | {cells} | {peer} |", flush=True)
        if not options.no_buildings:
            print("\n| streets | buildings | time | memory |\n|--:|--:|--:|--:|")
            for size in options.edges:
                cells = attach(options.brickwork, Grid(size), folder, options.runs)
                print(f"| {cells} |", flush=True)


if __name__ == "__main__":
    main()
