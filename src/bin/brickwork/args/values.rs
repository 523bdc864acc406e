//! The values that flags take.

use std::time::Duration;

use brickwork::io::svg::Stage;
use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Problem {
    /// The cheapest tree that joins the terminals
    Steiner,
    /// The cheapest network that survives the loss of any one edge
    TwoEdge,
    /// The shortest closed walk through the terminals
    Tour,
    /// The tree with the least sum of edges and prizes left out
    PrizeCollecting,
    /// The cheapest network with up to three edge-disjoint paths between terminals
    Survivable,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Method {
    /// Improve round after round, on any graph
    Refine,
    /// Go on until the optimum is proven; a limit or Ctrl-C gives the best so far
    Exact,
    /// The Borradaile–Klein–Mathieu scheme, on planar graphs
    Scheme,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// VALUE and the cost, then one line for each edge
    Pace,
    /// Cost, lower bound, status, time and edges
    Json,
    /// A row for each edge, for a spreadsheet
    Csv,
    /// A line for each edge, for a GIS
    Geojson,
    /// A picture of the solution over the network
    Svg,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum StagesFormat {
    /// A table of the stages, and the audit
    Text,
    /// The same, with the mortar, the bricks and the parcels
    Json,
    /// A picture of the stages
    Svg,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Coordinates {
    /// x and y in a plane
    Flat,
    /// Longitude and latitude in degrees
    Lonlat,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Decimal {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Family {
    /// A square grid with random weights from 1 to 100
    Grid,
    /// The Delaunay triangulation of random points, with lengths as weights
    Delaunay,
}

pub(super) fn not_negative(text: &str) -> Result<f64, &'static str> {
    let number = text
        .parse()
        .ok()
        .filter(|&number: &f64| number.is_finite() && number >= 0.0);
    number.ok_or("expected a number that is not negative, such as 0.5")
}

pub(super) fn up_to_one(text: &str) -> Result<f64, &'static str> {
    let number = text
        .parse()
        .ok()
        .filter(|&number: &f64| number > 0.0 && number <= 1.0);
    number.ok_or("expected a number above 0 and at most 1")
}

pub(super) fn encoding(label: &str) -> Result<String, &'static str> {
    let known = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
    known
        .map(|_| label.to_owned())
        .ok_or("expected a name such as windows-1250 or shift_jis")
}

pub(super) fn stage() -> impl TypedValueParser<Value = Stage> {
    let named = |name: String| {
        Stage::ALL
            .iter()
            .copied()
            .find(|stage| stage.name() == name)
    };
    PossibleValuesParser::new(Stage::ALL.iter().map(|stage| stage.name()))
        .try_map(move |name| named(name).ok_or("no such stage"))
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    Duration::try_from_secs_f64(not_negative(text)?).map_err(|_| "that is too long")
}

/// A size with a unit. A bare number is refused, since it could be meant as bytes or as mebibytes.
pub(super) fn bytes(text: &str) -> Result<usize, &'static str> {
    const EXPECTED: &str = "expected a size with a unit K, M, G or T, such as 500M or 4G";
    let text = text.to_ascii_uppercase();
    let (number, unit) = text.split_at(text.find(['K', 'M', 'G', 'T']).ok_or(EXPECTED)?);
    let power = match unit.trim_end_matches('B').trim_end_matches('I') {
        "K" => 1,
        "M" => 2,
        "G" => 3,
        "T" => 4,
        _ => return Err(EXPECTED),
    };
    let number = not_negative(number.trim()).ok().filter(|&n| n > 0.0);
    Ok((number.ok_or(EXPECTED)? * 1024f64.powi(power)) as usize)
}
