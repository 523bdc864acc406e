//! Which kind of step suits a problem and an instance.

use std::collections::VecDeque;

use bitvec::bitvec;

use super::tuning::{CROWDED, LARGE_STATE};
use crate::graph::DisjointSets;
use crate::job::Job;
use crate::{Instance, Selection, Weight};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strategy {
    /// The tables take from each proposal what is of use.
    Tables,
    /// Some steps anneal, since prizes, tolls or groups make greedy trees poor proposals.
    Mixed,
    /// Most steps anneal, since tables that stay narrow on so dense a graph drop nearly all they are offered.
    Annealing,
    /// The states are too large for tables, so a proposal is taken whole or not at all. One that the
    /// states reject may fall back on very small tables.
    WholeProposals { falls_back: bool },
}

impl Strategy {
    /// The strategy for a job with this first solution.
    pub(super) fn new<W: Weight>(job: &Job<'_, W>, start: &Selection) -> Self {
        let Job {
            problem, instance, ..
        } = *job;
        let model = problem
            .methods
            .own_model(instance)
            .filter(|model| model.is_exact);
        if problem.rules.whole_proposals
            || model.is_some() && problem.state_size > LARGE_STATE && !instance.needs_model()
        {
            Self::WholeProposals { falls_back: false }
        } else if problem.rules.apart && most_labels_on_a_tree(instance, start) > CROWDED {
            Self::WholeProposals {
                falls_back: model.is_none(),
            }
        } else if instance.side_constraint().is_some()
            || !model.is_some_and(|model| model.is_any_tree(instance))
        {
            Self::Tables
        } else if is_small_world(instance) {
            Self::Annealing
        } else if instance.charges().is_empty() && instance.groups().is_empty() {
            Self::Tables
        } else {
            Self::Mixed
        }
    }
}

fn most_labels_on_a_tree<W: Weight>(instance: &Instance<W>, forest: &Selection) -> usize {
    let mut parts = DisjointSets::of_edges(instance.graph(), forest.edges());
    let mut places = Vec::from_iter(
        instance
            .terminals()
            .iter()
            .map(|&at| (parts.find(at.index()), instance.label(at))),
    );
    places.sort_unstable();
    places.dedup();
    places
        .chunk_by(|a, b| a.0 == b.0)
        .map(<[_]>::len)
        .max()
        .unwrap_or(0)
}

/// Whether the graph has more edges than any planar one, or its vertices lie fewer edges apart than
/// those of a map would. A map with a few long edges lies close together too, but not within a
/// logarithm of its size.
fn is_small_world<W: Weight>(instance: &Instance<W>) -> bool {
    let graph = instance.graph();
    let mut is_seen = bitvec![0; graph.vertex_count()];
    let mut queue = VecDeque::from_iter(instance.goals().next().map(|start| (start, 0)));
    let (mut count, mut degrees, mut depth) = (0, 0, 0);
    while let Some((vertex, distance)) = queue.pop_front() {
        if !is_seen.replace(vertex.index(), true) {
            (count, degrees, depth) = (count + 1, degrees + graph.degree(vertex), distance);
            let new = graph
                .neighbours(vertex)
                .iter()
                .filter(|(next, _)| !is_seen[next.index()]);
            queue.extend(new.map(|&(next, _)| (next, distance + 1)));
        }
    }
    degrees > 6 * count || 4 * depth * depth < count && depth < 2 * count.ilog2() as usize
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Graph, Random, generate};

    #[test]
    fn a_sparse_random_graph_is_a_small_world() {
        let mut random = Random::new(1);
        let mut edge_from = |at: u32| (at, random.below(at as usize) as u32, 1_u64);
        let edges = (1..20_000).flat_map(|at| [edge_from(at), edge_from(at)]);
        let instance = Instance::new(Graph::from_edges(edges).unwrap(), [0, 1]).unwrap();
        assert!(is_small_world(&instance));
    }

    #[test]
    fn the_long_edges_on_a_hull_make_no_small_world() {
        let map = generate::delaunay(20_000, 10, 1).unwrap();
        assert!(!is_small_world(&map.instance));
    }
}
