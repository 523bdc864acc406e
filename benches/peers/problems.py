#!/usr/bin/env python3
"""The proven gaps of walks and of survivable networks on the graphs of PACE instances.

With the instances that compare.py describes:

    benches/peers/problems.py pace/Track3 --optima pace/track3.csv --planar --match '[13579].gr'

A walk runs from the first terminal to the last. For a network, each terminal requires 1, 2 or 3
paths, drawn with a fixed seed. No optima are known; `brickwork verify` checks every answer.
"""

from __future__ import annotations

import json
import math
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import mean

from folder import chosen, parser_for_folder
from pace import Instance
from solvers import Solver, build


def flags(problem: str, instance: Instance, scratch: Path) -> tuple[str, ...]:
    terminals = instance.terminals
    if problem == "tour":
        return "--problem", problem, "--start", str(terminals[0]), "--end", str(terminals[-1])
    draw, file = random.Random(1), scratch / "requirements.txt"
    file.write_text("".join(f"{terminal} {draw.randint(1, 3)}\n" for terminal in terminals))
    return "--problem", problem, "--requirements", str(file)


def proven_gap(file: Path, words: tuple[str, ...], limit: float) -> float:
    """In percent."""
    program = build("release", "bin", "brickwork")
    command = (program, "solve", *words, "--time-limit", str(limit), "--format", "json")
    output = Solver("refine", command).run(file, 60 + limit).output
    verify = [program, "verify", *words, str(file), "-"]
    subprocess.run(verify, input=output, text=True, check=True, stdout=subprocess.DEVNULL)
    answer = json.loads(output)
    gap = float(100 * (answer["cost"] / (answer["lower_bound"] or math.nan) - 1))
    print(f"  {words[1]}: {gap:.2f} %", file=sys.stderr)
    return gap


def main() -> None:
    parser = parser_for_folder(__doc__)
    parser.add_argument("--limit", type=float, default=10, help="seconds a run (default: 10)")
    options = parser.parse_args()
    gaps: dict[str, list[float]] = {"tour": [], "survivable": []}
    with tempfile.TemporaryDirectory() as scratch:
        for file, instance, _ in chosen(options):
            for problem, found in gaps.items():
                words = flags(problem, instance, Path(scratch))
                found.append(proven_gap(file, words, options.limit))
    print("| problem | graphs | mean proven gap | worst |\n|---|--:|--:|--:|")
    for problem, found in gaps.items():
        print(f"| {problem} | {len(found)} | {mean(found):.2f} % | {max(found):.2f} % |")


if __name__ == "__main__":
    main()
