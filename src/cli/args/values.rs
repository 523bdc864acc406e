//! The values that flags take.

use std::time::Duration;

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::Method;
use crate::io::svg::Stage;
use crate::io::{DecimalMark, Space};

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
pub(crate) enum GraphFamily {
    /// A square grid with random weights from 1 to 100
    Grid,
    /// The Delaunay triangulation of random points, with lengths as weights
    Delaunay,
}

/// A parser for one of the library's values, given each with its name and a line of help.
fn choice<T: Copy + Send + Sync + 'static>(
    all: Vec<(T, &'static str, &'static str)>,
) -> impl TypedValueParser<Value = T> {
    let names = all
        .iter()
        .map(|&(_, name, help)| PossibleValue::new(name).help(help));
    PossibleValuesParser::new(names).try_map(move |name| {
        let found = all.iter().find(|known| known.1 == name);
        found.map(|known| known.0).ok_or("no such value")
    })
}

pub(super) fn method() -> impl TypedValueParser<Value = Method> {
    choice(vec![
        (
            Method::Refine,
            "refine",
            "Improve round after round, on any graph",
        ),
        (Method::Exact, "exact", "Go on until the optimum is proven"),
        (
            Method::Scheme,
            "scheme",
            "The paper's scheme, on planar graphs",
        ),
    ])
}

pub(super) fn space() -> impl TypedValueParser<Value = Space> {
    let degrees = (Space::LonLat, "lonlat", "Longitude and latitude");
    choice(vec![(Space::Flat, "flat", "x and y in a plane"), degrees])
}

pub(super) fn decimal_mark() -> impl TypedValueParser<Value = DecimalMark> {
    let comma = (DecimalMark::Comma, "comma", "1.234,5");
    choice(vec![(DecimalMark::Point, "point", "1,234.5"), comma])
}

pub(super) fn stage() -> impl TypedValueParser<Value = Stage> {
    choice(
        Stage::ALL
            .iter()
            .map(|&own| (own, own.name(), ""))
            .collect(),
    )
}

pub(super) fn not_negative(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|n| (0.0..=f64::MAX).contains(n));
    number.ok_or("expected a number that is not negative, such as 0.5")
}

pub(super) fn up_to_one(text: &str) -> Result<f64, &'static str> {
    let number = not_negative(text).ok().filter(|&n| n > 0.0 && n <= 1.0);
    number.ok_or("expected a number above 0 and at most 1")
}

pub(super) fn encoding(label: &str) -> Result<String, &'static str> {
    let known = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
    known
        .map(|_| label.to_owned())
        .ok_or("expected a name such as windows-1250 or shift_jis")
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
