#!/usr/bin/env python3
"""Draw the book's plots from the tables in benches/results.

compare.py, growth.py and ../scheme.py write those. Each plot records its table's digest, by which
.ci/book tells when it is stale.
"""

from __future__ import annotations

import hashlib
from pathlib import Path
from statistics import mean

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullFormatter
from results import Growth, Promise, Result, groups, read_growth, read_promises, read_results
from solvers import RESULTS, ROOT

FIGURES = ROOT / "book" / "src" / "figures"
# A marker and a line style as well as a colour, for readers without colour vision.
STYLES = {
    "refine": ("#0072b2", "o", "-"),
    "refine, with a time limit": ("#56b4e9", ".", "-"),
    "scheme": ("#d55e00", "s", "--"),
    "decompose": ("#009e73", "D", "-."),
    "rustworkx": ("#1a1a1a", "^", ":"),
    "networkx": ("#cc79a7", "v", ":"),
    "petgraph": ("#e69f00", "P", ":"),
    "proven optimal": ("#0072b2", "", "-"),
    "proven within 0.1 %": ("#009e73", "", "--"),
    "proven within 1 %": ("#d55e00", "", "-."),
    "SCIP-Jack, proven optimal": ("#1a1a1a", "^", ""),
    "epsilon": ("#1a1a1a", "", ":"),
    "proven gap": ("#0072b2", "o", "-"),
    "gap to the optimum": ("#009e73", "D", "-."),
}
PROOFS = {
    "limit 10 s": "proven optimal",
    "epsilon 0.001": "proven within 0.1 %",
    "epsilon 0.01": "proven within 1 %",
}
# Time limits and the instances proven within them, from a separate run on one core.
SCIP_JACK = [(1.0, 5.0), (10.0, 22.0)]
# A logarithmic axis has no zero, so gaps below this many percent are on a linear one.
SMALL_GAP = 0.01


def series(axes: Axes, name: str, points: list[tuple[float, float]]) -> None:
    colour, marker, dashes = STYLES[name]
    xs, ys = zip(*sorted(points), strict=True)
    line = dashes if len(points) > 1 else ""
    axes.plot(xs, ys, color=colour, marker=marker, linestyle=line, label=name, clip_on=False)


def curve(run: Result) -> str | None:
    """The curve that a run belongs to. Of the settings, only time limits are drawn."""
    if not run.setting:
        return run.solver
    return f"{run.solver}, with a time limit" if run.setting.startswith("limit") else None


def gap_against_time(results: list[Result]) -> Figure:
    families = sorted(groups(results, lambda result: result.family).items())
    figure = Figure(figsize=(7.5, 3.6), layout="constrained")
    grid = figure.subplots(1, len(families), sharex=True, sharey=True, squeeze=False)
    for axes, (family, members) in zip(grid[0], families, strict=True):
        count = len({member.instance for member in members})
        curves: dict[str, list[tuple[float, float]]] = {}
        for runs in groups(members, lambda run: run.solver + run.setting).values():
            name = curve(runs[0])
            # A mean over only some of the instances could not be compared with the others.
            if name and len(runs) == count:
                point = mean(run.seconds for run in runs), mean(run.gap() for run in runs)
                curves.setdefault(name, []).append(point)
        for name, points in curves.items():
            series(axes, name, points)
        axes.set(title=f"{family} ({count})", xscale="log", xlabel="mean time (s)")
    first = figure.axes[0]
    first.set_yscale("symlog", linthresh=SMALL_GAP, linscale=0.5)
    first.set_ylim(0, 2 * max(SMALL_GAP, first.get_ylim()[1]))
    first.set_ylabel("mean gap to the optimum (%)")
    return figure


def proofs_against_time(results: list[Result]) -> Figure:
    figure = Figure(figsize=(7.5, 3.4), layout="constrained")
    axes = figure.subplots()
    for setting, name in PROOFS.items():
        runs = [run for run in results if run.setting == setting and run.status != "feasible"]
        times = [*sorted(run.seconds for run in runs), 10.0]
        corners = [(time, count) for count, time in enumerate(times)]
        corners += [(time, count + 1) for time, count in corners[:-1]]
        series(axes, name, [(time, float(count)) for time, count in corners])
    series(axes, "SCIP-Jack, proven optimal", SCIP_JACK)
    count = len({result.instance for result in results})
    axes.set(xscale="log", xlabel="time (s)", ylabel=f"instances of {count}", ylim=(0, count))
    return figure


def growth(rows: list[Growth]) -> Figure:
    families = groups(rows, lambda row: row.family)
    figure = Figure(figsize=(7.5, 5.6), layout="constrained")
    grid = figure.subplots(2, len(families), sharex=True, sharey="row", squeeze=False)
    for (time, memory), (family, members) in zip(grid.T, families.items(), strict=True):
        for name, runs in groups(members, lambda run: run.solver).items():
            series(time, name, [(run.vertices, run.seconds) for run in runs])
            series(memory, name, [(run.vertices, run.mebibytes) for run in runs])
        time.set(title=family, xscale="log", yscale="log")
        memory.set(xlabel="vertices", yscale="log")
    grid[0][0].set_ylabel("time (s)")
    grid[1][0].set_ylabel("peak memory (MiB)")
    return figure


def against_epsilon(runs: list[Promise]) -> Figure:
    figure = Figure(figsize=(7.5, 3.4), layout="constrained")
    gaps, time = figure.subplots(1, 2, sharex=True)
    by_epsilon = groups(runs, lambda run: str(run.epsilon)).values()
    rows = [(100 * group[0].epsilon, group) for group in by_epsilon]
    series(gaps, "epsilon", [(x, x) for x, _ in rows])
    series(gaps, "proven gap", [(x, mean(run.proven_gap for run in g)) for x, g in rows])
    series(gaps, "gap to the optimum", [(x, mean(run.gap for run in g)) for x, g in rows])
    series(time, "scheme", [(x, mean(run.seconds for run in g)) for x, g in rows])
    gaps.set(xscale="log", yscale="log", xlabel="epsilon (%)", ylabel="mean gap (%)")
    time.set(xlabel="epsilon (%)", ylabel="mean time (s)", ylim=(0, None))
    gaps.invert_xaxis()
    return figure


def save(figure: Figure, name: str, table: Path) -> None:
    entries = {}
    for axes in figure.axes:
        axes.grid(color="#e0e0e0", linewidth=0.6)
        axes.spines[["top", "right"]].set_visible(False)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.10g}"))
            axis.set_minor_formatter(NullFormatter())
        entries.update({str(line.get_label()): line for line in axes.lines})
    figure.legend(
        handles=list(entries.values()), loc="outside lower center", ncols=6, frameon=False
    )
    digest = hashlib.sha256(table.read_bytes()).hexdigest()
    source = f"Plotted from {table.relative_to(ROOT).as_posix()} sha256:{digest}"
    figure.savefig(FIGURES / name, metadata={"Date": None, "Description": source})
    print("wrote", (FIGURES / name).relative_to(ROOT))


def main() -> None:
    matplotlib.rcParams.update({"font.size": 9, "svg.hashsalt": "brickwork"})
    peers, sizes = RESULTS / "peers.csv", RESULTS / "growth.csv"
    save(gap_against_time(read_results(peers)), "gap-time.svg", peers)
    save(proofs_against_time(read_results(peers)), "proofs.svg", peers)
    save(growth(read_growth(sizes)), "growth.svg", sizes)
    promises = RESULTS / "epsilon.csv"
    save(against_epsilon(read_promises(promises)), "epsilon.svg", promises)


if __name__ == "__main__":
    main()
