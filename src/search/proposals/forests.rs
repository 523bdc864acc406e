//! Improving a forest one tree at a time.
//!
//! Any tree on the same terminals joins the same pairs. So a tree can be improved as a Steiner tree,
//! whose states are small however many pairs it serves.

use super::trees::TautTrees;
use crate::graph::{DisjointSets, joining};
use crate::problem::{Connected, Proposer};
use crate::search::tuning::STEPS_PER_TREE;
use crate::tables::{BEAM, Limits, StateSpace, SubgraphSolver};
use crate::{Deadline, EdgeId, Instance, Random, Selection, VertexId, Weight};

pub(super) struct TreeByTree<'a, W> {
    instance: &'a Instance<W>,
    pairs: Vec<[VertexId; 2]>,
}

impl<'a, W: Weight> TreeByTree<'a, W> {
    pub(super) fn new(instance: &'a Instance<W>, pairs: Vec<[VertexId; 2]>) -> Self {
        Self { instance, pairs }
    }
}

impl<W: Weight> Proposer for TreeByTree<'_, W> {
    /// Proposes the whole forest with one tree improved, or with two made one.
    fn propose(
        &mut self,
        current: &Selection,
        random: &mut Random,
        deadline: &Deadline,
        proposal: &mut Vec<EdgeId>,
    ) {
        let (graph, edges) = (self.instance.graph(), Vec::from_iter(current.edges()));
        if edges.is_empty() || self.pairs.is_empty() {
            return;
        }
        let mut parts = DisjointSets::of_edges(graph, current.edges());
        let mut part = |vertex: VertexId| parts.find(vertex.index());
        let first = part(graph.ends(random.pick(&edges))[0]);
        let second = if random.below(4) == 0 {
            part(random.pick(&self.pairs)[0])
        } else {
            first
        };
        let mut is_chosen = |vertex| [first, second].contains(&part(vertex));
        let (own, others): (Vec<_>, Vec<_>) = edges
            .iter()
            .partition(|&&edge| is_chosen(graph.ends(edge)[0]));
        let served = self
            .pairs
            .iter()
            .filter(|&&[u, v]| is_chosen(u) && is_chosen(v));
        let alone = self.instance.tree_on(served.flatten().copied());

        let space = StateSpace::new(&Connected, &alone);
        let (mut tables, mut trees) = (SubgraphSolver::new(&space, &alone), TautTrees::new(&alone));
        let limits = Limits {
            beam: Some(BEAM),
            ..Limits::new(deadline.clone(), usize::MAX)
        };
        let (mut tree, mut offered) = (own.into_iter().collect::<Selection>(), Vec::new());
        if first != second {
            trees.propose(&tree, random, deadline, &mut offered);
            tree = alone.best_tree(offered.drain(..).chain(tree.edges()));
        }
        for _ in 0..STEPS_PER_TREE {
            trees.propose(&tree, random, deadline, &mut offered);
            tree = tables
                .improve(
                    &tree,
                    offered.drain(..),
                    space.refine_width,
                    &limits,
                    random,
                )
                .unwrap_or(tree);
        }
        proposal.extend(joining(graph, tree.edges().chain(others), &self.pairs));
    }
}
