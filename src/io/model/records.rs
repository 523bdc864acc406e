//! What a file says about its edges, kept to be written out again.

use hashbrown::HashMap;

use super::{Column, Name, Value};
use crate::EdgeId;

/// The file's *records*: its rows, `edge` elements or features. A record becomes several edges where
/// its line is split, and an edge that closes a gap or serves a building has none.
#[derive(Clone, Debug, Default)]
pub(in crate::io) struct Records {
    /// Each edge's record, for as many edges as differ from the rule that edge `i` is record `i`.
    origins: Vec<Option<u32>>,
    pub(in crate::io) columns: Vec<Column>,
    pub(in crate::io) id_column: Option<usize>,
    /// Whether each record exists already, if that was asked.
    pub(in crate::io) built: Vec<bool>,
    /// That of each record but the `exceptions`.
    pub(in crate::io) direction: Orientation,
    pub(in crate::io) exceptions: HashMap<usize, Orientation>,
}

/// What a file says about the order of an edge's ends.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::io) enum Orientation {
    #[default]
    Unknown,
    Undirected,
    /// It is one direction of a street, and the other may be listed too.
    Arc,
    /// It is a street's only direction.
    OneWay,
}

impl Orientation {
    pub(in crate::io) fn of(is_directed: bool) -> Self {
        [Self::Undirected, Self::Arc][usize::from(is_directed)]
    }
}

impl Records {
    pub(in crate::io) fn origin(&self, edge: EdgeId) -> Option<usize> {
        match self.origins.get(edge.index()) {
            Some(origin) => origin.map(|record| record as usize),
            None => Some(edge.index()),
        }
    }

    /// Gives the record of an edge, which must come after all edges that were given one so far.
    pub(in crate::io) fn set_origin(&mut self, edge: EdgeId, record: Option<usize>) {
        let own = self.origins.len()..edge.index();
        self.origins.extend(own.map(|record| Some(record as u32)));
        self.origins.push(record.map(|record| record as u32));
    }

    /// Numbers the edges anew, as those that are `kept`.
    pub(in crate::io) fn keep(&mut self, kept: &[EdgeId]) {
        let origin = |&edge| self.origin(edge).map(|record| record as u32);
        self.origins = kept.iter().map(origin).collect();
    }

    pub(in crate::io) fn direction(&self, edge: EdgeId) -> Orientation {
        let own = self.origin(edge).and_then(|at| self.exceptions.get(&at));
        *own.unwrap_or(&self.direction)
    }

    pub(in crate::io) fn is_arc(&self, edge: EdgeId) -> bool {
        matches!(self.direction(edge), Orientation::Arc | Orientation::OneWay)
    }

    pub(in crate::io) fn is_built(&self, edge: EdgeId) -> bool {
        self.origin(edge).and_then(|record| self.built.get(record)) == Some(&true)
    }

    /// The id of an edge's record: the file's, or else its position from zero.
    pub(in crate::io) fn id(&self, edge: EdgeId) -> Option<Name<'_>> {
        let record = self.origin(edge)?;
        let id = self.id_column.and_then(|id| self.columns[id].value(record));
        Some(match id {
            Some(Value::Json(json)) => json.parse().map_or(Name::Text(json), Name::Number),
            Some(Value::Text(text) | Value::Missing(text)) => Name::Text(text),
            None => Name::Number(record),
        })
    }
}
