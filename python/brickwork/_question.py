"""A network and a goal, as the compiled half takes them."""

import warnings
from dataclasses import dataclass

from ._errors import InvalidInput
from ._goal import Goal
from ._network import Network


@dataclass(frozen=True)
class Question:
    """`python/src/question.rs` reads the attributes, and calls the methods."""

    network: Network
    goal: Goal

    def warn(self, warning: str) -> None:
        """Passes on one of the reader's warnings, to the line that called the package."""
        warnings.warn(warning, stacklevel=3)

    def fault(self, table: str, row: int | None, message: str) -> InvalidInput:
        """The exception for the reader's error in the edges, or in a table of the goal."""
        if row is None:
            return InvalidInput(message)
        if table == "edges":
            edge = self.network.edge(row)
            return InvalidInput(f"edge {edge!r}: {message}", edge[:2])
        node = list(self.network.vertices)[self.goal.tables[table]["vertex"][row] - 1]
        return InvalidInput(f"node {node!r}: {message}", [node])
