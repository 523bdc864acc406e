//! The `refine` method.
//!
//! A *step* adds a proposal's edges to a solution and finds the best solution in that union. In a
//! *round*, several *lanes* take steps from the best solution in parallel, each with a random stream
//! of its own, and their results are merged by the same dynamic program. Beside them the
//! [`Prover`] does a counted share of work. Since neither lanes nor shares are threads, the number
//! of threads does not change the result.

mod schedule;
mod worker;

use std::time::{Duration, Instant};

use super::candidate::Candidate;
use super::job::Job;
use super::proof::{Lead, Prover};
use super::restricted::PASSES_FOR_A_GUIDE;
use super::solution::Outcome;
use super::start::first_solution;
use super::{Method, Stop, parallel};
use crate::relaxation::Work;
use crate::{Error, Random, Weight};
use schedule::{Plan, Schedule};
use worker::Workers;

pub(super) fn solve<W: Weight>(job: &Job<'_, W>) -> Result<Outcome<W>, Error> {
    let mut search = Search::new(job)?;
    let mut prover = Prover::new(job);
    let mut schedule = Schedule::new(job.instance.graph().edge_count());
    let stop = loop {
        let (cost, bound) = (search.best.cost, prover.lower_bound());
        job.report(schedule.rounds, cost, bound);
        if let Some(stop) = stop(&search, &prover, &schedule)? {
            break stop;
        }
        let plan = schedule.next(job, !prover.is_idle());
        let (known, lead) = (search.best.clone(), prover.lead());
        let mut prove = || prover.advance(&known, plan.proof);
        let (proof, ()) = parallel::join(&mut prove, &mut || search.round(plan, lead.as_ref()));
        proof?;
        search.confer(&mut prover, 0)?;
        schedule.record(plan, search.best.cost.approximate());
    };
    if stop == Stop::Rounds {
        // However few the rounds, there is a bound.
        search.confer(&mut prover, 1)?;
    }
    let stop = job
        .proof(search.best.cost, prover.lower_bound())
        .unwrap_or(stop);
    Ok(Outcome {
        edges: search.best.edges,
        lower_bound: prover.lower_bound(),
        stop,
        rounds: schedule.rounds,
    })
}

/// The reason to stop, if there is one. `exact` has none but a proof, and fails if none can come.
fn stop<W: Weight>(
    search: &Search<'_, W>,
    prover: &Prover<'_, W>,
    schedule: &Schedule,
) -> Result<Option<Stop>, Error> {
    let Search { job, best, .. } = search;
    let (solver, bound) = (job.solver, prover.lower_bound());
    if let Some(stop) = job.proof(best.cost, bound).or(job.interruption()) {
        return Ok(Some(stop));
    }
    let limit = match (solver.rounds, solver.time_limit, solver.epsilon) {
        _ if solver.method == Method::Exact => match prover.obstacle() {
            Some(error) => return Err(error.clone()),
            None => None,
        },
        (Some(rounds), ..) => (schedule.rounds >= rounds).then_some(Stop::Rounds),
        (None, Some(_), _) => None,
        (None, None, epsilon) => {
            let is_enough = match epsilon {
                Some(_) => prover.has_stalled(),
                None => {
                    prover.is_idle()
                        || schedule
                            .has_proven_enough(prover.work(), bound.map_or(0.0, W::approximate))
                }
            };
            (schedule.has_stalled() && is_enough).then_some(Stop::Converged)
        }
    };
    let is_late = job.deadline.earlier_by(search.merge_time).passed()
        || !job.has_time_for(PASSES_FOR_A_GUIDE, best.edges.len());
    Ok(limit.or(is_late.then_some(Stop::TimeLimit)))
}

/// The search for cheaper solutions.
struct Search<'a, W> {
    job: &'a Job<'a, W>,
    workers: Workers<'a, W>,
    random: Random,
    best: Candidate<W>,
    /// A little more than the last merge took. Lanes end this much before the time limit.
    merge_time: Duration,
}

impl<'a, W: Weight> Search<'a, W> {
    fn new(job: &'a Job<'a, W>) -> Result<Self, Error> {
        Ok(Self {
            job,
            workers: Workers::new(job),
            random: Random::new(job.solver.seed),
            best: Candidate::new(first_solution(job)?, job.instance)?,
            merge_time: Duration::ZERO,
        })
    }

    /// Lets the prover work `until` some total, after which both know the better of their solutions.
    fn confer(&mut self, prover: &mut Prover<'_, W>, until: Work) -> Result<(), Error> {
        prover.advance(&self.best, until)?;
        if let Some(found) = prover.best().filter(|found| found.cost < self.best.cost) {
            self.best = found.clone();
        }
        Ok(())
    }

    /// Every other lane takes its proposals from the lead.
    fn round(&mut self, plan: Plan, lead: Option<&Lead<W>>) {
        let deadline = self.job.deadline.earlier_by(self.merge_time);
        let streams = (0..plan.lanes).map(|lane| (lane, self.random.fork()));
        let streams: Vec<_> = streams.collect();
        let lane = |(lane, mut random): (usize, Random)| {
            self.workers.with(|worker| {
                (0..plan.steps).fold(self.best.clone(), |current, _| {
                    let lead = lead.filter(|_| lane % 2 == 1);
                    worker.step(current, lead, &mut random, &deadline)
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
