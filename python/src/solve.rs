//! From a question to its answer.

use std::time::{Duration, Instant};

use brickwork::registry::{AnyTask, Shape, Task};
use brickwork::{EdgeId, Error, Solution, Stop, VertexId, Weight};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};

use crate::error::{explain, invalid, message_of, warn};
use crate::interrupt::interruptibly;
use crate::question::Question;
use crate::settings::Keywords;

/// Solves a question on which some seconds have been `spent`, and returns an `Answer`.
#[pyfunction]
pub(crate) fn solve<'py>(
    question: Question<'py>,
    settings: Keywords<'py>,
    spent: f64,
) -> PyResult<Bound<'py, PyDict>> {
    let began = Instant::now() - Duration::from_secs_f64(spent);
    match question.read(None)? {
        AnyTask::Integer(task) => answer(&question, task, &settings, began),
        AnyTask::Decimal(task) => answer(&question, task, &settings, began),
    }
}

type Outcome<W> = Result<Solution<W>, Error>;

/// Passes on the reader's warnings, and solves a task in the time that is left since the call `began`.
pub(crate) fn run<W: Weight>(
    task: Task<W>,
    settings: &Keywords<'_>,
    began: Instant,
) -> PyResult<(Outcome<W>, Task<W>)> {
    let (py, solver) = (settings.0.py(), settings.solver(began.elapsed())?);
    if settings.is_on("certificate")? {
        task.check_certifiable()
            .map_err(|error| invalid(py, &message_of(&error)))?;
    }
    warn(py, task.network().warnings())?;
    interruptibly(py, |cancel| (task.solve(solver.cancel_on(cancel)), task))
}

/// A solution as a dictionary, with numbers for vertices and edges.
fn answer<'py, W: Weight + IntoPyObject<'py>>(
    question: &Question<'py>,
    task: Task<W>,
    settings: &Keywords<'py>,
    began: Instant,
) -> PyResult<Bound<'py, PyDict>> {
    let (nodes, home) = (question.nodes()?, question.first_terminal()?);
    let (outcome, task) = run(task, settings, began)?;
    let (network, graph) = (task.network(), task.network().instance().graph());
    let solution = outcome.map_err(|error| explain(&error, network, &nodes))?;
    let (mut edges, mut walk) = (Vec::from_iter(solution.edges().repeated()), Vec::new());
    if let Some(steps) = task.walk(&solution, home) {
        let start = steps
            .first()
            .map(|step| &step.0)
            .or(solution.vertices().first());
        walk.extend(
            start
                .copied()
                .into_iter()
                .chain(steps.iter().map(|&(from, edge)| graph.opposite(edge, from))),
        );
        edges = steps.iter().map(|step| step.1).collect();
    }
    let numbers = |vertices: &[VertexId]| Vec::from_iter(vertices.iter().map(|at| at.index()));
    let answer = proof(nodes.py(), &task, &solution)?;
    answer.set_item(
        "rows",
        Vec::from_iter(edges.iter().filter_map(|&edge| network.edge_row(edge))),
    )?;
    answer.set_item(
        "edges",
        Vec::from_iter(edges.into_iter().map(EdgeId::index)),
    )?;
    answer.set_item("vertices", numbers(solution.vertices()))?;
    answer.set_item("left_out", numbers(solution.left_out()))?;
    answer.set_item("walk", numbers(&walk))?;
    answer.set_item("is_tree", task.shape() == Shape::Tree)?;
    Ok(answer)
}

/// A solution's cost, and what is proven about it.
pub(crate) fn proof<'py, W: Weight + IntoPyObject<'py>>(
    py: Python<'py>,
    task: &Task<W>,
    solution: &Solution<W>,
) -> PyResult<Bound<'py, PyDict>> {
    let stop = match solution.stop() {
        Stop::TimeLimit => "time-limit".to_owned(),
        stop => format!("{stop:?}").to_lowercase(),
    };
    let proof = PyDict::new(py);
    proof.set_item("cost", solution.cost())?;
    proof.set_item("lower_bound", solution.lower_bound())?;
    proof.set_item("gap", solution.gap())?;
    proof.set_item("status", solution.status().to_string())?;
    proof.set_item("stop", stop)?;
    proof.set_item("rounds", solution.rounds())?;
    let mut certificate = Vec::new();
    if solution.certificate().is_some() {
        py.detach(|| task.report(solution).write_certificate(&mut certificate))?;
    }
    proof.set_item("certificate", PyBytes::new(py, &certificate))?;
    proof.set_item("certificate_bound", solution.certificate_bound())?;
    Ok(proof)
}
