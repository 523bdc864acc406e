//! Python's lists as the library's data frames.

use brickwork::io::{self, Cell, DataFrame};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFloat, PyList, PyString};

use crate::error::unreadable;

/// A dictionary of columns. Those that are shorter than the longest end in empty cells.
pub(crate) struct Columns(pub(crate) Vec<(String, Vec<Cell>)>);

impl Columns {
    pub(crate) fn new(table: &Bound<'_, PyAny>) -> PyResult<Self> {
        let column = |(name, values): (Bound<'_, PyAny>, Bound<'_, PyAny>)| {
            let cells = values.cast::<PyList>()?.iter().map(|value| cell(&value));
            Ok((name.to_string(), cells.collect()))
        };
        let columns = table.cast::<PyDict>()?.iter().map(column);
        columns.collect::<PyResult<_>>().map(Self)
    }

    /// The data frame, with at least so many rows.
    pub(crate) fn into_frame(self, rows: usize) -> Result<DataFrame, io::Error> {
        let lengths = self.0.iter().map(|(_, cells)| cells.len());
        let empty = DataFrame::new(lengths.fold(rows, usize::max));
        (self.0.into_iter()).try_fold(empty, |frame, (name, cells)| frame.column(&name, cells))
    }
}

/// Numbers of any class become the library's, and all else becomes text.
fn cell(value: &Bound<'_, PyAny>) -> Cell {
    if let Ok(float) = value.cast::<PyFloat>() {
        return Cell::Float(float.value());
    } else if value.is_none() {
        return Cell::Empty;
    } else if let Ok(text) = value.cast::<PyString>() {
        return Cell::Text(text.to_string_lossy().into_owned());
    } else if value.is_exact_instance_of::<PyList>() {
        return Cell::Text(value.to_string());
    }
    let integer = || {
        value
            .extract::<i64>()
            .map(i128::from)
            .or_else(|_| value.extract())
    };
    let is_truth = !value.is_exact_instance_of::<pyo3::types::PyInt>();
    let truth = is_truth
        .then(|| value.extract().ok())
        .flatten()
        .map(Cell::Bool);
    let number = || {
        integer()
            .map(Cell::Integer)
            .or_else(|_| value.extract().map(Cell::Float))
    };
    truth
        .or_else(|| number().ok())
        .unwrap_or_else(|| Cell::Text(value.to_string()))
}

/// The two columns of a data frame that hold the edges' ends.
#[pyfunction]
pub(crate) fn end_columns(
    py: Python<'_>,
    names: Vec<String>,
    source: Option<String>,
    target: Option<String>,
) -> PyResult<[String; 2]> {
    let header = Columns(names.into_iter().map(|name| (name, Vec::new())).collect());
    let ends = |frame: DataFrame| Ok(frame.end_columns(&[source, target])?.map(str::to_owned));
    let found = header.into_frame(0).and_then(ends);
    found.map_err(|error| unreadable(py, &error))
}
