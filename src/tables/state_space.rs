//! A problem as the tables see it.

use std::mem::needs_drop;

use super::states::{Numberings, SharedNumbering, States};
use super::tracked::{Bare, Tracked};
use super::tuning::SMALL_STATE;
use crate::graph::Role;
use crate::problem::{Derived, Partition, Problem, Rules};
use crate::{Demand, Instance, Weight};

/// A problem's constants and states, with its type erased.
pub(crate) struct StateSpace<'a> {
    pub(crate) rules: Rules,
    pub(crate) max_demand: Demand,
    pub(crate) max_width: usize,
    pub(crate) exact_width: usize,
    pub(crate) refine_width: usize,
    /// The demand that asks only that a vertex be touched, if the problem has one.
    pub(crate) waypoint: Option<Demand>,
    pub(crate) needs_brick_edges: bool,
    /// Whether its brick tables range over noncrossing partitions.
    pub(crate) has_forests: bool,
    /// Whether the states are [`Tracked`].
    pub(crate) is_tracked: bool,
    pub(crate) state_size: usize,
    /// Whether its states live on the heap or are large, which makes them slow.
    pub(crate) is_heavy: bool,
    source: Box<dyn Numberings + 'a>,
}

impl<'a> StateSpace<'a> {
    /// The states for an instance, and for any that is derived from it.
    pub(crate) fn new<P: Problem, W: Weight>(problem: &'a P, instance: &Instance<W>) -> Self {
        let rules = problem.rules(instance);
        let has_own_charges =
            instance.prized().is_empty() || P::RULES.prizes && tells_what_it_holds(problem);
        let is_tracked = instance.needs_model() || instance.has_tolls() || !has_own_charges;
        Self {
            rules,
            max_demand: P::MAX_DEMAND,
            max_width: P::MAX_WIDTH,
            exact_width: P::EXACT_WIDTH,
            refine_width: P::REFINE_WIDTH,
            waypoint: P::WAYPOINTS.then_some(rules.waypoint),
            needs_brick_edges: P::NEEDS_BRICK_EDGES,
            has_forests: !is_tracked && problem.forest(Partition::EMPTY).is_some(),
            is_tracked,
            state_size: size_of::<P::State>(),
            is_heavy: needs_drop::<P::State>() || size_of::<P::State>() > SMALL_STATE,
            source: match is_tracked {
                true => Box::new(SharedNumbering::new(Tracked(problem))),
                false => Box::new(SharedNumbering::new(Bare(problem))),
            },
        }
    }

    /// The widest tables to fill when the caller has asked for no proof.
    pub(crate) fn quick_width(&self) -> usize {
        self.exact_width
            .min(self.refine_width + 1)
            .min(self.max_width)
    }

    /// A numbering of the states for one engine.
    pub(super) fn numbering(&self) -> Box<dyn States + '_> {
        self.source.numbering()
    }

    /// Runs some work on the numbering that all threads share, which a settled [`Leaf`](super::Leaf)
    /// uses.
    pub(crate) fn shared<T>(&self, work: impl FnOnce(&mut dyn States) -> T) -> T {
        let (mut work, mut result) = (Some(work), None);
        self.source
            .share(&mut |states| result = work.take().map(|work| work(states)));
        result.expect("the work is done once")
    }
}

/// Whether a problem overrides [`holds`](Problem::holds). The default is false even at a chosen edge.
fn tells_what_it_holds(problem: &impl Problem) -> bool {
    let mut tells = false;
    problem.ways([Role::default(); 2], |copies, state| {
        tells |= copies > 0 && problem.holds(&state, 0)
    });
    tells
}
