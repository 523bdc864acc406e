//! The shortest closed walk through all terminals.
//!
//! By Euler's theorem, a multiset of edges can be walked in one round exactly if it is connected
//! and every degree is even. The states track these two things; the submodules only add speed.

#[cfg(feature = "io")]
mod entry;
mod steps;
mod walk;

pub use walk::Walk;

// ANCHOR: imports
use brickwork::dp::{
    Commodity, Flow, Model, Partition, Problem, RandomTours, Reduction, Slot, Slots,
};
use brickwork::{Deadline, Demand, Instance, Selection, Weight};
// ANCHOR_END: imports

/// The shortest closed walk through all terminals, known as the subset travelling salesman problem.
///
/// Any demand above zero makes a terminal. The walk may pass a vertex or an edge more than once;
/// [`Tour::walk`] puts a solution's edges in order. The form of its states is not part of the API.
///
#[doc = include_str!("promises.md")]
#[derive(Clone, Copy, Debug, Default)]
// ANCHOR: tour
pub struct Tour;
// ANCHOR_END: tour

// ANCHOR: state
/// What a boundary remembers of the edges chosen behind it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum State {
    /// The slots that the walk must visit, by the parts that connect them, and those whose degree
    /// is odd so far.
    Open(Partition, Slots),
    /// A part has left the boundary, so it must be the whole walk.
    Closed,
}
use State::{Closed, Open};

const UNTOUCHED: State = Open(Partition::EMPTY, Slots::EMPTY);
// ANCHOR_END: state

// ANCHOR: required
impl Problem for Tour {
    type State = State;

    // ANCHOR: edge
    fn edge(&self, demands: [Demand; 2], mut emit: impl FnMut(u8, State)) {
        let terminals = (0..2).filter(|&slot| demands[slot] > 0);
        let apart = terminals.fold(Partition::EMPTY, Partition::with);
        let together = Partition::EMPTY.connect(0, 1);
        emit(0, Open(apart, Slots::EMPTY));
        emit(1, Open(together, Slots::from_iter([0, 1])));
        emit(2, Open(together, Slots::EMPTY));
    }
    // ANCHOR_END: edge

    // ANCHOR: join
    fn join(&self, a: &State, b: &State) -> Option<State> {
        match (*a, *b) {
            (Open(a, odd_a), Open(b, odd_b)) => Some(Open(a.join(b), odd_a ^ odd_b)),
            (Closed, other) | (other, Closed) => (other == UNTOUCHED).then_some(Closed),
        }
    }
    // ANCHOR_END: join

    // ANCHOR: forget
    fn forget(&self, state: &State, slot: Slot, demand: Demand) -> Option<State> {
        match *state {
            Open(_, odd) if odd.contains(slot) => None,
            Open(parts, _) if parts.is_alone(slot) => {
                parts.without(slot).is_empty().then_some(Closed)
            }
            Open(parts, odd) if parts.contains(slot) => Some(Open(parts.without(slot), odd)),
            unvisited => (demand == 0).then_some(unvisited),
        }
    }
    // ANCHOR_END: forget

    // ANCHOR: rename
    fn rename(&self, state: &State, slots: &[Slot]) -> State {
        match *state {
            Open(parts, odd) => Open(parts.rename(slots), odd.rename(slots)),
            Closed => Closed,
        }
    }

    fn accepts(&self, state: &State) -> bool {
        *state == Closed
    }
    // ANCHOR_END: rename
    // ANCHOR_END: required

    // ANCHOR: model
    fn model<W: Weight>(&self, instance: &Instance<W>) -> Option<Model<W>> {
        let terminals = instance.terminals().iter();
        Some(Model::new(
            terminals.map(|&at| Commodity::to([at]).paths(2)),
        ))
    }
    // ANCHOR_END: model

    // ANCHOR: optional
    /// A vertex leaves with an even degree, so both sides of a join must give it the same parity.
    fn key(&self, state: &State, leaving: &[Slot]) -> u64 {
        match *state {
            Open(_, odd) => (odd & leaving.iter().copied().collect()).into(),
            Closed => 0,
        }
    }

    /// At the same parities it never hurts to connect more, or to have one part fewer to connect.
    fn dominators(&self, state: &State, width: usize, mut emit: impl FnMut(State)) {
        if let Open(parts, odd) = *state {
            parts.easier(width).for_each(|parts| emit(Open(parts, odd)));
        }
    }

    fn start<W: Weight>(&self, instance: &Instance<W>, deadline: &Deadline) -> Option<Selection> {
        RandomTours::new(instance, |_| true)?.first(deadline)
    }

    fn reduce<W: Weight>(
        &self,
        instance: &Instance<W>,
        deadline: &Deadline,
    ) -> Option<Reduction<W>> {
        Some(Reduction::shortcuts(instance, deadline))
    }

    /// Two copies fewer leave the parities as they are.
    fn clean_up<W: Weight>(&self, _: &Instance<W>, solution: Selection) -> Selection {
        let fewest = |(edge, copies): (_, u8)| (edge, 2 - copies % 2);
        solution.iter().map(fewest).collect()
    }

    // ANCHOR_END: optional

    /// The model does not need this. It serves other plugins that delegate their `flow` here.
    fn flow(&self, _: Demand) -> Option<Flow> {
        Some(Flow::BothWays)
    }
    // ANCHOR: end
}
// ANCHOR_END: end
