//! From a question to its answer.

use std::time::{Duration, Instant};

use brickwork::io::{AnyNetwork, Network, Reader};
use brickwork::problems::Walk;
use brickwork::{EdgeId, Error, Instance, Solution, Stop, VertexId, Weight};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::error::explain;
use crate::interrupt::interruptibly;
use crate::question::Question;
use crate::settings::Settings;

/// Solves a question on which some seconds have been `spent`, and returns an `Answer`.
#[pyfunction]
pub(crate) fn solve<'py>(
    py: Python<'py>,
    question: Question<'py>,
    settings: Settings<'py>,
    spent: f64,
) -> PyResult<Bound<'py, PyAny>> {
    let began = Instant::now() - Duration::from_secs_f64(spent);
    match question.read(Reader::new())? {
        AnyNetwork::Integer(network) => {
            answer(&question, network, &settings, began)?.into_bound_py_any(py)
        }
        AnyNetwork::Decimal(network) => {
            answer(&question, network, &settings, began)?.into_bound_py_any(py)
        }
    }
}

fn answer<W: Weight>(
    question: &Question<'_>,
    network: Network<W>,
    settings: &Settings<'_>,
    began: Instant,
) -> PyResult<Answer<W>> {
    question.warn(network.warnings())?;
    let (goal, nodes) = (question.goal()?, question.nodes()?);
    let (problem, start) = (goal.plugin, goal.start.map(VertexId::new));
    let solver = settings.solver(began.elapsed())?;
    let outcome = interruptibly(nodes.py(), move |cancel| {
        let instance = network.instance();
        let solution = problem.solve(&solver.cancel_on(cancel), instance)?;
        let mut answer = Answer::new(&solution);
        if let Some(start) = start {
            answer = answer.walked(instance, &solution, start)?;
        }
        let row = |&edge| network.edge_row(EdgeId::new(edge));
        answer.rows = answer.edges.iter().filter_map(row).collect();
        Ok(answer)
    })?;
    outcome.map_err(|error| explain(&error, &nodes))
}

/// A solution as a dictionary, with numbers for vertices and edges.
#[derive(IntoPyObject)]
struct Answer<W> {
    edges: Vec<usize>,
    rows: Vec<usize>,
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

impl<W: Weight> Answer<W> {
    fn new(solution: &Solution<W>) -> Self {
        let numbers = |vertices: &[VertexId]| vertices.iter().map(|at| at.index()).collect();
        Self {
            edges: solution.edges().repeated().map(EdgeId::index).collect(),
            vertices: numbers(solution.vertices()),
            left_out: numbers(solution.left_out()),
            rows: Vec::new(),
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
