//! Mutation fuzzing of every parser, on the stable toolchain.
//!
//! Whatever the bytes, reading must end in a network or in an error that names a file. A network must
//! solve, be written in every format, be drawn, and accept its own solution. A longer run:
//!
//! ```text
//! BRICKWORK_FUZZ=200000 cargo test fuzz::
//! ```
//!
//! A failure prints its input, which then belongs with its right result in `tests/io`.

mod certificates;
mod mutate;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::str::FromStr;

use brickwork::io::svg::Picture;
use brickwork::io::{AnyNetwork, Error, Grouping, Input, Network, Reader, Report};
use brickwork::problems::{Forest, Group, PrizeCollecting, Steiner};
use brickwork::{Random, Solver, Weight};

const STEINLIB: &str = "33D32945 STP File\nSECTION Comment\nProblem \"x\"\nEND\nSECTION Graph\nNodes 3\n\
    E 1 2 3\nE 2 3 4.5\nA 1 3 9 9\nEND\nSECTION Terminals\nRoot 1\nT 3\nEND\n\
    SECTION Coordinates\nDD 1 0 0\nDD 2 1 1\nDD 3 2 0\nEND\nSECTION Presolve\nFixed 2\nEND\nEOF\n";
const TABLE: &str = "Title\nid;from;to;length;wkt\n1;a;b;1,5;\"LINESTRING (0 0, 2 1, 4 0)\"\n\
    2;b;\"c\";2;MULTILINESTRING ((4 0, 4 3))\n3;d;e;1.000;LINESTRING (5 5, 5 9)\n";
const SHAPES: &str =
    "WKT,cost\n\"LINESTRING (0 0, 2 1, 4 0)\",3\n\"LINESTRING (2 1, 4 3, 0 0)\",4\n";
const GRAPHML: &str = r#"<?xml version="1.0" encoding="latin1"?><graphml>
<key id="w" for="edge" attr.name="length" attr.type="double"><default>1</default></key>
<key id="g" for="edge" attr.name="geometry"/><key id="x" attr.name="x"/><key id="y" attr.name="y"/>
<key id="c" attr.name="crs"/><graph><data key="c">epsg:4326</data>
<node id="a"><data key="x">0</data><data key="y">1</data></node>
<edge source="a" target="c" id="0"><data key="w">2&#46;5</data><data key="g">LINESTRING (0 1, 4 3)</data></edge>
<edge source="c" target="a"/></graph></graphml>"#;
const GEOJSON: &str = r#"{"type":"FeatureCollection","features":[
{"type":"Feature","id":1,"properties":{"w":2,"n":"a\"b"},"geometry":{"type":"LineString","coordinates":[[0,0],[2,1],[4,0,7]]}},
{"type":"Feature","properties":{"w":"3"},"geometry":{"type":"MultiLineString","coordinates":[[[2,1],[4,3]],[[5,5],[5,9],[0,9]]]}}]}"#;
const POINTS: &str = r#"{"type":"Feature","properties":{"name":"p","requirement":2},"geometry":{"type":"MultiPoint","coordinates":[[1,1],[4,2]]}}"#;
const PLACES: &str = "name,x,y,requirement\np,1,1,2\nq,4,2,1\nr,5,6,\n";

fn input(bytes: impl AsRef<[u8]>) -> Result<Input, Error> {
    Input::new("fuzz", bytes.as_ref())
}

fn fuzz(seeds: &[&str], target: impl Fn(&[u8]) -> Result<(), Error>) {
    let cases = std::env::var("BRICKWORK_FUZZ").map_or(1000, |cases| cases.parse().unwrap());
    let mut random = Random::new(cases);
    for seed in seeds {
        target(seed.as_bytes()).unwrap();
    }
    // Mutants that are still read breed further, which leads past the first checks.
    let mut pool: Vec<_> = seeds.iter().map(|seed| seed.as_bytes().to_vec()).collect();
    for _ in 0..cases {
        let parent = random.below(pool.len());
        let bytes = mutate::mutate(&pool[parent], &mut random);
        match catch_unwind(AssertUnwindSafe(|| target(&bytes))) {
            Ok(Ok(())) if pool.len() < 64 => pool.push(bytes),
            Ok(Ok(())) => *random_slot(&mut pool[seeds.len()..], &mut random) = bytes,
            Ok(Err(error)) => assert!(error.file().is_some(), "{error}"),
            Err(_) => panic!("failed on b\"{}\"", bytes.escape_ascii()),
        }
    }
}

fn random_slot<'a, T>(items: &'a mut [T], random: &mut Random) -> &'a mut T {
    &mut items[random.below(items.len())]
}

fn exercise(reader: &Reader, network: impl AsRef<[u8]>) -> Result<(), Error> {
    match reader.read(&input(network)?)? {
        AnyNetwork::Integer(network) => solve_and_write(&network),
        AnyNetwork::Decimal(network) => solve_and_write(&network),
    }
    Ok(())
}

fn solve_and_write<W: Weight + FromStr>(network: &Network<W>) {
    let graph = network.instance().graph();
    if graph.vertex_count() > 1000 {
        return;
    }
    assert!(graph.edges().all(|edge| graph.weight(edge).is_valid()));
    for vertex in graph.vertices() {
        let found = network.vertex(&network.vertex_name(vertex).to_string());
        let is_drawn = vertex.index() < network.as_drawn().graph().vertex_count();
        assert!(found.is_some_and(|found| (found == vertex) == is_drawn));
    }
    for twin in graph.edges().skip(network.as_drawn().graph().edge_count()) {
        assert!(network.edge_id(twin).is_none() && network.edge_length(twin) == 0.0);
    }
    let (solver, instance) = (Solver::new().rounds(0), network.instance());
    let outcome = match instance.prized() {
        [] if !instance.groups().is_empty() => solver.solve(&Group, instance),
        [] if instance
            .terminals()
            .iter()
            .any(|&at| instance.label(at) > 0) =>
        {
            solver.solve(&Forest::new(instance), instance)
        }
        [] => solver.solve(&Steiner, instance),
        _ => solver.solve(&PrizeCollecting, instance),
    };
    let solution = match outcome {
        Ok(solution) => solution,
        Err(error) => return assert!(network.explain(&error).file().is_some()),
    };
    let report = Report::new(network, &solution);
    let [mut pace, mut json, mut geojson] = [const { Vec::new() }; 3];
    report.write_csv(std::io::sink()).unwrap();
    report.write_pace(&mut pace).unwrap();
    report.write_json(&mut json).unwrap();
    for written in [pace, json] {
        let claim = network.read_solution(&input(written).unwrap()).unwrap();
        assert_eq!(
            network.streets(claim.edges()).len(),
            network.streets(solution.edges()).len()
        );
    }
    let svg = Picture::from_network(network)
        .solution(solution.edges())
        .unwrap();
    let paths = svg.lines().filter(|line| line.starts_with("<path"));
    let mut paths = paths.filter_map(|line| line.split("<title>").next());
    assert!(paths.all(|path| !path.contains("NaN") && !path.contains("inf")));
    if report.write_geojson(&mut geojson).is_ok() {
        serde_json::from_slice::<serde::de::IgnoredAny>(&geojson).unwrap();
    }
}

fn joining(terminals: impl AsRef<[u8]>) -> Result<Reader, Error> {
    Ok(Reader::new().terminals(input(terminals)?))
}

#[test]
fn steinlib() {
    fuzz(&[STEINLIB], |bytes| exercise(&Reader::new(), bytes));
}

#[test]
fn tables() {
    fuzz(
        &[
            TABLE,
            "a b 1\nb c 2\n",
            "a b {'weight': 1}\nb c {'weight': 2}\n",
            "n1,n2\na,c\n",
        ],
        |bytes| exercise(&joining("a\nc")?, bytes),
    );
    fuzz(&[TABLE, SHAPES], |bytes| {
        exercise(&joining(PLACES)?.snap(1.5), bytes)
    });
}

#[test]
fn graphml() {
    fuzz(&[GRAPHML], |bytes| exercise(&joining(PLACES)?, bytes));
}

#[test]
fn geojson() {
    fuzz(&[GEOJSON], |bytes| exercise(&joining(PLACES)?, bytes));
    fuzz(&[GEOJSON], |bytes| {
        exercise(&joining(PLACES)?.weight("w").snap(3e5), bytes)
    });
}

#[test]
fn terminals() {
    fuzz(
        &["a\n\"c\"\n", PLACES, POINTS, "id\tWKT\na\tPOINT (1 1)\n"],
        |bytes| exercise(&joining(bytes)?, TABLE),
    );
}

#[test]
fn plans() {
    const HOUSES: &str =
        "name,kW,terminal,wkt\np,2,yes,\"POLYGON ((1 2, 2 2, 2 3, 1 2))\"\nq,3,1,POINT (4 2)\n";
    const OUTLINE: &str = r#"{"type":"Feature","properties":{"kW":1},"geometry":{"type":"MultiPolygon","coordinates":[[[[1,2],[2,2],[2,3]]]]}}"#;
    let plan = |houses: &[u8], plants: &[u8]| {
        let reader = joining(houses)?.sources(input(plants)?).load("kW");
        exercise(&reader.service_lines(true).skip_unreachable(true), TABLE)
    };
    fuzz(&[HOUSES, OUTLINE], |bytes| plan(bytes, b"a\nd"));
    fuzz(&[PLACES, "a\t1\nc\t2\n"], |bytes| {
        plan(HOUSES.as_bytes(), bytes)
    });
}

#[test]
fn terms_of_streets() {
    const STREETS: &str = "rate,laid,closed,dug,WKT\n3,0,0,1,\"LINESTRING (0 0, 2 1, 4 0)\"\n\
        1.5,1,0,0,\"LINESTRING (2 1, 4 3, 0 0)\"\n,0,1,0,\"LINESTRING (4 3, 5 5)\"\n";
    fuzz(&[STREETS], |bytes| {
        let reader = joining(PLACES)?.rate("rate").built("laid");
        let reader = reader.forbidden("closed").forced("dug").snap(1.5);
        exercise(&reader.service_lines(true), bytes)
    });
}

#[test]
fn prizes() {
    let rooted = STEINLIB.replace("Root 1\nT 3", "RootP 1\nTP 2 1\nTP 3 7.5");
    fuzz(&[&rooted], |bytes| {
        exercise(&Reader::new().prize("prize"), bytes)
    });
    fuzz(
        &[
            "id,prize\na,1\nc,9\ne,0.5\n",
            "name,x,y,prize\np,1,1,2\nq,4,2,1\n",
        ],
        |bytes| exercise(&joining(bytes)?.prize("prize"), TABLE),
    );
}

#[test]
fn groups_and_pairs() {
    let stp = |terminals| STEINLIB.replace("Root 1\nT 3", terminals);
    let [groups, pairs] = ["Groups 2\nTG 1 1\nTG 2 1\nTG 3 2", "Terminals 2\nTP 2 3"].map(stp);
    for (grouping, file, sites) in [
        (Grouping::AnyOne, groups, POINTS),
        (Grouping::Joined, pairs, "from,to\na,c\nd,e\n"),
    ] {
        let reader = Reader::new()
            .group("group", grouping)
            .skip_unreachable(true);
        fuzz(&[&file], |bytes| exercise(&reader, bytes));
        fuzz(&["id,group\na,1\nc,1\nd,2\ne,2\n", sites], |bytes| {
            exercise(&reader.clone().terminals(input(bytes)?), TABLE)
        });
    }
}

#[test]
fn tolls() {
    let weighted = STEINLIB.replace(
        "SECTION Pre",
        "SECTION NodeWeights\nNW 0\nNW 2\nNW 1.5\nEND\nSECTION Pre",
    );
    fuzz(&[&weighted], |bytes| exercise(&Reader::new(), bytes));
    const MODULE: &str = "SECTION Graph\nNodes 3\nE 1 2\nE 2 3\nEND\nSECTION Terminals\nT 1 5\nT 2 -2\nT 3 4\nEND\nEOF\n";
    fuzz(&[MODULE], |bytes| {
        exercise(&Reader::new().prize("prize").budget(3.0), bytes)
    });
    let with_tolls = |sites, nodes: &[u8], network| {
        exercise(&joining(sites)?.nodes(input(nodes)?).toll("fee"), network)
    };
    fuzz(&["id,fee\na,1\nb,2.5\nz,\n"], |bytes| {
        with_tolls("a\nc", bytes, TABLE)
    });
    fuzz(&["x,y,fee\n2,1,3\n4,0,1\n"], |bytes| {
        with_tolls(PLACES, bytes, SHAPES)
    });
}

#[test]
fn two_way_streets() {
    fuzz(&[GRAPHML, GEOJSON, SHAPES], |bytes| {
        exercise(&joining(PLACES)?.no_doubling(true).start("p"), bytes)
    });
}

#[test]
fn nodes() {
    fuzz(&["id,lon,lat\na,0,0\nb,4,0\nz,7,7\n"], |bytes| {
        exercise(&joining(PLACES)?.nodes(input(bytes)?), TABLE)
    });
}

#[test]
fn requirements() {
    fuzz(&["vertex r\na 2\n\"c\",1\n"], |bytes| {
        exercise(&Reader::new().requirements(input(bytes)?), TABLE)
    });
}

#[test]
fn solutions() {
    let AnyNetwork::Decimal(network) = Reader::new().read(&input(STEINLIB).unwrap()).unwrap()
    else {
        panic!("one weight has decimals");
    };
    let json =
        r#"{"cost":3,"walk":[1,2],"edges":[{"source":1,"target":"2","weight":3,"copies":2}]}"#;
    fuzz(&["VALUE 7.5\n1 2\n\"2\" 3\n", json], |bytes| {
        network.read_solution(&input(bytes)?).map(drop)
    });
}
