//! Cytoscape's SIF: on each line a vertex, a type of interaction, and any number of partners.

use crate::io::Error;
use crate::io::limits::MAX_TITLE_LINES;
use crate::io::model::Value;
use crate::io::read::layer::{Document, Origin};

/// Cytoscape's own types of interaction, and the starts of those that pathway databases use.
const TYPES: [&str; 8] = ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"];
const VERBS: &str = "interacts controls- in-complex activates inhibits binds";

/// Whether a file has this format, by its name or by the types of interaction near its top.
pub(super) fn is_sif(name: &str, text: &str) -> bool {
    let is_typed = |row: &Vec<&str>| {
        row.len() > 2
            && (TYPES.contains(&row[1]) || VERBS.split(' ').any(|v| row[1].starts_with(v)))
    };
    let rows = rows(text).take(MAX_TITLE_LINES);
    let rows: Vec<_> = rows.filter(|row| row.len() > 1).collect();
    // In a table of edges, the second column names many vertices.
    name.trim_end_matches(".gz").ends_with(".sif") || !rows.is_empty() && rows.iter().all(is_typed)
}

pub(super) fn parse(text: &str) -> Result<Document, Error> {
    let mut document = Document::default();
    let layer = &mut document.edges;
    layer.origin = Origin::Rows(1);
    for name in ["source", "interaction", "target"] {
        layer.column(name)?;
    }
    for (line, row) in (1..).zip(rows(text)) {
        if row.len() == 2 {
            return Err(Error::malformed("this interaction has no partner").at(line));
        }
        for partner in row.iter().skip(2) {
            layer.begin(line, 0);
            for (column, name) in [row[0], row[1], partner].into_iter().enumerate() {
                layer.push(column, Value::Text(name));
            }
        }
    }
    Ok(document)
}

/// Spaces part the words only in a file without tabs.
fn rows(text: &str) -> impl Iterator<Item = Vec<&str>> {
    let delimiter = if text.contains('\t') { '\t' } else { ' ' };
    text.lines().map(move |line| {
        let words = line.split(delimiter).map(str::trim);
        words.filter(|word| !word.is_empty()).collect()
    })
}
