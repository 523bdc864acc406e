//! Cheap edge-disjoint paths between two sets of vertices.

use crate::graph::Search;
use crate::{EdgeId, Graph, VertexId};

/// A flow that is built path by path.
#[derive(Clone, Debug)]
pub(super) struct Paths {
    /// What each edge carries from its first end to its second.
    flows: Vec<i8>,
    used: Vec<EdgeId>,
    search: Search<u64>,
    /// How many vertices its searches have settled.
    pub(super) work: usize,
}

impl Paths {
    pub(super) fn new<W>(graph: &Graph<W>) -> Self {
        Self {
            flows: vec![0; graph.edge_count()],
            used: Vec::new(),
            search: Search::new(graph.vertex_count()),
            work: 0,
        }
    }

    /// Adds the cheapest augmenting path, if one costs at most `limit`, and returns its cost and its
    /// first vertex. `price` gives the cost of leaving a vertex by an edge's *n*th unit of flow, if
    /// that is allowed. Cancelling a unit is free.
    pub(super) fn add<W>(
        &mut self,
        graph: &Graph<W>,
        starts: &[VertexId],
        limit: u64,
        is_sink: impl Fn(VertexId) -> bool,
        price: impl Fn(VertexId, EdgeId, u8) -> Option<u64>,
    ) -> Option<(u64, VertexId)> {
        let sign = |edge, from| if graph.ends(edge)[0] == from { 1 } else { -1 };
        self.search.clear();
        starts
            .iter()
            .for_each(|&start| _ = self.search.offer(start, 0, None));
        let (mut vertex, total) = loop {
            let (vertex, distance) = self.search.settle()?;
            if is_sink(vertex) {
                break (vertex, distance);
            }
            self.work += 1;
            for &(next, edge) in graph.neighbours(vertex) {
                let units = match self.flows[edge.index()] {
                    0 => Ok(0),
                    flow => u8::try_from(flow * sign(edge, vertex)),
                };
                if let Some(step) = units.map_or(Some(0), |units| price(vertex, edge, units + 1))
                    && distance.saturating_add(step) <= limit
                {
                    self.search
                        .offer(next, distance.saturating_add(step), Some(edge));
                }
            }
        };
        while let Some(edge) = self.search.parent(vertex) {
            vertex = graph.opposite(edge, vertex);
            self.flows[edge.index()] += sign(edge, vertex);
            self.used.push(edge);
        }
        Some((total, vertex))
    }

    /// Empties the flow, and yields how many units each of its edges carried.
    pub(super) fn take(&mut self) -> impl Iterator<Item = (EdgeId, u8)> {
        let take = |edge: EdgeId| {
            (
                edge,
                std::mem::take(&mut self.flows[edge.index()]).unsigned_abs(),
            )
        };
        self.used.drain(..).map(take)
    }
}
