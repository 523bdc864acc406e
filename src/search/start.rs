//! The first solution.

use super::scaffold;
use crate::graph::{terminal_forest, two_approximation};
use crate::job::Job;
use crate::tables::{Limits, SubgraphSolver};
use crate::{Deadline, Error, Random, Selection, Weight};

/// The caller's solution, or the problem's, or the best that the engine finds on a Steiner tree, near
/// it, or in the whole graph. The one on a Steiner tree is finished whatever the deadline.
pub(crate) fn first_solution<W: Weight>(job: &Job<'_, W>) -> Result<Selection, Error> {
    let Job {
        settings,
        problem,
        instance,
        ..
    } = *job;
    if let Some(start) = &settings.start {
        return Ok(start.clone());
    }
    if let Some(start) = problem.methods.start(instance, &job.deadline) {
        match problem.verify_within(instance, &start, problem.exact_width) {
            Err(Error::TooWide { .. } | Error::Overflow) => {}
            checked => return checked.map(|_| start),
        }
    }
    let (mut restricted, mut random) = (
        SubgraphSolver::new(problem.space, instance),
        Random::new(settings.seed),
    );
    let unhurried = Limits::new(Deadline::default(), usize::MAX);
    let tree = match problem.rules.apart {
        true => terminal_forest(instance),
        false => two_approximation(instance)?,
    };
    match restricted.optimum(
        tree.iter().copied(),
        problem.max_width,
        &unhurried,
        &mut random,
    ) {
        Err(Error::Infeasible) => {}
        found => return found,
    }
    if let Some(found) = scaffold::build(job, &tree, &mut random) {
        return Ok(found);
    }
    match restricted.optimum(
        instance.graph().edges(),
        problem.exact_width,
        &job.limits(),
        &mut random,
    ) {
        Err(Error::TooWide { .. } | Error::OutOfMemory { .. } | Error::Interrupted) => {
            Err(Error::NoStart)
        }
        found => found,
    }
}
