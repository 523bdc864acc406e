//! What the passes get from the branch and bound: a lower bound, and the edges that reduced-cost fixing
//! has left.

use crate::bound::BranchAndBound;
use crate::job::{Candidate, Job, Work};
use crate::{EdgeId, Error, Weight};

/// A [`BranchAndBound`] whose solutions are hidden from the passes, so that the answer is the scheme's.
pub(super) struct PassBound<'a, W> {
    proof: BranchAndBound<'a, W>,
    open: Vec<EdgeId>,
}

impl<'a, W: Weight> PassBound<'a, W> {
    /// The `job` should have no ε, or the branch and bound would stop once its own solution is within
    /// it.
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
    /// While the branch and bound knows a cheaper solution, fixing may delete that one's edges too.
    /// Adding them back would give the passes that solution, so the list is then not updated.
    pub(super) fn open_edges(&mut self, best: &Candidate<W>) -> Vec<EdgeId> {
        let is_level = self.proof.best().is_some_and(|own| own.cost >= best.cost);
        if let Some(mut edges) = is_level.then(|| self.proof.remaining()).flatten() {
            edges.sort_unstable();
            edges.dedup();
            self.open = edges;
        }
        self.open.clone()
    }

    /// The edges that fixing has left, and those of the branch and bound's own best solution. They may
    /// be little more than that solution, so they are the last resort.
    pub(super) fn last_edges(&mut self, best: &Candidate<W>) -> Vec<EdgeId> {
        match (self.proof.best(), self.proof.remaining()) {
            (Some(own), Some(others)) => own.edges.edges().chain(others).collect(),
            _ => self.open_edges(best),
        }
    }
}
