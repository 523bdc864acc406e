//! What the Python half asks, as one more input for the library's reader.

use brickwork::VertexId;
use brickwork::io::{self, AnyNetwork, Cell, Input, Reader};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString};

use crate::error::{message_of, with_keywords};
use crate::frame::Columns;
use crate::problem::Problem;

/// A `brickwork._question.Question`.
#[derive(FromPyObject)]
pub(crate) struct Question<'py>(Bound<'py, PyAny>);

/// The attributes of a `brickwork._network.Network`.
#[derive(FromPyObject)]
struct Edges<'py> {
    vertices: Bound<'py, PyDict>,
    rows: Bound<'py, PyList>,
    columns: Bound<'py, PyAny>,
    weight: Option<String>,
    is_directed: Option<bool>,
}

/// The attributes of a `brickwork._goal.Goal`.
#[derive(FromPyObject)]
pub(crate) struct Goal<'py> {
    pub(crate) plugin: Problem,
    tables: Bound<'py, PyDict>,
    pub(crate) start: Option<usize>,
}

impl<'py> Question<'py> {
    pub(crate) fn goal(&self) -> PyResult<Goal<'py>> {
        self.0.getattr("goal")?.extract()
    }

    /// The caller's node for each vertex.
    pub(crate) fn nodes(&self) -> PyResult<Bound<'py, PyList>> {
        let vertices = self.0.getattr("network")?.getattr("vertices")?;
        Ok(vertices.cast::<PyDict>()?.keys())
    }

    pub(crate) fn warn(&self, warnings: &[String]) -> PyResult<()> {
        let warn = |warning: &String| {
            self.0
                .call_method1("warn", (with_keywords(warning),))
                .map(drop)
        };
        warnings.iter().try_for_each(warn)
    }

    /// Reads the network, whose vertices have the same numbers as in Python.
    pub(crate) fn read(&self, mut reader: Reader) -> PyResult<AnyNetwork> {
        let (edges, goal): (Edges<'_>, _) = (self.0.getattr("network")?.extract()?, self.goal()?);
        let mut tables = vec![("edges".to_owned(), Columns::new(&edges.columns)?)];
        for (name, table) in &goal.tables {
            tables.push((name.to_string(), Columns::new(&table)?));
        }
        let weight = edges.weight.as_deref().unwrap_or("weight");
        unify_numbers(&mut tables, &[weight, "prize"]);
        let (ends, labels) = (edges.ends()?, edges.labels());

        reader = reader.largest_requirement(goal.plugin.largest_requirement());
        let is_ring = matches!(goal.plugin, Problem::Ring);
        reader = reader.no_doubling(is_ring || edges.is_directed == Some(true));
        reader = edges.weight.iter().fold(reader, Reader::weight);
        if matches!(goal.plugin, Problem::PrizeCollecting) {
            reader = reader.prize("prize");
        }
        let (vertex_count, is_directed) = (edges.vertices.len(), edges.is_directed);
        let read = move || {
            let (name, columns) = tables.remove(0);
            for (name, sites) in tables {
                reader = reader.more_terminals(Input::from_frame(name, sites.into_frame(0)?));
            }
            let labels = labels.iter().map(String::as_str);
            let frame = columns.into_frame(ends.len())?;
            let graph = frame.graph(vertex_count, ends, is_directed, labels);
            reader.read(&Input::from_frame(name, graph))
        };
        self.0.py().detach(read).map_err(|error| self.fault(&error))
    }

    fn fault(&self, error: &io::Error) -> PyErr {
        let place = (error.file(), error.line().map(|line| line - 1));
        let exception = (self.0).call_method1("fault", (place.0, place.1, message_of(error)));
        exception.map_or_else(|failure| failure, PyErr::from_value)
    }
}

impl Edges<'_> {
    fn ends(&self) -> PyResult<Vec<[VertexId; 2]>> {
        let vertex = |row: &Bound<'_, PyAny>, end: usize| {
            let number = self.vertices.as_any().get_item(row.get_item(end)?)?;
            number.extract().map(VertexId::new)
        };
        let ends = |row| Ok([vertex(&row, 0)?, vertex(&row, 1)?]);
        self.rows.iter().map(ends).collect()
    }

    /// The nodes that are text, and the integers beside them, which text may be a slip for.
    fn labels(&self) -> Vec<String> {
        let nodes = || self.vertices.iter().map(|(node, _)| node);
        let is_text = |node: &Bound<'_, PyAny>| node.is_instance_of::<PyString>();
        if !nodes().any(|node| is_text(&node)) {
            return Vec::new();
        }
        let is_plain =
            |node: &Bound<'_, PyAny>| is_text(node) || node.is_instance_of::<pyo3::types::PyInt>();
        nodes()
            .filter(is_plain)
            .map(|node| node.to_string())
            .collect()
    }
}

/// Follows Python's arithmetic in the columns of these `names`: a truth value is 0 or 1, and one
/// float makes all floats.
fn unify_numbers(tables: &mut [(String, Columns)], names: &[&str]) {
    let columns = tables.iter_mut().flat_map(|(_, table)| &mut table.0);
    let amounts = columns.filter(|(name, _)| names.contains(&name.as_str()));
    let amounts: Vec<_> = amounts.map(|(_, cells)| cells).collect();
    let is_float = |cell: &Cell| matches!(cell, Cell::Float(value) if value.is_finite());
    let has_floats = amounts.iter().any(|cells| cells.iter().any(is_float));
    for cell in amounts.into_iter().flatten() {
        match *cell {
            Cell::Bool(truth) => *cell = Cell::Integer(truth.into()),
            Cell::Integer(value) if has_floats => *cell = Cell::Float(value as f64),
            _ => {}
        }
    }
}
