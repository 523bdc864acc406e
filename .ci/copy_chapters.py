"""Follows the book's plugin chapters by copying alone.

    .ci/copy_chapters.py CRATE [--command]

A listing after `<!-- copy: FILE -->` is added to the end of that file of the crate, and one after
`<!-- copy: FILE, below LINE -->` below that line. Each new file gets its `mod` in `src/main.rs`.
The page on the command is followed last, only with `--command`, and starts `src/main.rs` anew.
"""

from __future__ import annotations

import re
import sys
from pathlib import Path

BOOK = Path(__file__).resolve().parent.parent / "book" / "src"
LISTING = re.compile(r"<!-- copy: (\S+?)(?:, below (.*?))? -->\s*```rust\n((?s:.*?))```")


def expand(listing: str, page: Path) -> str:
    """A listing as mdBook shows it."""

    def include(match: re.Match[str]) -> str:
        text, name = (page.parent / match[1]).read_text(encoding="utf-8"), match[2]
        part = re.findall(rf"ANCHOR: {name}\n((?s:.*?))^.*ANCHOR_END: {name}$", text, re.MULTILINE)
        return re.sub(r".*ANCHOR.*\n", "", part[0]).rstrip()

    return re.sub(r"\{\{#include ([^:}]+):(\w+)\}\}", include, listing)


def main() -> None:
    summary = (BOOK / "SUMMARY.md").read_text(encoding="utf-8")
    files = {"src/main.rs": ""}
    pages = map(BOOK.joinpath, re.findall(r"\((plugin/.*?)\)", summary))
    for page in sorted(pages, key=lambda page: page.stem == "command"):
        if page.stem == "command":
            if "--command" not in sys.argv:
                continue
            files["src/main.rs"] = "".join(re.findall(r"(?m)^mod forest;\n", files["src/main.rs"]))
        for name, line, listing in LISTING.findall(page.read_text(encoding="utf-8")):
            if name not in files:
                files["src/main.rs"] += f"mod {Path(name).stem};\n"
            text = files.get(name, "")
            place = text.index(line) + len(line) if line else len(text)
            files[name] = f"{text[:place]}\n{expand(listing, page)}{text[place:]}"
    for name, text in files.items():
        (Path(sys.argv[1]) / name).write_text(text, encoding="utf-8")
    print("copied", *files)


if __name__ == "__main__":
    main()
