"""Choosing among the instances in a folder."""

from __future__ import annotations

import argparse
import importlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from pace import Instance, read_optima


def parser_for_folder(description: str | None) -> argparse.ArgumentParser:
    """A parser with the options that `chosen` reads."""
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("folder", type=Path, help="holds the .gr files")
    add("--optima", type=Path, help="table of optima; without it, gaps are to the run's best")
    add("--match", default="", metavar="REGEX", help="only files whose names match")
    add("--planar", action="store_true", help="only planar instances")
    return parser


def chosen(options: argparse.Namespace) -> Iterator[tuple[Path, Instance, int | None]]:
    """Each file that fits the options, with its instance and its optimum."""
    optima = read_optima(options.optima) if options.optima else {}
    files = [f for f in sorted(options.folder.glob("*.gr")) if re.search(options.match, f.name)]
    files = [file for file in files if file.name in optima or not options.optima]
    for number, file in enumerate(files, 1):
        print(f"{number}/{len(files)} {file.name}", file=sys.stderr)
        instance = Instance.read(file)
        if not options.planar or is_planar(instance):
            yield file, instance, optima.get(file.name)


def is_planar(instance: Instance) -> bool:
    rustworkx = importlib.import_module("rustworkx")
    graph = rustworkx.PyGraph()
    graph.extend_from_edge_list(list(instance.weights))
    return bool(rustworkx.is_planar(graph))
