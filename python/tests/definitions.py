"""What each problem asks, stated with networkx alone, and its optimum by brute force."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import combinations, product
from typing import Any

import networkx as nx

Edges = Sequence[tuple[Any, ...]]
# What some edges cost beyond their weights: infinity if they are no solution.
Penalty = Callable[[Edges], float]


def cost(graph: nx.Graph[Any], edges: Edges, penalty: Penalty) -> float:
    """The edges' weights and their penalty."""
    return float(sum(graph.edges[edge]["weight"] for edge in edges) + penalty(edges))


def optimum(graph: nx.Graph[Any], penalty: Penalty, copies: int = 1) -> float:
    """The least cost of any choice of up to so many copies of each edge."""
    best = math.inf
    for counts in product(range(copies + 1), repeat=len(graph.edges)):
        edges = list(Counter(dict(zip(graph.edges, counts, strict=True))).elements())
        if cost(graph, edges, lambda _: 0) < best:
            best = min(best, cost(graph, edges, penalty))
    return best


def tree(terminals: Iterable[Any], leaves: Iterable[Any] = ()) -> Penalty:
    """A tree through the terminals, in which some have one edge."""

    def penalty(edges: Edges) -> float:
        chosen = _graph(edges, terminals)
        return _unless(nx.is_tree(chosen) and all(chosen.degree[leaf] == 1 for leaf in leaves))

    return penalty


def prize_tree(prizes: Mapping[Any, float], roots: Sequence[Any]) -> Penalty:
    """A tree through the roots, which pays for the prizes that it lacks."""

    def penalty(edges: Edges) -> float:
        chosen = _graph(edges, roots or ([] if edges else [max(prizes, key=prizes.__getitem__)]))
        lost = sum(prize for node, prize in prizes.items() if node not in chosen)
        return lost + _unless(nx.is_tree(chosen))

    return penalty


def group_tree(groups: Iterable[Iterable[Any]], tolls: Mapping[Any, float]) -> Penalty:
    """A tree with a node of each group, which pays the tolls of its nodes. One node is too few."""

    def penalty(edges: Edges) -> float:
        chosen = _graph(edges, [])
        is_solution = all(set(group) & set(chosen) for group in groups) and nx.is_tree(chosen)
        return sum(tolls.get(node, 0) for node in chosen) + _unless(is_solution)

    return penalty


def forest(pairs: Sequence[tuple[Any, Any]]) -> Penalty:
    """A path between the two nodes of each pair."""

    def penalty(edges: Edges) -> float:
        chosen = _graph(edges, [node for pair in pairs for node in pair])
        return _unless(all(nx.has_path(chosen, *pair) for pair in pairs))

    return penalty


def quota_tree(prizes: Mapping[Any, float], quota: float, root: object) -> Penalty:
    """A tree through the root that holds enough prizes."""

    def penalty(edges: Edges) -> float:
        chosen = _graph(edges, [root])
        return _unless(nx.is_tree(chosen) and sum(prizes.get(at, 0) for at in chosen) >= quota)

    return penalty


def paths(requirements: Mapping[Any, int]) -> Penalty:
    """Edge-disjoint paths between any two nodes, as many as the smaller requirement."""

    def penalty(edges: Edges) -> float:
        chosen = _graph(edges, requirements)
        sides = (set(side) for size in range(len(chosen)) for side in combinations(chosen, size))
        return _unless(all(_crossing(edges, side) >= _need(requirements, side) for side in sides))

    return penalty


def walk(stops: Iterable[Any], start: object, end: object) -> Penalty:
    """One walk from the start through the stops to the end."""

    def penalty(edges: Edges) -> float:
        chosen = _graph(edges, [*stops, start, end])
        odd = {node for node, degree in chosen.degree if degree % 2}
        return _unless(odd == {start} ^ {end} and nx.is_connected(chosen))

    return penalty


def _crossing(edges: Edges, side: set[Any]) -> int:
    return sum((u in side) != (v in side) for u, v in edges)


def _need(requirements: Mapping[Any, int], side: set[Any]) -> int:
    inside = max((r for node, r in requirements.items() if node in side), default=0)
    return min(inside, max((r for node, r in requirements.items() if node not in side), default=0))


def _graph(edges: Edges, nodes: Iterable[Any]) -> nx.MultiGraph[Any]:
    graph: nx.MultiGraph[Any] = nx.MultiGraph(list(edges))
    graph.add_nodes_from(nodes)
    return graph


def _unless(is_solution: bool) -> float:
    return 0 if is_solution else math.inf
