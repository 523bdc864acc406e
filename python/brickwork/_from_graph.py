"""Numbering a networkx graph."""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Hashable, Sequence
from contextlib import suppress
from typing import Any

import networkx as nx

from ._network import Network, Row, checked_weights
from ._types import Node


def from_graph(graph: nx.Graph[Node], weight: object) -> Network:
    """The network of a graph whose edges have their weights in the attribute `weight`."""
    if callable(weight) or isinstance(weight, bool) or not isinstance(weight, Hashable):
        kind = type(weight).__name__
        raise TypeError(f"for a graph, weight must name an edge attribute, and not be a {kind}")
    if doubt := _doubt(graph, weight):
        warnings.warn(doubt, stacklevel=3)
    rows = _rows(graph, weight, default=1)
    if "crs" in graph.graph:
        rows = list(map(_without_text, rows))
    weights = checked_weights(rows)
    kept: Sequence[int] = range(len(rows))
    if graph.is_directed():
        kept = _streets(_rows(graph, "oneway", default=False), weights)
    return Network({node: at for at, node in enumerate(graph)}, rows, weights, kept, graph)


def _rows(graph: nx.Graph[Node], attribute: Any, default: object) -> list[Row]:
    # Iterating spares `list` its call of `len`, which would walk the whole view once more.
    if isinstance(graph, nx.MultiGraph):
        return list(iter(graph.edges(data=attribute, default=default, keys=True)))
    return list(iter(graph.edges(data=attribute, default=default)))


def _without_text(row: Row) -> Row:
    """OSMnx saves a map's numbers as text, and networkx's `read_graphml` leaves them so."""
    if isinstance(row[-1], str):
        for number in int, float:
            with suppress(ValueError):
                return *row[:-1], number(row[-1])
    return row


def _doubt(graph: nx.Graph[Node], weight: Hashable) -> str | None:
    """A warning if every edge would count 1 and that looks like a slip."""
    names: set[Hashable] = set()
    for _, _, attributes in graph.edges(data=True):
        if weight is None or weight in attributes:
            return None
        names.update(attributes)
    if not names or (weight == "weight" and "length" not in names):
        return None
    known = ", ".join(sorted(map(repr, names))[:20])
    return f"no edge has the attribute {weight!r}, so each counts 1; weight could be one of {known}"


def _streets(arcs: list[Row], weights: list[float]) -> list[int]:
    """One arc for each street: of two opposite arcs the lighter, unless one is marked one-way."""
    unpaired: Counter[tuple[Node, Node]] = Counter()
    kept = []
    for arc in sorted(range(len(arcs)), key=weights.__getitem__):
        tail, head, *_, one_way = arcs[arc]
        if str(one_way) == "True":
            kept.append(arc)
        elif unpaired[head, tail]:
            unpaired[head, tail] -= 1
        else:
            unpaired[tail, head] += 1
            kept.append(arc)
    return sorted(kept)
