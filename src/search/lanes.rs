//! One round of the search.
//!
//! A *step* adds a proposal's edges to a solution and finds the best solution in that union. In a
//! round, several *lanes* take steps from the best solution, each with a random stream of its own,
//! and the tables then merge their results. Lanes are not threads, so the number of threads does not
//! change the result.

use std::time::{Duration, Instant};

use super::worker::Workers;
use super::{Fractional, Strategy};
use crate::job::{Candidate, Job, Work, parallel};
use crate::tables::PASSES_FOR_A_GUIDE;
use crate::{Random, Weight};

/// The best solution so far, and the means to improve it.
pub(crate) struct Lanes<'a, W: Weight> {
    job: &'a Job<'a, W>,
    workers: Workers<'a, W>,
    pub(crate) strategy: Strategy,
    random: Random,
    pub(crate) best: Candidate<W>,
    /// A little more than the last merge took. Lanes end this much before the time limit.
    merge_time: Duration,
}

impl<'a, W: Weight> Lanes<'a, W> {
    pub(crate) fn new(job: &'a Job<'a, W>, start: Candidate<W>) -> Self {
        let strategy = Strategy::new(job, &start.edges);
        Self {
            job,
            strategy,
            workers: Workers::new(job, strategy),
            random: Random::new(job.settings.seed),
            best: start,
            merge_time: Duration::ZERO,
        }
    }

    /// Whether another round could not end before the time limit.
    pub(crate) fn is_late(&self) -> bool {
        self.job.deadline.earlier_by(self.merge_time).passed()
            || !self
                .job
                .has_time_for(PASSES_FOR_A_GUIDE, self.best.edges.len())
    }

    /// Lets some `lanes` take some `steps` each. Every other lane follows the fractional solution, and
    /// every other step may be this much `annealing`.
    pub(crate) fn round(
        &mut self,
        lanes: usize,
        steps: usize,
        annealing: Work,
        fractional: Option<&Fractional<W>>,
    ) {
        let deadline = self.job.deadline.earlier_by(self.merge_time);
        let streams = Vec::from_iter((0..lanes).map(|lane| (lane, self.random.fork())));
        let lane = |(lane, mut random): (usize, Random)| {
            let fractional = fractional.filter(|_| lane % 2 == 1);
            self.workers.with(|worker| {
                (0..steps).fold(self.best.clone(), |current, step| match self.strategy {
                    Strategy::Annealing | Strategy::Mixed if step % 2 == 1 => {
                        worker.anneal(current, annealing, &mut random, &deadline)
                    }
                    _ => worker.step(current, fractional, &mut random, &deadline),
                })
            })
        };
        let results = parallel::map(streams, &lane);
        let began = Instant::now();
        self.best = self
            .workers
            .with(|worker| worker.merge(results, &mut self.random));
        self.merge_time = began.elapsed().mul_f64(1.5);
    }
}
