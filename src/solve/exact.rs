//! The `exact` method.

use super::job::Job;
use super::refine;
use super::restricted::{PASSES_FOR_A_GUIDE, Restricted};
use super::solution::Outcome;
use crate::{Error, Random, Weight};

/// Where flows could do the work, the first tables may try this many pairs of states for each edge.
const PAIRS_PER_EDGE: u64 = 1000;

/// Tables over the whole graph, which need no first solution; or the problem's own algorithm; or
/// else `refine`, until its proof is complete.
pub(super) fn solve<W: Weight>(job: &Job<'_, W>) -> Result<Outcome<W>, Error> {
    let Job {
        problem, instance, ..
    } = *job;
    let (graph, random) = (instance.graph(), &mut Random::new(job.solver.seed));
    let mut limits = job.limits();
    if job.has_flows {
        limits.pairs = PAIRS_PER_EDGE * graph.edge_count() as u64;
    }
    let mut tables = Restricted::new(problem.machine, instance);
    let optimum = match job.has_time_for(PASSES_FOR_A_GUIDE, graph.edge_count()) {
        true => tables.optimum(graph.edges(), problem.exact_width, &limits, random),
        false => Err(Error::Interrupted),
    };
    let obstacle = match optimum {
        Err(error @ (Error::TooWide { .. } | Error::OutOfMemory { .. } | Error::Interrupted)) => {
            error
        }
        result => return result.map(Outcome::optimal),
    };
    drop(tables);
    if let Some(edges) = problem.methods.optimum(instance, &job.deadline) {
        Ok(Outcome::optimal(edges))
    } else if job.has_flows || obstacle == Error::Interrupted || job.interruption().is_some() {
        refine::solve(job)
    } else {
        Err(obstacle)
    }
}
