"""Checks of the caller's numbers."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

from ._errors import InvalidInput
from ._types import Node

LARGEST = 2**64 - 1

# What to call the number at a position, and the nodes that it belongs to.
Owner = Callable[[int], tuple[str, Sequence[Node]]]


def amounts(values: list[Any], owner: Owner) -> list[float]:
    """Weights or prizes as plain `int`s if all are integers, and else as plain `float`s."""
    kinds = set(map(type, values))
    if all(issubclass(kind, Real | Decimal) for kind in kinds):
        plain = int if all(issubclass(kind, Integral) for kind in kinds) else float
        with suppress(OverflowError, ValueError):
            numbers: list[float] = list(map(plain, values))
            fits = plain is float or max(numbers, default=0) <= LARGEST
            if fits and all(map(math.isfinite, numbers)) and min(numbers, default=0) >= 0:
                return numbers
    position, fault = next((at, fault) for at, x in enumerate(values) if (fault := _fault(x)))
    name, nodes = owner(position)
    raise InvalidInput(f"{name} {fault}", nodes)


def amount(name: str, value: object) -> float:
    """A setting that is a finite number and not negative."""
    return amounts([value], lambda _: (name, ()))[0]


def whole(
    name: str, value: object, least: int = 0, most: int = LARGEST, nodes: Sequence[Node] = ()
) -> int:
    """A number that is an integer in a range. An exception would blame `nodes`."""
    if isinstance(value, Integral) and least <= int(value) <= most:
        return int(value)
    raise InvalidInput(f"{name} is {value!r}; it must be an integer from {least} to {most}", nodes)


def _fault(value: object) -> str | None:
    """The rest of a sentence about a value that is no amount."""
    if not isinstance(value, Real | Decimal):
        return f"is {value!r}; it must be a number, not a {type(value).__name__}"
    if isinstance(value, Integral) and abs(int(value)) > LARGEST:
        return "does not fit in 64 bits; scale it down, or use floats"
    with suppress(OverflowError, ValueError):
        if 0 <= float(value) < math.inf:
            return None
    return f"is {value!r}; it must be finite and not negative"
