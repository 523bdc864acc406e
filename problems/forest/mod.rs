//! The Steiner forest problem.

#[cfg(feature = "io")]
mod entry;

// ANCHOR: forest
use std::collections::BTreeMap;

use brickwork::dp::{Commodity, Model, Partition, Problem, Slot};
use brickwork::{Demand, Instance, Label, Weight};

// ANCHOR_END: forest
/// The cheapest forest that joins the terminals of each [label](Instance::with_labels). A label with a
/// [penalty](Instance::with_penalties) may be left apart at that price.
///
/// ```
/// use brickwork::{Graph, Instance, Solver, problems::Forest};
///
/// let graph = Graph::from_edges([(0, 1, 2), (1, 2, 9), (2, 3, 4)])?;
/// let instance = Instance::new(graph, [0, 1, 2, 3])?.with_labels([(2, 1), (3, 1)])?;
/// assert_eq!(Solver::new().solve(&Forest::new(&instance), &instance)?.cost(), 6);
/// # Ok::<(), brickwork::Error>(())
/// ```
// ANCHOR: sizes
#[derive(Clone, Debug)]
pub struct Forest {
    /// How many terminals each label has.
    sizes: BTreeMap<Label, u32>,
}

impl Forest {
    /// The problem for an instance's labels.
    pub fn new<W: Weight>(instance: &Instance<W>) -> Self {
        let mut sizes = BTreeMap::new();
        for &terminal in instance.terminals() {
            *sizes.entry(instance.label(terminal)).or_default() += 1;
        }
        Self { sizes }
    }
}
// ANCHOR_END: sizes

// ANCHOR: state
/// What a boundary remembers of the forest behind it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ForestState {
    trees: Partition,
    /// The terminals behind the boundary that still wait for others, in order.
    waiting: Vec<Waiting>,
}

/// A label, the first slot of a tree, and how many terminals of that label the tree has.
type Waiting = (Label, Slot, u32);

impl Forest {
    /// The state of some trees, given waiting terminals at any of their slots.
    fn gather(&self, trees: Partition, all: impl Iterator<Item = Waiting>) -> ForestState {
        let first = |slot| trees.leader(slot).unwrap_or(slot);
        let mut waiting: Vec<_> = all
            .map(|(label, slot, count)| (label, first(slot), count))
            .collect();
        waiting.sort();
        waiting.dedup_by(|later, kept| {
            let is_same = (later.0, later.1) == (kept.0, kept.1);
            kept.2 += if is_same { later.2 } else { 0 };
            is_same
        });
        waiting.retain(|(label, _, count)| self.sizes.get(label) != Some(count));
        ForestState { trees, waiting }
    }
}
// ANCHOR_END: state

// ANCHOR: methods
impl Problem for Forest {
    type State = ForestState;

    const EXACT_WIDTH: usize = 6;
    const REFINE_WIDTH: usize = 4;

    fn edge(&self, _: [Demand; 2], mut emit: impl FnMut(u8, ForestState)) {
        let apart = Partition::EMPTY.with(0).with(1);
        emit(0, self.gather(apart, [].into_iter()));
        emit(1, self.gather(apart.connect(0, 1), [].into_iter()));
    }

    fn join(&self, a: &ForestState, b: &ForestState) -> Option<ForestState> {
        let trees = a.trees.join_acyclic(b.trees)?;
        Some(self.gather(trees, a.waiting.iter().chain(&b.waiting).copied()))
    }

    fn forget(&self, state: &ForestState, slot: Slot, demand: Demand) -> Option<ForestState> {
        self.labelled_forget(state, slot, demand, 0)
    }

    fn labelled_forget(
        &self,
        state: &ForestState,
        slot: Slot,
        demand: Demand,
        label: Label,
    ) -> Option<ForestState> {
        let own = (demand > 0).then_some((label, slot, 1));
        let ForestState { trees, waiting } =
            self.gather(state.trees, state.waiting.iter().copied().chain(own));
        // Whoever still waits at this slot is handed to another of its tree, if there is one.
        let rest = trees.without(slot);
        let heir = rest
            .slots()
            .find(|&other| trees.leader(other) == trees.leader(slot));
        let handed = |(label, at, count)| Some((label, if at == slot { heir? } else { at }, count));
        let waiting: Option<Vec<_>> = waiting.into_iter().map(handed).collect();
        Some(self.gather(rest, waiting?.into_iter()))
    }

    fn rename(&self, state: &ForestState, slots: &[Slot]) -> ForestState {
        let moved = state
            .waiting
            .iter()
            .map(|&(label, at, count)| (label, slots[at], count));
        self.gather(state.trees.rename(slots), moved)
    }

    fn accepts(&self, _: &ForestState) -> bool {
        true
    }
    // ANCHOR_END: methods

    // ANCHOR: model
    fn model<W: Weight>(&self, instance: &Instance<W>) -> Option<Model<W>> {
        let (mut firsts, mut pairs) = (BTreeMap::new(), Vec::new());
        for &terminal in instance.terminals() {
            let label = instance.label(terminal);
            let (first, penalty) = firsts
                .entry(label)
                .or_insert((terminal, instance.penalty(label)));
            if *first != terminal {
                // A label's penalty is paid once, so only one of its pairs can count on it.
                let pair = Commodity::between([*first], [terminal]);
                pairs.push(match penalty {
                    Some(price) => pair.or_pay(std::mem::replace(price, W::zero())),
                    None => pair,
                });
            }
        }
        Some(Model::new(pairs).exact())
    }
}
// ANCHOR_END: model
