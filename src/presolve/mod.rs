//! Reductions: smaller instances whose optimal solutions lift to optimal solutions of the original.

mod basic;
mod shortcuts;
mod trees;
mod tuning;

use crate::problem::{Model, Reduction};
use crate::{Deadline, Instance, Weight};

/// A problem's own model of any instance.
type ModelOf<'a, W> = dyn Fn(&Instance<W>) -> Option<Model<W>> + 'a;

impl<W: Weight> Reduction<W> {
    /// The slow reductions, and how many distances they have looked up. They need a model of plain
    /// Steiner trees.
    pub(crate) fn extended(
        instance: &Instance<W>,
        model: &ModelOf<'_, W>,
        deadline: &Deadline,
    ) -> Option<(Self, u64)> {
        let is_plain_tree = |instance: &Instance<W>| {
            instance.is_plain() && model(instance).is_some_and(|model| model.is_any_tree(instance))
        };
        let mut lookups = 0;
        let reduction = is_plain_tree(instance)
            .then(|| trees::reduce_further(instance, deadline, &mut lookups))?;
        is_plain_tree(reduction.instance()).then_some((reduction, lookups))
    }

    /// All the reductions that a problem's model allows, unless the deadline has passed.
    pub(crate) fn by_model(
        instance: &Instance<W>,
        model: &ModelOf<'_, W>,
        deadline: &Deadline,
    ) -> Option<Self> {
        deadline.check().ok()?;
        let is_any_tree = |instance: &Instance<W>| {
            model(instance).is_some_and(|model| model.with_visits(instance).is_any_tree(instance))
        };
        // The reductions make terminals of demand 1, which the problem must take for ordinary ones.
        let strong = is_any_tree(instance).then(|| trees::reduce(instance, deadline));
        Some(
            strong
                .filter(|strong| is_any_tree(strong.instance()))
                .unwrap_or_else(|| Self::basic(instance)),
        )
    }
}
