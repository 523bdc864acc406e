//! What the Python half asks, as one more input for the library's reader.

use brickwork::VertexId;
use brickwork::io::{self, Datum, Input, Reader};
use brickwork::problems::registry;
use brickwork::registry::AnyTask;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyList, PyString};

use crate::error::{invalid, message_of};
use crate::frame::PyTable;
use crate::options::options;

/// A `brickwork._question.Question`.
#[derive(FromPyObject)]
pub(crate) struct Question<'py>(Bound<'py, PyAny>);

/// The attributes of a `brickwork._network.Network`.
#[derive(FromPyObject)]
struct PyNetwork<'py> {
    vertices: Bound<'py, PyDict>,
    rows: Bound<'py, PyList>,
    columns: Bound<'py, PyAny>,
    weight: Option<String>,
    is_directed: Option<bool>,
}

impl<'py> Question<'py> {
    /// The caller's node for each vertex.
    pub(crate) fn nodes(&self) -> PyResult<Bound<'py, PyList>> {
        let vertices = self.0.getattr("network")?.getattr("vertices")?;
        Ok(vertices.cast::<PyDict>()?.keys())
    }

    pub(crate) fn first_terminal(&self) -> PyResult<Option<VertexId>> {
        let terminals = self.0.getattr("tables")?.get_item("terminals")?;
        let numbers: Vec<usize> = terminals.get_item("vertex")?.extract()?;
        Ok(numbers.first().map(|number| VertexId::new(number - 1)))
    }

    /// Reads the task, whose vertices have the same numbers as in Python. A table of `places`
    /// must have the tolls too.
    pub(crate) fn read(&self, places: Option<Input>) -> PyResult<AnyTask> {
        let edges: PyNetwork<'_> = self.0.getattr("network")?.extract()?;
        let mut tables = vec![("edges".to_owned(), PyTable::new(&edges.columns)?)];
        for (name, table) in self.0.getattr("tables")?.cast::<PyDict>()? {
            tables.push((name.to_string(), PyTable::new(&table)?));
        }
        unify_numbers(&mut tables, edges.weight.as_deref().unwrap_or("weight"));
        let (ends, labels, failed) = (edges.ends()?, edges.labels(), |error| self.fault(&error));
        let frame = tables.remove(0).1.into_frame(ends.len()).map_err(failed)?;
        let labels = labels.iter().map(String::as_str);
        let graph = frame.graph(edges.vertices.len(), ends, edges.is_directed, labels);
        let input = |(name, table): (_, PyTable)| Ok(Input::from_frame(name, table.into_frame(0)?));
        let sites: Result<_, io::Error> = tables.into_iter().map(input).collect();
        let (registry, mut sites) = (registry(), sites.map_err(failed)?);
        let options = options(self.0.getattr("options")?.cast()?, &mut sites)?;
        let request = registry.request(&self.0.getattr("problem")?.to_string(), options);

        // Two opposite arcs are one street in every problem.
        let mut reader = Reader::new().no_doubling(edges.is_directed == Some(true));
        for tolls in sites.extract_if(.., |table| table.name() == "toll") {
            reader = reader.nodes(tolls).toll("toll");
        }
        let reader = places.into_iter().fold(reader, Reader::nodes);
        let reader = edges.weight.iter().fold(reader, Reader::weight);
        let reader = sites.into_iter().fold(reader, Reader::more_terminals);
        let read = || request?.read(reader, &Input::from_frame("edges", graph));
        self.0.py().detach(read).map_err(failed)
    }

    fn fault(&self, error: &io::Error) -> PyErr {
        let Some(line) = error.line() else {
            return invalid(self.0.py(), &message_of(error));
        };
        let exception = (self.0).call_method1("fault", (error.file(), line - 1, message_of(error)));
        exception.map_or_else(|failure| failure, PyErr::from_value)
    }
}

impl PyNetwork<'_> {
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
        let is_plain = |node: &Bound<'_, PyAny>| is_text(node) || node.is_instance_of::<PyInt>();
        nodes()
            .filter(is_plain)
            .map(|node| node.to_string())
            .collect()
    }
}

/// Follows Python's arithmetic in the weights and in the columns that are named as their tables: a
/// truth value is 0 or 1, and one float makes all floats.
fn unify_numbers(tables: &mut [(String, PyTable)], weight: &str) {
    let amounts = tables.iter_mut().flat_map(|(own, table)| {
        let is_amount =
            |name: &str| name == weight || name == own && !["requirement", "group"].contains(&name);
        let columns = table.0.iter_mut().filter(|(name, _)| is_amount(name));
        Vec::from_iter(columns.map(|(_, cells)| cells))
    });
    let amounts: Vec<_> = amounts.collect();
    let is_float = |cell: &Datum| matches!(cell, Datum::Float(value) if value.is_finite());
    let has_floats = amounts.iter().any(|cells| cells.iter().any(is_float));
    for cell in amounts.into_iter().flatten() {
        match *cell {
            Datum::Bool(truth) => *cell = Datum::Integer(truth.into()),
            Datum::Integer(value) if has_floats => *cell = Datum::Float(value as f64),
            _ => {}
        }
    }
}
