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
        columns = [(name, cells) for name, cells in network.columns.items() if cells]
        for row in rows:
            u, v = network.edge(row)
            bare.add_edges_from([(u, v, {name: cells[row] for name, cells in columns})])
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
        # As in OSMnx, an arc that becomes undirected keeps its direction in two attributes.
        direction = {"from": edge[0], "to": edge[1]} if source.is_directed() else {}
        edges.append((*name, direction | source.edges[edge]))
    result.add_edges_from(edges)
    return result
