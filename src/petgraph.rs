//! Solving on a petgraph graph, with its own indices in the answer.
//!
//! ```
//! use brickwork::{Solver, petgraph::Adapter, problems::Steiner};
//! use petgraph::graph::UnGraph;
//!
//! let mut graph = UnGraph::new_undirected();
//! let [mill, church, school] = ["mill", "church", "school"].map(|name| graph.add_node(name));
//! graph.add_edge(mill, school, 9.0);
//! let detour = [graph.add_edge(mill, church, 3.0), graph.add_edge(church, school, 4.0)];
//!
//! let adapter = Adapter::new(&graph, [mill, school], |edge| *edge.weight())?;
//! let solution = Solver::new().solve(&Steiner, adapter.instance())?;
//! assert!(adapter.edges(solution.edges()).eq(detour));
//! # Ok::<(), brickwork::Error>(())
//! ```

use ::petgraph::visit::{EdgeRef, IntoEdgeReferences, NodeIndexable};

use crate::{Demand, EdgeId, Error, Graph, Instance, Selection, VertexId, Weight};

/// An [`Instance`] copied from a petgraph graph, and the way back to that graph's edge ids, of
/// type `E`.
///
/// Direction is ignored. A vertex has the number that [`NodeIndexable::to_index`] gives its node,
/// so errors and solutions name a `Graph`'s or a `StableGraph`'s nodes by their own indices.
#[derive(Clone, Debug)]
pub struct Adapter<E, W> {
    instance: Instance<W>,
    edges: Vec<E>,
}

impl<E: Copy, W: Weight> Adapter<E, W> {
    /// Copies a graph, in linear time. Each of `terminals` gets demand 1.
    ///
    /// In a `GraphMap`, each terminal is also looked for among the nodes. That is one pass over
    /// them if the terminals come in the graph's own order, and else up to one pass for each.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidWeight`], [`Error::TooLarge`] or [`Error::UnknownVertex`]. A terminal that a
    /// `GraphMap` lacks has no index, so that error gives it the one after the last.
    pub fn new<G>(
        graph: G,
        terminals: impl IntoIterator<Item = G::NodeId>,
        weight: impl FnMut(G::EdgeRef) -> W,
    ) -> Result<Self, Error>
    where
        G: IntoEdgeReferences<EdgeId = E> + NodeIndexable,
    {
        Self::with_demands(graph, terminals.into_iter().map(|node| (node, 1)), weight)
    }

    /// As [`new`](Self::new), with a demand for each terminal.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn with_demands<G>(
        graph: G,
        demands: impl IntoIterator<Item = (G::NodeId, Demand)>,
        mut weight: impl FnMut(G::EdgeRef) -> W,
    ) -> Result<Self, Error>
    where
        G: IntoEdgeReferences<EdgeId = E> + NodeIndexable,
    {
        let vertex = |node| VertexId::new(graph.to_index(node));
        let weighted = graph
            .edge_references()
            .map(|edge| (vertex(edge.source()), vertex(edge.target()), weight(edge)));
        let copy = Graph::new(graph.node_bound(), weighted)?;
        let mut index = indexer(&graph);
        let demands = demands
            .into_iter()
            .map(|(node, demand)| (VertexId::new(index(node)), demand));
        Ok(Self {
            instance: Instance::with_demands(copy, demands)?,
            edges: graph.edge_references().map(|edge| edge.id()).collect(),
        })
    }

    /// What to give to a [`Solver`](crate::Solver).
    pub fn instance(&self) -> &Instance<W> {
        &self.instance
    }

    /// Petgraph's id for an edge of the instance.
    ///
    /// # Panics
    ///
    /// If the instance has no such edge.
    pub fn edge(&self, edge: EdgeId) -> E {
        self.edges[edge.index()]
    }

    /// Petgraph's ids for chosen edges of the instance, once for each copy.
    pub fn edges(&self, chosen: &Selection) -> impl Iterator<Item = E> {
        chosen.repeated().map(|edge| self.edge(edge))
    }
}

/// Gives each node's index, which is out of range if the graph lacks the node.
///
/// A graph that calls an edge by its two ends may call its nodes by keys, and `GraphMap::to_index`
/// panics for a key that it lacks. Keys can only be compared, so they are searched for, starting
/// where the last one was found.
fn indexer<G: NodeIndexable>(graph: &G) -> impl FnMut(G::NodeId) -> usize {
    let may_have_keys = size_of::<G::EdgeId>() == size_of::<[G::NodeId; 2]>();
    let (bound, mut last) = (graph.node_bound(), 0);
    move |node| {
        if !may_have_keys {
            return graph.to_index(node);
        }
        let mut indices = (last..bound).chain(0..last);
        last = indices
            .find(|&index| graph.from_index(index) == node)
            .unwrap_or(bound);
        last
    }
}
