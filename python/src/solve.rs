//! From a question to its answer.

use brickwork::problems::Walk;
use brickwork::{EdgeId, Error, Instance, Solution, Stop, VertexId};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::error::explain;
use crate::interrupt::interruptibly;
use crate::question::{Amount, Question};
use crate::settings::Settings;

/// Solves a question, and returns an `Answer`.
#[pyfunction]
pub(crate) fn solve<'py>(
    question: Question<'py>,
    settings: Settings,
) -> PyResult<Bound<'py, PyAny>> {
    let py = question.nodes.py();
    if question.is_integral {
        answer::<u64>(&question, &settings)?.into_bound_py_any(py)
    } else {
        answer::<f64>(&question, &settings)?.into_bound_py_any(py)
    }
}

fn answer<W: Amount>(question: &Question<'_>, settings: &Settings) -> PyResult<Answer<W>> {
    let instance = question.instance()?;
    let (problem, start) = (question.problem, question.start.map(VertexId::new));
    let solver = settings.solver();
    let outcome = interruptibly(question.nodes.py(), move |cancel| {
        let solution = problem.solve(&solver.cancel_on(cancel), &instance)?;
        let answer = Answer::new(&solution);
        match start {
            Some(start) => answer.walked(&instance, &solution, start),
            None => Ok(answer),
        }
    })?;
    outcome.map_err(|error| explain(&error, &question.nodes))
}

/// A solution as a dictionary, with numbers for vertices and edges.
#[derive(IntoPyObject)]
struct Answer<W> {
    edges: Vec<usize>,
    vertices: Vec<usize>,
    left_out: Vec<usize>,
    walk: Vec<usize>,
    cost: W,
    lower_bound: Option<W>,
    gap: Option<f64>,
    status: String,
    stop: &'static str,
    rounds: u64,
}

impl<W: Amount> Answer<W> {
    fn new(solution: &Solution<W>) -> Self {
        let numbers = |vertices: &[VertexId]| vertices.iter().map(|at| at.index()).collect();
        Self {
            edges: solution.edges().repeated().map(EdgeId::index).collect(),
            vertices: numbers(solution.vertices()),
            left_out: numbers(solution.left_out()),
            walk: Vec::new(),
            cost: solution.cost(),
            lower_bound: solution.lower_bound(),
            gap: solution.gap(),
            status: solution.status().to_string(),
            stop: word(solution.stop()),
            rounds: solution.rounds(),
        }
    }

    /// The same answer with its walk, and with its edges in that order.
    fn walked(
        self,
        instance: &Instance<W>,
        solution: &Solution<W>,
        start: VertexId,
    ) -> Result<Self, Error> {
        let steps = Walk::steps(instance, solution.edges(), start)?;
        let arrivals = (steps.iter()).map(|&(from, edge)| instance.graph().opposite(edge, from));
        let visits = [start].into_iter().chain(arrivals);
        Ok(Self {
            edges: steps.iter().map(|(_, edge)| edge.index()).collect(),
            walk: visits.map(VertexId::index).collect(),
            ..self
        })
    }
}

fn word(stop: Stop) -> &'static str {
    match stop {
        Stop::Optimal => "optimal",
        Stop::Certified => "certified",
        Stop::Converged => "converged",
        Stop::Rounds => "rounds",
        Stop::TimeLimit => "time-limit",
        _ => "cancelled",
    }
}
