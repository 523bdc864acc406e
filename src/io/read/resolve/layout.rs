//! Where a table starts, how its rows are split, and whether it has a header.

use std::cmp::Reverse;

use super::columns::ID;
use super::finder::not_a_point;
use super::ids::sure_column;
use super::marks::{REQUIREMENT, Role};
use crate::io::Error;
use crate::io::limits::MAX_TITLE_LINES;
use crate::io::model::Names;
use crate::io::read::layer::{Document, Layer};
use crate::io::read::number::is_number;
use crate::io::read::parse;
use crate::io::read::parse::table::{DELIMITERS, Split, Table, is_dictionary};
use crate::io::read::settings::Settings;

/// How many rows show how a table is split.
const SAMPLE: usize = 200;

/// Parses a file of edges.
pub(in crate::io::read) fn read_network(
    text: &str,
    settings: &Settings,
) -> Result<Document, Error> {
    if let Some(document) = parse::document(text, settings.decimal)? {
        return Ok(document);
    }
    let has_shapes =
        |row: &Table<'_>| settings.ends == [None, None] && row.header().shape_column().is_some();
    let header = find_header(text, |row| names_ends(text, row, settings));
    let edges = match header.or_else(|| find_header(text, has_shapes)) {
        Some(header) => header.read_below()?,
        None => {
            let first = first_edge(text).ok_or_else(|| no_ends(text, settings))?;
            let width = first.filled();
            first.read_bare(Some(width))?
        }
    };
    Ok(Document {
        edges,
        ..Document::default()
    })
}

/// Parses a file that lists vertices or places.
pub(in crate::io::read) fn read_sites(
    text: &str,
    role: Role,
    names: &Names,
    settings: &Settings,
) -> Result<Layer, Error> {
    let is_header = |row: &Table<'_>| {
        let header = row.header();
        let id = sure_column(&header, settings).or(header.find(ID));
        let prizes = settings.prize.as_ref().and_then(|name| header.named(name));
        id.or(prizes).is_some() || !header.places().is_empty()
    };
    let is_listed = |row: &Table<'_>| row.field(0).starts_with('#') || names.knows(row.field(0));
    let split = match role {
        Role::Requirements => Split::BeforeLast,
        _ => Split::Never,
    };
    let list = Table::new(text, split, 0);
    if let Some(list) = list.clone().filter(|list| list.all_below(is_listed)) {
        if is_listed(&list) {
            return list.read_bare(None);
        } else if list.filled() == 2 && list.header().find(REQUIREMENT).is_some() {
            return list.read_below();
        }
    }
    match parse::document(text, settings.decimal)? {
        Some(document) if document.graph.is_some() || document.edges.len() == 0 => {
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
        return header.read_below();
    }
    let tables = DELIMITERS.map(|at| Table::new(text, Split::At(at), 0));
    let tables = [list].into_iter().chain(tables).flatten();
    let best = tables.min_by_key(|table| Reverse(vertices_in(table, names)));
    let best = best.ok_or_else(|| Error::malformed("the file lists nothing"))?;
    let is_wide =
        |row: &Table<'_>| row.split == best.split && row.filled() > 1 && !row.is_comment();
    let is_heading = |field| !names.knows(field) && !is_number(field);
    match Table::starts(text).find(is_wide) {
        Some(row) if row.fields().all(is_heading) && is_clear(&row) => row.read_below(),
        _ => best.read_bare(None),
    }
}

/// The first row near the top that `is_header` under some delimiter.
fn find_header<'a>(text: &'a str, is_header: impl Fn(&Table<'a>) -> bool) -> Option<Table<'a>> {
    Table::starts(text).find(|row| {
        // A title such as "Pipes from source to target" has the usual words among others.
        let width = || row.header().columns.len();
        let mut next = row.clone();
        is_header(row)
            && (!row.is_spaced() || next.advance() == Ok(true) && next.filled() == width())
    })
}

/// Whether a row names the columns of the ends, and is no edge between vertices of such names.
fn names_ends(text: &str, row: &Table<'_>, settings: &Settings) -> bool {
    let header = row.header();
    let Some(ends) = header.ends(&settings.ends) else {
        return false;
    };
    let weight = header.weight(settings.weight.as_deref()).ok().flatten();
    // Without names, pandas numbers the columns.
    let mut numbers = row.fields().filter(|field| !field.is_empty()).zip(0..);
    let is_numbered = numbers.all(|(field, position)| field == position.to_string());
    if is_numbered || weight.is_some_and(|weight| !is_number(&weight.name)) {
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

/// The first row of a table without a header, which is two names alone or has a number after them.
/// Rows above it that start with `#` are edges too if they look like it.
fn first_edge(text: &str) -> Option<Table<'_>> {
    let is_marked = |row: &Table<'_>| row.field(0).starts_with(['#', '%']);
    let plain = Table::starts(text).find(|row| !is_marked(row));
    let line = plain.map(|row| row.line());
    let rows = || Table::starts(text).filter(|row| line.is_none_or(|line| row.line() == line));
    let is_weight = |field: &str| is_number(field) || is_dictionary(field);
    let is_weighted = |row: &Table<'_>| row.fields().skip(2).any(is_weight);
    let pair = rows().find(|row| row.filled() > 1);
    let pair = pair.filter(|row| row.filled() == 2);
    let model = rows().find(is_weighted).or(pair)?;
    let look = |row: &Table<'_>| (row.split, row.filled(), is_weighted(row), row.is_comment());
    Table::starts(text).find(|row| look(row) == look(&model))
}

fn no_ends(text: &str, settings: &Settings) -> Error {
    let rank = |row: &Table<'_>| Reverse((!row.is_spaced() && row.filled() > 1, row.filled()));
    let header = Table::starts(text).min_by_key(rank).map(|row| row.header());
    let error = header.unwrap_or_default().lacks_ends(&settings.ends);
    let error = error.about("this is not PACE, SteinLib, GraphML or GeoJSON, and as a table");
    match text.lines().nth(MAX_TITLE_LINES) {
        Some(_) => error.and(format!(
            "a header must be within the limit of {MAX_TITLE_LINES} lines"
        )),
        None => error,
    }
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
        rows < SAMPLE
    };
    count(table);
    table.all_below(count);
    counts.into_iter().max().unwrap_or(0)
}
