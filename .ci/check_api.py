"""Checks that the library still offers the public API of its releases.

    .ci/check_api.py [COMMIT...]

The versions are described by rustdoc's JSON and turned into sets of promises: that a path names an
item, what its signature is, which traits a type has, and that a list which callers must spell out
in full has not grown. Every promise of the release must still be made. Signatures are compared as
they are written, so a change that breaks nobody, such as a looser bound, is reported too. Lifetimes
other than 'static are not told apart.
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeAlias

RELEASES = ["ce576c1", "48e7d56"]
ROOT = Path(__file__).resolve().parent.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
STABLE_AUTO_TRAITS = ("Send", "Sync", "Unpin", "UnwindSafe", "RefUnwindSafe")

Json: TypeAlias = Any
# A path, what is promised about it, and the details that must stay the same.
Promise: TypeAlias = tuple[str, str, str]


def documented(crate: Path, scratch: Path) -> Json:
    """rustdoc's JSON for a crate. Only rustdoc is told to allow it, so that nothing is rebuilt."""
    rustdoc = scratch / "rustdoc"
    rustdoc.write_text('#!/bin/sh\nRUSTC_BOOTSTRAP=1 exec rustdoc "$@"\n', encoding="utf-8")
    rustdoc.chmod(0o755)
    output = TARGET / "doc" / "brickwork.json"
    output.unlink(missing_ok=True)
    command = (
        "cargo rustdoc --quiet --lib --all-features -- -Zunstable-options --output-format=json"
    )
    settings = {"RUSTDOC": str(rustdoc), "CARGO_TARGET_DIR": str(TARGET)}
    subprocess.run(command.split(), cwd=crate, env=os.environ | settings, check=True)
    return json.loads(output.read_text(encoding="utf-8"))


def plain(value: Json) -> Json:
    """A signature without what may change freely: ids, modules, and what its parts are called."""
    if isinstance(value, list):
        return [plain(item) for item in value if not declares_lifetime(item)]
    if isinstance(value, str) and value.startswith("'") and value != "'static":
        return "'_"
    if not isinstance(value, dict):
        return value
    if "id" in value and "path" in value:
        return [value["path"].split("::")[-1], plain(value["args"])]
    if "is_c_variadic" in value:
        return [[plain(type_) for _, type_ in value["inputs"]], plain(value["output"])]
    parts = {key: plain(item) for key, item in value.items()}
    return {key: part for key, part in parts.items() if part not in (None, "'_")}


def declares_lifetime(value: Json) -> bool:
    return isinstance(value, dict) and "lifetime" in value.get("kind", ())


def details(*parts: Json) -> str:
    return json.dumps(plain(list(parts)), sort_keys=True)


class Api:
    """The promises of one version."""

    def __init__(self, crate: Json) -> None:
        self.index = crate["index"]
        self.promises = set(self.item(self.index[str(crate["root"])], "brickwork"))

    def items(self, ids: list[int | None]) -> list[Json]:
        return [self.index[str(id_)] for id_ in ids if str(id_) in self.index]

    def children(self, ids: list[int | None], path: str) -> Iterator[Promise]:
        for child in self.items(ids):
            if (use := child["inner"].get("use")) is None:
                yield from self.item(child, f"{path}::{child['name']}")
                continue
            name = path if use["is_glob"] else f"{path}::{use['name']}"
            for target in self.items([use["id"]]):
                yield from self.item(target, name)

    def item(self, item: Json, path: str) -> Iterator[Promise]:
        ((kind, inner),) = item["inner"].items()
        is_closed = "non_exhaustive" not in str(item["attrs"])
        yield path, f"is a public {kind}", ""
        match kind:
            case "module":
                yield from self.children(inner["items"], path)
            case "struct" | "variant":
                yield from self.fields(inner["kind"], path, is_closed)
            case "enum":
                yield from self.children(inner["variants"], path)
                if is_closed:
                    yield path, "has no other variants", self.names(inner["variants"])
            case "trait":
                yield from self.trait(inner, path)
            case "function":
                yield path, "has its signature", details(inner["sig"], inner["generics"])
                if inner["header"]["is_const"]:
                    yield path, "is const", ""
            case "struct_field":
                yield path, "has its type", details(inner)
            case "constant" | "assoc_const" | "static" | "type_alias":
                yield path, "has its type", details(inner["type"])
            case "assoc_type":
                yield path, "has its bounds", details(inner["bounds"], inner["generics"])
        if kind in ("struct", "enum"):
            yield path, "has its parameters", details(inner["generics"])
            for block in self.items(inner["impls"]):
                yield from self.block(block["inner"]["impl"], path)

    def names(self, ids: list[int | None]) -> str:
        return " ".join(sorted(item["name"] for item in self.items(ids)))

    def fields(self, shape: Json, path: str, is_closed: bool) -> Iterator[Promise]:
        (body,) = shape.values() if isinstance(shape, dict) else [[]]
        ids = body["fields"] if isinstance(body, dict) else body
        has_private = body["has_stripped_fields"] if isinstance(body, dict) else None in body
        yield from self.children(ids, path)
        if is_closed and not has_private:
            yield path, "has no other fields", self.names(ids)

    def trait(self, trait: Json, path: str) -> Iterator[Promise]:
        def is_required(item: Json) -> bool:
            ((kind, inner),) = item["inner"].items()
            return not inner[{"function": "has_body", "assoc_const": "value"}.get(kind, "type")]

        required = [item["id"] for item in self.items(trait["items"]) if is_required(item)]
        yield from self.children(trait["items"], path)
        yield path, "requires no other items", self.names(required)
        yield path, "has its supertraits", details(trait["bounds"], trait["generics"])
        if trait["is_dyn_compatible"]:
            yield path, "can be a trait object", ""
        for block in self.items(trait["implementations"]):
            type_ = details(block["inner"]["impl"]["for"])
            yield path, f"is implemented for {type_}", ""

    def block(self, block: Json, path: str) -> Iterator[Promise]:
        """What one `impl` of a type promises."""
        scope = details(block["for"], block["generics"], block["trait"])
        if block["trait"] is None:
            for member, claim, detail in self.children(block["items"], path):
                yield member, claim, detail and detail + scope
        elif not block["blanket_impl"] and not block["is_negative"]:
            name = block["trait"]["path"].split("::")[-1]
            if not block["is_synthetic"] or name in STABLE_AUTO_TRAITS:
                yield path, f"implements {name}", "" if block["is_synthetic"] else scope


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        current = Api(documented(ROOT, Path(scratch))).promises
    for release in sys.argv[1:] or RELEASES:
        with tempfile.TemporaryDirectory() as scratch:
            archive = subprocess.check_output(["git", "archive", release], cwd=ROOT)
            subprocess.run(["tar", "-x"], cwd=scratch, input=archive, check=True)
            released = Api(documented(Path(scratch), Path(scratch))).promises
        if broken := sorted(released - current):
            sys.exit("\n".join(f"no longer true: {path} {claim}" for path, claim, _ in broken))
        print(f"api: all {len(released)} promises of {release} are kept")


if __name__ == "__main__":
    main()
