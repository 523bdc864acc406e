from collections.abc import Callable
from typing import Final, TypedDict, type_check_only

from ._layers import Layer
from ._question import Question
from ._types import Status, Stop, Table

__all__ = ["VERSION", "draw", "end_columns", "flags", "plan", "solve", "verify"]

VERSION: Final[str]

@type_check_only
class Proof(TypedDict):
    cost: float
    lower_bound: float | None
    gap: float | None
    status: Status
    stop: Stop
    rounds: int
    certificate: bytes
    certificate_bound: float | None

@type_check_only
class Answer(Proof):
    edges: list[int]
    rows: list[int]
    vertices: list[int]
    left_out: list[int]
    walk: list[int]
    is_tree: bool

@type_check_only
class Study(Proof):
    geojson: bytes
    connected: list[int]
    remarks: list[str]
    draw: Callable[[], str]

def plan(
    streets: Layer,
    sites: list[Layer],
    problem: str,
    flags: dict[str, object],
    settings: dict[str, object],
    spent: float,
) -> Study: ...
def solve(question: Question, settings: dict[str, object], spent: float) -> Answer: ...
def verify(
    question: Question, edges: list[list[int]], certificate: bytes
) -> tuple[float, float]: ...
def draw(
    question: Question,
    edges: list[int],
    gap: float | None,
    places: Table | None,
    crs: str | None,
) -> str: ...
def flags() -> dict[str, str]: ...
def end_columns(names: list[str], source: str | None, target: str | None) -> list[str]: ...
