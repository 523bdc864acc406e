//! The trait of a source of proposals.

use crate::{Deadline, EdgeId, Random, Selection};

/// A source of edges that might improve a solution; see
/// [`Problem::proposer`](crate::dp::Problem::proposer).
///
/// The engine finds the best solution among the current and the proposed edges, so a proposal need
/// not be a solution, and a poor one costs only time. A vector of sources asks one at random.
pub trait Proposer: Send {
    /// Adds edges to `proposal`, in any order; repeats are harmless.
    ///
    /// For results to be the same on any number of threads, they must follow from `current` and
    /// `random` alone, not from earlier calls. When the deadline passes, return early.
    fn propose(
        &mut self,
        current: &Selection,
        random: &mut Random,
        deadline: &Deadline,
        proposal: &mut Vec<EdgeId>,
    );
}

impl Proposer for Vec<Box<dyn Proposer + '_>> {
    fn propose(
        &mut self,
        current: &Selection,
        random: &mut Random,
        deadline: &Deadline,
        proposal: &mut Vec<EdgeId>,
    ) {
        let chosen = random.below(self.len());
        if let Some(source) = self.get_mut(chosen) {
            source.propose(current, random, deadline, proposal);
        }
    }
}
