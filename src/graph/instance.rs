//! A graph with the demands of its vertices.

use super::{DisjointSets, EdgeId, Graph, VertexId};
use crate::{Error, Weight};

/// What a vertex asks of a solution. Zero asks nothing; the problem gives other values a meaning.
pub type Demand = u8;

/// A graph and a [`Demand`] for each vertex. The vertices with a demand are the *terminals*.
#[derive(Clone, Debug)]
pub struct Instance<W> {
    graph: Graph<W>,
    demands: Vec<Demand>,
    terminals: Vec<VertexId>,
}

impl<W: Weight> Instance<W> {
    /// The instance in which each of `terminals` has demand 1. Repeats are harmless.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownVertex`].
    pub fn new<V: Into<VertexId>>(
        graph: Graph<W>,
        terminals: impl IntoIterator<Item = V>,
    ) -> Result<Self, Error> {
        Self::with_demands(graph, terminals.into_iter().map(|vertex| (vertex, 1)))
    }

    /// The instance with these demands. A vertex that is listed twice takes the larger one.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownVertex`].
    pub fn with_demands<V: Into<VertexId>>(
        graph: Graph<W>,
        demands: impl IntoIterator<Item = (V, Demand)>,
    ) -> Result<Self, Error> {
        let vertex_count = graph.vertex_count();
        let mut all = vec![0; vertex_count];
        for (vertex, demand) in demands {
            let vertex = vertex.into();
            let known = all.get_mut(vertex.index()).ok_or(Error::UnknownVertex {
                vertex,
                vertex_count,
            })?;
            *known = demand.max(*known);
        }
        Ok(Self::from_parts(graph, all))
    }

    /// Builds an instance from one demand for each vertex.
    pub(crate) fn from_parts(graph: Graph<W>, demands: Vec<Demand>) -> Self {
        let terminals = graph
            .vertices()
            .filter(|vertex| demands[vertex.index()] > 0)
            .collect();
        Self {
            graph,
            demands,
            terminals,
        }
    }

    /// The same instance with other weights, which must be valid.
    pub(crate) fn reweighted<V>(&self, weight: impl FnMut(EdgeId) -> V) -> Instance<V> {
        Instance {
            graph: self.graph.reweighted(weight),
            demands: self.demands.clone(),
            terminals: self.terminals.clone(),
        }
    }

    /// The same instance with one demand changed.
    pub(crate) fn demanding(&self, vertex: VertexId, demand: Demand) -> Self {
        let mut demands = self.demands.clone();
        demands[vertex.index()] = demand;
        Self::from_parts(self.graph.clone(), demands)
    }

    /// The graph.
    #[inline]
    pub fn graph(&self) -> &Graph<W> {
        &self.graph
    }

    /// The vertices with a demand, in increasing order.
    #[inline]
    pub fn terminals(&self) -> &[VertexId] {
        &self.terminals
    }

    /// A vertex's demand.
    #[inline]
    pub fn demand(&self, vertex: VertexId) -> Demand {
        self.demands[vertex.index()]
    }

    /// Whether a vertex has a demand.
    #[inline]
    pub fn is_terminal(&self, vertex: VertexId) -> bool {
        self.demand(vertex) > 0
    }

    /// Checks that there is a path between any two terminals.
    ///
    /// # Errors
    ///
    /// [`Error::Disconnected`], with the terminals by group.
    pub fn check_connected(&self) -> Result<(), Error> {
        let mut parts = DisjointSets::new(self.graph.vertex_count());
        for edge in self.graph.edges() {
            let [u, v] = self.graph.ends(edge);
            parts.union(u.index(), v.index());
        }
        let mut placed: Vec<_> = self
            .terminals
            .iter()
            .map(|&t| (parts.find(t.index()), t))
            .collect();
        placed.sort_unstable();
        let mut groups: Vec<Vec<_>> = placed
            .chunk_by(|a, b| a.0 == b.0)
            .map(|group| group.iter().map(|&(_, t)| t).collect())
            .collect();
        groups.sort_unstable();
        if groups.len() > 1 {
            Err(Error::Disconnected { groups })
        } else {
            Ok(())
        }
    }
}
