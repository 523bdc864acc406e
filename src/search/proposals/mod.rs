//! Sources of edges that may improve a solution, and which of them suit a model.

mod circuits;
mod forests;
mod meshes;
mod paths;
mod routing;
mod tours;
mod trees;

pub use meshes::RandomMeshes;
pub use tours::RandomTours;
pub use trees::RandomTrees;

use super::annealing::annealed;
use crate::graph::two_approximation;
use crate::problem::{Model, Proposer};
use crate::{Deadline, Instance, Selection, Weight};
use forests::TreeByTree;
use routing::Router;
use trees::{PrunedTrees, TautTrees};

impl<W: Weight> Model<W> {
    /// Whether its commodities are single paths from the root, which may go anywhere.
    fn asks_for_a_tree(&self) -> bool {
        self.is_rooted() && self.most_paths() == 1 && self.barred.is_empty()
    }

    /// A first solution: edges that carry the commodities, but for those that are cheaper to give up.
    /// There is none under a side constraint.
    pub(crate) fn route(
        self,
        instance: &Instance<W>,
        max_copies: u8,
        deadline: &Deadline,
    ) -> Option<Selection> {
        if instance.side_constraint().is_some() {
            None
        } else if self.asks_for_a_tree() && instance.groups().is_empty() {
            match instance.charges() {
                [] => Some(two_approximation(instance).ok()?.into_iter().collect()),
                _ => trees::first_with_charges(instance, deadline),
            }
        } else if let Some(demanding) = circuits::demanding(instance, &self) {
            circuits::first(&demanding, max_copies, deadline)
        } else {
            let is_tree = self.asks_for_a_tree();
            let routed = Router::new(instance, self, max_copies).first(deadline)?;
            Some(if is_tree {
                annealed(instance, routed, deadline)
            } else {
                routed
            })
        }
    }

    /// The proposals that suit it.
    pub(crate) fn proposer<'a>(
        self,
        instance: &'a Instance<W>,
        max_copies: u8,
    ) -> Box<dyn Proposer + 'a> {
        let trees = || -> Box<dyn Proposer + 'a> {
            match (instance.prized(), instance.groups()) {
                ([], []) if self.asks_for_a_tree() => Box::new(TautTrees::new(instance)),
                ([_, ..], []) if self.asks_for_a_tree() => Box::new(PrunedTrees::new(instance)),
                _ => Box::new(RandomTrees::new(instance)),
            }
        };
        if self.asks_for_a_tree() {
            return trees();
        }
        let mut all = match self.pairs() {
            Some(pairs) => vec![Box::new(TreeByTree::new(instance, pairs)) as _],
            None => circuits::proposers(instance, &self, max_copies),
        };
        if self.pairs().is_none() && self.most_paths() < 3 {
            all.push(trees());
        }
        if circuits::demanding(instance, &self).is_none() {
            all.push(Box::new(Router::new(instance, self, max_copies)));
        }
        Box::new(all)
    }
}
