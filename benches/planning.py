#!/usr/bin/env python3
"""Measure one study from files with the command, and from GeoDataFrames with Python.

    benches/planning.py target/release/brickwork

The town is the grid of `reading.py`, with a building for every ten streets and one plant. The
command writes GeoJSON, and Python returns frames. Times are the least wall time of the runs.
"""

from __future__ import annotations

import argparse
import subprocess
import tempfile
import timeit
from pathlib import Path

import geopandas
from reading import Grid, buildings, features, geojson, write

import brickwork


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("brickwork")
    parser.add_argument("--streets", type=int, default=200_000)
    parser.add_argument("--rounds", type=int, default=0, help="0 stops at the first solution")
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()

    grid = Grid(options.streets)
    layers = {
        "streets": geojson(grid),
        "buildings": features("Polygon", buildings(grid)),
        "plant": features("Point", [list(grid.place(0))]),
    }
    with tempfile.TemporaryDirectory() as folder:
        town, houses, plant = paths = [Path(folder, f"{name}.geojson") for name in layers]
        for path, lines in zip(paths, layers.values(), strict=True):
            write(path, lines)
        frames = [geopandas.read_file(path) for path in paths]
        command = [options.brickwork, "solve", town, "--terminals", houses, "--sources", plant]
        command += ["--service-lines", "--rate", "800", "--rounds", str(options.rounds)]
        command += ["--output", Path(folder, "plan.geojson")]

        def from_files() -> None:
            subprocess.run(command, check=True, capture_output=True)

        def from_frames() -> None:
            brickwork.plan(*frames, service_lines=True, rate=800, rounds=options.rounds)

        shell, python = (
            min(timeit.repeat(study, "gc.enable()", number=1, repeat=options.runs))
            for study in (from_files, from_frames)
        )
    print("| streets | buildings | command | Python | ratio |\n|--:|--:|--:|--:|--:|")
    cells = f"{shell:.2f} s | {python:.2f} s | {python / shell:.2f}"
    print(f"| {grid.size:,} | {len(frames[1]):,} | {cells} |")


if __name__ == "__main__":
    main()
