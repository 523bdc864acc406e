from typing import Final, TypedDict, type_check_only

from ._question import Question
from ._settings import Settings
from ._types import Status, Stop

__all__ = ["END", "HUB", "VERSION", "draw", "solve"]

VERSION: Final[str]
HUB: Final[int]
END: Final[int]

@type_check_only
class Answer(TypedDict):
    edges: list[int]
    vertices: list[int]
    left_out: list[int]
    walk: list[int]
    cost: float
    lower_bound: float | None
    gap: float | None
    status: Status
    stop: Stop
    rounds: int

def solve(question: Question, settings: Settings) -> Answer: ...
def draw(
    question: Question,
    edges: list[int],
    gap: float | None,
    points: list[tuple[float, float]] | None,
) -> str: ...
