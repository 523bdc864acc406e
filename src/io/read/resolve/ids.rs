//! Which column of a table names vertices, and which vertex a name in it means.

use std::cmp::Reverse;

use super::columns::{ID, VERTEX, is_free};
use crate::VertexId;
use crate::io::Error;
use crate::io::model::{Column, Names};
use crate::io::phrase::quote;
use crate::io::read::layer::{Layer, NODE_ID, Origin};
use crate::io::read::number::is_number;
use crate::io::settings::Reading;
use crate::io::tuning::ROWS_FOR_IDS;

/// The vertex that a cell names. Where it is one vertex's id and another's alias, the name of its
/// column must tell.
pub(super) fn vertex(name: &str, column: &Column, names: &Names) -> Result<VertexId, Error> {
    let doubt = |cause| Error::ambiguous(format!("{} is {cause}", quote(name)));
    match (names.meant_by(name), names.aliased(name)) {
        (_, Some(Some(vertex))) if ["name", "label"].contains(&&*column.key) => Ok(vertex),
        (Some(a), Some(Some(b))) if a != b && is_number(&column.name) => {
            let error = doubt("the id of one vertex and the name of another");
            Err(error.with_hint("put a header id or name above the list"))
        }
        (Some(vertex), _) | (None, Some(Some(vertex))) => Ok(vertex),
        (None, Some(None)) => Err(doubt("the name of several vertices")),
        (None, None) => Err(names.unknown(name)),
    }
}

/// The column that is sure to name vertices, by the format, by a setting or by its name.
pub(super) fn sure_column<'a>(layer: &'a Layer, settings: &Reading) -> Option<&'a Column> {
    let own = (layer.origin == Origin::Elements).then_some(NODE_ID);
    let given = own.or(settings.vertex.as_deref());
    given
        .and_then(|name| layer.named(name))
        .or(layer.find(VERTEX))
}

/// The column that names vertices, if there is one beside those that are `taken`.
pub(super) fn vertex_column<'a>(
    layer: &'a Layer,
    taken: &[&Column],
    names: &Names,
    settings: &Reading,
    warnings: &mut Vec<String>,
) -> Result<Option<&'a Column>, Error> {
    if let Some(column) = sure_column(layer, settings) {
        return Ok(Some(column));
    }
    let sample = |column: &'a Column| column.texts().take(ROWS_FOR_IDS).map(|(_, text)| text);
    let known = |column| sample(column).filter(|text| names.knows(text)).count();
    // Any small numbers name vertices by chance.
    let is_telling = |column: &&'a Column| {
        let is_hinted = |word| column.key.contains(word);
        let is_word = |text| !is_number(text) && names.knows(text);
        let mut hints = ["node", "vertex", "junction"].into_iter();
        column.key.is_empty() || hints.any(is_hinted) || sample(column).any(is_word)
    };
    let headed = || layer.columns.iter().filter(is_free(taken));
    let usual = || layer.all(ID).filter(is_free(taken));
    // An index is the last resort. One that only counts the rows yields to any other candidate.
    let is_named = usual()
        .chain(headed().filter(is_telling))
        .any(|id| known(id) > 0);
    let is_amount = |other| known(other) == 0 && sample(other).all(is_number);
    let is_meant = |index: &&Column| !is_named && (!counts_rows(index) || headed().all(is_amount));
    let free = || headed().chain(layer.index().filter(is_meant));
    let has_places = layer.has_places();
    let likeliest = usual().next().or(free().next().filter(|_| !has_places));
    let candidates = usual().chain(likeliest).chain(free().filter(is_telling));
    let Some(best) = candidates.min_by_key(|&column| Reverse(known(column))) else {
        return Ok(free().next().filter(|&first| known(first) > 0));
    };
    let (score, is_usual) = (known(best).max(1), ID.contains(&&*best.key));
    let is_rival = |&other: &&'a Column| {
        !ID.contains(&&*other.key) && known(other) == score && !sample(other).eq(sample(best))
    };
    let rivals: Vec<_> = free().filter(|_| !has_places).filter(is_rival).collect();
    // Two of these three doubts leave the choice open.
    let is_open = |rival: &&&'a Column| {
        let doubts = [!is_usual, counts_rows(best), is_telling(rival)];
        layer.origin == Origin::BareRows || doubts.iter().filter(|&&doubt| doubt).count() > 1
    };
    if let Some(rival) = rivals.iter().find(is_open) {
        let [a, b] = [best, rival].map(|column| layer.cite(column));
        let error = Error::ambiguous(format!("both {a} and {b} could name the vertices"));
        return Err(error.with_hint("choose one with --vertex"));
    }
    if known(best) > 0 && (!rivals.is_empty() || !is_usual && free().count() > 1) {
        warnings.push(format!("vertices from {}", layer.cite(best)));
    }
    Ok(Some(best))
}

/// Whether a column only counts up, from zero or one.
fn counts_rows(column: &Column) -> bool {
    let is_nth = |first, (row, text): (usize, &str)| text.parse() == Ok((first + row) as f64);
    (0..2).any(|first| column.texts().all(|cell| is_nth(first, cell)))
}
