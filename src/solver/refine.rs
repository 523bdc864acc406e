//! Rounds of the search beside the branch and bound, until there is a reason to stop.
//!
//! The search gives the bound its best cost. The bound gives the search its fractional solution, and
//! any better solution that it comes across. Both do a counted share of work in each round.

use super::schedule::Schedule;
use crate::bound::BranchAndBound;
use crate::job::{Candidate, Job, Method, Outcome, Stop, Work, parallel};
use crate::search::{Fractional, Lanes};
use crate::{Error, Weight};

pub(super) fn refine<W: Weight>(
    job: &Job<'_, W>,
    start: Candidate<W>,
) -> Result<Outcome<W>, Error> {
    let (mut search, mut proof) = (Lanes::new(job, start), BranchAndBound::new(job));
    let mut schedule = Schedule::new(job.instance.graph().edge_count());
    let stop = loop {
        job.report(schedule.rounds, search.best.cost, proof.lower_bound());
        if let Some(stop) = stop(job, &search, &proof, &schedule)? {
            break stop;
        }
        let bound = proof.lower_bound().map(W::approximate);
        let round = schedule.next(job, search.strategy, !proof.is_idle(), bound);
        let known = search.best.clone();
        let fractional = proof.fractional_solution().map(Fractional::new);
        let mut improve = || {
            search.round(
                round.lanes,
                round.steps,
                round.annealing,
                fractional.as_ref(),
            )
        };
        parallel::join(&mut || proof.advance(&known, round.proof), &mut improve).0?;
        share_best(&mut search.best, &mut proof, 0)?;
        schedule.record(round, search.best.cost.approximate());
    };
    if stop == Stop::Rounds {
        // However few the rounds, there is a bound.
        share_best(&mut search.best, &mut proof, 1)?;
    }
    Ok(Outcome {
        stop: job
            .proof(search.best.cost, proof.lower_bound())
            .unwrap_or(stop),
        edges: search.best.edges,
        lower_bound: proof.lower_bound(),
        rounds: schedule.rounds,
    })
}

/// Lets the proof work `until` some total, after which both sides know the better of their solutions.
fn share_best<W: Weight>(
    best: &mut Candidate<W>,
    proof: &mut BranchAndBound<'_, W>,
    until: Work,
) -> Result<(), Error> {
    proof.advance(best, until)?;
    if let Some(found) = proof.best().filter(|found| found.cost < best.cost) {
        *best = found.clone();
    }
    Ok(())
}

/// The reason to stop, if there is one. `exact` has none but a proof, and fails if none can come.
fn stop<W: Weight>(
    job: &Job<'_, W>,
    search: &Lanes<'_, W>,
    proof: &BranchAndBound<'_, W>,
    schedule: &Schedule,
) -> Result<Option<Stop>, Error> {
    let (settings, bound) = (job.settings, proof.lower_bound());
    if let Some(stop) = job.proof(search.best.cost, bound).or(job.interruption()) {
        return Ok(Some(stop));
    }
    let limit = match (settings.rounds, settings.time_limit, settings.epsilon) {
        _ if settings.method == Method::Exact => match proof.obstacle() {
            Some(error) => return Err(error.clone()),
            None => None,
        },
        (Some(rounds), ..) => (schedule.rounds >= rounds).then_some(Stop::Rounds),
        _ if settings.leaves_proof => schedule.has_stalled().then_some(Stop::Converged),
        (None, Some(_), _) => None,
        (None, None, epsilon) => {
            let bound = bound.map_or(0.0, W::approximate);
            let is_enough = match epsilon {
                Some(_) => proof.has_stalled(),
                None => proof.is_idle() || schedule.has_proven_enough(proof.work(), bound),
            };
            (schedule.has_stalled() && is_enough || schedule.has_annealed())
                .then_some(Stop::Converged)
        }
    };
    Ok(limit.or(search.is_late().then_some(Stop::TimeLimit)))
}
