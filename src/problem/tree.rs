//! The states of a tree.

use super::{Partition, Problem, Slot};
use crate::Demand;

/// What a boundary remembers of a forest that is to become one tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TreeState {
    /// The slots that the solution must reach, by the trees that connect them.
    Open(Partition),
    /// A tree has left the boundary, so it must be the whole solution.
    Closed,
}

use TreeState::{Closed, Open};

/// A problem without a model, whose states accept any edges that connect the terminals.
///
/// A plugin for a kind of tree takes them by [`states_of!`](crate::states_of), or calls their
/// methods from its own.
#[derive(Clone, Copy, Debug, Default)]
pub struct Connected;

impl Problem for Connected {
    type State = TreeState;

    fn edge(&self, demands: [Demand; 2], mut emit: impl FnMut(u8, TreeState)) {
        // A terminal is in the tree whether this edge is or not, which saves it a blank state.
        let terminals = (0..2).filter(|&slot| demands[slot] > 0);
        emit(0, Open(terminals.fold(Partition::EMPTY, Partition::with)));
        emit(1, Open(Partition::EMPTY.connect(0, 1)));
    }

    fn join(&self, a: &TreeState, b: &TreeState) -> Option<TreeState> {
        match (*a, *b) {
            (Open(a), Open(b)) => Some(Open(a.join(b))),
            (Closed, other) | (other, Closed) => {
                (other == Open(Partition::EMPTY)).then_some(Closed)
            }
        }
    }

    fn forget(&self, state: &TreeState, slot: Slot, demand: Demand) -> Option<TreeState> {
        match *state {
            Open(trees) if trees.is_alone(slot) => trees.without(slot).is_empty().then_some(Closed),
            Open(trees) if trees.contains(slot) => Some(Open(trees.without(slot))),
            unreached => (demand == 0).then_some(unreached),
        }
    }

    fn rename(&self, state: &TreeState, slots: &[Slot]) -> TreeState {
        match *state {
            Open(trees) => Open(trees.rename(slots)),
            Closed => Closed,
        }
    }

    fn accepts(&self, state: &TreeState) -> bool {
        *state == Closed
    }

    fn holds(&self, state: &TreeState, slot: Slot) -> bool {
        matches!(state, Open(trees) if trees.contains(slot))
    }

    /// It never hurts to connect more, or to have one tree fewer to connect. But a piece's only tree
    /// may be the whole solution.
    fn dominators(&self, state: &TreeState, width: usize, emit: impl FnMut(TreeState)) {
        if let Open(trees) = *state {
            let easier = trees.easier(width).filter(|trees| !trees.is_empty());
            easier.map(Open).for_each(emit);
        }
    }

    fn forest(&self, trees: Partition) -> Option<TreeState> {
        Some(Open(trees))
    }
}
