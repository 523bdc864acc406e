"""The method and the limits of a run."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self, get_args

from ._errors import InvalidInput
from ._numbers import amount, whole
from ._types import Limit, Method

MOST_THREADS = 1024


@dataclass
class Settings:
    """The arguments of `solve` that have these names, checked."""

    method: Method = "refine"
    epsilon: float | None = None
    time_limit: float | None = None
    rounds: int | None = None
    seed: int = 0
    threads: int | None = None
    memory: int | None = None
    portals: Limit | None = None
    depth: Limit | None = None

    def __post_init__(self) -> None:
        check_choice("method", self.method, get_args(Method))
        whole("seed", self.seed)
        for name, number in ("epsilon", self.epsilon), ("time_limit", self.time_limit):
            if number is not None:
                amount(name, number)
        for name, count, least, most in (
            ("rounds", self.rounds, 0, sys.maxsize),
            ("threads", self.threads, 1, MOST_THREADS),
            ("memory", self.memory, 1, sys.maxsize),
        ):
            if count is not None:
                whole(name, count, least, most)
        for name, limit in ("portals", self.portals), ("depth", self.depth):
            if limit is not None and self.method != "scheme":
                raise InvalidInput(f"{name} needs method='scheme'")
            if limit not in (None, "all"):
                whole(name, limit, 1, sys.maxsize)

    def after(self, seconds: float) -> Self:
        """The settings for what is left of a run, once some of its time is spent."""
        if self.time_limit is None:
            return self
        return replace(self, time_limit=max(0.0, float(self.time_limit) - seconds))


def check_choice(name: str, value: object, choices: Sequence[object]) -> None:
    """Refuses a word that is not among the choices."""
    if value not in choices:
        known = ", ".join(map(repr, choices))
        raise InvalidInput(f"{name} is {value!r}; it must be one of {known}")
