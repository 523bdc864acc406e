//! What the Python half asks.

use brickwork::{Demand, Graph, Instance, VertexId, Weight};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::error::explain;
use crate::problem::Problem;

/// A weight type that Python has too.
pub(crate) trait Amount:
    Weight + for<'py> FromPyObjectOwned<'py> + for<'py> IntoPyObject<'py>
{
}

impl Amount for u64 {}
impl Amount for f64 {}

/// The attributes of a `brickwork._question.Question`.
#[derive(FromPyObject)]
pub(crate) struct Question<'py> {
    pub(crate) problem: Problem,
    /// The caller's name for each vertex.
    pub(crate) nodes: Bound<'py, PyList>,
    /// Whether the weights and prizes are integers, and not floats.
    pub(crate) is_integral: bool,
    /// Where a walk begins.
    pub(crate) start: Option<usize>,
    tails: Vec<u32>,
    heads: Vec<u32>,
    weights: Bound<'py, PyAny>,
    demands: Vec<(u32, Demand)>,
    prizes: Bound<'py, PyAny>,
}

impl Question<'_> {
    /// The library's instance, with the same numbers for vertices and edges.
    pub(crate) fn instance<W: Amount>(&self) -> PyResult<Instance<W>> {
        let weights: Vec<W> = self.weights.extract()?;
        let prizes: Vec<(u32, W)> = self.prizes.extract()?;
        let ends = self.tails.iter().zip(&self.heads);
        let edges = ends.zip(weights).map(|((&u, &v), weight)| (u, v, weight));
        Graph::new(self.nodes.len(), edges)
            .and_then(|graph| Instance::with_demands(graph, self.demands.iter().copied()))
            .and_then(|instance| match self.problem {
                Problem::PrizeCollecting => instance.with_prizes(prizes),
                _ => Ok(instance),
            })
            .map_err(|error| explain(&error, &self.nodes))
    }

    /// What `str` makes of a vertex's node.
    pub(crate) fn label(&self, vertex: VertexId) -> String {
        let node = self.nodes.get_item(vertex.index());
        node.map_or_else(|_| vertex.to_string(), |node| node.to_string())
    }
}
