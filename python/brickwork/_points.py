"""Where a graph's attributes place its nodes."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

from ._network import Network

Point = tuple[float, float]


def points(network: Network) -> list[Point] | None:
    """Each vertex's place on the page, if all have `x` and `y`, or `pos`."""
    graph = network.graph
    if graph is None:
        return None
    try:
        found = [_point(graph.nodes[node]) for node in network.vertices]
    except (KeyError, TypeError, ValueError, OverflowError):
        return None
    if not found or not all(math.isfinite(x) and math.isfinite(y) for x, y in found):
        return None
    if "epsg:4326" not in str(graph.graph.get("crs")).lower():
        return found
    # OSMnx gives degrees, and one of longitude is the shorter.
    shrink = math.cos(math.radians(found[0][1]))
    return [(x * shrink, y) for x, y in found]


def _point(attributes: Mapping[str, Any]) -> Point:
    pair: Iterable[Any] = (
        (attributes["x"], attributes["y"]) if "x" in attributes else attributes["pos"]
    )
    x, y = map(float, pair)
    return x, y
