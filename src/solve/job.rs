//! What every method is given.

use std::time::{Duration, Instant};

use super::plugin::Plugin;
use super::solution::{Outcome, gap};
use super::{Method, Progress, Solver, Status, Stop};
use crate::dp::Limits;
use crate::{Deadline, Error, Instance, Selection, Weight};

const DEFAULT_MEMORY: usize = 1 << 30;

/// About how long a pass over a graph takes for each edge, if it searches, sorts or builds.
const PASS_PER_EDGE: Duration = Duration::from_nanos(250);

/// The passes that a reduction takes before it can stop, and those that check and write an answer.
const PASSES_TO_REDUCE: u32 = 4;
const PASSES_TO_FINISH: u32 = 2;

fn passes(count: u32, edges: usize) -> Duration {
    PASS_PER_EDGE * count * edges as u32
}

/// One run of a method on an instance whose terminals are connected.
pub(super) struct Job<'a, W> {
    pub(super) solver: &'a Solver,
    pub(super) problem: Plugin<'a, W>,
    pub(super) instance: &'a Instance<W>,
    pub(super) deadline: Deadline,
    /// Whether the instance is what the problem's reductions have left.
    pub(super) is_reduced: bool,
    began: Instant,
    /// What a reduction has already spent.
    fixed: W,
    /// What a weight of one stands for, in reports.
    unit: f64,
    /// A gap that is as good as none, since the weights were rounded.
    tolerance: f64,
    /// Whether the problem describes a relaxation.
    pub(super) has_flows: bool,
}

impl<'a, W: Weight> Job<'a, W> {
    pub(super) fn new(
        solver: &'a Solver,
        problem: Plugin<'a, W>,
        instance: &'a Instance<W>,
        began: Instant,
    ) -> Self {
        let mut deadline = Deadline::default();
        if let Some(limit) = solver.time_limit {
            // The size of a tree on terminals that are spread evenly over a plane.
            let sizes = [instance.graph().vertex_count(), instance.goals().count()];
            let answer = (sizes[0] as f64 * sizes[1] as f64).sqrt() as usize;
            let lost = began.elapsed() + passes(PASSES_TO_FINISH, answer);
            deadline = deadline.within(limit.saturating_sub(lost));
        }
        if let Some(flag) = &solver.cancel {
            deadline = deadline.or_when(flag.clone());
        }
        Self {
            solver,
            problem,
            instance,
            deadline,
            began,
            is_reduced: false,
            fixed: W::zero(),
            unit: 1.0,
            tolerance: 0.0,
            has_flows: (instance.goals())
                .any(|v| problem.methods.flow(instance.demand(v).max(1)).is_some()),
        }
    }

    /// The same run, whose weights count some `unit` of a type with this `tolerance`.
    pub(super) fn in_units(self, unit: f64, tolerance: f64) -> Self {
        Self {
            unit,
            tolerance: tolerance / 2.0,
            ..self
        }
    }

    /// The same run with other settings, but for its deadline.
    pub(super) fn with_solver<'b>(&'b self, solver: &'b Solver) -> Job<'b, W> {
        Job {
            solver,
            deadline: self.deadline.clone(),
            ..*self
        }
    }

    /// Whether the caller has set neither a goal nor a limit.
    pub(super) fn is_open_ended(&self) -> bool {
        !self.wants_proof() && self.solver.rounds.is_none() && self.solver.time_limit.is_none()
    }

    /// Whether the caller asked for a proof.
    pub(super) fn wants_proof(&self) -> bool {
        self.solver.epsilon.is_some() || self.solver.method == Method::Exact
    }

    pub(super) fn limits(&self) -> Limits {
        Limits::new(
            self.deadline.clone(),
            self.solver.memory_limit.unwrap_or(DEFAULT_MEMORY),
        )
    }

    /// Whether some passes over this many edges would end in time. Work that cannot stop halfway
    /// asks this before it begins.
    pub(super) fn has_time_for(&self, count: u32, edges: usize) -> bool {
        !self.deadline.earlier_by(passes(count, edges)).passed()
    }

    /// Whether only the clock ends this run, so that its result depends on the machine anyway.
    pub(super) fn is_timed(&self) -> bool {
        self.solver.rounds.is_none() && self.solver.time_limit.is_some()
    }

    /// Whether the run [is timed](Self::is_timed), and half its time is gone.
    pub(super) fn is_past_half_time(&self) -> bool {
        let is_past = |limit| self.began.elapsed() > limit / 2;
        self.is_timed() && self.solver.time_limit.is_some_and(is_past)
    }

    /// Why the deadline has passed, if it has.
    pub(super) fn interruption(&self) -> Option<Stop> {
        let reason = if self.deadline.cancelled() {
            Stop::Cancelled
        } else {
            Stop::TimeLimit
        };
        self.deadline.passed().then_some(reason)
    }

    /// Whether a bound proves enough about a cost to stop.
    pub(super) fn proof(&self, cost: W, lower_bound: Option<W>) -> Option<Stop> {
        let whole = |part: W| part.checked_plus(self.fixed);
        let (cost, bound) = (whole(cost)?, whole(lower_bound.unwrap_or(W::zero()))?);
        let epsilon = (self.solver.epsilon).filter(|_| self.solver.method != Method::Exact);
        match Status::of(cost, bound, epsilon) {
            _ if gap(cost, bound) < self.tolerance => Some(Stop::Optimal),
            Status::Optimal => Some(Stop::Optimal),
            Status::Certified => Some(Stop::Certified),
            Status::Feasible => None,
        }
    }

    pub(super) fn report(&self, rounds: u64, cost: W, lower_bound: Option<W>) {
        if let Some(callback) = &self.solver.progress {
            let whole = |part: W| (part.approximate() + self.fixed.approximate()) * self.unit;
            callback(&Progress {
                rounds,
                cost: whole(cost),
                lower_bound: lower_bound.map(whole),
                elapsed: self.began.elapsed(),
            });
        }
    }

    /// Runs a method on what the problem's reductions leave of the instance.
    pub(super) fn reduced(
        &self,
        method: impl Fn(&Job<'_, W>) -> Result<Outcome<W>, Error>,
    ) -> Result<Outcome<W>, Error> {
        // A small instance is of no use if there is no time left to solve it.
        let share = self
            .solver
            .time_limit
            .map_or(Duration::MAX, |limit| limit / 3);
        let reduce = || {
            self.problem
                .methods
                .reduce(self.instance, &self.deadline.clone().within(share))
        };
        let edges = self.instance.graph().edge_count();
        let is_wanted = self.solver.start.is_none() && self.has_time_for(PASSES_TO_REDUCE, edges);
        let Some(reduction) = is_wanted.then(reduce).flatten() else {
            return method(self);
        };
        let (instance, fixed) = (reduction.instance(), reduction.offset(self.instance)?);
        // The whole instance is connected, so only a path too long to measure can be missing.
        self.problem
            .rules
            .check_connected(instance)
            .map_err(|_| Error::Overflow)?;
        let outcome = if instance.is_trivial() {
            Outcome::optimal(Selection::default())
        } else {
            method(&Job {
                instance,
                fixed,
                is_reduced: true,
                deadline: self.deadline.clone(),
                ..*self
            })?
        };
        let lower_bound = match outcome.lower_bound {
            Some(bound) => bound.checked_plus(fixed),
            None if outcome.stop == Stop::Optimal => None,
            None => (!fixed.is_zero()).then_some(fixed),
        };
        Ok(Outcome {
            edges: reduction.lift(&outcome.edges),
            lower_bound,
            ..outcome
        })
    }
}
