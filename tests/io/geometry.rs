use brickwork::Random;
use brickwork::io::{Reader, Space};

use super::{
    assert_cost, assert_refused, decimal, input, joining, outcome, projected, suggested_distance,
};

fn lengths(lines: &[&str]) -> String {
    projected(&lines.iter().map(|&line| (line, "")).collect::<Vec<_>>())
}

#[test]
fn line_ends_that_nearly_touch() {
    let lines = lengths(&["[0,0],[5,0]", "[5.01,0],[9,0]"]);
    let reader = joining("name,x,y\nwest,0,0\neast,9,0");
    let phrases = [
        "{west} and {east}",
        "0.01 units wide",
        "(5,0)",
        "(5.01,0)",
        "--snap 0.01 ",
    ];
    assert_refused(&reader, &lines, &phrases);
    assert_refused(&reader.clone().snap(0.009), &lines, &phrases);
    assert!(
        assert_cost(&reader.snap(0.1), &lines, 9.0).contains("1 gap of up to 0.1 units closed")
    );
}

#[test]
fn a_point_beside_a_line() {
    let line = projected(&[("[0,0],[3,1]", r#""w":10"#)]);
    let reader = joining("x,y\n0,0\n1,1").weight("w");
    assert!(assert_cost(&reader, &line, 4.0).contains("the farthest 0.6325 units"));
    let network = decimal(&reader, &line);
    let graph = network.instance().graph();
    assert_eq!(
        graph
            .edges()
            .map(|edge| graph.weight(edge).round())
            .collect::<Vec<_>>(),
        [4.0, 6.0]
    );
}

#[test]
fn a_bridge_over_a_road() {
    let lines = [
        ("[0,1],[2,1]", r#""w":2"#),
        ("[1,0],[1,2]", r#""w":2"#),
        ("[2,1],[1,2]", r#""w":"5""#),
    ];
    assert_cost(
        &joining("x,y\n0,1\n1,0").weight("w"),
        projected(&lines),
        9.0,
    );
}

#[test]
fn lines_join_at_inner_points_and_share_out_their_weight() {
    let lines = projected(&[
        ("[0,1],[1,1],[1,1],[4,1]", r#""w":8"#),
        ("[1,-0.0],[1,1],[1,2]", r#""w":10"#),
    ]);
    assert_cost(&joining("x,y\n0,1\n1,0"), &lines, 2.0);
    assert_cost(&joining("x,y\n0,1\n1,0").weight("W"), &lines, 7.0);
    assert_refused(
        &joining("x,y\n0,1").weight("w"),
        lines.replace("10", "null"),
        &["line 3", "feature 2", "null"],
    );
}

#[test]
fn degrees_are_measured_on_the_ellipsoid() {
    // A degree of the equator is a 360th of 2π times the semi-major axis.
    let line = r#"{"type":"LineString","coordinates":[[10,0,250],[11,0,300]]}"#;
    let reader = joining("lat,lon\n0,10\n0,11");
    assert_cost(&reader, line, 6_378_137.0 * 1f64.to_radians());
    assert_cost(&reader.coordinates(Space::Flat), line, 1.0);
}

#[test]
fn nearness_is_in_metres_and_not_in_degrees() {
    // At 70° north the line to the east is 0.02° and 760 m away, that to the north 0.01° and 1.1 km.
    let lines = r#"{"type":"MultiLineString","coordinates":[
        [[0.02,69.9],[0.02,70.01],[-0.1,70.01]], [[0.02,69.9],[0,0]]]}"#;
    let network = decimal(&joining("lon,lat\n0,70"), lines);
    let [x, y] = network.coordinates().unwrap()[network.instance().terminals()[0].index()];
    assert!(x == 0.02 && (y - 70.0).abs() < 1e-9, "{x}, {y}");
}

#[test]
fn points_on_a_two_way_street_attach_to_one_direction() {
    let street = lengths(&["[0.1,0.7],[30.1,40.7]", "[30.1,40.7],[0.1,0.7]"]);
    let points: String = (1..10)
        .map(|k| {
            format!(
                "{},{}\n",
                0.1 + 3.0 * f64::from(k),
                0.7 + 4.0 * f64::from(k)
            )
        })
        .collect();
    assert_cost(&joining(&format!("x,y\n{points}")), street, 40.0);
}

#[test]
fn snapping_closes_an_undershoot_in_a_loop_and_no_bridge() {
    let hook = lengths(&[
        "[0,0],[100,0]",
        "[0,0],[0,50],[60,50],[60,1]",
        "[0,0],[-9,9],[80,0.5],[200,9]",
    ]);
    let ends = joining("x,y\n60,1\n70,0");
    assert_cost(&ends, &hook, 49.0 + 60.0 + 50.0 + 70.0);
    assert!(assert_cost(&ends.snap(1.0), &hook, 11.0).contains("1 gap "));
}

/// Splitting keeps the total length, each point is attached as near as a scan of all segments finds,
/// and the suggested snapping distance does join the terminals.
#[test]
fn random_lines_agree_with_a_plain_scan() {
    let apart = |a: [f64; 2], b: [f64; 2]| (a[0] - b[0]).hypot(a[1] - b[1]);
    for seed in 0..100 {
        let mut random = Random::new(seed);
        let mut point = |fineness: usize| {
            [(); 2].map(|()| random.below(12 * fineness) as f64 / fineness as f64)
        };
        let lines: Vec<Vec<_>> = (0..6)
            .map(|line| (0..2 + line % 3).map(|_| point(1)).collect())
            .collect();
        let points: Vec<_> = (0..8).map(|_| point(2)).collect();
        let segments = || lines.iter().flat_map(|line| line.windows(2));
        let file = format!(r#"{{"type":"MultiLineString","coordinates":{lines:?}}}"#);
        let rows: String = points.iter().map(|[x, y]| format!("{x},{y}\n")).collect();
        let reader = joining(&format!("x,y\n{rows}")).coordinates(Space::Flat);

        let network = decimal(&reader, &file);
        let (graph, places) = (network.instance().graph(), network.coordinates().unwrap());
        let total: f64 = segments().map(|pair| apart(pair[0], pair[1])).sum();
        assert!(
            (graph.length(graph.edges()).unwrap() - total).abs() < 1e-9,
            "seed {seed}"
        );
        for edge in graph.edges() {
            let [first, last] = graph.ends(edge).map(|end| places[end.index()]);
            let shape = [&[first], network.bends(edge), &[last]].concat();
            let drawn: f64 = shape.windows(2).map(|pair| apart(pair[0], pair[1])).sum();
            assert!((drawn - graph.weight(edge)).abs() < 1e-9, "seed {seed}");
        }
        for &point in &points {
            let samples = segments().flat_map(|pair| {
                (0..=500).map(|step| {
                    [0, 1].map(|i| pair[0][i] + (pair[1][i] - pair[0][i]) * f64::from(step) / 500.0)
                })
            });
            let nearest = |all: &mut dyn Iterator<Item = [f64; 2]>| {
                all.map(|at| apart(at, point)).fold(f64::MAX, f64::min)
            };
            let attached = nearest(
                &mut network
                    .instance()
                    .terminals()
                    .iter()
                    .map(|t| places[t.index()]),
            );
            assert!(attached <= nearest(&mut { samples }) + 1e-9, "seed {seed}");
        }
        if let Err(error) = outcome(&reader, &input(&file)) {
            let distance = suggested_distance(&error);
            assert!(
                outcome(&reader.snap(distance), &input(&file)).is_ok(),
                "seed {seed}: {error}"
            );
        }
    }
}

#[test]
fn other_features_are_terminals_or_are_counted() {
    let file = r#"{"type":"Feature","geometry":{"type":"LineString","coordinates":[[500,0],[900,0]]}}
        {"type":"Feature","geometry":{"type":"MultiPoint","coordinates":[[600,5],[700,5]]}}
        {"type":"Feature","properties":null,"geometry":null}"#;
    assert!(assert_cost(&Reader::new(), file, 100.0).contains("1 feature without lines ignored"));
    assert_refused(
        &Reader::new(),
        r#"{"type":"Point","coordinates":[1,2]}"#,
        &["no lines", "--terminals"],
    );
    assert_refused(
        &Reader::new(),
        r#"{"nodes":[],"links":[]}"#,
        &["not GeoJSON"],
    );
    assert_refused(&Reader::new(), &file[..60], &["cut off"]);
}

#[test]
fn a_line_that_ends_on_another_is_said_to_touch_it() {
    let lines = lengths(&["[0,0],[10,0]", "[4,0],[4,3]"]);
    let reader = joining("x,y\n0,0\n4,3");
    assert_refused(
        &reader,
        &lines,
        &["at (4,0), where lines touch", "--snap 0.001"],
    );
    assert_cost(&reader.snap(0.001), &lines, 7.0);
}

/// A line and its two ends, each in a coordinate system of its own.
fn in_systems(network: &str, sites: &str) -> (Reader, String) {
    let layer = |crs: &str, kind: &str| {
        let crs = serde_json::json!({"type": "name", "properties": {"name": crs}});
        format!(r#"{{"type": "{kind}", "crs": {crs}, "coordinates": [[10, 50], [13, 54]]}}"#)
    };
    (
        joining(&layer(sites, "MultiPoint")),
        layer(network, "LineString"),
    )
}

#[test]
fn coordinate_systems_are_understood_by_any_name() {
    const COMPOUND: &str = r#"COMPD_CS["",PROJCS["",ID["EPSG",2056]],VERT_CS["",ID["EPSG",5728]]]"#;
    for (name, same, space) in [
        ("urn:ogc:def:crs:OGC:1.3:CRS84", "EPSG:4326", Space::LonLat),
        ("urn:ogc:def:crs:EPSG:6.6:4269", "EPSG:5340", Space::LonLat),
        ("{'init': 'epsg:4326'}", "+proj=longlat", Space::LonLat),
        (
            r#"GEOGCRS["",ID["EPSG",4326]]"#,
            "EPSG:4258+5783",
            Space::LonLat,
        ),
        ("urn:ogc:def:crs:EPSG::3547", "EPSG:3547", Space::Flat),
        ("EPSG:4647", "+proj=utm +zone=18", Space::Flat),
        (
            r#"PROJCRS["",BASEGEOGCRS["",ID["EPSG",4326]],CS[]]"#,
            "EPSG:2056",
            Space::Flat,
        ),
        ("EPSG:5555", "EPSG:25832", Space::Flat),
        (
            COMPOUND,
            "urn:ogc:def:crs,crs:EPSG::2056,crs:EPSG::5729",
            Space::Flat,
        ),
    ] {
        let (reader, line) = in_systems(name, same);
        assert_eq!(decimal(&reader, &line).space(), Some(space), "{name}");
    }
    for (name, other) in [("EPSG:5555", "EPSG:5556"), (COMPOUND, "EPSG:21781+5728")] {
        let (reader, line) = in_systems(name, other);
        assert_refused(&reader, line, &["coordinate system"]);
    }
}

/// Lines in all directions, of which many meet in one point, against a search of them all.
#[test]
fn each_point_finds_its_nearest_line() {
    let mut random = Random::new(5);
    let mut place = || [(); 2].map(|()| (1000.0 + 900.0 * random.unit()).round());
    let lines: Vec<_> = (0..400)
        .map(|n| [if n < 200 { [1500.0; 2] } else { place() }, place()])
        .collect();
    let wkt = |[[a, b], [c, d]]: &[[f64; 2]; 2]| format!("\"LINESTRING ({a} {b}, {c} {d})\"\n");
    let table = format!("wkt\n{}", String::from_iter(lines.iter().map(wkt)));
    for [x, y] in (0..40).map(|_| place()) {
        let distance = |&[[a, b], [c, d]]: &[[f64; 2]; 2]| {
            let along = ((x - a) * (c - a) + (y - b) * (d - b)) / (c - a).hypot(d - b).powi(2);
            let along = along.clamp(0.0, 1.0);
            (a + along * (c - a) - x).hypot(b + along * (d - b) - y)
        };
        let least = lines.iter().map(distance).fold(f64::MAX, f64::min);
        let network = decimal(&joining(&format!("x,y\n{x},{y}\n")), &table);
        let [u, v] = network.coordinates().unwrap()[network.instance().terminals()[0].index()];
        assert!(((u - x).hypot(v - y) - least).abs() < 1e-6, "{x} {y}");
    }
}
