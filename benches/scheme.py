#!/usr/bin/env python3
"""Measure the paper's scheme on a folder of planar PACE instances with known optima.

    epsilon   gap, proven gap and time when the scheme is to prove an epsilon
    settings  gaps within the first pass, with theta and eta given and without
    spanner   the gap of the best tree that refine finds inside the spanner

The public instances (CC0) and their optima are at
https://github.com/PACE-challenge/SteinerTree-PACE-2018-instances. With that cloned as `pace`:

    benches/scheme.py --table settings pace/Track3 --optima pace/track3.csv --match '001|067|143'

Every answer is checked. A time is that of the whole process, reading the file included. The table
epsilon has every core and gives elapsed time; the others have one thread and give processor time.
"""

from __future__ import annotations

import argparse
import json
import math
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path
from statistics import mean
from typing import Any, NamedTuple

sys.path.insert(0, str(Path(__file__).resolve().parent / "peers"))

from folder import chosen, parser_for_folder
from pace import Instance, NoAnswer
from results import Promise, groups, write
from solvers import Solver, build, processor_seconds

EPSILONS = (0.1, 0.03, 0.01, 0.002)
SETTINGS = ("", "--depth 1")


class Case(NamedTuple):
    file: Path
    instance: Instance
    optimum: int

    def gap(self, cost: float) -> float:
        """In percent."""
        return 100 * (cost - self.optimum) / max(self.optimum, 1)

    def checked_gap(self, answer: dict[str, Any]) -> float:
        """That of an answer in JSON, once its edges and its bound are checked."""
        if (answer["lower_bound"] or 0) > self.optimum:
            raise NoAnswer(f"{self.file.name}: the lower bound is above the optimum")
        edges = (f"{edge['source']} {edge['target']}" for edge in answer["edges"])
        return self.gap(self.instance.cost("\n".join((f"VALUE {answer['cost']}", *edges))))


class Passes(NamedTuple):
    """The gaps that one run of the scheme reports, and its time."""

    start: float
    new_terminals: float
    step_seven: float
    final: float
    seconds: float


class Bench:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.cases = [
            Case(file, instance, best) for file, instance, best in chosen(options) if best
        ]
        if not self.cases:
            sys.exit(f"no .gr file in {options.folder} matches and has a known optimum")

    def run(self, program: str, words: str, file: Path) -> str:
        solver = Solver(program, (program, *words.split()))
        return solver.run(file, self.options.patience).output

    def brickwork(self) -> str:
        return build(self.options.profile, "bin", "brickwork")

    def scheme(self, flags: str) -> list[Passes]:
        """The runs that answered."""
        program, runs = self.brickwork(), []
        words = f"solve --method scheme --threads 1 --format json {flags}"
        for case in self.cases:
            before = processor_seconds()
            try:
                answer = json.loads(self.run(program, words, case.file))
            except NoAnswer as fault:
                print(f"{case.file.name} {flags}: {fault}", file=sys.stderr)
                continue
            seconds = processor_seconds() - before
            keys = ("start_cost", "new_terminals_cost", "step_seven_cost")
            start, alone, union = (case.gap(answer["scheme"][key] or math.nan) for key in keys)
            runs.append(Passes(start, alone, union, case.checked_gap(answer), seconds))
        return runs

    def epsilon(self) -> None:
        program, everything = self.brickwork(), []
        heading("ε", "proven", "mean gap", "worst gap", "mean proven gap", "mean time")
        for epsilon in self.options.epsilons:
            words = f"solve --method scheme --epsilon {epsilon} --time-limit 30 --format json"
            solver, runs = Solver("scheme", (program, *words.split())), []
            for case in self.cases:
                run = solver.run(case.file, self.options.patience)
                answer = json.loads(run.output)
                proven = 100 * (answer["cost"] / (answer["lower_bound"] or math.nan) - 1)
                figures = run.seconds, case.checked_gap(answer), proven
                runs.append(Promise(case.file.name, epsilon, *figures, answer["status"]))
            row(
                str(epsilon),
                str(sum(run.status != "feasible" for run in runs)),
                percent(run.gap for run in runs),
                f"{max(run.gap for run in runs):.2f} %",
                percent(run.proven_gap for run in runs),
                f"{mean(run.seconds for run in runs):.2f} s",
            )
            everything += runs
            if self.options.output:
                write(self.options.output, everything)

    def settings(self) -> None:
        heading("flags", "answered", "start", "with new terminals", "Step 7", "1 pass", "time")
        for flags in SETTINGS:
            runs = self.scheme(f"{flags} --passes 1")
            *gaps, seconds = zip(*runs or [Passes(*[math.nan] * 5)], strict=True)
            cells = (*map(percent, gaps), f"{mean(seconds):.2f} s")
            row(f"`{flags}`" if flags else "none", str(len(runs)), *cells)

    def spanner(self) -> None:
        program, results = self.brickwork(), []
        for case in self.cases:
            with tempfile.TemporaryDirectory() as folder:
                file = Path(folder) / "spanner.gr"
                file.write_text(self.run(program, "spanner --epsilon 0.1 --portals 5", case.file))
                tree = self.run(
                    program, f"solve --threads 1 --time-limit {self.options.limit}", file
                )
                kept = 100 * len(Instance.read(file).weights) / len(case.instance.weights)
            results.append((case.instance.family(), kept, case.gap(case.instance.cost(tree))))
        heading("family", "instances", "edges kept", "mean gap", "worst gap")
        families = sorted(groups(results, lambda result: result[0]).items())
        for family, members in [*families, ("all", results)]:
            _, shares, gaps = zip(*members, strict=True)
            row(
                family, str(len(gaps)), f"{mean(shares):.0f} %", percent(gaps), f"{max(gaps):.2f} %"
            )


def percent(gaps: Iterable[float]) -> str:
    average = mean(gaps)
    return "" if math.isnan(average) else f"{average:.2f} %"


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def heading(*cells: str) -> None:
    row(*cells)
    print("|---|" + "--:|" * (len(cells) - 1))


def main() -> None:
    tables = {
        "epsilon": Bench.epsilon,
        "settings": Bench.settings,
        "spanner": Bench.spanner,
    }
    parser = parser_for_folder(__doc__)
    add = parser.add_argument
    add("--table", choices=tables, required=True)
    add("--limit", type=float, default=1, help="seconds for refine in the spanner (default: 1)")
    add("--epsilons", nargs="+", type=float, default=EPSILONS, help="for the table epsilon")
    add("--output", type=Path, help="write the runs of the table epsilon here, for plot.py")
    add("--patience", type=float, default=60, help="seconds until a run is stopped (default: 60)")
    add("--profile", default="release", help="Cargo profile (default: release)")
    options = parser.parse_args()
    try:
        tables[options.table](Bench(options))
    except NoAnswer as fault:
        sys.exit(str(fault))


if __name__ == "__main__":
    main()
