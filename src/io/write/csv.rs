//! Solutions as CSV.

use std::io::{self, Write};

use super::Report;
use super::report::{Loner, Row};
use crate::Weight;
use crate::io::model::{Column, Value};

impl<'a, W: Weight> Report<'a, W> {
    /// Writes a row for each edge: the fields of [`write_json`](Self::write_json), the file's own
    /// attributes, and the shape in a column `WKT` if there are coordinates. Where there are prizes,
    /// a vertex that is left out or is the whole tree gets a row too, with no `target`.
    ///
    /// Text that a spreadsheet would run as a formula gets an apostrophe in front, and control
    /// characters are written as escapes. A table with
    /// letters beyond ASCII starts with a byte-order mark, without which Excel garbles them.
    ///
    /// # Errors
    ///
    /// Those of `out`.
    pub fn write_csv(&self, mut out: impl Write) -> io::Result<()> {
        let mut header =
            Vec::from(["id", "source", "target", "weight", "copies"].map(String::from));
        let attributes = self.attributes();
        header.extend(attributes.iter().map(|(name, _)| name.clone()));
        header.extend(self.extras().map(|extra| extra.name().to_owned()));
        header.extend(self.network.map.as_ref().map(|_| "WKT".to_owned()));

        let mut table = csv::Writer::from_writer(Vec::new());
        table.write_record(header.into_iter().map(inert))?;
        for row in self.rows() {
            table.write_record(self.cells(row, &attributes).into_iter().map(inert))?;
        }
        for loner in self.loners() {
            table.write_record(
                self.loner_cells(loner, attributes.len())
                    .into_iter()
                    .map(inert),
            )?;
        }
        let table = table.into_inner().map_err(|error| error.into_error())?;
        if !table.is_ascii() {
            write!(out, "\u{feff}")?;
        }
        out.write_all(&table)
    }

    fn cells(&self, row: Row, attributes: &[(String, &'a Column)]) -> Vec<String> {
        let network = self.network;
        let [source, target] = row.ends.map(|end| network.vertex_name(end).to_string());
        let id = network.edge_id(row.edge).map(|id| id.to_string());
        let weight = network.instance.graph().weight(row.edge).to_string();
        let mut cells = vec![
            id.unwrap_or_default(),
            source,
            target,
            weight,
            row.copies.to_string(),
        ];

        let values = attributes.iter().map(|(_, column)| self.value(row, column));
        cells.extend(values.map(|value| value.map_or("", Value::text).to_owned()));
        cells.extend(
            self.extras()
                .map(|extra| self.extra(extra, row).unwrap_or_default()),
        );
        if let Some(map) = &network.map {
            let points: Vec<_> = self
                .shape(map, row)
                .iter()
                .map(|[x, y]| format!("{x} {y}"))
                .collect();
            cells.push(format!("LINESTRING ({})", points.join(", ")));
        }
        cells
    }

    fn loner_cells(&self, loner: Loner, attributes: usize) -> Vec<String> {
        let name = self.network.vertex_name(loner.vertex).to_string();
        let mut cells = Vec::from(["", &name, "", "0", "0"].map(String::from));
        cells.resize(cells.len() + attributes, String::new());
        let extras = self.extras().map(|extra| self.loner_extra(extra, loner));
        cells.extend(extras.map(Option::unwrap_or_default));
        let point = self
            .network
            .coordinates()
            .map(|all| all[loner.vertex.index()]);
        cells.extend(point.map(|[x, y]| format!("POINT ({x} {y})")));
        cells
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
