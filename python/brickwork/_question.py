"""A network and a goal, as the compiled half takes them."""

from dataclasses import dataclass
from typing import Self

from ._goal import Goal
from ._network import Network
from ._types import Node


@dataclass(frozen=True)
class Question:
    """`python/src/question.rs` reads these attributes, and says what they mean."""

    problem: str
    nodes: list[Node]
    is_integral: bool
    start: int | None
    tails: list[int]
    heads: list[int]
    weights: list[float]
    demands: list[tuple[int, int]]
    prizes: list[tuple[int, float]]

    @classmethod
    def of(cls, network: Network, goal: Goal) -> Self:
        """One float among the weights and the prizes makes them all floats."""
        vertices, rows = network.vertices, network.rows
        samples = [*network.weights[:1], *goal.prizes.values()]
        return cls(
            problem=goal.plugin,
            nodes=list(vertices),
            is_integral=all(isinstance(sample, int) for sample in samples),
            start=goal.start,
            tails=[vertices[rows[row][0]] for row in network.kept],
            heads=[vertices[rows[row][1]] for row in network.kept],
            weights=[network.weights[row] for row in network.kept],
            demands=list(goal.demands.items()),
            prizes=list(goal.prizes.items()),
        )
