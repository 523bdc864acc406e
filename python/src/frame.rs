//! Python's lists as the library's data frames.

use brickwork::io::{self, DataFrame, Datum};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFloat, PyInt, PyList, PyString};

use crate::error::{invalid, message_of};

/// A dictionary of columns. Those that are shorter than the longest end in empty cells.
pub(crate) struct PyTable(pub(crate) Vec<(String, Vec<Datum>)>);

impl PyTable {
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
fn cell(value: &Bound<'_, PyAny>) -> Datum {
    if let Ok(float) = value.cast::<PyFloat>() {
        return Datum::Float(float.value());
    } else if value.is_none() {
        return Datum::Empty;
    } else if let Ok(text) = value.cast::<PyString>() {
        return Datum::Text(text.to_string_lossy().into_owned());
    } else if value.is_exact_instance_of::<PyInt>() {
        return value
            .extract()
            .map_or_else(|_| Datum::Text(value.to_string()), Datum::Integer);
    }
    let number = (value.extract().map(Datum::Bool))
        .or_else(|_| value.extract().map(Datum::Integer))
        .or_else(|_| value.extract().map(Datum::Float));
    number.unwrap_or_else(|_| Datum::Text(value.to_string()))
}

/// The two columns of a data frame that hold the edges' ends.
#[pyfunction]
pub(crate) fn end_columns(
    py: Python<'_>,
    names: Vec<String>,
    source: Option<String>,
    target: Option<String>,
) -> PyResult<[String; 2]> {
    let header = PyTable(names.into_iter().map(|name| (name, Vec::new())).collect());
    let ends = |frame: DataFrame| Ok(frame.end_columns(&[source, target])?.map(str::to_owned));
    let found = header.into_frame(0).and_then(ends);
    found.map_err(|error| invalid(py, &message_of(&error)))
}
