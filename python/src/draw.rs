//! The picture of an answer.

use brickwork::io::svg::Picture;
use brickwork::io::{AnyNetwork, Input, Network, Reader};
use brickwork::{EdgeId, Selection, VertexId, Weight};
use pyo3::prelude::*;

use crate::error::{explain, unreadable};
use crate::frame::Columns;
use crate::question::Question;

/// Draws some edges over a question's network, as SVG. Without sound `places` it finds a layout.
#[pyfunction]
pub(crate) fn draw(
    py: Python<'_>,
    question: Question<'_>,
    edges: Vec<usize>,
    gap: Option<f64>,
    places: Option<Bound<'_, PyAny>>,
    crs: Option<&str>,
) -> PyResult<String> {
    let placed = |places| {
        let frame = Columns::new(&places)?.into_frame(0);
        let frame =
            frame.and_then(|frame| crs.into_iter().try_fold(frame, |all, crs| all.crs(crs)));
        let frame = frame.map_err(|error| unreadable(py, &error))?;
        question.read(Reader::new().nodes(Input::from_frame("nodes", frame)))
    };
    let network = places.and_then(|places| placed(places).ok());
    let edges = edges.into_iter().map(EdgeId::new).collect();
    match network.map_or_else(|| question.read(Reader::new()), Ok)? {
        AnyNetwork::Integer(network) => picture(&question, &network, &edges, gap),
        AnyNetwork::Decimal(network) => picture(&question, &network, &edges, gap),
    }
}

fn picture<W: Weight>(
    question: &Question<'_>,
    network: &Network<W>,
    edges: &Selection,
    gap: Option<f64>,
) -> PyResult<String> {
    let (nodes, title) = (question.nodes()?, question.goal()?.plugin.title());
    let label = |vertex: VertexId| {
        let node = nodes.get_item(vertex.index());
        node.map_or_else(|_| vertex.to_string(), |node| node.to_string())
    };
    let picture = nodes.py().detach(|| Picture::from_network(network));
    let picture = picture.title(title).proven_gap(gap).names(label);
    let svg = nodes.py().detach(|| picture.solution(edges));
    svg.map_err(|error| explain(&error, &nodes))
}
