//! Which vertex a name means, and which column of a table names vertices.

use super::columns::{ID, VERTEX, same};
use crate::VertexId;
use crate::io::Error;
use crate::io::model::{Column, Names};
use crate::io::phrase::quote;
use crate::io::read::layer::{Layer, Origin};
use crate::io::read::number::is_number;

/// How many rows show whether a column names vertices.
const SAMPLE: usize = 1000;

/// Other names by which users know vertices, such as their labels in a drawing.
#[derive(Default)]
pub(in crate::io::read) struct Aliases {
    names: Names,
    /// `None` where several vertices share one.
    vertices: Vec<Option<VertexId>>,
}

impl Aliases {
    pub(super) fn insert(&mut self, alias: &str, vertex: VertexId) {
        match self.vertices.get_mut(self.names.insert(alias).index()) {
            Some(known) => *known = known.filter(|&known| known == vertex),
            None => self.vertices.push(Some(vertex)),
        }
    }
}

/// All that vertices are called.
pub(in crate::io::read) struct Directory<'a> {
    pub(in crate::io::read) names: &'a Names,
    pub(in crate::io::read) aliases: &'a Aliases,
}

impl Directory<'_> {
    pub(super) fn knows(&self, name: &str) -> bool {
        self.names
            .meant_by(name)
            .or_else(|| self.aliases.names.meant_by(name))
            .is_some()
    }

    /// The vertex that a cell names. Where it is one vertex's id and another's alias, the name of its
    /// column must tell.
    pub(super) fn find(&self, name: &str, column: &Column) -> Result<VertexId, Error> {
        let alias = self
            .aliases
            .names
            .meant_by(name)
            .map(|alias| self.aliases.vertices[alias.index()]);
        let doubt = |cause| Err(Error::ambiguous(format!("{} is {cause}", quote(name))));
        match (self.names.meant_by(name), alias) {
            (_, Some(Some(vertex))) if ["name", "label"].contains(&&*column.key) => Ok(vertex),
            (Some(a), Some(Some(b))) if a != b && is_number(&column.name) => {
                doubt("the id of one vertex and the name of another")
                    .map_err(|error| error.with_hint("put a header id or name above the list"))
            }
            (Some(vertex), _) | (None, Some(Some(vertex))) => Ok(vertex),
            (None, Some(None)) => doubt("the name of several vertices"),
            (None, None) => Err(self.names.unknown(name)),
        }
    }

    /// The column that names vertices, if there is one beside those that are `taken`.
    pub(super) fn column<'l>(
        &self,
        layer: &'l Layer,
        taken: &[&Column],
        given: Option<&str>,
        remarks: &mut Vec<String>,
    ) -> Result<Option<&'l Column>, Error> {
        if let Some(column) = given
            .and_then(|name| layer.named(name))
            .or(layer.find(VERTEX))
        {
            return Ok(Some(column));
        }
        let is_free = |column: &&Column| {
            !column.key.is_empty() && !taken.iter().any(|taken| same(column, taken))
        };
        let sample = |column: &'l Column| column.texts().take(SAMPLE).map(|(_, text)| text);
        let known = |column: &&'l Column| sample(column).filter(|text| self.knows(text)).count();
        // Any small numbers name vertices by chance.
        let is_telling = |column: &&'l Column| {
            ["node", "vertex", "junction"]
                .iter()
                .any(|word| column.key.contains(word))
                || sample(column).any(|text| !is_number(text) && self.knows(text))
        };
        let free = || layer.columns.iter().filter(is_free);
        let usual = || layer.all(ID).filter(is_free);
        let has_places = !layer.places().is_empty() || !layer.shapes.parts.is_empty();
        let likeliest = usual().next().or(free().next().filter(|_| !has_places));
        let candidates = usual().chain(likeliest).chain(free().filter(is_telling));
        let Some(best) = candidates.min_by_key(|column| std::cmp::Reverse(known(column))) else {
            return Ok(free()
                .next()
                .filter(|first| known(first) > 0 && !counts_rows(first)));
        };
        let is_usual = ID.contains(&&*best.key);
        let is_rival = |other: &&'l Column| {
            known(other) == known(&best).max(1)
                && !sample(other).eq(sample(best))
                && !ID.contains(&&*other.key)
        };
        let rivals: Vec<_> = free().filter(is_rival).filter(|_| !has_places).collect();
        let is_doubtful = |rival: &&&'l Column| match layer.origin {
            Origin::BareRows => true,
            _ => {
                counts_rows(best) && (!is_usual || is_telling(rival))
                    || !is_usual && is_telling(rival)
            }
        };
        if let Some(rival) = rivals.iter().find(is_doubtful) {
            let [a, b] = [best, rival].map(|column| layer.cite(column));
            return Err(
                Error::ambiguous(format!("both {a} and {b} could name the vertices"))
                    .with_hint("choose one with --vertex"),
            );
        }
        if known(&best) > 0 && (!rivals.is_empty() || !is_usual && free().count() > 1) {
            remarks.push(format!("vertices from {}", layer.cite(best)));
        }
        Ok(Some(best))
    }
}

/// Whether a column only counts up, from zero or one.
fn counts_rows(column: &Column) -> bool {
    let counts_from = |first| {
        column
            .texts()
            .all(|(row, text)| text.parse() == Ok((first + row) as f64))
    };
    counts_from(0) || counts_from(1)
}
