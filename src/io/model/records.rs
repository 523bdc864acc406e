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
    /// Each edge's share of its record, by length. That of an edge past the end is one.
    portions: Vec<f64>,
    /// The positions of the columns whose values belong to a whole line, such as its price.
    pub(in crate::io) sums: Vec<usize>,
    /// Those of each record, if any were asked for.
    pub(in crate::io) terms: Vec<Terms>,
    pub(in crate::io) lengths: Lengths,
    /// That of each record but the `exceptions`.
    pub(in crate::io) direction: Orientation,
    pub(in crate::io) exceptions: HashMap<usize, Orientation>,
}

/// The terms on which a street may be used.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::io) struct Terms {
    pub(in crate::io) is_built: bool,
    pub(in crate::io) is_forbidden: bool,
    pub(in crate::io) is_forced: bool,
}

/// Where the length of a record comes from.
#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::io) enum Lengths {
    #[default]
    Weights,
    Measured,
    Stated(Vec<Option<f64>>),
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
        self.portions = kept.iter().map(|&edge| self.portion(edge)).collect();
    }

    pub(in crate::io) fn portion(&self, edge: EdgeId) -> f64 {
        self.portions.get(edge.index()).copied().unwrap_or(1.0)
    }

    pub(in crate::io) fn set_portion(&mut self, edge: EdgeId, portion: f64) {
        self.portions
            .resize(self.portions.len().max(edge.index() + 1), 1.0);
        self.portions[edge.index()] = portion;
    }

    /// What an edge's record has in the column of this key.
    pub(in crate::io) fn attribute(&self, edge: EdgeId, key: &str) -> Option<&str> {
        let column = self.columns.iter().find(|column| column.key == key)?;
        column.filled(self.origin(edge)?)
    }

    pub(in crate::io) fn direction(&self, edge: EdgeId) -> Orientation {
        let own = self.origin(edge).and_then(|at| self.exceptions.get(&at));
        *own.unwrap_or(&self.direction)
    }

    pub(in crate::io) fn is_arc(&self, edge: EdgeId) -> bool {
        matches!(self.direction(edge), Orientation::Arc | Orientation::OneWay)
    }

    pub(in crate::io) fn terms(&self, edge: EdgeId) -> Terms {
        let own = self.origin(edge).and_then(|record| self.terms.get(record));
        own.copied().unwrap_or_default()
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
