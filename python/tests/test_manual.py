"""The examples in the README, the book and the docstrings do what they show."""

import doctest
import inspect
import re
from pathlib import Path

import pytest

import brickwork

ROOT = Path(__file__).resolve().parents[2]


def blocks(page: str, language: str) -> list[str]:
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def run(name: str, text: str, names: dict[str, object]) -> None:
    session = doctest.DocTestParser().get_doctest(text, names, name, None, None)
    failed, attempted = doctest.DocTestRunner().run(session)
    assert (failed, attempted > 0) == (0, True)


def test_the_readme_prints_what_its_comment_says(capsys: pytest.CaptureFixture[str]) -> None:
    (code,) = blocks("README.md", "python")
    exec(code, {})
    assert code.endswith(f"# {capsys.readouterr().out}")


def test_the_book() -> None:
    run("python.md", "\n".join(blocks("book/src/python.md", "python")), {})


def test_the_study(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(ROOT / "tests/book/data")
    run("planning.md", "\n".join(blocks("book/src/planning.md", "python")), {})


def test_the_book_names_every_argument() -> None:
    text = (ROOT / "book/src/python.md").read_text(encoding="utf-8")
    arguments = set(inspect.signature(brickwork.solve).parameters) - {"options"}
    arguments |= {flag.replace("-", "_") for flag in brickwork._native.flags()}
    assert [name for name in arguments if not re.search(rf"`{name}s?[`=]", text)] == []


@pytest.mark.parametrize(
    "item", [brickwork, brickwork.solve, brickwork.steiner_tree, brickwork.verify]
)
def test_the_docstrings(item: object) -> None:
    run(repr(item), inspect.getdoc(item) or "", dict(vars(brickwork)))
