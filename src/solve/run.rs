//! From an instance to the answer of the method that was asked for.

use std::time::Instant;

use super::job::Job;
use super::plugin::Plugin;
use super::rounding::{self, Answer};
use super::solution::Outcome;
use super::verify::{check_demands, verify};
use super::{Method, Solution, Solver, exact, parallel, refine, scheme};
use crate::dp::{Machine, Problem};
use crate::{Error, Instance, Selection, Weight};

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
    /// - [`Error::NotPlanar`] if the method is the scheme.
    pub fn solve<P: Problem, W: Weight>(
        &self,
        problem: &P,
        instance: &Instance<W>,
    ) -> Result<Solution<W>, Error> {
        if self
            .epsilon
            .is_some_and(|epsilon| !(epsilon.is_finite() && epsilon >= 0.0))
        {
            return Err(Error::InvalidSetting {
                name: "epsilon",
                expected: "a finite number that is not negative",
            });
        }
        let (began, machine) = (Instant::now(), Machine::new(problem));
        check_demands(&machine, instance)?;
        P::RULES.check_connected(instance)?;
        problem.check(instance)?;
        if let Some(start) = &self.start {
            verify(problem, instance, start)?;
        }
        let answer = || {
            if instance.is_trivial() {
                Ok((Outcome::optimal(Selection::default()), None))
            } else if const { W::TOLERANCE > 0.0 } {
                rounding::solve(self.method, instance, &|rounded, unit| {
                    let job = Job::new(self, Plugin::new(problem, &machine), rounded, began);
                    by_method(&job.in_units(unit, W::TOLERANCE))
                })
            } else {
                by_method(&Job::new(
                    self,
                    Plugin::new(problem, &machine),
                    instance,
                    began,
                ))
            }
        };
        let (outcome, report) = match self.threads {
            Some(threads) => parallel::on_threads(threads, &answer)?,
            None => answer(),
        }?;
        let cost = instance.cost(&outcome.edges)?;
        Ok(Solution::new(instance, outcome, cost, self.epsilon, report))
    }
}

/// The method's answer, cleaned up and verified.
fn by_method<W: Weight>(job: &Job<'_, W>) -> Result<Answer<W>, Error> {
    let (mut outcome, report) = match job.solver.method {
        Method::Refine => (job.reduced(refine::solve)?, None),
        Method::Exact => (job.reduced(exact::solve)?, None),
        Method::Scheme => scheme::solve(job).map(|(outcome, report)| (outcome, Some(report)))?,
    };
    if !outcome.edges.is_empty() {
        outcome.edges = job.problem.methods.clean_up(job.instance, outcome.edges);
    }
    let cost = job.problem.verify(job.instance, &outcome.edges)?;
    // The flows' bound is never above a cost that it knew, and `clean_up` cannot beat a true one.
    if outcome.lower_bound.is_some_and(|bound| bound > cost) {
        return Err(Error::Contradiction {
            method: "lower_bound",
        });
    }
    Ok((outcome, report))
}
