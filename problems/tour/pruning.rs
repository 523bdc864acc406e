//! Fewer pairs to try, and fewer states to keep.

// ANCHOR: key
use brickwork::dp::Slot;

use super::State::{self, Closed, Open};

/// A vertex leaves with an even degree, so both sides of a join must give it the same parity.
pub(super) fn key(state: State, leaving: &[Slot]) -> u64 {
    match state {
        Open(_, odd) => (odd & leaving.iter().copied().collect()).into(),
        Closed => 0,
    }
}
// ANCHOR_END: key

// ANCHOR: dominators
/// At the same parities it never hurts to connect more, or to have one part fewer to connect.
pub(super) fn dominators(state: State, width: usize, mut emit: impl FnMut(State)) {
    let Open(parts, odd) = state else { return };
    let mut emit = |parts| emit(Open(parts, odd));
    for leader in parts.leaders() {
        if parts.is_alone(leader) {
            emit(parts.without(leader));
        }
        let earlier = parts.leaders().filter(|&other| other < leader);
        let blank = (0..width).filter(|&slot| !parts.contains(slot));
        for other in earlier.chain(blank) {
            emit(parts.connect(leader, other));
        }
    }
}
// ANCHOR_END: dominators
