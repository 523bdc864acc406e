//! The reductions that suit every problem.

use bitvec::bitvec;

use crate::graph::edges_by_locality;
use crate::problem::Reduction;
use crate::tables::Compressor;
use crate::weight::sum;
use crate::{EdgeId, Instance, Selection, Weight};

impl<W: Weight> Reduction<W> {
    /// The reduction that suits every problem: [`keeping`](Self::keeping) all edges that a terminal
    /// or a prize reaches, numbered so that neighbours lie close in memory.
    pub fn basic(instance: &Instance<W>) -> Self {
        let edges = edges_by_locality(instance.graph(), &Vec::from_iter(instance.goals()));
        Self::keeping(instance, edges)
    }

    /// Keeps only these edges, less loops and dead ends, and makes one edge of each path through
    /// vertices of degree two with no demand, prize or toll.
    pub fn keeping(instance: &Instance<W>, edges: impl IntoIterator<Item = EdgeId>) -> Self {
        let skeleton = Compressor::new(instance).compress(&Selection::default(), edges);
        let mut roles = skeleton.leaves().roles().to_vec();
        let mut is_kept = bitvec![0; instance.graph().vertex_count()];
        for vertex in roles.iter().filter_map(|role| role.origin) {
            is_kept.set(vertex.index(), true);
        }
        // Without terminals, the best vertex is a solution by itself.
        if instance.terminals().is_empty() {
            let alone = instance.held(&Selection::default()).into_iter();
            let alone = alone.filter(|vertex| !is_kept.replace(vertex.index(), true));
            roles.extend(alone.map(|vertex| instance.role(vertex)));
        }
        // Under a quota, a prize that is lost costs nothing.
        let gone = instance
            .prized()
            .iter()
            .filter(|v| !is_kept[v.index()] && instance.quota().is_none());
        let forfeits = sum(gone.map(|&vertex| instance.prize(vertex))).expect("all charges fit");
        let smaller = skeleton.instance(instance, &roles);
        let expand = |edge: EdgeId, all: &mut Vec<_>| all.extend(skeleton.path(edge.index()));
        Self::new(smaller, Selection::default(), expand).paying(forfeits)
    }
}
