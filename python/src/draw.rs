//! The picture of an answer.

use brickwork::io::Input;
use brickwork::registry::{AnyTask, Task};
use brickwork::{EdgeId, Selection, VertexId, Weight};
use pyo3::prelude::*;

use crate::error::explain;
use crate::frame::PyTable;
use crate::question::Question;

/// Draws some edges over a question's network, as SVG. Without sound `places` it finds a layout.
#[pyfunction]
pub(crate) fn draw(
    question: Question<'_>,
    edges: Vec<usize>,
    gap: Option<f64>,
    places: Option<Bound<'_, PyAny>>,
    crs: Option<&str>,
) -> PyResult<String> {
    let placed = |places| {
        let frame = PyTable::new(&places).ok()?.into_frame(0).ok()?;
        let frame = crs.into_iter().try_fold(frame, |all, crs| all.crs(crs));
        let nodes = Input::from_frame("nodes", frame.ok()?);
        question.read(Some(nodes)).ok()
    };
    let (task, edges) = (
        places.and_then(placed),
        edges.into_iter().map(EdgeId::new).collect(),
    );
    match task.map_or_else(|| question.read(None), Ok)? {
        AnyTask::Integer(task) => picture(&question, &task, &edges, gap),
        AnyTask::Decimal(task) => picture(&question, &task, &edges, gap),
    }
}

fn picture<W: Weight>(
    question: &Question<'_>,
    task: &Task<W>,
    edges: &Selection,
    gap: Option<f64>,
) -> PyResult<String> {
    let nodes = question.nodes()?;
    let label = |vertex: VertexId| {
        let node = nodes.get_item(vertex.index());
        node.map_or_else(|_| vertex.to_string(), |node| node.to_string())
    };
    let picture = nodes.py().detach(|| task.picture());
    let picture = picture.proven_gap(gap).names(label);
    let svg = nodes.py().detach(|| picture.solution(edges));
    svg.map_err(|error| explain(&error, task.network(), &nodes))
}
