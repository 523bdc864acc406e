//! Records that are in memory already.

use std::fmt::Write;

use super::layer::{Document, Layer, Origin};
use super::parse::wkt;
use super::resolve;
use crate::VertexId;
use crate::io::Error;
use crate::io::model::{Draft, Names, Orientation, Value};

/// A table in memory. As an [`Input`](crate::io::Input) it is read by the same rules as a file, and
/// the [line](Error::line) of an error is its row, from one.
///
/// ```
/// use brickwork::io::{Datum, DataFrame, Input, Reader};
///
/// let names = |all: [&str; 2]| all.map(|name| Datum::Text(name.into()));
/// let streets = DataFrame::new(2)
///     .column("from", names(["mill", "inn"]))?
///     .column("to", names(["inn", "pier"]))?
///     .column("length", [Datum::Float(3.5), Datum::Integer(4)])?;
/// let sites = DataFrame::new(2).column("name", names(["mill", "pier"]))?;
/// let reader = Reader::new().terminals(Input::from_frame("sites", sites));
/// reader.read(&Input::from_frame("streets", streets))?;
/// # Ok::<(), brickwork::io::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct DataFrame(pub(super) Document);

/// A value in a [`DataFrame`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Datum {
    /// No value.
    Empty,
    /// Yes or no.
    Bool(bool),
    /// A whole number.
    Integer(i128),
    /// Any other number.
    Float(f64),
    /// Text, which is read as a number where one is needed.
    Text(String),
}

impl DataFrame {
    /// A table of so many rows, with no columns yet.
    pub fn new(rows: usize) -> Self {
        let mut edges = Layer::default();
        edges.origin = Origin::Rows(0);
        (1..=rows).for_each(|row| _ = edges.begin(row, 0));
        Self(edges.into())
    }

    /// Adds a column, with a cell for each row.
    ///
    /// # Errors
    ///
    /// Past the [limit](crate::io#limits) on columns.
    pub fn column(
        mut self,
        name: &str,
        cells: impl IntoIterator<Item = Datum>,
    ) -> Result<Self, Error> {
        let (layer, mut buffer) = (&mut self.0.edges, String::new());
        let (column, rows) = (layer.column(name)?, 0..layer.len());
        for (row, cell) in rows.zip(cells) {
            buffer.clear();
            // Writing to a string cannot fail.
            let _ = match &cell {
                Datum::Empty => continue,
                Datum::Bool(value) => write!(buffer, "{value}"),
                Datum::Integer(value) => write!(buffer, "{value}"),
                Datum::Float(value) => write!(buffer, "{value:?}"),
                Datum::Text(text) => buffer.write_str(text),
            };
            let value = match cell {
                Datum::Text(_) => Value::Text(&buffer),
                Datum::Float(value) if !value.is_finite() => Value::Text(&buffer),
                _ => Value::Json(&buffer),
            };
            layer.columns[column].push(row, value);
        }
        Ok(self)
    }

    /// Gives each row a shape in WKT, or none. The rows are then read as GeoJSON's features are.
    ///
    /// # Errors
    ///
    /// If a shape is faulty.
    pub fn shapes<S: AsRef<str>>(
        mut self,
        shapes: impl IntoIterator<Item = Option<S>>,
    ) -> Result<Self, Error> {
        let layer = &mut self.0.edges;
        layer.origin = Origin::Features;
        for (row, shape) in (0..layer.len()).zip(shapes) {
            let added =
                shape.map(|text| wkt::parse(text.as_ref(), row, &mut layer.shapes).map(drop));
            added.transpose().map_err(|error| error.at(row + 1))?;
        }
        Ok(self)
    }

    /// Declares the coordinate system, as a file would: by its EPSG code, in WKT or for PROJ.
    ///
    /// # Errors
    ///
    /// If another one is declared already.
    pub fn crs(mut self, name: &str) -> Result<Self, Error> {
        self.0.edges.shapes.frame.declare(name)?;
        Ok(self)
    }

    /// The names of the two columns that hold the edges' ends: as `given`, or else the usual ones.
    ///
    /// # Errors
    ///
    /// If there are no such columns.
    pub fn end_columns(&self, given: &[Option<String>; 2]) -> Result<[&str; 2], Error> {
        let layer = &self.0.edges;
        let ends = layer.ends(given).ok_or_else(|| layer.lacks_ends(given))?;
        Ok(ends.map(|column| column.name.as_str()))
    }

    /// Makes the rows the edges of a graph, whose vertices other inputs name by number, from one.
    /// `is_directed` is `None` if the graph does not say. `labels` are what its user calls the
    /// vertices, and are only searched for slips.
    ///
    /// networkx's conventions apply: an infinite weight closes its edge, and an edge without the
    /// [`weight`](crate::io::Reader::weight) that was named counts 1.
    ///
    /// # Panics
    ///
    /// Unless each row has two `ends` below `vertex_count`.
    pub fn graph<'a>(
        mut self,
        vertex_count: usize,
        ends: Vec<[VertexId; 2]>,
        is_directed: Option<bool>,
        labels: impl Iterator<Item = &'a str> + Clone,
    ) -> Self {
        let is_sound = ends.iter().flatten().all(|end| end.index() < vertex_count);
        assert!(is_sound && ends.len() == self.0.edges.len(), "faulty ends");
        let mut graph = Draft::default();
        (graph.names, graph.ends) = (Names::numbered(vertex_count), ends);
        graph.records.direction = is_directed.map_or(Orientation::Unknown, Orientation::of);
        graph.warnings.extend(resolve::slips(labels, true));
        self.0.edges.origin = Origin::Graph;
        self.0.graph = Some(graph);
        self
    }
}
