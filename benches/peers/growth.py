#!/usr/bin/env python3
"""Measure time and peak memory on generated planar graphs of growing size.

Each figure is of one whole process, reading the file included. For rustworkx the time leaves out
starting Python, and the memory includes the Python objects that hold the file. A peak
below this script's own, about 15 MiB, cannot be measured and is left blank.

The solver `pass` is one pass of the scheme on one thread, and its time is processor time. The
families beyond grid and delaunay are in shapes.py.
"""

from __future__ import annotations

import argparse
import math
import subprocess
import sys
import tempfile
from pathlib import Path

from pace import NoAnswer
from results import Growth, write
from shapes import SHAPES, write_shape
from solvers import Solver, build, processor_seconds, python_peer

SOLVERS = ("refine", "scheme", "decompose", "rustworkx")
GENERATED = ("grid", "delaunay")
FAMILIES = (*GENERATED, *SHAPES)


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--sizes", nargs="+", type=int, default=[10**power for power in (3, 4, 5, 6)])
    add("--families", nargs="+", choices=(*FAMILIES, "all"), default=GENERATED)
    add("--share", type=float, default=0.01, help="of terminals, at least 10 (default: 0.01)")
    add("--solvers", nargs="+", choices=(*SOLVERS, "pass"), default=SOLVERS)
    add("--rounds", help="for refine, in place of its own rule for stopping")
    add("--patience", type=float, default=120, help="seconds until a run is stopped (default: 120)")
    add("--profile", default="release", help="Cargo profile (default: release)")
    add("--output", type=Path, help="write every run to this table, for plot.py")
    return parser.parse_args()


def solver(name: str, brickwork: str, rounds: str | None) -> Solver:
    if name == "rustworkx":
        return python_peer(name)
    if name == "pass":
        flags = ("--method=scheme", "--passes=1", "--threads=1")
        return Solver(name, (brickwork, "solve", *flags))
    words = ("decompose",) if name == "decompose" else ("solve", "--method", name)
    limit = ("--rounds", rounds) if rounds and name == "refine" else ()
    return Solver(name, (brickwork, *words, *limit))


def measure(options: argparse.Namespace, family: str, vertices: int) -> list[Growth]:
    brickwork = build(options.profile, "bin", "brickwork")
    terminals = max(10, round(options.share * vertices))
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "instance.gr"
        if family in SHAPES:
            write_shape(file, family, vertices, terminals)
        else:
            sizes = [f"--vertices={vertices}", f"--terminals={terminals}"]
            subprocess.run([brickwork, "generate", family, *sizes, "--output", file], check=True)
        for name in options.solvers:
            try:
                before = processor_seconds()
                run = solver(name, brickwork, options.rounds).run(file, options.patience)
                seconds = processor_seconds() - before if name == "pass" else run.seconds
                rows.append(Growth(family, vertices, terminals, name, seconds, run.mebibytes))
            except NoAnswer as fault:
                print(f"{family} of {vertices}: {name}: {fault}", file=sys.stderr)
    return rows


def main() -> None:
    options = arguments()
    rows: list[Growth] = []
    print("| family | vertices | solver | time | memory |\n|---|--:|---|--:|--:|")
    for vertices in options.sizes:
        for family in FAMILIES if "all" in options.families else options.families:
            for row in measure(options, family, vertices):
                rows.append(row)
                memory = "" if math.isnan(row.mebibytes) else f"{row.mebibytes:.0f} MiB"
                figures = f"{row.seconds:.3f} s | {memory}"
                print(f"| {family} | {vertices:,} | {row.solver} | {figures} |", flush=True)
            if options.output and rows:
                write(options.output, rows)


if __name__ == "__main__":
    main()
