//! Step 1(a): the starting tree.

use super::metric::Metric;
use crate::graph::{DisjointSets, prune_to_tree, two_approximation};
use crate::planar::Embedding;
use crate::{Deadline, EdgeId, Error, Instance, Weight};

/// Step 1(a): a Steiner tree in an embedded graph, from which every other stage follows.
///
/// With fewer than two terminals it has no edges, and every stage is empty.
#[derive(Clone, Debug)]
pub struct Tree<'a, W> {
    pub(super) instance: &'a Instance<W>,
    pub(super) embedding: &'a Embedding,
    pub(super) metric: Metric<'a, W>,
    pub(super) deadline: Deadline,
    edges: Vec<EdgeId>,
}

impl<'a, W: Weight> Tree<'a, W> {
    /// Mehlhorn's 2-approximation, in O(n log n) time.
    ///
    /// # Errors
    ///
    /// [`Error::Disconnected`] or [`Error::Overflow`]; [`Error::InvalidSetting`] if the embedding
    /// is of another graph.
    pub fn new(instance: &'a Instance<W>, embedding: &'a Embedding) -> Result<Self, Error> {
        Self::from_edges(instance, embedding, two_approximation(instance)?)
    }

    /// A tree among the caller's edges: their minimum spanning tree, less its dead ends.
    ///
    /// The lemmas' bounds hold if it is at most twice as long as the optimum.
    ///
    /// # Errors
    ///
    /// [`Error::Rejected`] unless the edges connect the terminals; [`Error::UnknownEdge`] or
    /// [`Error::Overflow`]; [`Error::InvalidSetting`] if the embedding is of another graph.
    pub fn from_edges(
        instance: &'a Instance<W>,
        embedding: &'a Embedding,
        edges: impl IntoIterator<Item = EdgeId>,
    ) -> Result<Self, Error> {
        let graph = instance.graph();
        let edge_count = graph.edge_count();
        if (embedding.vertex_count(), embedding.edge_count()) != (graph.vertex_count(), edge_count)
            || graph
                .edges()
                .any(|edge| embedding.ends(edge) != graph.ends(edge))
        {
            return Err(Error::InvalidSetting {
                name: "the embedding",
                expected: "one of the instance's graph",
            });
        }
        let edges = Vec::from_iter(edges);
        if let Some(&edge) = edges.iter().find(|edge| edge.index() >= edge_count) {
            return Err(Error::UnknownEdge { edge, edge_count });
        }
        let mut edges = prune_to_tree(instance, edges);
        edges.sort_unstable();
        let mut parts = DisjointSets::new(graph.vertex_count());
        for [u, v] in edges.iter().map(|&edge| graph.ends(edge)) {
            parts.union(u.index(), v.index());
        }
        if instance
            .terminals()
            .windows(2)
            .any(|pair| parts.union(pair[0].index(), pair[1].index()))
        {
            return Err(Error::Rejected);
        }
        let unit = graph.length(edges.iter().copied())?.approximate();
        let metric = Metric {
            graph,
            unit,
            seed: 0,
        };
        Ok(Self {
            instance,
            embedding,
            metric,
            deadline: Deadline::default(),
            edges,
        })
    }

    /// Seeds the choices that the paper leaves free: how ties break, each brick's first portal and
    /// the face from which parcels grow. The default is zero.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.metric.seed = seed;
        self
    }

    /// Makes the later stages fail with [`Error::Interrupted`] once a deadline passes.
    #[must_use]
    pub fn deadline(mut self, deadline: Deadline) -> Self {
        self.deadline = deadline;
        self
    }

    /// The embedding that every stage follows.
    pub fn embedding(&self) -> &'a Embedding {
        self.embedding
    }

    /// The tree's edges, in increasing order.
    pub fn edges(&self) -> &[EdgeId] {
        &self.edges
    }

    /// The tree's length.
    pub fn length(&self) -> f64 {
        self.metric.unit
    }
}
