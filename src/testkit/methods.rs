//! The solver's three methods, from end to end.

use super::failure::Fault;
use super::trial::Trial;
use crate::decompose::Limit;
use crate::problem::Problem;
use crate::{Error, Method, Random, Solver};

pub(super) fn check<P: Problem>(trial: &Trial<'_, P>, random: &mut Random) -> Result<(), Fault> {
    let refine = Solver::new().seed(random.bits()).rounds(1);
    let exact = refine.clone().method(Method::Exact);
    let scheme = refine.clone().method(Method::Scheme);
    // Limits this tight make bricks lose entrances, and parcels meet, even in a small graph.
    let tight = scheme
        .clone()
        .portals(Limit::AtMost(2 + random.below(3)))
        .depth(Limit::AtMost(1));
    run(trial, "`exact`", &exact)?;
    run(trial, "`refine`", &refine)?;
    run(trial, "`scheme`", &scheme)?;
    run(trial, "`scheme` with few portals", &tight)
}

/// Checks a method's answer and its claims. A method may refuse a graph, but not misjudge it.
fn run<P: Problem>(trial: &Trial<'_, P>, name: &str, solver: &Solver) -> Result<(), Fault> {
    match solver.solve(trial.problem, trial.instance) {
        Ok(solution) => {
            trial.expect_solution(name, solution.edges())?;
            // A solution that is called optimal is its own bound.
            let claim = format!("what {name} claims to prove");
            trial.expect_bound(&claim, solution.lower_bound())
        }
        Err(Error::TooWide { .. } | Error::NotPlanar(_) | Error::NoStart) => Ok(()),
        Err(error) => trial.expect_optimum(name, Err(error)),
    }
}
