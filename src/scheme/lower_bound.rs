//! What the passes take from the proof: a lower bound, and the edges that it has not ruled out.

use crate::bound::BranchAndBound;
use crate::job::Work;
use crate::job::{Candidate, Job};
use crate::{EdgeId, Error, Weight};

/// A [`BranchAndBound`] that keeps its own solutions to itself.
pub(super) struct PassBound<'a, W> {
    proof: BranchAndBound<'a, W>,
    open: Vec<EdgeId>,
}

impl<'a, W: Weight> PassBound<'a, W> {
    /// The `job` should have no ε, or the proof would rest once its own solution is within that.
    pub(super) fn new(job: &'a Job<'a, W>) -> Self {
        Self {
            proof: BranchAndBound::new(job),
            open: job.instance.graph().edges().collect(),
        }
    }

    /// Does some more work, and at least enough for a first bound.
    pub(super) fn advance(&mut self, best: &Candidate<W>, work: Work) -> Result<(), Error> {
        let until = self.proof.work().saturating_add(work);
        self.proof.advance(best, until.max(1))
    }

    pub(super) fn value(&self) -> Option<W> {
        self.proof.lower_bound()
    }

    pub(super) fn has_stalled(&self) -> bool {
        self.proof.has_stalled()
    }

    /// Edges among which there is an optimal solution, unless the passes' `best` is one.
    ///
    /// While the proof knows a cheaper solution, it rules out that one's edges too. Handing them
    /// back would hand over the answer, so the edges then stay as they last were.
    pub(super) fn open_edges(&mut self, best: &Candidate<W>) -> Vec<EdgeId> {
        let is_level = self.proof.best().is_some_and(|own| own.cost >= best.cost);
        if let Some(mut edges) = is_level.then(|| self.proof.remaining()).flatten() {
            edges.sort_unstable();
            edges.dedup();
            self.open = edges;
        }
        self.open.clone()
    }

    /// The edges that are left after all that the proof has ruled out, also with the help of a
    /// solution of its own. They may be no more than that solution, so they are the last resort.
    pub(super) fn last_edges(&mut self, best: &Candidate<W>) -> Vec<EdgeId> {
        match (self.proof.best(), self.proof.remaining()) {
            (Some(own), Some(others)) => own.edges.edges().chain(others).collect(),
            _ => self.open_edges(best),
        }
    }
}
