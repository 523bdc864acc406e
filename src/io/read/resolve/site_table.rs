//! Where a table of sites starts, how its rows are split, and whether it has a header.

use std::cmp::Reverse;

use super::columns::ID;
use super::finder::not_a_point;
use super::groups::pair_columns;
use super::header::{find_header, header_of, read_below};
use super::ids::sure_column;
use super::marks::{REQUIREMENT, ReadFor};
use crate::io::model::{Column, Names, Value};
use crate::io::read::layer::{Layer, Origin};
use crate::io::read::number::{Notation, is_number};
use crate::io::read::parse;
use crate::io::read::parse::table::{DELIMITERS, Splitting, Table};
use crate::io::settings::Reading;
use crate::io::tuning::ROWS_FOR_DELIMITER;
use crate::io::{Error, Grouping};

/// Parses a file that lists vertices or places.
pub(in crate::io::read) fn read_sites(
    text: &str,
    purpose: ReadFor,
    names: &Names,
    settings: &Reading,
) -> Result<Layer, Error> {
    let is_header = |row: &Table<'_>| {
        let header = row.header();
        let id = sure_column(&header, settings).or(header.find(ID));
        let group = settings.group.as_ref().map(|(name, _)| name);
        let mut asked = settings.prize.iter().chain(&settings.toll).chain(group);
        let asked = asked.find_map(|name| header.named(name));
        let is_pair = |ends: [&Column; 2]| ends.iter().all(|end| !names.knows(&end.name));
        id.or(asked).is_some()
            || pair_columns(&header, settings).is_some_and(is_pair)
            || !header.places().is_empty()
    };
    let is_listed = |row: &Table<'_>| row.field(0).starts_with('#') || names.knows(row.field(0));
    let split = match purpose {
        ReadFor::Requirements => Splitting::BeforeLast,
        _ => Splitting::Never,
    };
    let list = Table::new(text, split, 0);
    if let Some(list) = list.clone().filter(|list| list.all_below(is_listed)) {
        if is_listed(&list) {
            return list.read_bare(None);
        } else if list.filled() == 2 && list.header().find(REQUIREMENT).is_some() {
            return read_below(list);
        }
    }
    let has_columns = purpose == ReadFor::Requirements
        || settings.vertex.is_some()
        || settings.grouping() == Some(Grouping::Joined);
    let is_plain = !has_columns && !text.contains('{');
    if let Some(layer) = is_plain.then(|| read_one_row(text, names)).flatten() {
        return Ok(layer);
    }
    match parse::document("", text, settings)? {
        Some(mut document) if document.graph.is_some() || document.edges.len() == 0 => {
            if document.graph.is_some_and(|graph| !graph.tolls.is_empty()) {
                let warning = "tolls in a SteinLib file that is not the network not used";
                document.nodes.warnings.push(warning.to_owned());
            }
            return Ok(document.nodes);
        }
        Some(document) => return Err(document.edges.blame(0, not_a_point())),
        None => {}
    }
    // Names above a header would be lost, so such a file is a list with a fault.
    let first_name = Table::starts(text).find(|row| !row.is_spaced() && names.knows(row.field(0)));
    let last_line = first_name.map_or(usize::MAX, |row| row.line());
    let is_clear = |row: &Table<'_>| row.line() <= last_line;
    let is_header = |row: &Table<'_>| is_clear(row) && is_header(row);
    // A title such as "Terminals" is also a column's name, so a wider header further down wins.
    let wide = find_header(text, |row| row.filled() > 1 && is_header(row));
    if let Some(header) = wide.or_else(|| find_header(text, is_header)) {
        return read_below(header);
    }
    let tables = DELIMITERS.map(|at| Table::new(text, Splitting::At(at), 0));
    let tables = [list].into_iter().chain(tables).flatten();
    let best = tables.min_by_key(|table| Reverse(vertices_in(table, names)));
    let best = best.ok_or_else(|| Error::malformed("the file lists nothing"))?;
    let is_wide = |row: &Table<'_>| {
        row.split == best.split && !row.is_comment() && header_of(row).columns.len() > 1
    };
    let is_heading = |field: &str| !names.knows(field) && !is_number(field);
    // pandas heads a series without a name by nothing and a zero.
    let is_header = |row: &Table<'_>| row.fields().all(is_heading) || row.fields().eq(["", "0"]);
    match Table::starts(text).find(is_wide) {
        Some(row) if is_header(&row) && is_clear(&row) => read_below(row),
        _ => best.read_bare(None),
    }
}

/// The names in a file of a single row, if that lists several vertices: `a, b` or `['a', 'b']`.
fn read_one_row(text: &str, names: &Names) -> Option<Layer> {
    let bare = |field| str::trim_matches(field, ['[', ']', '(', ')', '\'', '"']);
    let row = Table::starts(text).find(|row| !row.is_comment() && row.filled() > 1)?;
    let is_alone = text
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .count()
        == 1;
    let mut layer = Layer::new(Origin::BareRows, Notation::Free);
    let (column, mut known) = (layer.column("1").ok().filter(|_| is_alone)?, 0);
    for field in row.fields().map(bare) {
        layer.begin(row.line(), 0);
        layer.push(column, Value::Text(field));
        known += usize::from(names.knows(field));
    }
    (known > 1).then_some(layer)
}

/// The most vertices that any one column names in the first rows.
fn vertices_in(table: &Table<'_>, names: &Names) -> usize {
    let (mut counts, mut rows) = (Vec::new(), 0);
    let mut count = |row: &Table<'_>| {
        counts.resize(counts.len().max(row.filled()), 0);
        for (count, field) in counts.iter_mut().zip(row.fields()) {
            *count += usize::from(names.knows(field));
        }
        rows += 1;
        rows < ROWS_FOR_DELIMITER
    };
    count(table);
    table.all_below(count);
    counts.into_iter().max().unwrap_or(0)
}
