//! Checking a tree and a certificate together.

use std::collections::HashMap;

use brickwork::io::Input;
use brickwork::registry::{AnyTask, Task};
use brickwork::{Selection, Weight};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::error::{in_nodes, invalid, message_of, warn};
use crate::question::Question;

/// Returns a tree's cost, and the bound that a certificate in JSON proves. Each of the tree's `edges`
/// is the cheapest of some rows.
#[pyfunction]
pub(crate) fn verify<'py>(
    question: Question<'py>,
    edges: Vec<Vec<usize>>,
    certificate: &[u8],
) -> PyResult<Bound<'py, PyAny>> {
    match question.read(None)? {
        AnyTask::Integer(task) => verdict(&question, &task, &edges, certificate),
        AnyTask::Decimal(task) => verdict(&question, &task, &edges, certificate),
    }
}

fn verdict<'py, W: Weight + IntoPyObject<'py>>(
    question: &Question<'py>,
    task: &Task<W>,
    edges: &[Vec<usize>],
    certificate: &[u8],
) -> PyResult<Bound<'py, PyAny>> {
    let (nodes, network) = (question.nodes()?, task.network());
    let (py, graph) = (nodes.py(), network.instance().graph());
    warn(py, network.warnings())?;
    let failed = |error| invalid(py, &message_of(&error));
    task.check_certifiable().map_err(failed)?;
    let read = || network.read_certificate(&Input::new("certificate", certificate)?);
    let certificate = py.detach(read).map_err(failed)?;

    let by_row: HashMap<_, _> = graph
        .edges()
        .map(|edge| (network.edge_row(edge), edge))
        .collect();
    let cheapest = |(position, rows): (usize, &Vec<usize>)| {
        let open = rows
            .iter()
            .filter_map(|&row| by_row.get(&Some(row)).copied());
        let edge = open.min_by(|&a, &b| graph.weight(a).compare(&graph.weight(b)));
        edge.ok_or_else(|| invalid(py, &format!("edge {position} of the tree is closed")))
    };
    let tree: Selection = edges
        .iter()
        .enumerate()
        .map(cheapest)
        .collect::<PyResult<_>>()?;
    let check = || {
        Ok((
            task.cost(&tree)?,
            certificate.lower_bound(network.instance())?,
        ))
    };
    let fault = |error| invalid(py, &in_nodes(&error, network, &nodes));
    py.detach(check).map_err(fault)?.into_bound_py_any(py)
}
