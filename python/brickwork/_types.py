"""The names that the signatures share."""

from typing import Any, Literal, TypeAlias

# Any hashable value. `Hashable` itself would make callers cast what they get back.
Node: TypeAlias = Any
# `(u, v)`, or `(u, v, key)` in a multigraph.
Edge: TypeAlias = tuple[Any, ...]

# Columns by their names.
Table: TypeAlias = dict[str, list[Any]]

Method: TypeAlias = Literal["refine", "exact", "scheme"]
Limit: TypeAlias = int | Literal["all"]
Status: TypeAlias = Literal["optimal", "certified", "feasible"]
Stop: TypeAlias = Literal["optimal", "certified", "converged", "rounds", "time-limit"]
