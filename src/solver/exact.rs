//! The ways to an optimum that need no first solution, which `exact` tries first.

use super::tuning::PAIRS_PER_EDGE;
use crate::job::Job;
use crate::tables::{PASSES_FOR_A_GUIDE, SubgraphSolver};
use crate::{Error, Random, Selection, Weight};

/// The optimum by tables over the whole graph, or by the problem's own algorithm. If neither will do,
/// it is left to the branch and bound; without one, the tables' error is final.
pub(super) fn direct_optimum<W: Weight>(job: &Job<'_, W>) -> Result<Option<Selection>, Error> {
    let (problem, graph) = (job.problem, job.instance.graph());
    let (mut limits, random) = (job.limits(), &mut Random::new(job.settings.seed));
    if job.has_model {
        limits.pairs = PAIRS_PER_EDGE * graph.edge_count() as u64;
    }
    let mut tables = SubgraphSolver::new(problem.space, job.instance);
    let optimum = match job.has_time_for(PASSES_FOR_A_GUIDE, graph.edge_count()) {
        true => tables.optimum(graph.edges(), problem.exact_width, &limits, random),
        false => Err(Error::Interrupted),
    };
    let obstacle = match optimum {
        Err(error @ (Error::TooWide { .. } | Error::OutOfMemory { .. } | Error::Interrupted)) => {
            error
        }
        result => return result.map(Some),
    };
    drop(tables);
    let may_go_on = job.has_model || obstacle == Error::Interrupted || job.interruption().is_some();
    match problem.optimum(job.instance, &job.deadline) {
        None if !may_go_on => Err(obstacle),
        optimum => Ok(optimum),
    }
}
