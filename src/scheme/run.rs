//! Passes and the lower bound side by side, until there is a reason to stop.

use super::levels::CLIMB;
use super::lower_bound::PassBound;
use super::pass;
use super::passes::Passes;
use super::tuning::*;
use crate::job::{Job, Stop, Work, parallel};
use crate::{Error, Weight};

pub(super) struct Climb<'a, W> {
    pub(super) job: &'a Job<'a, W>,
    pub(super) passes: Passes<'a, W>,
    pub(super) bound: PassBound<'a, W>,
}

impl<W: Weight> Climb<'_, W> {
    /// Makes passes until there is a reason to stop.
    pub(super) fn finish(&mut self) -> Result<Stop, Error> {
        self.report();
        if self.job.settings.rounds == Some(0) {
            return Ok(Stop::Rounds);
        }
        self.begin()?;
        loop {
            self.report();
            if let Some(stop) = self.proof().or_else(|| self.limit()) {
                return Ok(stop);
            }
            self.job.deadline.check()?;
            if self.has_stalled() {
                let open = self.bound.last_edges(&self.passes.best);
                self.passes.make_last(&open, self.job.problem.max_width)?;
                return Ok(self.proof().unwrap_or(Stop::Converged));
            }
            self.advance()?;
        }
    }

    /// Makes the first pass and the first bound. With the caller's constants the pass may be refused,
    /// so it goes first; otherwise the two run in parallel.
    fn begin(&mut self) -> Result<(), Error> {
        if self.job.settings.scheme.is_user_chosen() {
            self.passes.make_first()?;
            return self.bound.advance(&self.passes.best, 0);
        }
        let start = self.passes.best.clone();
        let mut prove = || self.bound.advance(&start, 0);
        let (pass, proof) = parallel::join(&mut || self.passes.make_first(), &mut prove);
        proof.and(pass)
    }

    /// Makes one more pass, while the bound rises in parallel. The longer the passes have gained
    /// nothing, the more work the bound gets.
    fn advance(&mut self) -> Result<(), Error> {
        let (best, is_open_ended) = (self.passes.best.clone(), self.job.is_open_ended());
        let open = self.bound.open_edges(&best);
        let pass_work = pass::work(open.len(), &best.edges);
        let share = match is_open_ended {
            // The few passes over a huge graph would end before the bound's first run did.
            true if pass_work > QUICK_WORK / 2 => 0,
            true => EVEN_SHARE / 3,
            false => EVEN_SHARE * (1 + self.passes.fruitless.min(PATIENCE) / CLIMB),
        };
        let work = share * pass_work as Work;
        let mut prove = || self.bound.advance(&best, work);
        let (pass, proof) = parallel::join(&mut || self.passes.make_next(&open), &mut prove);
        proof.and(pass)?;
        if self.passes.count.is_multiple_of(CLIMB) && self.proof().is_none() {
            let width = match is_open_ended {
                true => self.job.problem.quick_width(),
                false => self.job.problem.exact_width,
            };
            let open = self.bound.open_edges(&self.passes.best);
            self.passes.make_last(&open, width)?;
        }
        Ok(())
    }

    /// The proof that ends the run, if there is one. Only optimality cuts short a given number of
    /// passes.
    fn proof(&self) -> Option<Stop> {
        if self.passes.is_exact {
            return Some(Stop::Optimal);
        }
        let proof = self.job.proof(self.passes.best.cost, self.bound.value());
        proof.filter(|&proof| proof == Stop::Optimal || self.job.settings.rounds.is_none())
    }

    /// Whether the passes are used up.
    fn limit(&self) -> Option<Stop> {
        let (chosen, Passes { count, work, .. }) = (self.job.settings, &self.passes);
        let is_within = |bound: W, gap: f64| {
            self.passes.best.cost.approximate() <= bound.approximate() * (1.0 + gap)
        };
        let is_spent = match chosen.rounds {
            Some(rounds) => *count >= rounds,
            None if !self.job.is_open_ended() => false,
            None if *count < FEWEST_PASSES => false,
            None => {
                let is_doubtful = self.job.instance.goals().nth(FEW_GOALS).is_none()
                    && self
                        .bound
                        .value()
                        .is_some_and(|bound| !is_within(bound, WIDE_GAP));
                let times = if is_doubtful { MORE_IN_DOUBT } else { 1 };
                *count >= times as u64 * MOST_PASSES
                    || *work >= times * QUICK_WORK
                    || self
                        .bound
                        .value()
                        .is_some_and(|bound| is_within(bound, SMALL_GAP))
            }
        };
        is_spent.then_some(Stop::Rounds)
    }

    /// Whether nothing else would end the run, and neither the passes nor the bound still gain.
    fn has_stalled(&self) -> bool {
        let chosen = self.job.settings;
        let has_limit = chosen.rounds.is_some() || chosen.time_limit.is_some();
        !has_limit && self.passes.fruitless >= PATIENCE && self.bound.has_stalled()
    }

    fn report(&self) {
        let Passes { count, best, .. } = &self.passes;
        self.job.report(*count, best.cost, self.bound.value());
    }
}
