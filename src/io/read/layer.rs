//! What every format is parsed into: records, each with attributes and perhaps a geometry.

use super::number::Notation;
use crate::io::Error;
use crate::io::geo::{Kind, Shapes};
use crate::io::limits::MAX_COLUMNS;
use crate::io::model::{Column, Draft, StringSet, Value};
use crate::io::phrase::quote;

/// The column of the ids that a format itself gives to nodes.
pub(super) const NODE_ID: &str = "node id";

/// The column of SteinLib's prizes.
pub(super) const PRIZE: &str = "prize";

/// The column of SteinLib's groups and pairs.
pub(super) const GROUP: &str = "group";

/// A parsed file.
#[derive(Clone, Debug, Default)]
pub(super) struct Document {
    /// `edge` elements, features with lines, or a table's rows.
    pub(super) edges: Layer,
    /// `node` elements, other features, or SteinLib's terminals and coordinates.
    pub(super) nodes: Layer,
    /// The vertices and the edges, where the format leaves no doubt about them.
    pub(super) graph: Option<Draft>,
    /// Whether that has its weights too.
    pub(super) has_weights: bool,
    /// Whether the format itself has a list of terminals, though that may be empty.
    pub(super) lists_terminals: bool,
}

impl From<Layer> for Document {
    fn from(edges: Layer) -> Self {
        Self {
            edges,
            ..Self::default()
        }
    }
}

impl Document {
    /// How many features are neither lines nor, if those are used, points.
    pub(super) fn unused_features(&self, are_points_used: bool) -> usize {
        let Layer { origin, shapes, .. } = &self.nodes;
        let is_used = |record| are_points_used && shapes.of(record, Kind::Points).count() > 0;
        let features = (0..self.nodes.len()).filter(|_| *origin == Origin::Features);
        features.filter(|&record| !is_used(record)).count()
    }
}

/// Records of one kind.
#[derive(Clone, Debug, Default)]
pub(super) struct Layer {
    pub(super) columns: Vec<Column>,
    pub(super) shapes: Shapes,
    pub(super) origin: Origin,
    pub(super) notation: Notation,
    /// The guesses that were made in parsing it.
    pub(super) warnings: Vec<String>,
    /// Each record's line, and its number among the file's features.
    places: Vec<[u32; 2]>,
    /// The names of the columns that [`column`](Self::column) has added.
    names: StringSet,
}

/// What the records are in their file.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Origin {
    #[default]
    Elements,
    Features,
    /// The edges of a graph in memory.
    Graph,
    /// Under a header on this line, which is zero in memory.
    Rows(usize),
    /// Rows with no header. Their columns are named by number, from one.
    BareRows,
}

impl Layer {
    pub(super) fn new(origin: Origin, notation: Notation) -> Self {
        Self {
            origin,
            notation,
            ..Self::default()
        }
    }

    pub(super) fn len(&self) -> usize {
        self.places.len()
    }

    /// The position of the column of exactly this name, which is added if it is new.
    pub(super) fn column(&mut self, name: &str) -> Result<usize, Error> {
        let position = self.names.insert(name);
        if position >= MAX_COLUMNS {
            let cause = format!("there are more attributes than the limit of {MAX_COLUMNS}");
            return Err(Error::too_large(cause));
        } else if position == self.columns.len() {
            self.columns.push(Column::new(name));
        }
        Ok(position)
    }

    /// Starts a record, and returns its position.
    pub(super) fn begin(&mut self, line: usize, feature: usize) -> usize {
        self.places.push([line as u32, feature as u32]);
        self.len() - 1
    }

    /// Starts a record that has the place of one in another layer.
    pub(super) fn begin_at(&mut self, other: &Self, record: usize) {
        self.places.push(other.places[record]);
    }

    /// Gives the latest record a value.
    pub(super) fn push(&mut self, column: usize, value: Value<'_>) {
        self.columns[column].push(self.places.len() - 1, value);
    }

    /// Gives an error the place of a record.
    pub(super) fn blame(&self, record: usize, error: Error) -> Error {
        // SteinLib's edges are no records.
        match self.places.get(record).copied().unwrap_or_default() {
            [line, 0] => error.at(line as usize),
            [line, number] => error
                .about(format_args!("feature {number}"))
                .at(line as usize),
        }
    }

    /// What the format calls a column.
    pub(super) fn noun(&self) -> &'static str {
        match self.origin {
            Origin::Elements | Origin::Graph => "attribute",
            Origin::Features => "property",
            Origin::Rows(_) | Origin::BareRows => "column",
        }
    }

    /// A record's text in a column that must have one.
    pub(super) fn required<'a>(&self, column: &'a Column, record: usize) -> Result<&'a str, Error> {
        let empty = || Error::malformed(format!("{} is empty", self.cite(column)));
        column
            .text(record)
            .ok_or_else(|| self.blame(record, empty()))
    }

    /// Such as `column "length"`.
    pub(super) fn cite(&self, column: &Column) -> String {
        format!("{} {}", self.noun(), quote(&column.name))
    }
}
