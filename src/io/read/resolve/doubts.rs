//! What an input says that could change the answer, and that is not used.

use super::columns::ONE_WAY;
use crate::io::model::{Draft, Lookalikes, Orientation, is_missing};
use crate::io::phrase::quote;
use crate::io::read::layer::{Layer, Origin};

/// Warnings on the names of vertices: two that are nearly the same, and one that may mean none.
pub(in crate::io::read) fn slips<'a>(
    names: impl Iterator<Item = &'a str> + Clone,
    may_repeat: bool,
) -> Vec<String> {
    let is_number = |name: &str| name.bytes().all(|byte| byte.is_ascii_digit());
    // In a file, one text is one vertex, so numbers cannot be alike.
    if !may_repeat && names.clone().all(is_number) {
        return Vec::new();
    }
    let nth = |position| quote(names.clone().nth(position).unwrap_or_default());
    let pair = Lookalikes::new(names.clone()).first_pair();
    let pair = pair.map(|[a, b]| format!("{} and {} taken for different vertices", nth(a), nth(b)));
    let is_alone = names.clone().filter(|name| name.starts_with('-')).count() == 1;
    let is_sentinel = |name| is_alone && ["-1", "-99", "-999", "-9999", "-99999"].contains(&name);
    let is_mark = |&name: &&'a str| is_missing(name) || is_placeholder(name) || is_sentinel(name);
    let mark = names.clone().find(is_mark).map(quote);
    let mark = mark.map(|mark| format!("{mark} taken for a vertex, and not for a missing value"));
    pair.into_iter().chain(mark).collect()
}

/// Whether a name is what people or spreadsheets put where they have no value.
fn is_placeholder(name: &str) -> bool {
    let is_error = name.starts_with('#') && name.ends_with(['!', '?']);
    is_error
        || matches!(
            name,
            "-" | "--" | "–" | "?" | "." | "nil" | "NaT" | "none" | "(blank)"
        )
}

/// Notes which edges are one-way streets, and remarks that no direction is used.
pub(super) fn directions(layer: &Layer, draft: &mut Draft, has_ends: bool) {
    let column = layer.find(ONE_WAY);
    let is_directed = draft.records.direction == Orientation::Arc;
    if let Some(flags) = layer.find(&["oneway"]).filter(|_| is_directed) {
        let one_way = flags
            .texts()
            .filter(|(_, flag)| super::values::truth(flag) == Some(true));
        (draft.records.exceptions).extend(one_way.map(|(record, _)| (record, Orientation::OneWay)));
    }
    // Rows in memory are arcs only where they list a pair both ways.
    let is_lopsided = match (draft.records.direction, layer.origin) {
        (Orientation::Unknown, Origin::Graph) => draft.lopsided(|_| true).iter().any(|arc| arc.1),
        _ => has_ends && !draft.lopsided(|edge| draft.records.is_arc(edge)).is_empty(),
    };
    if is_lopsided || column.is_some() && !is_directed {
        (draft.warnings).push("direction ignored, though it differs for some edges".to_owned());
    } else if has_ends {
        draft.notes.push("direction ignored".to_owned());
    }
}
