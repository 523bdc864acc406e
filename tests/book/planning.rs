//! The town of the page "Plan a network": its three files, its map and its Rust.

use brickwork::io::svg::Picture;
use brickwork::io::{AnyNetwork, Input, Reader};
use brickwork::problems::{PrizeCollecting, Steiner};
use brickwork::{Random, Solver};
use serde_json::{Value, json};

use super::stored::{assert_current, assert_figure, path};
use super::town::town;

const COLUMNS: usize = 9;
const ROWS: usize = 5;

/// A place in metres of UTM zone 32.
fn place([x, y]: [f64; 2]) -> Value {
    json!([500_000 + x as i64, 5_540_000 + y as i64])
}

fn layer(features: impl IntoIterator<Item = (Value, &'static str, Value)>) -> String {
    let feature = |(properties, kind, coordinates)| {
        let geometry = json!({"type": kind, "coordinates": coordinates});
        json!({"type": "Feature", "properties": properties, "geometry": geometry}).to_string()
    };
    let crs = json!({"type": "name", "properties": {"name": "EPSG:25832"}});
    let features = Vec::from_iter(features.into_iter().map(feature)).join(",\n");
    format!("{{\"type\":\"FeatureCollection\",\"crs\":{crs},\"features\":[\n{features}\n]}}\n")
}

/// The streets, of which a few are built, closed or dug; the buildings beside them; and two plants.
fn files() -> [(&'static str, String); 3] {
    let (instance, points) = town(COLUMNS, ROWS, 0, 3);
    let (graph, mut random) = (instance.graph(), Random::new(1));
    let (mut streets, mut buildings) = (Vec::new(), Vec::new());
    for edge in graph.edges() {
        let ends = graph.ends(edge).map(|end| end.index());
        let [a, b] = ends.map(|end| points[end]);
        let is_laid = ends
            .iter()
            .all(|end| (2 * COLUMNS..2 * COLUMNS + 4).contains(end));
        let properties = json!({
            "id": format!("S{}", edge.index()),
            "per_metre": 600 + 100 * (edge.index() % 4),
            "laid": is_laid,
            "closed": ends.contains(&(2 * COLUMNS + 5)),
            "dug": ends.iter().all(|end| (3 * COLUMNS + 1..3 * COLUMNS + 3).contains(end)),
        });
        streets.push((properties, "LineString", json!([place(a), place(b)])));

        let length = (b[0] - a[0]).hypot(b[1] - a[1]);
        let [dx, dy] = [0, 1].map(|axis| (b[axis] - a[axis]) / length);
        if random.below(5) < 2 {
            let (along, side) = (
                (0.3 + 0.3 * random.unit()) * length,
                [-1.0, 1.0][random.below(2)],
            );
            let corners = [
                [0.0, 16.0],
                [12.0, 16.0],
                [12.0, 25.0],
                [0.0, 25.0],
                [0.0, 16.0],
            ];
            let outline = corners.map(|[s, t]| {
                let (s, t) = (along + s, side * t);
                place([a[0] + s * dx - t * dy, a[1] + s * dy + t * dx])
            });
            let (name, demand) = (format!("B{}", buildings.len() + 1), 10 + random.below(50));
            let properties = json!({"name": name, "kW": demand, "revenue": 2000 * demand});
            buildings.push((properties, "Polygon", json!([outline])));
        }
    }
    let plants = [
        ("west plant", [-25.0, 225.0]),
        ("east plant", [880.0, 330.0]),
    ];
    let plants = plants.map(|(name, at)| (json!({"name": name}), "Point", place(at)));
    [
        ("town", layer(streets)),
        ("buildings", layer(buildings)),
        ("plants", layer(plants)),
    ]
}

#[test]
fn the_town_and_its_map() -> Result<(), Box<dyn std::error::Error>> {
    let stored = |name: &str| path(&format!("tests/book/data/{name}.geojson"));
    for (name, text) in files() {
        assert_current(&stored(name), &text, |text| text.replace('\r', ""));
    }
    let [streets, buildings, plants] = ["town", "buildings", "plants"].map(stored);

    // ANCHOR: plan
    let reader = Reader::new()
        .terminals(Input::open(buildings)?)
        .sources(Input::open(plants)?)
        .rate("per_metre")
        .service_lines(true)
        .service_rate(400.0)
        .built("laid")
        .forbidden("closed")
        .forced("dug")
        .load("kW");
    let AnyNetwork::Decimal(network) = reader.read(&Input::open(&streets)?)? else {
        unreachable!("measured lengths have decimals");
    };
    let solution = Solver::new().solve(&Steiner, network.instance())?;
    let pipes = network.streets(solution.edges());
    let loads = network.loads(&pipes).expect("a tree has loads");
    let map = Picture::from_network(&network).title("Heat for a town");
    let svg = map.solution(solution.edges())?;
    // ANCHOR_END: plan

    assert_eq!(loads.len(), pipes.len());
    assert_figure("plan.svg", &svg);

    let reader = reader.prize("revenue").budget(2e6);
    let AnyNetwork::Decimal(network) = reader.read(&Input::open(&streets)?)? else {
        unreachable!("measured lengths have decimals");
    };
    let solution = Solver::new().solve(&PrizeCollecting, network.instance())?;
    let left_out = network.instance().left_out(solution.edges());
    let spent = solution.edges().cost(network.instance().graph())?;
    assert!(left_out.len() == 12 && spent <= 2e6);
    let map = Picture::from_network(&network).title("Heat for two million");
    assert_figure("plan-budget.svg", &map.solution(solution.edges())?);
    Ok(())
}
