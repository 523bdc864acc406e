//! The solver's three methods, from end to end.

use super::drawn::HUGE;
use super::failure::Fault;
use super::trial::Trial;
use crate::decompose::Limit;
use crate::problem::Problem;
use crate::{Error, Method, Random, Solver, Status};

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
    run(trial, "`scheme` with few portals", &tight)?;
    run_in_floats(trial, &exact)
}

/// The same instance in floats, whose huge amounts are twenty orders of magnitude above the others.
fn run_in_floats<P: Problem>(trial: &Trial<'_, P>, exact: &Solver) -> Result<(), Fault> {
    let (instance, Some((least, _))) = (trial.instance, &trial.optimum) else {
        return Ok(());
    };
    // An author's own amounts may be of any size, and must keep their sums' order.
    let amounts = instance
        .graph()
        .edges()
        .map(|edge| instance.graph().weight(edge));
    let limits = instance.quota().into_iter().chain(instance.budget());
    let small: u64 = amounts
        .chain(instance.amounts())
        .map(|amount| u64::from(amount % HUGE))
        .sum();
    let is_split = small * u64::from(trial.max_copies) < HUGE.into() && limits.sum::<u32>() < HUGE;
    let float = |amount: u32| match is_split {
        true => f64::from(amount / HUGE) * 1e19 + f64::from(amount % HUGE) / 10.0,
        false => f64::from(amount) / 10.0,
    };
    let floats = instance.reweighted(|edge| float(instance.graph().weight(edge)), float, float);
    let actual = match exact.solve(trial.problem, &floats) {
        Ok(found)
            if found.status() == Status::Optimal
                && (found.cost() - float(*least)).abs() <= 1e-9 * float(*least) =>
        {
            return Ok(());
        }
        Err(Error::TooWide { .. } | Error::NoStart) => return Ok(()),
        Ok(found) => format!("{} {}", found.status(), trial.describe(found.edges())),
        Err(error) => error.to_string(),
    };
    Err(trial.fault(
        "`exact` in floats of very different sizes: not the optimum".into(),
        actual,
    ))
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
