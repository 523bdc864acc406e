//! The picture of an answer.

use brickwork::io::svg::Picture;
use brickwork::{EdgeId, Selection};
use pyo3::prelude::*;

use crate::error::explain;
use crate::question::{Amount, Question};

/// Draws some edges over a question's network, as SVG. Without points it finds a layout.
#[pyfunction]
pub(crate) fn draw(
    question: Question<'_>,
    edges: Vec<usize>,
    gap: Option<f64>,
    points: Option<Vec<[f64; 2]>>,
) -> PyResult<String> {
    let edges = edges.into_iter().map(EdgeId::new).collect();
    if question.is_integral {
        picture::<u64>(&question, &edges, gap, points.as_deref())
    } else {
        picture::<f64>(&question, &edges, gap, points.as_deref())
    }
}

fn picture<W: Amount>(
    question: &Question<'_>,
    edges: &Selection,
    gap: Option<f64>,
    points: Option<&[[f64; 2]]>,
) -> PyResult<String> {
    let py = question.nodes.py();
    let instance = question.instance::<W>()?;
    let placed = py.detach(|| match points {
        Some(points) => Picture::with_coordinates(&instance, points),
        None => Ok(Picture::new(&instance)),
    });
    let svg = placed.and_then(|picture| {
        let picture = picture.title(question.problem.title()).proven_gap(gap);
        let picture = picture.names(|vertex| question.label(vertex));
        py.detach(|| picture.solution(edges))
    });
    svg.map_err(|error| explain(&error, &question.nodes))
}
