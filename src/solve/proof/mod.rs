//! Proofs: a lower bound that rises until it meets the best cost.
//!
//! The [`Prover`] looks for a solution that is cheaper than the best one known. It keeps some open
//! [`Case`]s, each a smaller instance, such that if there is one, an optimal one is in an open case.
//! The least of their bounds is the lower bound, and when none is left the best is optimal.
//!
//! Its work is counted, not timed, so its results are the same on any machine and any threads.

mod branching;
mod case;
mod lead;
mod turn;

pub(super) use lead::Lead;

use super::candidate::Candidate;
use super::job::Job;
use super::parallel;
use crate::relaxation::{Flows, Work, closure_bound};
use crate::{EdgeId, Error, Random, Weight};
use case::Case;
use turn::{Fate, PASSES, Turn};

/// How many cases are worked on side by side.
const BATCH: usize = 4;

/// The trunk has a turn when all the work is this many times its own.
const BRANCHES_PER_TRUNK: Work = 2;

/// A proof has stalled when it has not closed this part of the gap in as much work as all before,
/// and at least this much, and this much for each edge.
const SIGNIFICANT: f64 = 0.1;
const PATIENCE: Work = 2_000_000_000;
const PATIENCE_PER_EDGE: Work = 20_000;

pub(super) struct Prover<'a, W> {
    job: &'a Job<'a, W>,
    random: Random,
    /// The cases, the newest last; there is no list before the first work.
    open: Option<Vec<Case<W>>>,
    /// The first case that was split. Now and then its tables get another try at closing all.
    trunk: Option<Case<W>>,
    /// The cheapest solution that it has been shown or has found.
    best: Option<Candidate<W>>,
    /// What [`lower_bound`](crate::dp::Problem::lower_bound) said, or the terminals' closure.
    own_bound: Option<W>,
    work: Work,
    /// The work and the gap when there was last progress.
    progress: (Work, f64),
}

impl<'a, W: Weight> Prover<'a, W> {
    pub(super) fn new(job: &'a Job<'a, W>) -> Self {
        Self {
            job,
            random: Random::new(job.solver.seed),
            open: None,
            trunk: None,
            best: None,
            own_bound: None,
            work: 0,
            progress: (0, f64::INFINITY),
        }
    }

    /// Notes a solution, and works until the [`work`](Self::work) reaches `until`, the job's goal is
    /// proven or the deadline passes. It may overshoot by one piece of work, and the first
    /// work always goes on to a first bound.
    ///
    /// Fails with `Contradiction`.
    pub(super) fn advance(&mut self, known: &Candidate<W>, until: Work) -> Result<(), Error> {
        self.offer(known.clone());
        let is_due = |prover: &Self| prover.work < until || until > 0 && !prover.has_begun();
        while is_due(self) && !self.is_idle() && self.has_time() {
            self.work_on_batch(until)?;
        }
        let best = self.best.as_ref().expect("one was offered");
        if self.own_bound.is_some_and(|own| own > best.cost) {
            return Err(Error::Contradiction {
                method: "lower_bound",
            });
        }
        let gap = (best.cost - self.lower_bound().unwrap_or(W::zero())).approximate();
        if gap < self.progress.1 * (1.0 - SIGNIFICANT) {
            self.progress = (self.work, gap);
        }
        Ok(())
    }

    /// A cost that no solution is below.
    pub(super) fn lower_bound(&self) -> Option<W> {
        let (open, cost) = (self.open.as_ref()?, self.best.as_ref()?.cost);
        let bounds = open.iter().map(|case| case.bound).chain([cost]);
        let least = bounds.min_by(W::compare);
        let proven = least.filter(|least| !least.is_zero() || cost.is_zero());
        proven.into_iter().chain(self.own_bound).max_by(W::compare)
    }

    /// The cheapest solution that it knows. Closing a case may have found it.
    pub(super) fn best(&self) -> Option<&Candidate<W>> {
        self.best.as_ref()
    }

    /// The edges of the open cases, some more than once. If any solution is cheaper than
    /// [`best`](Self::best), an optimal one is among them. There are none before the first work.
    pub(super) fn remaining(&self) -> Option<Vec<EdgeId>> {
        let edges: Option<Vec<_>> = self.open.as_ref()?.iter().map(Case::edges).collect();
        Some(edges?.concat())
    }

    /// The fractional solution of the most promising case that has one.
    pub(super) fn lead(&self) -> Option<Lead<W>> {
        let open = self
            .open
            .iter()
            .flatten()
            .filter(|case| case.fractional().is_some());
        open.min_by(|a, b| a.bound.compare(&b.bound))?.lead()
    }

    /// The work so far.
    pub(super) fn work(&self) -> Work {
        self.work
    }

    /// Why nothing more can be done, if that is so and there is no proof.
    pub(super) fn obstacle(&self) -> Option<&Error> {
        let open = self.open.as_ref()?;
        let mut cases = open.iter().chain(&self.trunk);
        let is_stuck = cases.all(|case| case.obstacle().is_some());
        open.first().filter(|_| is_stuck)?.obstacle()
    }

    /// Whether the gap has stopped closing.
    pub(super) fn has_stalled(&self) -> bool {
        let edges = self.job.instance.graph().edge_count() as Work;
        let patience = (PATIENCE + PATIENCE_PER_EDGE * edges).max(self.progress.0);
        self.is_idle() || self.work - self.progress.0 > patience
    }

    /// Whether work would be of no use: the goal is proven, or every case is stuck.
    pub(super) fn is_idle(&self) -> bool {
        let proves = |best: &Candidate<W>| self.job.proof(best.cost, self.lower_bound()).is_some();
        self.best.as_ref().is_some_and(proves) || self.obstacle().is_some()
    }

    fn has_time(&self) -> bool {
        let edges = self.job.instance.graph().edge_count();
        let open = self.open.iter().flatten();
        let largest = open.map(|case| case.edge_count().unwrap_or(edges)).max();
        self.job.has_time_for(PASSES, largest.unwrap_or(edges))
    }

    fn has_begun(&self) -> bool {
        let open = self.open.as_ref();
        open.is_some_and(|open| !open.iter().any(|case| case.is_whole))
    }

    fn offer(&mut self, solution: Candidate<W>) {
        if self
            .best
            .as_ref()
            .is_none_or(|best| solution.cost < best.cost)
        {
            if let Some(open) = &mut self.open {
                open.retain(|case| case.bound < solution.cost);
            }
            self.best = Some(solution);
        }
    }

    fn work_on_batch(&mut self, until: Work) -> Result<(), Error> {
        let (job, best) = (self.job, self.best.as_ref().expect("one was offered"));
        let cost = best.cost;
        let Some(open) = &mut self.open else {
            let deadline = job.deadline.clone().beside_flows(job.has_flows);
            let methods = job.problem.methods;
            let flow = |demand| methods.flow(demand);
            let bounds = [
                methods.lower_bound(job.instance, &best.edges, &deadline),
                closure_bound(
                    job.instance,
                    &Flows::new(job.problem.rules, &flow),
                    cost,
                    &deadline,
                ),
            ];
            self.own_bound = bounds.into_iter().flatten().max_by(W::compare);
            self.open = Some(vec![Case::whole(self.random.fork())]);
            return Ok(());
        };
        let mut batch = take_batch(open, job.limits().memory);
        let is_due = |trunk: &mut Case<W>| {
            trunk.obstacle().is_none()
                && (batch.is_empty() || trunk.work * BRANCHES_PER_TRUNK < self.work)
        };
        let trunk = self.trunk.take_if(is_due).map(|trunk| {
            batch.push(trunk);
            batch.len() - 1
        });
        let share = until
            .saturating_sub(self.work)
            .div_ceil(batch.len() as Work);
        let advance = |case: Case<W>| {
            let (before, mut turn) = (case.work, Turn::new(job, case, cost));
            (turn.take(share), turn.case.work - before, turn)
        };
        let mut found = Vec::new();
        for (index, (fate, work, turn)) in parallel::map(batch, &advance).into_iter().enumerate() {
            let case = turn.case;
            self.work += work;
            found.extend(turn.found);
            match fate? {
                Fate::Open if trunk == Some(index) => self.trunk = Some(case),
                Fate::Closed if trunk == Some(index) => open.clear(),
                Fate::Open => open.push(case),
                Fate::Closed => {}
                Fate::Split(parts) => {
                    open.extend(*parts);
                    if trunk.is_none() {
                        self.trunk.get_or_insert(case);
                    }
                }
            }
        }
        found.into_iter().for_each(|solution| self.offer(solution));
        Ok(())
    }
}

/// Takes out the cases to work on: those that are under way, and then those with the least bounds.
/// When memory runs short it takes the newest instead, which end soonest.
fn take_batch<W: Weight>(open: &mut Vec<Case<W>>, memory: usize) -> Vec<Case<W>> {
    let is_full = open.iter().map(Case::memory).sum::<usize>() > memory;
    let mut batch = Vec::new();
    while batch.len() < BATCH {
        let cases = open.iter().enumerate().rev();
        let workable = cases.filter(|(_, case)| case.obstacle().is_none());
        let next = workable.min_by(|(_, a), (_, b)| {
            let order = b.is_under_way().cmp(&a.is_under_way());
            if is_full {
                order
            } else {
                order.then(a.bound.compare(&b.bound))
            }
        });
        match next {
            Some((index, _)) => batch.push(open.remove(index)),
            None => break,
        }
    }
    batch
}
