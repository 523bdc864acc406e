//! Edges that every optimal tree avoids.

use crate::graph::Search;
use crate::presolve::tuning::{CROWD, PRIZE_REACH};
use crate::problem::Reduction;
use crate::{Deadline, EdgeId, Instance, VertexId, Weight};
use bitvec::bitvec;
use bitvec::vec::BitVec;

/// Deletes each edge whose ends a nearby path also joins, with every stretch of it shorter than the
/// edge once the prizes inside that stretch are taken off (Rehfeldt and Koch 2018).
///
/// A tree that holds such an edge falls in two without it, and one of the stretches mends that.
pub(super) fn delete<W: Weight>(instance: &Instance<W>, deadline: &Deadline) -> Reduction<W> {
    let graph = instance.graph();
    let mut bypasses = Bypasses {
        instance,
        search: Search::new(graph.vertex_count()),
        worst: vec![W::zero(); graph.vertex_count()],
        is_kept: bitvec![1; graph.edge_count()],
    };
    let in_time = |vertex: &VertexId| !vertex.index().is_multiple_of(64) || !deadline.passed();
    for vertex in graph.vertices().take_while(in_time) {
        bypasses.test(vertex);
    }
    Reduction::keeping(
        instance,
        graph.edges().filter(|edge| bypasses.is_kept[edge.index()]),
    )
}

struct Bypasses<'a, W> {
    instance: &'a Instance<W>,
    /// A vertex's distance is that of the worst stretch that ends there, less its own prize.
    search: Search<W>,
    /// The worst of all stretches on the path to each reached vertex.
    worst: Vec<W>,
    is_kept: BitVec,
}

impl<W: Weight> Bypasses<'_, W> {
    fn test(&mut self, start: VertexId) {
        let (instance, graph) = (self.instance, self.instance.graph());
        let own = graph.neighbours(start);
        let kept = own.iter().filter(|(_, edge)| self.is_kept[edge.index()]);
        let weights = kept.map(|&(_, edge)| graph.weight(edge));
        let Some(longest) = weights.max_by(W::compare) else {
            return;
        };
        self.search.clear();
        self.search.offer(start, W::zero(), None);
        self.worst[start.index()] = W::zero();
        // No path may come back to a vertex, or it would count a prize twice.
        let mut settled = Vec::with_capacity(PRIZE_REACH);
        while settled.len() < PRIZE_REACH
            && let Some((vertex, distance)) = self.search.settle()
        {
            settled.push(vertex);
            if vertex != start && graph.degree(vertex) > CROWD {
                continue;
            }
            for &(next, edge) in graph.neighbours(vertex) {
                let further = distance.checked_plus(graph.weight(edge));
                let Some(further) =
                    further.filter(|&far| far < longest && !settled.contains(&next))
                else {
                    continue;
                };
                let Some(paid) = further.checked_plus(instance.toll(next)) else {
                    continue;
                };
                let is_covered = instance.is_terminal(next) || instance.prize(next) >= paid;
                let rest = if is_covered {
                    W::zero()
                } else {
                    paid - instance.prize(next)
                };
                if self.search.offer(next, rest, None) {
                    let before = self.worst[vertex.index()];
                    self.worst[next.index()] = if before < further { further } else { before };
                }
            }
        }
        for &(next, edge) in own {
            if self.is_bypassed(next, edge) {
                self.is_kept.set(edge.index(), false);
            }
        }
    }

    fn is_bypassed(&self, end: VertexId, edge: EdgeId) -> bool {
        self.search.distance(end).is_some()
            && self.worst[end.index()] < self.instance.graph().weight(edge)
    }
}
