"""Planning on GeoDataFrames. The values are model-labelled, by reasoning."""

from __future__ import annotations

import pickle
from typing import Any

import pytest
from geopandas import GeoDataFrame
from shapely import LineString, MultiPoint, Point, box

import brickwork

X, Y = 500_000, 5_540_000
RATES: dict[str, Any] = {"rate": 800, "service_rate": 300, "service_lines": True, "built": "laid"}


def layer(shapes: list[Any], **columns: list[Any]) -> Any:
    frame = GeoDataFrame(columns, geometry=shapes, crs="EPSG:25832")
    return frame.set_geometry(frame.translate(X, Y))


def town() -> tuple[Any, Any, Any]:
    """Main Street is drawn against the flow from the west plant, and the lane is built."""
    lines = [LineString([(300, 0), (0, 0)]), LineString([(300, 0), (300, 50)])]
    streets = layer(lines, name=["Main", "Lane"], laid=[False, True], price=[3000.0, None])
    places = [box(40, 6, 40.000001, 9), Point(100, -9), Point(304, 10)]
    houses = layer(places, name=["bakery", "school", "inn"], kW=[20, 50, 7])
    return streets, houses, layer([Point(0, 0), Point(300, 50)], name=["west", "east"])


@pytest.mark.parametrize("system", ["EPSG:25832", "EPSG:4326", "EPSG:3857"])
def test_layers_are_brought_into_the_streets_system(system: str) -> None:
    streets, houses, plants = town()
    plan = brickwork.plan(streets, houses.to_crs(system), sources=plants, load="kW", **RATES)
    assert [plan.cost, plan.status, plan.gap] == [pytest.approx(85_700), "optimal", 0]
    assert (plan.edges.crs, plan.left_out.crs, len(plan.left_out)) == (streets.crs, streets.crs, 0)
    assert plan.edges.length.tolist() == pytest.approx(plan.edges["length"].tolist())
    assert plan.totals["length"] == pytest.approx({"new": 100, "built": 40, "service": 19})
    west = {"name": "west", "terminals": 2, "load": 70, "length": 115, "farthest": 109}
    assert plan.totals["plants"][0] == pytest.approx(west)
    main = plan.edges[plan.edges["name"] == "Main"]
    assert (set(main["flow"]), main["price"].sum()) == ({"backward"}, pytest.approx(1000))


def test_streets_in_degrees_are_measured_in_metres() -> None:
    streets, houses, plants = town()
    plan = brickwork.plan(streets.to_crs(4326), houses, sources=plants, **RATES)
    assert [plan.cost, plan.edges.crs] == [pytest.approx(85_700, rel=1e-3), "EPSG:4326"]


def test_those_left_out_are_the_callers_rows() -> None:
    streets, houses, plants = town()
    houses = houses.set_index("name").assign(worth=[50_000, 0, 100])
    plan = brickwork.plan(
        streets, houses, plants, problem="prize-collecting", prize="worth", **RATES
    )
    assert [plan.cost, plan.totals["prizes"]] == [pytest.approx(33_900), 100]
    assert plan.left_out["kW"].to_dict() == {"school": 50, "inn": 7}


def test_forbidden_streets_cut_off_and_forced_ones_are_paid_for() -> None:
    lines = [LineString([(x, 0), (x + 100, 0)]) for x in (0, 100, 200)]
    streets = layer(lines, middle=[None, True, None])
    houses = layer([Point(30, 0), Point(250, 0)], name=["near", "far"])
    plant = layer([Point(0, 0)])
    with pytest.raises(brickwork.NoSolution, match="far.*forbidden.*`skip_unreachable`"):
        brickwork.plan(streets, houses, plant, forbidden="middle")
    with pytest.warns(UserWarning, match='skipped: "far"') as caught:
        plan = brickwork.plan(streets, houses, plant, forbidden="middle", skip_unreachable=True)
    assert (plan.cost, plan.left_out["name"].tolist()) == (30, ["far"])
    assert caught[0].filename == __file__
    assert brickwork.plan(streets, houses[:1], plant, forced="middle").cost == 200


def test_a_site_with_two_doors_is_one_terminal() -> None:
    streets, _, plants = town()
    school = layer([MultiPoint([(20, 5), (30, 5)])], kW=[30])
    with pytest.warns(UserWarning, match="shared equally"):
        (west, _) = brickwork.plan(streets, school, plants, load="kW").totals["plants"]
    assert (west["terminals"], west["load"]) == (1, 30)


def test_a_plan_without_edges_is_an_empty_frame() -> None:
    streets, _, plants = town()
    plan = brickwork.plan(streets, plants[:1], plants)
    assert (plan.cost, len(plan.edges), plan.edges["length"].sum()) == (0, 0, 0)


def test_the_map_survives_a_pickle() -> None:
    plan = brickwork.plan(*town(), load="kW", **RATES)
    assert "Main: length 60 m, load 50" in plan._repr_svg_()
    assert pickle.loads(pickle.dumps(plan)).to_svg() == plan.to_svg()


@pytest.mark.parametrize(
    ("arguments", "kind", "message"),
    [
        ({"rate": "price"}, brickwork.InvalidInput, 'streets, row 1: it has no rate in "price"'),
        ({"rate": -1}, brickwork.InvalidInput, "`rate` must be finite"),
        ({"built": 3}, brickwork.InvalidInput, "built is 3"),
        ({"service_rate": 3}, brickwork.InvalidInput, "needs `service_lines`"),
        ({"problem": "tour"}, brickwork.InvalidInput, "`sources` means nothing"),
        ({"buildings": [(1, 2)]}, TypeError, "buildings must be a GeoDataFrame"),
        ({"colour": "red"}, TypeError, "colour"),
    ],
)
def test_a_fault_is_named(arguments: dict[str, Any], kind: type[Exception], message: str) -> None:
    layers = dict(zip(["streets", "buildings", "sources"], town(), strict=True))
    with pytest.raises(kind, match=message):
        brickwork.plan(**layers | arguments)


def test_a_budget_pays_for_pipes_and_tolls() -> None:
    streets, houses, plants = town()
    terms: dict[str, Any] = RATES | {"problem": "prize-collecting", "prize": "kW", "toll": "fee"}
    vault = layer([Point(300, 0)], fee=[500])
    # The bakery costs 40 m of street and 6 m of line, and the inn 4 m of line.
    plan = brickwork.plan(streets, houses, plants, budget=35_100, nodes=vault, **terms)
    assert (plan.cost, plan.left_out["name"].tolist()) == (50, ["school"])
    assert (plan.totals["spent"], plan.totals["tolls"]) == (pytest.approx(35_000), 0)
    plan = brickwork.plan(streets, houses, plants[:1], quota=77, nodes=vault, **terms)
    assert [plan.cost, plan.totals["tolls"]] == pytest.approx([246_200, 500])


def test_one_door_of_a_building_will_do() -> None:
    streets, _, plants = town()
    halls = layer([MultiPoint([(200, 3), (20, 5)])], name=["hall"])
    plan = brickwork.plan(streets, halls, plants[:1], problem="group", service_lines=True)
    assert [plan.cost, len(plan.left_out)] == pytest.approx([25, 0])
    assert plan.totals["plants"][0]["terminals"] == 1
