//! The Steiner tree problem.

#[cfg(feature = "io")]
mod entry;
mod few_terminals;
mod proposals;
mod reduce;
#[cfg(test)]
mod tests;

use brickwork::dp::{Flow, Partition, Problem, Proposer, Reduction, Slot};
use brickwork::graph::{prune_to_tree, two_approximation};
use brickwork::{Deadline, Demand, Instance, Selection, Weight};

/// The cheapest tree that connects all terminals. Any demand above zero makes a terminal.
#[derive(Clone, Copy, Debug, Default)]
pub struct Steiner;

/// What a boundary remembers of a forest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum State {
    /// The slots that the solution must reach, by the trees that connect them.
    Open(Partition),
    /// A tree has left the boundary, so it must be the whole solution.
    Closed,
}
use State::{Closed, Open};

const UNTOUCHED: State = Open(Partition::EMPTY);

/// What the algorithm for few terminals may spend.
const SECONDS_OF_SUMS: f64 = 1e10;

impl Problem for Steiner {
    type State = State;

    const WAYPOINTS: bool = true;

    fn edge(&self, demands: [Demand; 2], mut emit: impl FnMut(u8, State)) {
        // A terminal is in the tree whether this edge is or not, which saves it a blank state.
        let terminals = (0..2).filter(|&slot| demands[slot] > 0);
        emit(0, Open(terminals.fold(Partition::EMPTY, Partition::with)));
        emit(1, Open(Partition::EMPTY.connect(0, 1)));
    }

    fn join(&self, a: &State, b: &State) -> Option<State> {
        match (*a, *b) {
            (Open(a), Open(b)) => Some(Open(a.join(b))),
            (Closed, other) | (other, Closed) => (other == UNTOUCHED).then_some(Closed),
        }
    }

    fn forget(&self, state: &State, slot: Slot, demand: Demand) -> Option<State> {
        match *state {
            Open(trees) if trees.is_alone(slot) => trees.without(slot).is_empty().then_some(Closed),
            Open(trees) if trees.contains(slot) => Some(Open(trees.without(slot))),
            unreached => (demand == 0).then_some(unreached),
        }
    }

    fn rename(&self, state: &State, slots: &[Slot]) -> State {
        match *state {
            Open(trees) => Open(trees.rename(slots)),
            Closed => Closed,
        }
    }

    fn accepts(&self, state: &State) -> bool {
        *state == Closed
    }

    /// It never hurts to connect more, or to have one tree fewer to connect.
    fn dominators(&self, state: &State, width: usize, emit: impl FnMut(State)) {
        if let Open(trees) = *state {
            trees.easier(width).map(Open).for_each(emit);
        }
    }

    fn forest(&self, trees: Partition) -> Option<State> {
        Some(Open(trees))
    }

    fn start<W: Weight>(&self, instance: &Instance<W>, _: &Deadline) -> Option<Selection> {
        Some(two_approximation(instance).ok()?.into_iter().collect())
    }

    fn proposer<'a, W: Weight>(
        &'a self,
        instance: &'a Instance<W>,
    ) -> Option<Box<dyn Proposer + 'a>> {
        Some(Box::new(proposals::TautTrees::new(instance)))
    }

    fn reduce<W: Weight>(
        &self,
        instance: &Instance<W>,
        deadline: &Deadline,
    ) -> Option<Reduction<W>> {
        Some(reduce::reduce(instance, deadline))
    }

    fn flow(&self, _: Demand) -> Option<Flow> {
        Some(Flow::OneWay)
    }

    fn optimum<W: Weight>(&self, instance: &Instance<W>, deadline: &Deadline) -> Option<Selection> {
        few_terminals::optimum(instance, SECONDS_OF_SUMS, deadline)
    }

    fn clean_up<W: Weight>(&self, instance: &Instance<W>, solution: Selection) -> Selection {
        prune_to_tree(instance, solution.edges())
            .into_iter()
            .collect()
    }
}
