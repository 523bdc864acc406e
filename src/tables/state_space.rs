//! A problem as the tables see it.

use std::mem::needs_drop;

use super::States;
use super::states::{Numberings, SharedNumbering};
use crate::Demand;
use crate::problem::{Partition, Problem, Rules};

/// A problem's constants and states, with its type erased.
pub(crate) struct StateSpace<'a> {
    pub(crate) rules: Rules,
    pub(crate) max_demand: Demand,
    pub(crate) max_width: usize,
    pub(crate) exact_width: usize,
    pub(crate) refine_width: usize,
    pub(crate) waypoints: bool,
    pub(crate) needs_brick_edges: bool,
    /// Whether its brick tables range over noncrossing partitions.
    pub(crate) has_forests: bool,
    pub(crate) state_size: usize,
    /// Whether its states live on the heap or are large, which makes them slow.
    pub(crate) is_heavy: bool,
    source: Box<dyn Numberings + 'a>,
}

impl<'a> StateSpace<'a> {
    pub(crate) fn new<P: Problem>(problem: &'a P) -> Self {
        Self {
            rules: P::RULES,
            max_demand: P::MAX_DEMAND,
            max_width: P::MAX_WIDTH,
            exact_width: P::EXACT_WIDTH,
            refine_width: P::REFINE_WIDTH,
            waypoints: P::WAYPOINTS,
            needs_brick_edges: P::NEEDS_BRICK_EDGES,
            has_forests: problem.forest(Partition::EMPTY).is_some(),
            state_size: size_of::<P::State>(),
            is_heavy: needs_drop::<P::State>() || size_of::<P::State>() > 64,
            source: Box::new(SharedNumbering::new(problem)),
        }
    }

    /// The width that is worth paying for when the caller has not asked for it.
    pub(crate) fn quick_width(&self) -> usize {
        self.exact_width
            .min(self.refine_width + 1)
            .min(self.max_width)
    }

    /// A numbering of the states for one engine.
    pub(super) fn numbering(&self) -> Box<dyn States + '_> {
        self.source.numbering()
    }

    /// Works on the numbering that all threads share. A settled [`Leaf`](super::Leaf) takes those.
    pub(crate) fn shared<T>(&self, work: impl FnOnce(&mut dyn States) -> T) -> T {
        let (mut work, mut result) = (Some(work), None);
        self.source
            .share(&mut |states| result = work.take().map(|work| work(states)));
        result.expect("the work is done once")
    }
}
