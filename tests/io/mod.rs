//! The readers and the writers, through the library.

mod encodings;
mod geometry;
mod graphml;
mod limits;
mod maps;
mod planning;
mod real;
mod steinlib;
mod tables;
mod terminals;
mod writers;

use brickwork::io::{AnyNetwork, Error, Input, Network, Reader};
use brickwork::problems::Steiner;
use brickwork::{Solution, Solver, Weight};

fn input(content: impl AsRef<[u8]>) -> Input {
    Input::new("test", content.as_ref()).unwrap()
}

/// A reader with this file of terminals.
fn joining(terminals: &str) -> Reader {
    Reader::new().terminals(Input::new("terminals", terminals.as_bytes()).unwrap())
}

fn solve<W: Weight>(network: &Network<W>) -> Result<Solution<W>, Error> {
    let outcome = Solver::new().solve(&Steiner, network.instance());
    outcome.map_err(|error| network.explain(&error))
}

/// The cost of a Steiner tree, and the reader's remarks in one line.
fn outcome(reader: &Reader, network: &Input) -> Result<(f64, String), Error> {
    fn of<W: Weight>(network: &Network<W>) -> Result<(f64, String), Error> {
        Ok((
            solve(network)?.cost().approximate(),
            network.remarks().join("; "),
        ))
    }
    match reader.read(network)? {
        AnyNetwork::Integer(network) => of(&network),
        AnyNetwork::Decimal(network) => of(&network),
    }
}

#[track_caller]
fn assert_cost(reader: &Reader, network: impl AsRef<[u8]>, expected: f64) -> String {
    let shown = String::from_utf8_lossy(network.as_ref()).into_owned();
    let (cost, remarks) =
        outcome(reader, &input(network)).unwrap_or_else(|error| panic!("{error}\n{shown}"));
    assert!(
        (cost - expected).abs() <= 1e-9 * expected,
        "{cost}, not {expected}, for\n{shown}"
    );
    remarks
}

/// Checks that the message, with its hint, has each of `phrases`.
#[track_caller]
fn assert_refused(reader: &Reader, network: impl AsRef<[u8]>, phrases: &[&str]) -> Error {
    let error = outcome(reader, &input(network)).unwrap_err();
    let message = format!("{error}; {}", error.hint().unwrap_or_default());
    for phrase in phrases {
        assert!(message.contains(phrase), "no {phrase:?} in: {message}");
    }
    error
}

/// The distance that an error's hint gives to `--snap`.
fn suggested_distance(error: &Error) -> f64 {
    let distance = error.hint().unwrap().split(' ').nth(1);
    distance.unwrap().parse().unwrap()
}

#[track_caller]
fn integer(reader: &Reader, network: &str) -> Network<u64> {
    match reader.read(&input(network)).unwrap() {
        AnyNetwork::Integer(network) => network,
        AnyNetwork::Decimal(_) => panic!("the weights became decimals"),
    }
}

#[track_caller]
fn decimal(reader: &Reader, network: &str) -> Network<f64> {
    match reader.read(&input(network)).unwrap() {
        AnyNetwork::Decimal(network) => network,
        AnyNetwork::Integer(_) => panic!("the weights are integers"),
    }
}

/// GeoJSON in a projected system, from each line's coordinates and properties.
fn projected(lines: &[(&str, &str)]) -> String {
    let features = lines.iter().map(|(points, properties)| {
        format!(r#"{{"type":"Feature","properties":{{{properties}}},"geometry":{{"type":"LineString","coordinates":[{points}]}}}}"#)
    });
    let crs = r#""crs":{"type":"name","properties":{"name":"EPSG:27700"}}"#;
    format!(
        "{{\"type\":\"FeatureCollection\",{crs},\"features\":[\n{}\n]}}",
        features.collect::<Vec<_>>().join(",\n")
    )
}
