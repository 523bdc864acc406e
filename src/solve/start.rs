//! The first solution.

use super::job::Job;
use super::restricted::Restricted;
use super::scaffold;
use super::verify::verify_within;
use crate::dp::{Limits, Problem};
use crate::graph::{terminal_forest, two_approximation};
use crate::{Deadline, Error, Random, Selection, Weight};

/// The caller's solution, or the problem's, or the best that the engine finds on a Steiner tree, near
/// it, or in the whole graph. The one on a Steiner tree is finished whatever the deadline.
pub(super) fn first_solution<P: Problem, W: Weight>(
    job: &Job<'_, P, W>,
) -> Result<Selection, Error> {
    let Job {
        solver,
        problem,
        instance,
        ..
    } = *job;
    if let Some(start) = &solver.start {
        return Ok(start.clone());
    }
    if let Some(start) = problem.start(instance, &job.deadline) {
        match verify_within(problem, instance, &start, P::EXACT_WIDTH) {
            Err(Error::TooWide { .. } | Error::Overflow) => {}
            checked => return checked.map(|_| start),
        }
    }
    let (mut restricted, mut random) =
        (Restricted::new(problem, instance), Random::new(solver.seed));
    let unhurried = Limits::new(Deadline::default(), usize::MAX);
    let tree = match P::RULES.apart {
        true => terminal_forest(instance),
        false => two_approximation(instance)?,
    };
    match restricted.optimum(tree.iter().copied(), P::MAX_WIDTH, &unhurried, &mut random) {
        Err(Error::Infeasible) => {}
        found => return found,
    }
    if let Some(found) = scaffold::build(job, &tree, &mut random) {
        return Ok(found);
    }
    match restricted.optimum(
        instance.graph().edges(),
        P::EXACT_WIDTH,
        &job.limits(),
        &mut random,
    ) {
        Err(Error::TooWide { .. } | Error::OutOfMemory { .. } | Error::Interrupted) => {
            Err(Error::NoStart)
        }
        found => found,
    }
}
