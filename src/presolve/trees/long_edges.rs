//! Edges that some optimal tree avoids.

use crate::graph::Search;
use crate::presolve::tuning::{BATCH, BYPASS_REACH};
use crate::problem::Reduction;
use crate::{Deadline, EdgeId, Graph, Instance, VertexId, Weight};
use bitvec::bitvec;
use rayon::prelude::*;

/// Deletes each edge whose ends a nearby path also joins, with no stretch between terminals that
/// is longer than the edge: the bottleneck Steiner distance test.
///
/// A tree that holds such an edge falls in two without it, and one of the stretches mends that.
pub(super) fn delete<W: Weight>(instance: &Instance<W>, deadline: &Deadline) -> Reduction<W> {
    let graph = instance.graph();
    let vertices: Vec<_> = graph.vertices().collect();
    let test = |search: &mut Search<W>, batch: &[VertexId]| {
        let batch = if deadline.passed() { &[] } else { batch };
        let bypassed = |&vertex: &VertexId| {
            let edges = graph.neighbours(vertex).iter().map(|&(_, edge)| edge);
            let longest = edges.reduce(|a, b| if precedes(graph, a, b) { b } else { a });
            longest.filter(|&edge| has_bypass(instance, search, vertex, edge))
        };
        batch.iter().filter_map(bypassed).collect::<Vec<_>>()
    };
    let long: Vec<_> = vertices
        .par_chunks(BATCH)
        // Each task makes a search as large as the graph, so there should be few.
        .with_min_len(vertices.len() / BATCH / (2 * rayon::current_num_threads()))
        .map_init(|| Search::new(graph.vertex_count()), test)
        .collect();
    let mut kept = bitvec![1; graph.edge_count()];
    for edge in long.into_iter().flatten() {
        kept.set(edge.index(), false);
    }
    Reduction::keeping(instance, graph.edges().filter(|edge| kept[edge.index()]))
}

/// The order by weight and then by id. A bypass takes only edges that precede the bypassed one, so
/// two edges never excuse each other, and all can be deleted at once.
fn precedes<W: Weight>(graph: &Graph<W>, a: EdgeId, b: EdgeId) -> bool {
    (graph.weight(a), a) < (graph.weight(b), b)
}

/// A vertex's distance is that from the last terminal on its path, with the tolls on the way.
fn has_bypass<W: Weight>(
    instance: &Instance<W>,
    search: &mut Search<W>,
    start: VertexId,
    bypassed: EdgeId,
) -> bool {
    let graph = instance.graph();
    let end = graph.opposite(bypassed, start);
    search.clear();
    search.offer(start, W::zero(), None);
    for _ in 0..BYPASS_REACH {
        let Some((vertex, distance)) = search.settle() else {
            break;
        };
        if vertex != start && graph.degree(vertex) > BYPASS_REACH {
            continue;
        }
        for &(next, edge) in graph.neighbours(vertex) {
            let further = distance.checked_plus(graph.weight(edge));
            let further = further.filter(|&further| further <= graph.weight(bypassed));
            match further.filter(|_| precedes(graph, edge, bypassed)) {
                Some(_) if next == end => return true,
                Some(_) if instance.is_terminal(next) => search.offer(next, W::zero(), None),
                Some(further) => (further.checked_plus(instance.toll(next)))
                    .is_some_and(|paid| search.offer(next, paid, None)),
                None => false,
            };
        }
    }
    false
}
