#!/usr/bin/env python3
"""Compare brickwork with rustworkx, networkx and petgraph on a folder of PACE instances.

The public instances (CC0) and their optima are at
https://github.com/PACE-challenge/SteinerTree-PACE-2018-instances. With that cloned as `pace`:

    pip install -r benches/peers/requirements.txt
    benches/peers/compare.py pace/Track3 --optima pace/track3.csv --planar --match '[13579].gr'

The solvers take each instance in turn, and every answer is checked. A time includes reading the
file; it leaves out starting Python and importing a library.
"""

from __future__ import annotations

import argparse
import json
import sys
from collections import deque
from collections.abc import Iterator
from pathlib import Path
from statistics import mean

from folder import chosen, parser_for_folder
from pace import Instance, NoAnswer
from results import Result, groups, write
from solvers import Run, Solver, build, python_peer

SOLVERS = ("refine", "scheme", "rustworkx", "networkx", "petgraph")


def arguments() -> argparse.Namespace:
    parser = parser_for_folder(__doc__)
    add = parser.add_argument
    add("--solvers", nargs="*", choices=SOLVERS, default=SOLVERS)
    add("--limits", nargs="*", default=["0.1", "1", "10"], help="time limits for refine")
    add("--epsilons", nargs="*", default=["0.01", "0.001"], help="for refine to prove within 10 s")
    add("--threads", default="2", help="for brickwork; the peers use one (default: 2)")
    add("--rounds", help="also run refine this many rounds, on one thread and on --threads")
    add("--patience", type=float, default=60, help="seconds until a run is stopped (default: 60)")
    add(
        "--petgraph-vertices",
        type=int,
        default=1000,
        help="skip petgraph, whose time is cubic, on larger graphs (default: 1000)",
    )
    add("--profile", default="release", help="Cargo profile (default: release)")
    add("--output", type=Path, help="write every run to this table, for plot.py")
    return parser.parse_args()


def ours(
    options: argparse.Namespace, method: str, setting: str = "", *flags: str, threads: str = ""
) -> Solver:
    solve = (build(options.profile, "bin", "brickwork"), "solve", "--method", method)
    flags = ("--format", "json", *flags)
    return Solver(method, (*solve, "--threads", threads or options.threads, *flags), setting)


def solvers(options: argparse.Namespace, instance: Instance) -> Iterator[Solver]:
    for name in options.solvers:
        if name in ("refine", "scheme"):
            yield ours(options, name)
            for limit in options.limits if name == "refine" else ():
                yield ours(options, name, f"limit {limit} s", "--time-limit", limit)
            for epsilon in options.epsilons if name == "refine" else ():
                flags = ("--epsilon", epsilon, "--time-limit", "10")
                yield ours(options, name, f"epsilon {epsilon}", *flags)
        elif name != "petgraph":
            yield python_peer(name)
        elif instance.vertices <= options.petgraph_vertices:
            yield Solver(name, (build(options.profile, "example", "petgraph-peer"),))
    for threads in ("1", options.threads) if options.rounds else ():
        setting = f"{options.rounds} rounds on {threads}"
        yield ours(options, "refine", setting, "--rounds", options.rounds, threads=threads)


def judge(instance: Instance, run: Run) -> tuple[int, int, str]:
    """The checked cost of an answer, and the bound and status that it claims."""
    if not run.output.startswith("{"):
        return instance.cost(run.output), 0, "feasible"
    answer = json.loads(run.output)
    lines = [f"{edge['source']} {edge['target']}" for edge in answer["edges"]]
    cost = instance.cost("\n".join([f"VALUE {answer['cost']}", *lines]))
    return cost, answer["lower_bound"] or 0, answer["status"]


def race(
    options: argparse.Namespace, file: Path, instance: Instance, optimum: int | None
) -> list[Result]:
    """Every solver's result on one file."""
    answers = []
    waiting = deque(solvers(options, instance))
    while waiting:
        solver = waiting.popleft()
        try:
            run = solver.run(file, options.patience)
            answers.append((solver, run.seconds, *judge(instance, run)))
            if solver.name == "rustworkx" and "refine" in options.solvers:
                limit = ("--time-limit", f"{run.seconds:.3f}")
                waiting.append(ours(options, "refine", "in rustworkx's time", *limit))
        except NoAnswer as fault:
            print(f"{file.name}: {solver.name} {solver.setting}: {fault}", file=sys.stderr)
    best = min((cost for _, _, cost, _, _ in answers), default=0)
    if optimum is not None and answers and best < optimum:
        # For some instances the table has only the best known cost.
        print(f"{file.name}: a valid tree costs {best}, below {optimum}", file=sys.stderr)
        optimum = best
    reference, family = best if optimum is None else optimum, instance.family()
    if any(bound > reference for _, _, _, bound, _ in answers):
        sys.exit(f"{file.name}: a lower bound is above the cost {reference}")
    return [
        Result(
            file.name, family, solver.name, solver.setting, seconds, cost, reference, bound, status
        )
        for solver, seconds, cost, bound, status in answers
    ]


def summarise(title: str, results: list[Result]) -> None:
    count = len({result.instance for result in results})
    print(f"\n{title} ({count})\n")
    print(
        "| solver | answered | mean gap | worst gap | no gap | proven | bound under | mean time |"
    )
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    for name, runs in groups(results, lambda run: f"{run.solver} {run.setting}".strip()).items():
        gaps = [run.gap() for run in runs]
        proven = sum(run.status != "feasible" for run in runs)
        slacks = [run.slack() for run in runs]
        print(
            f"| {name} | {len(runs)} | {mean(gaps):.3f} % | {max(gaps):.3f} % "
            f"| {gaps.count(0)} | {proven} | {mean(slacks):.3f} %, worst {max(slacks):.3f} % "
            f"| {mean(run.seconds for run in runs):.3f} s |"
        )


def main() -> None:
    options = arguments()
    results: list[Result] = []
    for file, instance, optimum in chosen(options):
        results += race(options, file, instance, optimum)
        if options.output and results:
            write(options.output, results)
    if not results:
        sys.exit(f"no .gr file in {options.folder} fits the options and was solved")

    print("Gaps are to the", "optimum." if options.optima else "best cost of this run.")
    summarise("All", results)
    for family, members in sorted(groups(results, lambda result: result.family).items()):
        summarise(family, members)
    finished = {result.instance for result in results if result.solver == "petgraph"}
    if finished:
        summarise("Where petgraph answered", [r for r in results if r.instance in finished])


if __name__ == "__main__":
    main()
