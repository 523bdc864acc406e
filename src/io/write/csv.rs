//! Solutions as CSV.

use std::io::{self, Write};

use super::Report;
use super::fields::Item;
use crate::Weight;
use crate::io::geo::Map;

impl<W: Weight> Report<'_, W> {
    /// Writes a row for each edge: the fields of [`write_json`](Self::write_json), the file's own
    /// attributes, and the shape in a column `WKT` if there are coordinates. A vertex gets a row too,
    /// with no `target`, if it is left out, is the whole tree, pays a toll or serves a group.
    ///
    /// Text that a spreadsheet would run as a formula gets an apostrophe in front, and control
    /// characters are written as escapes. A table with
    /// letters beyond ASCII starts with a byte-order mark, without which Excel garbles them.
    ///
    /// # Errors
    ///
    /// Those of `out`.
    pub fn write_csv(&self, mut out: impl Write) -> io::Result<()> {
        let (fields, map) = (self.fields(true), self.network.map.as_ref());
        let header = fields.iter().map(|(name, _)| name.clone());
        let mut table = csv::Writer::from_writer(Vec::new());
        table.write_record(header.chain(map.map(|_| "WKT".to_owned())).map(inert))?;
        for item in self.items() {
            let cells = fields.iter().map(|(_, get)| get(&item).as_str().to_owned());
            table.write_record(cells.chain(map.map(|map| self.wkt(map, &item))).map(inert))?;
        }
        let table = table.into_inner().map_err(|error| error.into_error())?;
        if !table.is_ascii() {
            write!(out, "\u{feff}")?;
        }
        out.write_all(&table)
    }

    fn wkt(&self, map: &Map, item: &Item) -> String {
        let (kind, points) = match item.row {
            Some(row) => ("LINESTRING", self.shape(map, row)),
            None => ("POINT", vec![map.points[item.source.index()]]),
        };
        let points: Vec<_> = points.iter().map(|[x, y]| format!("{x} {y}")).collect();
        format!("{kind} ({})", points.join(", "))
    }
}

/// A cell that is text to every spreadsheet and terminal. A spreadsheet that splits at another
/// delimiter sees no quotes around it, so a cell of its own may start after any of those.
fn inert(cell: String) -> String {
    const BREAKS: [char; 4] = [';', '\t', '\n', '\r'];
    if cell.parse().is_ok_and(f64::is_finite) && !cell.starts_with('+') {
        return cell;
    }
    let mut text = String::from(if cell.starts_with(['\t', '\r']) {
        "'"
    } else {
        ""
    });
    for piece in cell.split_inclusive(BREAKS) {
        let start = piece.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        if start.starts_with(['=', '+', '-', '@']) {
            text.push('\'');
        }
        for character in piece.chars() {
            match character.is_control() && !BREAKS.contains(&character) {
                true => text.extend(character.escape_default()),
                false => text.push(character),
            }
        }
    }
    text
}
