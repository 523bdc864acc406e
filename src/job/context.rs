//! One run of a method on one instance.

use std::time::{Duration, Instant};

use super::tuning::{PASS_PER_EDGE, PASSES_TO_FINISH};
use super::{Method, Plugin, Progress, Settings, Status, Stop, gap};
use crate::problem::Problem;
use crate::tables::{Limits, StateSpace};
use crate::{Deadline, Instance, Weight};

/// An amount of work that reads no clock. One unit is a few nanoseconds.
pub(crate) type Work = u64;

fn passes(count: u32, edges: usize) -> Duration {
    PASS_PER_EDGE * count * edges as u32
}

/// One run of a method on an instance whose terminals are connected.
pub(crate) struct Job<'a, W> {
    pub(crate) settings: &'a Settings,
    pub(crate) problem: Plugin<'a, W>,
    pub(crate) instance: &'a Instance<W>,
    pub(crate) deadline: Deadline,
    /// Whether the instance is what the problem's reductions have left.
    pub(crate) is_reduced: bool,
    began: Instant,
    /// What a reduction has already spent.
    fixed: W,
    /// What a weight of one stands for, in reports.
    unit: f64,
    /// A gap that is as good as none, since the weights were rounded.
    tolerance: f64,
    /// Whether the problem has a model, and so a relaxation.
    pub(crate) has_model: bool,
}

impl<'a, W: Weight> Job<'a, W> {
    pub(crate) fn new(
        settings: &'a Settings,
        problem: &'a impl Problem,
        space: &'a StateSpace<'a>,
        instance: &'a Instance<W>,
        began: Instant,
    ) -> Self {
        let problem = Plugin::new(problem, space, instance);
        // The size of a tree on terminals that are spread evenly over a plane.
        let sizes = [instance.graph().vertex_count(), instance.goals().count()];
        let answer = (sizes[0] as f64 * sizes[1] as f64).sqrt() as usize;
        let deadline = settings
            .deadline(began)
            .earlier_by(passes(PASSES_TO_FINISH, answer));
        Self {
            settings,
            problem,
            instance,
            deadline,
            began,
            is_reduced: false,
            fixed: W::zero(),
            unit: 1.0,
            tolerance: 0.0,
            has_model: problem.model(instance).is_some(),
        }
    }

    /// The same run, whose weights count some `unit` of a type with this `tolerance`.
    pub(crate) fn in_units(self, unit: f64, tolerance: f64) -> Self {
        Self {
            unit,
            tolerance: tolerance / 2.0,
            ..self
        }
    }

    /// The same run with other settings, but for its deadline.
    pub(crate) fn with_settings<'b>(&'b self, settings: &'b Settings) -> Job<'b, W> {
        Job {
            settings,
            deadline: self.deadline.clone(),
            ..*self
        }
    }

    /// Whether the caller has set neither a goal nor a limit.
    pub(crate) fn is_open_ended(&self) -> bool {
        !self.settings.wants_proof()
            && self.settings.rounds.is_none()
            && self.settings.time_limit.is_none()
    }

    pub(crate) fn limits(&self) -> Limits {
        Limits::new(self.deadline.clone(), self.settings.memory())
    }

    /// Whether some passes over this many edges would end in time. Work that cannot stop halfway
    /// asks this before it begins.
    pub(crate) fn has_time_for(&self, count: u32, edges: usize) -> bool {
        !self.deadline.earlier_by(passes(count, edges)).passed()
    }

    /// Whether only the clock ends this run, so that its result depends on the space anyway.
    pub(crate) fn is_timed(&self) -> bool {
        self.settings.rounds.is_none()
            && self.settings.time_limit.is_some()
            && !self.settings.leaves_proof
    }

    /// Whether the run [is timed](Self::is_timed), and half its time is gone.
    pub(crate) fn is_past_half_time(&self) -> bool {
        let is_past = |limit| self.began.elapsed() > limit / 2;
        self.is_timed() && self.settings.time_limit.is_some_and(is_past)
    }

    /// Why the deadline has passed, if it has.
    pub(crate) fn interruption(&self) -> Option<Stop> {
        let reason = if self.deadline.cancelled() {
            Stop::Cancelled
        } else {
            Stop::TimeLimit
        };
        self.deadline.passed().then_some(reason)
    }

    /// Whether a bound proves enough about a cost to stop.
    pub(crate) fn proof(&self, cost: W, lower_bound: Option<W>) -> Option<Stop> {
        let whole = |part: W| part.checked_plus(self.fixed);
        let (cost, bound) = (whole(cost)?, whole(lower_bound.unwrap_or(W::zero()))?);
        let epsilon = (self.settings.epsilon).filter(|_| self.settings.method != Method::Exact);
        match Status::of(cost, bound, epsilon) {
            _ if gap(cost, bound) < self.tolerance => Some(Stop::Optimal),
            Status::Optimal => Some(Stop::Optimal),
            Status::Certified => Some(Stop::Certified),
            Status::Feasible => None,
        }
    }

    pub(crate) fn report(&self, rounds: u64, cost: W, lower_bound: Option<W>) {
        if let Some(callback) = &self.settings.progress {
            let whole = |part: W| (part.approximate() + self.fixed.approximate()) * self.unit;
            callback(&Progress {
                rounds,
                cost: whole(cost),
                lower_bound: lower_bound.map(whole),
                elapsed: self.began.elapsed(),
            });
        }
    }

    /// The same run on what presolve has left, after it has `fixed` this much of the cost.
    pub(crate) fn reduced<'b>(&'b self, instance: &'b Instance<W>, fixed: W) -> Job<'b, W> {
        Job {
            instance,
            fixed,
            is_reduced: true,
            deadline: self.deadline.clone(),
            ..*self
        }
    }
}
