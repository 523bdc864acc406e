//! The method and the limits of a run.

use std::num::NonZero;
use std::thread;
use std::time::Duration;

use brickwork::decompose::Limit;
use brickwork::{Method, Solver};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// The attributes of a `brickwork._settings.Settings`.
#[derive(FromPyObject)]
pub(crate) struct Settings {
    #[pyo3(from_py_with = method)]
    method: Method,
    epsilon: Option<f64>,
    time_limit: Option<f64>,
    rounds: Option<u64>,
    seed: u64,
    threads: Option<usize>,
    memory: Option<usize>,
    #[pyo3(from_py_with = limit)]
    portals: Option<Limit>,
    #[pyo3(from_py_with = limit)]
    depth: Option<Limit>,
}

impl Settings {
    /// The solver with these settings.
    ///
    /// It always starts threads of its own. A child that `multiprocessing` forks would inherit a
    /// shared pool without its threads, and wait for them forever.
    pub(crate) fn solver(&self) -> Solver {
        let cores = || thread::available_parallelism().map_or(1, NonZero::get);
        let duration = |seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
        let solver = Solver::new().method(self.method).seed(self.seed);
        let solver = solver.threads(self.threads.unwrap_or_else(cores));
        let solver = with(solver, self.epsilon, Solver::epsilon);
        let solver = with(solver, self.time_limit.map(duration), Solver::time_limit);
        let solver = with(solver, self.rounds, Solver::rounds);
        let solver = with(solver, self.memory, Solver::memory_limit);
        let solver = with(solver, self.portals, Solver::portals);
        with(solver, self.depth, Solver::depth)
    }
}

fn with<T>(solver: Solver, given: Option<T>, set: fn(Solver, T) -> Solver) -> Solver {
    given.into_iter().fold(solver, set)
}

fn method(name: &Bound<'_, PyAny>) -> PyResult<Method> {
    match name.extract()? {
        "refine" => Ok(Method::Refine),
        "exact" => Ok(Method::Exact),
        "scheme" => Ok(Method::Scheme),
        other => Err(PyValueError::new_err(format!("no method {other:?}"))),
    }
}

fn limit(value: &Bound<'_, PyAny>) -> PyResult<Option<Limit>> {
    if value.eq("all")? {
        return Ok(Some(Limit::All));
    }
    Ok(value.extract::<Option<usize>>()?.map(Limit::AtMost))
}
