//! From two columns of names to edges between vertices.

use std::borrow::Cow;

use crate::io::Error;
use crate::io::model::{Column, Draft, Value, as_integer, is_missing};
use crate::io::phrase::quote;
use crate::io::read::layer::{Layer, Origin};

/// The edges between the vertices that two columns name.
pub(super) fn by_name(layer: &Layer, columns: [&Column; 2]) -> Result<Draft, Error> {
    if layer.len() == 0 {
        return Err(Error::malformed("the table has a header and no rows"));
    }
    // A gap in a column of whole numbers makes pandas write that one column as floats.
    let is_float = |(_, id): (_, &str)| id.contains('.') && as_integer(id).is_some();
    let are_floats = columns.map(|column| column.texts().all(is_float));
    let (mut draft, mut marks) = (Draft::default(), Vec::new());
    for record in 0..layer.len() {
        let mut vertex = |end: usize| {
            let id = layer.required(columns[end], record)?;
            if is_missing(id) && matches!(columns[end].value(record), Some(Value::Missing(_))) {
                marks.push((record, id));
            }
            let has_exponent = matches!(id.as_bytes(), [.., b'e', b'+', _, _]);
            let is_mended = has_exponent || are_floats[end] && !are_floats[1 - end];
            let mended = is_mended.then(|| as_integer(id)).flatten();
            Ok(draft.names.insert(&mended.unwrap_or(Cow::from(id))))
        };
        draft.ends.push([vertex(0)?, vertex(1)?]);
    }
    // One mark is only a dead end. Among codes of its own length, `NA` is Namibia.
    if let [(record, mark), _, ..] = marks[..] {
        let is_code = |name: &str| name.len() == mark.len() && name == name.to_uppercase();
        if !draft
            .names
            .texts()
            .all(|name| is_code(name) && name.parse::<u32>().is_err())
        {
            let cause = format!("an end is missing: {} stands in its place", quote(mark));
            let hint = "remove such rows; if it is the name of a vertex, put it in quotes";
            return Err(layer.blame(record, Error::malformed(cause).with_hint(hint)));
        }
    }
    if layer.origin == Origin::BareRows {
        let [a, b] = columns.map(|column| &column.name);
        (draft.notes).push(format!("no header, so ends from columns {a} and {b}"));
        let first = layer
            .columns
            .iter()
            .map(|column| column.text(0)?.parse().ok());
        let first: Vec<usize> = first.collect::<Option<_>>().unwrap_or_default();
        if first.contains(&(layer.len() - 1)) || first == [0, 1, 2] {
            let warning = "the first row taken for an edge, though it may be counts or a header";
            draft.warnings.push(warning.to_owned());
        }
    }
    Ok(draft)
}
