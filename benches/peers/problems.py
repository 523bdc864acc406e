#!/usr/bin/env python3
"""The proven gaps of the other problems on the graphs of PACE instances.

With the instances that compare.py describes:

    benches/peers/problems.py pace/Track3 --optima pace/track3.csv --planar --match '[13579].gr'

variants.py derives each problem from a Steiner tree instance. No optima are known, and
`brickwork verify` checks every answer.
"""

from __future__ import annotations

import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from folder import chosen, parser_for_folder
from solvers import Solver, build
from variants import VARIANTS

PATIENCE = 300


class Answer(NamedTuple):
    """The proven gap is in percent, and the cost in units of the cheapest Steiner tree."""

    gap: float
    cost: float
    seconds: float


def measure(file: Path, problem: list[str], flags: list[str], tree: int | None) -> Answer:
    program = build("release", "bin", "brickwork")
    command = (program, "solve", *problem, *flags, "--format", "json")
    run = Solver("refine", command).run(file, PATIENCE)
    verify = [program, "verify", *problem, str(file), "-"]
    subprocess.run(verify, input=run.output, text=True, check=True, capture_output=True)
    answer = json.loads(run.output)
    gap = 100 * (answer["cost"] / (answer["lower_bound"] or math.nan) - 1)
    return Answer(gap, answer["cost"] / (tree or math.nan), run.seconds)


def main() -> None:
    parser = parser_for_folder(__doc__)
    parser.add_argument("--problems", nargs="+", choices=VARIANTS, default=list(VARIANTS))
    parser.add_argument("--flags", default="--time-limit 10", help="for solve, as one word")
    options = parser.parse_args()
    answers: dict[str, list[Answer]] = {name: [] for name in options.problems}
    with tempfile.TemporaryDirectory() as scratch:
        for file, instance, tree in chosen(options):
            for name, found in answers.items():
                problem = VARIANTS[name](instance, Path(scratch) / "table.csv")
                found.append(measure(file, problem, options.flags.split(), tree))
                print(f"  {name}: {found[-1]}", file=sys.stderr)
    print("| problem | mean proven gap | worst | within 1 % | cost over the tree's | mean time |")
    print("|---|--:|--:|--:|--:|--:|")
    for name, found in answers.items():
        gaps, costs, times = zip(*found, strict=True)
        close = f"{sum(gap <= 1 for gap in gaps)} of {len(gaps)}"
        print(
            f"| {name} | {mean(gaps):.2f} % | {max(gaps):.2f} % | {close} "
            f"| {mean(costs):.4f} | {mean(times):.2f} s |"
        )


if __name__ == "__main__":
    main()
