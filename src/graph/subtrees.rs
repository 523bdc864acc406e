//! The best part of a tree (Johnson, Minkoff and Phillips 2000).

use std::cell::Cell;

use bitvec::bitvec;

use super::{EdgeId, Instance, Selection, VertexId, peel, prune_to_tree, spanning_forest};
use crate::Weight;

impl<W: Weight> Instance<W> {
    /// A tree that is no worse than some edges, which must hold a solution.
    pub(crate) fn best_tree(&self, edges: impl IntoIterator<Item = EdgeId>) -> Selection {
        if self.prized().is_empty() || self.needs_model() {
            return self.without_spare_members(prune_to_tree(self, edges));
        }
        let forest = spanning_forest(self.graph(), edges);
        let tree = self.best_subtree(
            &forest,
            |vertex| self.charges_at(vertex),
            |edge| self.graph().weight(edge),
        );
        let tree = tree.into_iter().collect();
        // The best vertex may lie off the forest.
        let cost = |edges: &Selection| self.cost(edges).ok();
        let is_worse = self.terminals().is_empty() && cost(&tree) > cost(&Selection::default());
        if is_worse { Selection::default() } else { tree }
    }

    /// Removes each branch that leads only to members of groups that the tree also reaches elsewhere.
    fn without_spare_members(&self, mut tree: Vec<EdgeId>) -> Selection {
        if self.groups().is_empty() {
            return tree.into_iter().collect();
        }
        let is_held = self.held_set(&tree.iter().copied().collect());
        let held = |group: &Vec<VertexId>| {
            Cell::new(
                group
                    .iter()
                    .filter(|member| is_held[member.index()])
                    .count(),
            )
        };
        let counts: Vec<_> = self.groups().iter().map(held).collect();
        let stays = |vertex| {
            let mut own = self
                .groups_of(vertex)
                .iter()
                .map(|&group| &counts[group as usize]);
            let stays = self.is_terminal(vertex)
                || !self.prize(vertex).is_zero()
                || own.clone().any(|count| count.get() == 1);
            own.by_ref()
                .filter(|_| !stays)
                .for_each(|count| count.set(count.get() - 1));
            stays
        };
        let gone: Selection = peel(self.graph(), &tree, stays)
            .into_iter()
            .map(|(_, edge)| edge)
            .collect();
        tree.retain(|&edge| gone.copies(edge) == 0);
        tree.into_iter().collect()
    }

    /// The subtree of a forest that is best at these weights, and these prizes and tolls.
    pub(crate) fn best_subtree<V: Weight>(
        &self,
        forest: &[EdgeId],
        charges: impl Fn(VertexId) -> [V; 2],
        weight: impl Fn(EdgeId) -> V,
    ) -> Vec<EdgeId> {
        let (graph, root) = (self.graph(), self.terminals().first().copied());
        // For each vertex, its prize and what the branches below it gain.
        let mut worths: Vec<_> = graph.vertices().map(|vertex| charges(vertex)[0]).collect();
        let surplus = |worth: V, price: V| (worth > price).then(|| worth - price);
        let mut is_needed = bitvec![0; graph.vertex_count()];
        let mut paying = peel(graph, forest, |vertex| Some(vertex) == root);
        paying.retain(|&(leaf, edge)| {
            let above = graph.opposite(edge, leaf).index();
            let gain = surplus(worths[leaf.index()], charges(leaf)[1])
                .and_then(|net| surplus(net, weight(edge)));
            worths[above] = worths[above] + gain.unwrap_or(V::zero());
            let has_terminal = is_needed[leaf.index()] || self.is_terminal(leaf);
            if has_terminal {
                is_needed.set(above, true);
            }
            has_terminal || gain.is_some()
        });
        let net = |vertex: &VertexId| {
            surplus(worths[vertex.index()], charges(*vertex)[1]).unwrap_or(V::zero())
        };
        let ends = forest.iter().flat_map(|&edge| graph.ends(edge));
        let mut is_chosen = bitvec![0; graph.vertex_count()];
        if let Some(top) = root.or_else(|| ends.max_by(|a, b| net(a).compare(&net(b)))) {
            is_chosen.set(top.index(), true);
        }
        let hangs_on = |(leaf, edge): (VertexId, EdgeId)| {
            is_chosen[graph.opposite(edge, leaf).index()].then(|| {
                is_chosen.set(leaf.index(), true);
                edge
            })
        };
        paying.into_iter().rev().filter_map(hangs_on).collect()
    }
}
