//! A planner's study, from layers of shapes.

use std::time::{Duration, Instant};

use brickwork::Weight;
use brickwork::io::{self, Input, Rate, Reader};
use brickwork::problems::registry;
use brickwork::registry::{AnyTask, Task};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyBytes, PyDict};

use crate::error::{exception_for, invalid, message_of};
use crate::frame::PyTable;
use crate::options::options;
use crate::settings::Keywords;
use crate::solve::{proof, run};

/// The attributes of a `brickwork._layers.Layer`.
#[derive(FromPyObject)]
pub(crate) struct PyLayer<'py> {
    name: String,
    columns: Bound<'py, PyAny>,
    shapes: Vec<Option<PyBackedStr>>,
    crs: Option<String>,
}

impl PyLayer<'_> {
    fn into_input(self) -> PyResult<Input> {
        let frame = PyTable::new(&self.columns)?.into_frame(self.shapes.len());
        let frame = frame.and_then(|frame| frame.shapes(self.shapes));
        let frame =
            frame.and_then(|frame| self.crs.iter().try_fold(frame, |all, crs| all.crs(crs)));
        let frame =
            frame.map_err(|error| unreadable(self.columns.py(), &error, Some(&self.name)))?;
        Ok(Input::from_frame(self.name, frame))
    }
}

/// Draws the map of a plan when it is called.
#[pyclass(frozen)]
struct Cartographer(Box<dyn Fn() -> Result<String, brickwork::Error> + Send + Sync>);

#[pymethods]
impl Cartographer {
    fn __call__(&self, py: Python<'_>) -> PyResult<String> {
        py.detach(&self.0)
            .map_err(|error| invalid(py, &error.to_string()))
    }
}

/// Plans on some `streets`, and returns a `Study`. Each of the `sites` is named for its part.
#[pyfunction]
pub(crate) fn plan<'py>(
    streets: PyLayer<'py>,
    sites: Vec<PyLayer<'py>>,
    problem: &str,
    flags: Bound<'py, PyDict>,
    settings: Keywords<'py>,
    spent: f64,
) -> PyResult<Bound<'py, PyDict>> {
    let (py, began) = (flags.py(), Instant::now() - Duration::from_secs_f64(spent));
    let mut sites = Result::<Vec<_>, _>::from_iter(sites.into_iter().map(PyLayer::into_input))?;
    let (registry, options) = (registry(), options(&flags, &mut sites)?);
    let add = |reader: Reader, layer: Input| match layer.name() {
        "sources" => reader.sources(layer),
        "nodes" => reader.nodes(layer),
        _ => reader.more_terminals(layer),
    };
    let (reader, streets) = (
        sites.into_iter().fold(reader(&settings)?, add),
        streets.into_input()?,
    );
    let task = py.detach(|| registry.request(problem, options)?.read(reader, &streets));
    let task = task.map_err(|error| unreadable(py, &error, error.file()))?;
    match task {
        AnyTask::Integer(task) => study(task, &settings, began),
        AnyTask::Decimal(task) => study(task, &settings, began),
    }
}

fn reader(settings: &Keywords<'_>) -> PyResult<Reader> {
    type Setter = fn(Reader, String) -> Reader;
    let columns: [(_, Setter); 6] = [
        ("weight", Reader::weight),
        ("built", Reader::built),
        ("forbidden", Reader::forbidden),
        ("forced", Reader::forced),
        ("toll", Reader::toll),
        ("load", Reader::load),
    ];
    let mut reader = Reader::new()
        .service_lines(settings.is_on("service_lines")?)
        .skip_unreachable(settings.is_on("skip_unreachable")?);
    for (name, set) in columns {
        let column = settings.get(name, "the name of a column", |value| value.extract().ok())?;
        reader = column.into_iter().fold(reader, set);
    }
    let rate = settings.get("rate", "a number or the name of a column", |value| {
        let column = value.extract().map(Rate::Column);
        column.or_else(|_| value.extract().map(Rate::Number)).ok()
    })?;
    reader = rate.into_iter().fold(reader, Reader::rate);
    reader = settings
        .amount("service_rate")?
        .into_iter()
        .fold(reader, Reader::service_rate);
    Ok(settings
        .amount("snap")?
        .into_iter()
        .fold(reader, Reader::snap))
}

fn study<'py, W: Weight + IntoPyObject<'py>>(
    task: Task<W>,
    settings: &Keywords<'py>,
    began: Instant,
) -> PyResult<Bound<'py, PyDict>> {
    let (py, (outcome, task)) = (settings.0.py(), run(task, settings, began)?);
    let solution =
        outcome.map_err(|error| exception_for(py, &error, &message_of(&task.explain(&error))))?;
    let mut features = Vec::new();
    py.detach(|| task.report(&solution).write_geojson(&mut features))?;
    let study = proof(py, &task, &solution)?;
    study.set_item("geojson", PyBytes::new(py, &features))?;
    study.set_item("connected", task.network().connected_rows(&solution))?;
    study.set_item("remarks", task.network().remarks())?;
    let draw = move || {
        task.picture()
            .proven_gap(solution.gap())
            .solution(solution.edges())
    };
    study.set_item("draw", Cartographer(Box::new(draw)))?;
    Ok(study)
}

/// The exception for the reader's error in a `layer`. Its rows count from zero, as for `iloc`.
fn unreadable(py: Python<'_>, error: &io::Error, layer: Option<&str>) -> PyErr {
    let place = match (layer, error.line()) {
        (Some(layer), Some(line)) => format!("{layer}, row {}: ", line - 1),
        (Some(layer), None) => format!("{layer}: "),
        (None, _) => String::new(),
    };
    invalid(py, &(place + &message_of(error)))
}
