//! The scheme's account of its run, as JSON.

use std::io::{self, Write};

use super::report::total;
use crate::decompose::Limit;
use crate::{Level, SchemeReport, Skip, Weight};

/// Writes the member `scheme` of the outermost object.
pub(super) fn write_scheme<W: Weight>(
    out: &mut impl Write,
    report: &SchemeReport<W>,
    levels: &[Level<W>],
) -> io::Result<()> {
    let levels: Vec<_> = levels.iter().map(level).collect();
    let scheme = object([
        ("start_cost", total(report.start_cost)),
        ("step_seven_cost", or_null(report.step_seven_cost, total)),
        ("epsilon", report.epsilon.to_string()),
        ("portals", limit(report.portals)),
        ("depth", limit(report.depth)),
        ("width", report.width.to_string()),
        ("skipped", skipped(report.skipped)),
        (
            "new_terminals_cost",
            or_null(report.new_terminals_cost, total),
        ),
        ("parcels", report.parcels.to_string()),
        ("thinned_parcels", report.thinned_parcels.to_string()),
        (
            "fewest_portals",
            or_null(report.fewest_portals, |count| count.to_string()),
        ),
        ("narrowed_parcels", report.narrowed_parcels.to_string()),
        ("levels", format!("[{}]", levels.join(", "))),
    ]);
    writeln!(out, "  \"scheme\": {scheme},")
}

fn level<W: Weight>(level: &Level<W>) -> String {
    object([
        ("epsilon", level.epsilon.to_string()),
        ("portals", limit(level.portals)),
        ("depth", limit(level.depth)),
        ("passes", level.passes.to_string()),
        ("cost", total(level.cost)),
        ("skipped", skipped(level.skipped)),
    ])
}

fn object<const N: usize>(members: [(&str, String); N]) -> String {
    let members = members.map(|(name, value)| format!("\"{name}\": {value}"));
    format!("{{{}}}", members.join(", "))
}

fn limit(limit: Limit) -> String {
    match limit {
        Limit::AtMost(number) => number.to_string(),
        Limit::All => "\"all\"".to_owned(),
    }
}

fn skipped(reason: Option<Skip>) -> String {
    or_null(reason, |reason| format!("\"{reason}\""))
}

fn or_null<T>(value: Option<T>, write: impl FnOnce(T) -> String) -> String {
    value.map_or_else(|| "null".to_owned(), write)
}
