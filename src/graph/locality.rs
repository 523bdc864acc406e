//! An order of the edges that is kind to the processor's cache.

use std::collections::VecDeque;

use bitvec::bitvec;

use super::tuning::CLUSTER;
use super::{EdgeId, Graph, VertexId};

/// The edges that the `starts` reach, less loops, with near ones mostly near in the list.
///
/// One breadth-first search would list long thin rings, so it begins anew after each cluster.
pub(crate) fn edges_by_locality<W>(graph: &Graph<W>, starts: &[VertexId]) -> Vec<EdgeId> {
    let mut edges = Vec::with_capacity(graph.edge_count());
    let mut listed = bitvec![0; graph.vertex_count()];
    let (mut rim, mut cluster) = (VecDeque::new(), VecDeque::new());
    let mut starts = starts.iter().copied();
    while let Some(seed) = rim.pop_front().or_else(|| starts.next()) {
        cluster.push_back(seed);
        let mut size = 0;
        while size < CLUSTER
            && let Some(vertex) = cluster.pop_front()
        {
            if listed.replace(vertex.index(), true) {
                continue;
            }
            size += 1;
            for &(next, edge) in graph.neighbours(vertex) {
                if !listed[next.index()] {
                    edges.push(edge);
                    cluster.push_back(next);
                }
            }
        }
        rim.append(&mut cluster);
    }
    edges
}
