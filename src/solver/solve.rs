//! A whole solve, in order.

use std::time::Instant;

use super::exact::direct_optimum;
use super::refine::refine;
use super::rounding::{self, Answered, Rounded};
use super::tuning::{HUGE, LOOSE_EPSILON, PASSES_TO_EXTEND, PASSES_TO_REDUCE, ROUNDS_TO_EXTEND};
use super::{Solution, Solver, certify};
use crate::job::{Candidate, Job, Method, Outcome, Settings, check_instance, parallel, verify};
use crate::problem::{Problem, Reduction};
use crate::search::first_solution;
use crate::tables::StateSpace;
use crate::{Error, Instance, Weight, scheme};

impl Solver {
    /// Solves an instance. The problem has accepted whatever this returns.
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidSetting`], or [`Error::Rejected`] for a [`start`](Self::start) that is no solution.
    /// - [`Error::Disconnected`], [`Error::Infeasible`] or the problem's own [reason](Problem::check)
    ///   if there is no solution, and [`Error::NoStart`] if none was found.
    /// - [`Error::Overflow`] if the cost does not fit the weight type.
    /// - [`Error::TooWide`] or [`Error::OutOfMemory`] if the method's tables do not fit.
    /// - [`Error::Contradiction`] if the problem claims a bound that a solution is below.
    /// - [`Error::NotPlanar`] if the method is the scheme, and the graph is far from planar.
    /// - [`Error::NoCertificate`] if one is [asked for](Self::certify), and the problem has none.
    pub fn solve<P: Problem, W: Weight>(
        &self,
        problem: &P,
        instance: &Instance<W>,
    ) -> Result<Solution<W>, Error> {
        let (settings, began) = (&self.settings, Instant::now());
        let (space, model) = (StateSpace::new(problem, instance), problem.model(instance));
        settings.check()?;
        check_instance(&space, model.as_ref(), instance)?;
        if settings.certifies {
            certify::check(model.as_ref(), instance)?;
        }
        drop(model);
        instance.check_reach(space.rules.apart)?;
        problem.check(instance)?;
        if let Some(start) = &settings.start {
            verify(problem, instance, start)?;
        }
        let solve =
            |settings: &Settings| in_exact_weights(settings, began, problem, &space, instance);
        match settings.certifies {
            true => certify::solve(settings, began, instance, &solve),
            false => solve(settings),
        }
    }
}

/// Solves a valid instance. Floats are rounded to integers, and small integers are widened.
fn in_exact_weights<W: Weight>(
    settings: &Settings,
    began: Instant,
    problem: &impl Problem,
    space: &StateSpace<'_>,
    instance: &Instance<W>,
) -> Result<Solution<W>, Error> {
    let answer = || {
        if instance.is_trivial() {
            let edges = instance.or_empty(Err(Error::Infeasible))?;
            Ok((Outcome::optimal(edges), None))
        } else if const { W::TOLERANCE > 0.0 } {
            let rounded = Rounded {
                probe: &|rounded| {
                    first_solution(&Job::new(settings, problem, space, rounded, began))
                },
                run: &|rounded, unit| {
                    let job = Job::new(settings, problem, space, rounded, began);
                    run(&job.in_units(unit, W::TOLERANCE))
                },
            };
            rounding::solve(settings.method, instance, &rounded)
        } else if const { W::FROM_U64.is_some() } {
            rounding::widened(instance, &|wide| {
                run(&Job::new(settings, problem, space, wide, began))
            })
        } else {
            run(&Job::new(settings, problem, space, instance, began))
        }
    };
    let (outcome, report) = parallel::on_threads(settings.threads, &answer)??;
    let (cost, epsilon) = (instance.cost(&outcome.edges)?, settings.epsilon);
    Ok(Solution::new(instance, outcome, cost, epsilon, report))
}

/// The order of events: presolve, a first solution, the method, and the way back to a checked answer.
fn run<W: Weight>(whole: &Job<'_, W>) -> Answered<W> {
    let presolved = presolve(whole)?;
    let reduced = presolved
        .as_ref()
        .map(|(smaller, fixed)| whole.reduced(smaller.instance(), *fixed));
    let (job, method) = (reduced.as_ref().unwrap_or(whole), whole.settings.method);

    let optimum = match method {
        _ if job.instance.is_trivial() => Some(job.instance.or_empty(Err(Error::Infeasible))?),
        Method::Exact => direct_optimum(job)?,
        Method::Refine | Method::Scheme => None,
    };
    let start = || Candidate::new(first_solution(job)?, job.instance);
    let (mut outcome, report) = match (optimum, method) {
        (Some(edges), _) => (Outcome::optimal(edges), None),
        (None, Method::Refine | Method::Exact) => (refine(job, start()?)?, None),
        (None, Method::Scheme) => scheme::solve(job, start()?)?,
    };

    if let Some((smaller, fixed)) = &presolved {
        outcome = outcome.lifted(smaller, *fixed);
    }
    if !outcome.edges.is_empty() {
        outcome.edges = whole.problem.clean_up(whole.instance, outcome.edges);
    }
    let cost = whole.verify(whole.instance, &outcome.edges)?;
    // The relaxation's bound is never above a cost that it knew, so this one is the plugin's.
    if outcome.lower_bound.is_some_and(|bound| bound > cost) {
        return Err(Error::Contradiction {
            method: "lower_bound",
        });
    }
    Ok((outcome, report))
}

/// The problem's reduction, and the cost that it has fixed. The scheme follows the graph as it is
/// drawn, and a caller's start might not survive, so neither gets one.
fn presolve<W: Weight>(job: &Job<'_, W>) -> Result<Option<(Reduction<W>, W)>, Error> {
    let Job {
        settings,
        problem,
        instance,
        ..
    } = *job;
    let has_time = job.has_time_for(PASSES_TO_REDUCE, instance.graph().edge_count());
    if settings.method == Method::Scheme || settings.start.is_some() || !has_time {
        return Ok(None);
    }
    // A small instance is of no use if there is no time left to solve it.
    let deadline = match settings.time_limit {
        Some(limit) => job.deadline.clone().within(limit / 3),
        None => job.deadline.clone(),
    };
    let Some(mut reduction) = problem.reduce(instance, &deadline) else {
        return Ok(None);
    };
    // The slow reductions pay for themselves only on the way to a small gap.
    let edges = reduction.instance().graph().edge_count();
    let is_worthwhile = settings
        .epsilon
        .is_none_or(|epsilon| epsilon < LOOSE_EPSILON)
        && settings
            .rounds
            .is_none_or(|rounds| rounds >= ROUNDS_TO_EXTEND)
        && (edges <= HUGE || settings.wants_proof())
        && job.has_time_for(PASSES_TO_EXTEND, edges);
    if is_worthwhile
        && let Some((further, _)) = problem.reduce_further(reduction.instance(), &deadline)
    {
        reduction = reduction.then(further);
    }
    // The whole instance is connected, so only a path too long to measure can be missing.
    let connected = reduction.instance().check_reach(problem.rules.apart);
    connected.map_err(|_| Error::Overflow)?;
    let fixed = reduction.offset(instance)?;
    Ok(Some((reduction, fixed)))
}
