"""What networkx calls for `backend="brickwork"`. An entry point in `pyproject.toml` names it."""

from __future__ import annotations

from typing import Any

import networkx as nx

from . import _steiner_tree
from ._types import Node


def convert_from_nx(graph: nx.Graph[Node], *_: Any, **__: Any) -> nx.Graph[Node]:
    """The package takes networkx's graphs as they are."""
    return graph


def convert_to_nx(result: object, **_: Any) -> object:
    """And it returns them."""
    return result


def steiner_tree(G: nx.Graph[Node], *arguments: Any, **keywords: Any) -> nx.Graph[Node]:
    """Finds the tree. networkx has cached the graph as its conversion, and would warn of that."""
    cache = getattr(G, "__networkx_cache__", None) or {}
    cache.get("backends", {}).pop("brickwork", None)
    return _steiner_tree.steiner_tree(G, *arguments, **keywords)
