"""Checks that no files in src/ import each other in a circle, and that they keep to the layers of
the book's architecture page.

A name that a `mod.rs` only passes on counts as imported from the file that defines it.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from functools import cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

SOURCE = Path(__file__).resolve().parent.parent / "src"
ROOTS = [SOURCE / "bin" / "brickwork" / "main.rs", SOURCE / "lib.rs"]
ARCHITECTURE = SOURCE.parent / "book" / "src" / "architecture.md"
USE = re.compile(r"\buse\s+([^;]+);")


@cache
def code(file: Path) -> str:
    """A file without its comments and its unit tests."""
    text = re.sub(r"//.*", "", file.read_text(encoding="utf-8"))
    return re.split(r"#\[cfg\(test\)\]\s*mod \w+ \{", text)[0]


def paths(tree: str) -> Iterator[list[str]]:
    """Each path in the tree of a `use`."""
    while group := re.search(r"([\w:]*)\{([^{}]*)\}", tree):
        items = [group[1] + item.strip() for item in group[2].split(",") if item.strip()]
        tree = tree[: group.start()] + ",".join(items) + tree[group.end() :]
    for path in tree.split(","):
        if path.strip():
            yield path.split()[0].split("::")


def is_index(file: Path) -> bool:
    return file.name == "mod.rs" or file in ROOTS


def child(file: Path, name: str) -> Path | None:
    folder = file.parent if is_index(file) else file.with_suffix("")
    options = [folder / f"{name}.rs", folder / name / "mod.rs"]
    return next((option for option in options if option.exists()), None)


def parent(file: Path) -> Path:
    folder = file.parent.parent if is_index(file) else file.parent
    options = [folder / "mod.rs", folder / "main.rs", folder / "lib.rs", folder.with_suffix(".rs")]
    return next(option for option in options if option.exists())


def definer(file: Path, path: list[str]) -> Path | None:
    """The file that defines what `path` names in `file`, unless that lies outside src/."""
    here = file
    for step, name in enumerate(path):
        if name == "crate":
            here = next(root for root in ROOTS if file.is_relative_to(root.parent))
        elif name == "super":
            here = parent(here)
        elif inner := child(here, name):
            here = inner
        elif name != "self":
            if step == 0 or name == "problems":
                return None
            passed = [known for tree in USE.findall(code(here)) for known in paths(tree)]
            origin = next((known for known in passed if known[-1] == name), None)
            return definer(here, origin) if origin else here
    return here


def imports(file: Path) -> set[Path]:
    text = code(file)
    if is_index(file) and not re.search(r"\b(fn|struct|enum|trait|const|type) ", text):
        return set()
    private = re.sub(r"\bpub(\([^)]*\))? use [^;]+;", "", text)
    named = [path for tree in USE.findall(private) for path in paths(tree)]
    inline = re.findall(r"(?<!\(in )\b\w+(?:::\w+)+", USE.sub("", text))
    modules = {path[-1]: path for path in named if path[-1].islower()}
    for head, *rest in (path.split("::") for path in inline):
        named.append(modules.get(head, [head]) + rest)
    return {found for path in named if (found := definer(file, path))} - {file}


def layer_faults(graph: dict[Path, set[Path]]) -> Iterator[str]:
    rows = re.findall(
        r"^\| (\d+) \|(.*?)\|", ARCHITECTURE.read_text(encoding="utf-8"), re.MULTILINE
    )
    layers = {
        part: (int(layer), row)
        for row, (layer, places) in enumerate(rows)
        for part in re.findall(r"`src/([\w.]+)", places)
    }
    for file, imported in graph.items():
        for other in imported - set(ROOTS):
            own, used = (layers[path.relative_to(SOURCE).parts[0]] for path in (file, other))
            if own != used and own[0] <= used[0]:
                yield f"{file.relative_to(SOURCE)} must not import {other.relative_to(SOURCE)}"


def main() -> None:
    files = list(SOURCE.rglob("*.rs"))
    graph = {file: imports(file) & set(files) for file in sorted(files) if file.stem != "tests"}
    faults = list(layer_faults(graph))
    while True:
        try:
            TopologicalSorter({file: sorted(graph[file]) for file in graph}).prepare()
            break
        except CycleError as error:
            circle = error.args[1][::-1]
            faults.append(" imports ".join(str(file.relative_to(SOURCE)) for file in circle))
            graph[circle[0]].discard(circle[1])
    if faults:
        sys.exit("\n".join(faults))
    print(f"imports: no circle among {len(graph)} files, and each keeps to its layer")


if __name__ == "__main__":
    main()
