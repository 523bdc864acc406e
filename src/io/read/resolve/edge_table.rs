//! Where a table of edges starts, how its rows are split, and whether it has a header.

use std::cmp::Reverse;

use super::header::{find_header, read_below};
use crate::io::Error;
use crate::io::limits::{MAX_TITLE_LINES, MAX_TOP_BYTES};
use crate::io::read::layer::{Document, Layer};
use crate::io::read::number::is_number;
use crate::io::read::parse;
use crate::io::read::parse::table::{Table, is_dictionary};
use crate::io::settings::Reading;

/// Parses a file of edges.
pub(in crate::io::read) fn read_network(
    name: &str,
    text: &str,
    settings: &Reading,
) -> Result<Document, Error> {
    if let Some(document) = parse::document(name, text, settings)? {
        return Ok(document);
    }
    let has_shapes =
        |row: &Table<'_>| settings.ends == [None, None] && row.header().shape_column().is_some();
    let header = find_header(text, |row| names_ends(text, row, settings));
    let edges = match header.or_else(|| find_header(text, has_shapes)) {
        Some(header) => read_below(header)?,
        None => read_bare_edges(text, settings)?,
    };
    Ok(edges.into())
}

/// Reads edges that have no header, but perhaps a first line that counts them.
fn read_bare_edges(text: &str, settings: &Reading) -> Result<Layer, Error> {
    let counts = |row: &Table<'_>| {
        let counts: Option<Vec<usize>> = row.fields().map(|field| field.parse().ok()).collect();
        let counts = counts.filter(|counts| counts.len() <= 3)?;
        let is_edge = counts.len() == first_edge(text, row.line())?.filled();
        (!is_edge || text.starts_with("%%MatrixMarket")).then_some((row.line(), counts))
    };
    let (line, counts) = top_rows(text, 0)
        .find_map(|row| counts(&row))
        .unwrap_or_default();
    let first = first_edge(text, line).ok_or_else(|| no_ends(text, settings))?;
    let width = first.filled();
    let mut layer = first.read_bare(Some(width))?;
    if counts.len() > 1 && !counts.contains(&layer.len()) {
        let cause = "this row is unlike the edges below it, and does not count them";
        return Err(Error::malformed(cause).at(line));
    }
    let warning = format!("line {line} taken for counts, and not for an edge");
    layer.warnings.extend((line > 0).then_some(warning));
    Ok(layer)
}

/// Whether a row names the columns of the ends, and is no edge between vertices of such names.
fn names_ends(text: &str, row: &Table<'_>, settings: &Reading) -> bool {
    let header = row.header();
    let Some(ends) = header.ends(&settings.ends) else {
        return false;
    };
    let weight = header
        .weight(settings.weight.as_deref(), |_| true)
        .ok()
        .flatten();
    // Numbers could be an edge, unless pandas' index or a setting shows them to be headings.
    let is_vouched = header.index().is_some() || settings.ends != [None, None];
    if is_number(&ends[0].name) && !is_vouched {
        return false;
    } else if header
        .numbered()
        .is_some_and(|all| all[0].key != "1" && (is_vouched || all.len() > 2))
        || weight.is_some_and(|weight| !is_number(&weight.name))
    {
        return true;
    }
    let is_end = |field: &str| ends.iter().any(|end| end.name == field);
    let is_apart = |other: &Table<'_>| !other.fields().any(is_end);
    let mut above = Table::starts(text).take_while(|other| other.line() < row.line());
    let is_like = |other: Table<'_>| {
        other.split == row.split && other.filled() == row.filled() && !other.is_comment()
    };
    !above.any(is_like) && row.all_below(is_apart)
}

/// The first line `below` another that does not start as a comment does, under each delimiter.
fn top_rows(text: &str, below: usize) -> impl Iterator<Item = Table<'_>> {
    let starts = move || Table::starts(text).filter(move |row| row.line() > below);
    let plain = starts().find(|row| !row.field(0).starts_with(['#', '%']));
    let line = plain.map(|row| row.line());
    starts().filter(move |row| line.is_none_or(|line| row.line() == line))
}

/// The first row `below` a line of a table without a header, which is two names alone or has a number
/// after them. Rows above it that start with `#` are edges too if they look like it.
fn first_edge(text: &str, below: usize) -> Option<Table<'_>> {
    let rows = || top_rows(text, below);
    let is_weight = |field: &str| is_number(field) || is_dictionary(field);
    let is_weighted = |row: &Table<'_>| row.fields().skip(2).any(is_weight);
    let pair = rows().find(|row| row.filled() > 1);
    let pair = pair.filter(|row| row.filled() == 2);
    let model = rows().find(is_weighted).or(pair)?;
    let look = |row: &Table<'_>| (row.split, row.filled(), is_weighted(row), row.is_comment());
    Table::starts(text).find(|row| row.line() > below && look(row) == look(&model))
}

fn no_ends(text: &str, settings: &Reading) -> Error {
    let rank = |row: &Table<'_>| Reverse((!row.is_spaced() && row.filled() > 1, row.filled()));
    let header = Table::starts(text).min_by_key(rank).map(|row| row.header());
    let error = header.unwrap_or_default().lacks_ends(&settings.ends);
    let error = error.about("this is not PACE, SteinLib, GraphML or GeoJSON, and as a table");
    let limits = format!("{MAX_TITLE_LINES} lines and {} MiB", MAX_TOP_BYTES >> 20);
    match text.len() > MAX_TOP_BYTES || text.lines().nth(MAX_TITLE_LINES).is_some() {
        true => error.and(format!("a header must be within the limit of {limits}")),
        false => error,
    }
}
