"""The chosen edges as a networkx graph."""

from __future__ import annotations

from collections.abc import Iterable

import networkx as nx

from ._network import Network
from ._types import Edge, Node


def subgraph(
    network: Network, nodes: Iterable[Node], rows: Iterable[int], *, is_tree: bool
) -> nx.Graph[Node]:
    """A new undirected graph of some nodes and rows, with shallow copies of their attributes."""
    source = network.graph
    if source is None:
        bare: nx.Graph[Node] = nx.Graph() if is_tree else nx.MultiGraph()
        bare.add_nodes_from(nodes)
        bare.add_weighted_edges_from(network.rows[row] for row in rows)
        return bare

    if not is_tree:
        result: nx.Graph[Node] = nx.MultiGraph()
    else:
        result = source.to_undirected_class()() if source.is_directed() else type(source)()
    result.graph.update(source.graph)
    result.add_nodes_from((node, source.nodes[node]) for node in nodes)
    edges: list[Edge] = []
    for edge in map(network.edge, rows):
        # Copies of one edge cannot share its key, so only a tree keeps the keys.
        name = edge if is_tree else edge[:2]
        edges.append((*name, source.edges[edge]))
    result.add_edges_from(edges)
    return result
