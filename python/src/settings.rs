//! The method and the limits of a run.

use std::num::NonZero;
use std::ops::RangeInclusive;
use std::thread;
use std::time::Duration;

use brickwork::decompose::Limit;
use brickwork::{Method, Solver};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::error::invalid;

const METHODS: [(&str, Method); 3] = [
    ("refine", Method::Refine),
    ("exact", Method::Exact),
    ("scheme", Method::Scheme),
];

/// The arguments of a call, by their names. None leaves the default.
#[derive(FromPyObject)]
pub(crate) struct Keywords<'py>(pub(crate) Bound<'py, PyDict>);

impl<'py> Keywords<'py> {
    /// The solver with these settings, for what is left of the time once some is `spent`.
    ///
    /// It always starts threads of its own. A child that `multiprocessing` forks would inherit a
    /// shared pool without its threads, and wait for them forever.
    pub(crate) fn solver(&self, spent: Duration) -> PyResult<Solver> {
        let named = |value: &Bound<'_, PyAny>| {
            let name: String = value.extract().ok()?;
            METHODS
                .iter()
                .find(|known| known.0 == name)
                .map(|known| known.1)
        };
        let method = self.get("method", "one of 'refine', 'exact', 'scheme'", named)?;
        let method = method.unwrap_or(Method::Refine);
        let left = |seconds| {
            let limit = Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
            limit.saturating_sub(spent)
        };
        let cores = thread::available_parallelism().map_or(1, NonZero::get);
        let threads = self.whole("threads", 1..=1024)?.unwrap_or(cores);
        let solver = Solver::new().method(method).threads(threads);
        let solver = solver.certify(self.is_on("certificate")?);
        let solver = with(solver, self.whole("seed", 0..=u64::MAX)?, Solver::seed);
        let solver = with(solver, self.amount("epsilon")?, Solver::epsilon);
        let solver = with(
            solver,
            self.amount("time_limit")?.map(left),
            Solver::time_limit,
        );
        let solver = with(solver, self.whole("rounds", 0..=u64::MAX)?, Solver::rounds);
        let solver = with(
            solver,
            self.whole("memory", 1..=usize::MAX)?,
            Solver::memory_limit,
        );
        let solver = with(solver, self.limit("portals", method)?, Solver::portals);
        Ok(with(solver, self.limit("depth", method)?, Solver::depth))
    }

    pub(crate) fn get<T>(
        &self,
        name: &str,
        expected: &str,
        read: impl FnOnce(&Bound<'py, PyAny>) -> Option<T>,
    ) -> PyResult<Option<T>> {
        let Some(value) = self.0.get_item(name)?.filter(|value| !value.is_none()) else {
            return Ok(None);
        };
        let fault = || {
            invalid(
                value.py(),
                &format!("{name} is {value:?}; it must be {expected}"),
            )
        };
        read(&value).map(Some).ok_or_else(fault)
    }

    pub(crate) fn is_on(&self, name: &str) -> PyResult<bool> {
        Ok(self.get(name, "True or False", |value| value.extract().ok())? == Some(true))
    }

    pub(crate) fn amount(&self, name: &str) -> PyResult<Option<f64>> {
        self.get(name, "a finite number, and not negative", |value| {
            value
                .extract()
                .ok()
                .filter(|number| (0.0..=f64::MAX).contains(number))
        })
    }

    fn whole<T>(&self, name: &str, range: RangeInclusive<T>) -> PyResult<Option<T>>
    where
        T: FromPyObjectOwned<'py> + PartialOrd + std::fmt::Display,
    {
        let expected = format!("an integer from {} to {}", range.start(), range.end());
        self.get(name, &expected, |value| {
            value.extract().ok().filter(|number| range.contains(number))
        })
    }

    fn limit(&self, name: &str, method: Method) -> PyResult<Option<Limit>> {
        let limit = self.get(name, "a positive integer or 'all'", |value| {
            value.to_string().parse().ok()
        })?;
        if limit.is_some() && method != Method::Scheme {
            return Err(invalid(
                self.0.py(),
                &format!("{name} needs method='scheme'"),
            ));
        }
        Ok(limit)
    }
}

fn with<T>(solver: Solver, given: Option<T>, set: fn(Solver, T) -> Solver) -> Solver {
    given.into_iter().fold(solver, set)
}
