//! A forest as it was written before there were models: with rules and flows.

use std::collections::BTreeMap;

use brickwork::dp::{Flow, Partition, Problem, Rules, Slot};
use brickwork::testkit::{Failure, Kit};
use brickwork::{Demand, Instance, Label, Weight};

use super::definitions::joins_each_label;

/// Connects the terminals of each label. It knows how many each label has.
pub(crate) struct Forest(BTreeMap<Label, u32>);

impl Forest {
    pub(crate) fn new<W: Weight>(instance: &Instance<W>) -> Self {
        let mut sizes = BTreeMap::new();
        for &terminal in instance.terminals() {
            *sizes.entry(instance.label(terminal)).or_default() += 1;
        }
        Self(sizes)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct State {
    trees: Partition,
    /// By a tree's leader and a label, how many such terminals it has behind the boundary, unless
    /// that is none or all.
    waiting: BTreeMap<(Slot, Label), u32>,
}

impl Forest {
    /// The state of some trees, given terminals at any of their slots.
    fn gather(&self, trees: Partition, all: impl Iterator<Item = (Slot, Label, u32)>) -> State {
        let mut waiting = BTreeMap::new();
        for (slot, label, count) in all {
            let leader = trees.leader(slot).unwrap_or(slot);
            *waiting.entry((leader, label)).or_default() += count;
        }
        waiting.retain(|(_, label), count| *count < self.0[label]);
        State { trees, waiting }
    }
}

impl State {
    fn terminals(&self) -> impl Iterator<Item = (Slot, Label, u32)> {
        self.waiting
            .iter()
            .map(|(&(slot, label), &count)| (slot, label, count))
    }
}

impl Problem for Forest {
    type State = State;

    const RULES: Rules = Rules::USUAL.apart();
    const EXACT_WIDTH: usize = 6;
    const REFINE_WIDTH: usize = 4;

    fn edge(&self, _: [Demand; 2], mut emit: impl FnMut(u8, State)) {
        let apart = Partition::EMPTY.with(0).with(1);
        emit(0, self.gather(apart, [].into_iter()));
        emit(1, self.gather(apart.connect(0, 1), [].into_iter()));
    }

    fn join(&self, a: &State, b: &State) -> Option<State> {
        let trees = a.trees.join_acyclic(b.trees)?;
        Some(self.gather(trees, a.terminals().chain(b.terminals())))
    }

    fn forget(&self, state: &State, slot: Slot, demand: Demand) -> Option<State> {
        self.labelled_forget(state, slot, demand, 0)
    }

    fn labelled_forget(
        &self,
        state: &State,
        slot: Slot,
        demand: Demand,
        label: Label,
    ) -> Option<State> {
        let own = (demand > 0).then_some((slot, label, 1));
        let state = self.gather(state.trees, state.terminals().chain(own));
        // Whoever still waits in this tree is handed to another of its slots.
        let (leader, rest) = (state.trees.leader(slot), state.trees.without(slot));
        let heir = rest
            .slots()
            .find(|&other| state.trees.leader(other) == leader);
        let handed = |(at, label, count)| Some((if at == slot { heir? } else { at }, label, count));
        let waiting: Option<Vec<_>> = state.terminals().map(handed).collect();
        Some(self.gather(rest, waiting?.into_iter()))
    }

    fn rename(&self, state: &State, slots: &[Slot]) -> State {
        let moved = state
            .terminals()
            .map(|(at, label, count)| (slots[at], label, count));
        self.gather(state.trees.rename(slots), moved)
    }

    fn accepts(&self, _: &State) -> bool {
        true
    }

    fn flow(&self, _: Demand) -> Option<Flow> {
        Some(Flow::OneWay)
    }
}

#[test]
fn it_passes_the_kit() -> Result<(), Failure> {
    Kit::making(Forest::new, joins_each_label)
        .cases(150)
        .check()
}
