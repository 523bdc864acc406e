"""A planner's study on GeoDataFrames."""

from __future__ import annotations

import json
import time
from functools import partial
from typing import TYPE_CHECKING, Any

from . import _native
from ._layers import Layer, lines_of
from ._question import given_flags
from ._types import Limit, Method, Status, Stop

if TYPE_CHECKING:
    from geopandas import GeoDataFrame


class Plan:
    """What `plan` found, and what is proven about it. In a notebook it shows as a map.

    Attributes:
        edges: A line for each edge, with the fields of the command's GeoJSON and the streets' own
            columns, in the streets' coordinate system.
        left_out: The buildings that are not connected, since they do not pay or are out of reach.
        totals: `length` and `cost` by kind of edge, and for each of the `plants` its `name`,
            `terminals`, `load`, `length` and the distance to its `farthest` terminal. Where they
            apply, also `tolls`, the `prizes` left out, and under a quota or a budget `spent` and
            `prizes_held`.
        cost: As for a `Solution`.
        lower_bound, gap, status, stop: What is proven and why the run ended, as for a `Solution`.
        certificate, certificate_bound: Likewise, with the vertices named as in `edges`.
        remarks: The choices that were made in reading, as in the command's closing line.
    """

    __module__ = "brickwork"

    def __init__(self, study: _native.Study, buildings: GeoDataFrame, crs: Any) -> None:
        result, self._draw = json.loads(study["geojson"]), study["draw"]
        self.edges: GeoDataFrame = lines_of(result["features"], crs)
        rows = sorted(set(range(len(buildings))) - set(study["connected"]))
        left_out = buildings.iloc[rows]
        self.left_out: GeoDataFrame = left_out.to_crs(crs) if crs and left_out.crs else left_out
        self.totals: dict[str, Any] = result["totals"]
        self.cost: float = study["cost"]
        self.lower_bound: float | None = study["lower_bound"]
        self.gap: float | None = study["gap"]
        self.status: Status = study["status"]
        self.stop: Stop = study["stop"]
        self.certificate: dict[str, Any] | None = json.loads(study["certificate"] or "null")
        self.certificate_bound: float | None = study["certificate_bound"]
        self.remarks: list[str] = study["remarks"]

    def to_svg(self) -> str:
        """The map, as the command draws it."""
        return self._draw()

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __getstate__(self) -> dict[str, Any]:
        """The compiled half cannot be pickled, so the map is drawn now."""
        return vars(self) | {"_draw": partial(str, self.to_svg())}

    def __repr__(self) -> str:
        counts = f"{len(self.edges)} edges, {len(self.left_out)} left out"
        return f"<Plan: cost {self.cost:.10g}, {self.status}, {counts}>"


def plan(
    streets: GeoDataFrame,
    buildings: GeoDataFrame,
    sources: GeoDataFrame | None = None,
    *,
    rate: float | str | None = None,
    service_lines: bool = False,
    service_rate: float | None = None,
    built: str | None = None,
    forbidden: str | None = None,
    forced: str | None = None,
    load: str | None = None,
    nodes: GeoDataFrame | None = None,
    toll: str | None = None,
    weight: str | None = None,
    snap: float | None = None,
    skip_unreachable: bool = False,
    problem: str = "steiner",
    method: Method = "refine",
    epsilon: float | None = None,
    time_limit: float | None = None,
    rounds: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    memory: int | None = None,
    portals: Limit | None = None,
    depth: Limit | None = None,
    certificate: bool = False,
    **options: Any,
) -> Plan:
    """Connect buildings along streets, with the command's own planner. It needs GeoPandas.

    The layers are brought into the streets' coordinate system. Lengths are in its unit, or in
    metres if it has degrees. The arguments from `problem` on are those of `solve`, except that a
    problem's options name columns and buildings, as in `prize="revenue"` or `group="site"`.

    Args:
        streets: Lines, which join where they share a point.
        buildings: Points or polygons. Each joins its nearest street.
        sources: Plants, in the same form. Each building is joined to one of them.
        rate: What a unit of length costs: a number, or a column of the streets.
        service_lines: Whether the line from each building to its street is counted and drawn.
        service_rate: What a unit of those costs. The default is the streets' median rate.
        built: The column that marks streets whose pipe exists, and costs nothing.
        forbidden: The column that marks streets which may not be used, or joined by a building.
        forced: The column that marks streets which the result must hold and pay for.
        load: The buildings' column that adds up along the edges, towards the sources.
        nodes: Points at junctions, each with a toll.
        toll: The nodes' column with what the plan pays if it touches that junction.
        weight: The streets' column to take in place of their lengths.
        snap: Close gaps between streets up to this wide.
        skip_unreachable: Whether to leave out the buildings that cannot be reached.

    Raises:
        NoSolution: Some buildings cannot be joined as asked.
        InvalidInput: A row or an argument cannot be used.
    """
    # The compiled half looks the settings up by their names.
    settings, began = dict(locals()), time.monotonic()
    lines = Layer.of("streets", streets, None)
    # Streets without a coordinate system are taken to be in that of the buildings.
    crs = streets.crs or getattr(buildings, "crs", None)
    optional = {"sources": sources, "nodes": nodes}
    sites = {"buildings": buildings} | {
        name: own for name, own in optional.items() if own is not None
    }
    flags = {}
    for flag, takes, value in given_flags(options):
        flags[flag] = value
        sites |= {flag: value} if takes == "Sites" else {}
    layers = [Layer.of(name, frame, crs) for name, frame in sites.items()]
    study = _native.plan(lines, layers, problem, flags, settings, time.monotonic() - began)
    return Plan(study, buildings, crs)
