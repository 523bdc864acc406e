//! The promises of `flow` and `WAYPOINTS`.

use super::failure::Fault;
use super::required::optimum;
use super::trial::Trial;
use crate::bound::{Flows, Relaxation};
use crate::problem::{Problem, Reduction};
use crate::{Deadline, EdgeId, Error, Instance, Random, Selection};

/// How many roots are tried, and how many rulings on the edges are awaited from each.
const ROOTS: usize = 2;
const RULINGS: usize = 3;

pub(super) fn check<P: Problem>(trial: &Trial<'_, P>, random: &mut Random) -> Result<(), Fault> {
    let Some((least, _)) = trial.optimum else {
        return Ok(());
    };
    let flow = |demand| trial.problem.flow(demand);
    let (flows, never) = (Flows::new(P::RULES, &flow), Deadline::default());
    for _ in 0..ROOTS {
        // The lowest cutoff that leaves an optimal solution rules out the most.
        let relaxation = Relaxation::new(
            trial.instance,
            &flows,
            least + 1,
            usize::MAX,
            random,
            &never,
        );
        let Some(mut relaxation) = relaxation else {
            return Ok(());
        };
        for _ in 0..RULINGS {
            while !relaxation.advance(u64::MAX / 2, &never) {}
        }
        trial.expect_bound("the bound from `flow`", Some(relaxation.bound()))?;
        let held = if P::WAYPOINTS { relaxation.held() } else { &[] };
        let instance = trial.instance.demanding(held, P::RULES.waypoint);
        let kept = optimum_among(trial.problem, &instance, relaxation.kept());
        trial.expect_optimum("the edges that `flow` leaves", kept)?;
    }
    match P::WAYPOINTS {
        true => check_waypoint(trial, random),
        false => Ok(()),
    }
}

/// The better of the optima without a vertex and with a demand at it must be the optimum.
fn check_waypoint<P: Problem>(trial: &Trial<'_, P>, random: &mut Random) -> Result<(), Fault> {
    let (instance, graph) = (trial.instance, trial.instance.graph());
    let vertex = random.pick(&Vec::from_iter(graph.vertices()));
    if instance.is_terminal(vertex) {
        return Ok(());
    }
    let others = graph
        .edges()
        .filter(|&edge| !graph.ends(edge).contains(&vertex));
    let visiting = optimum(
        trial.problem,
        &instance.demanding(&[vertex], P::RULES.waypoint),
    );
    if let Ok(edges) = &visiting {
        trial.expect_solution("`WAYPOINTS`", edges)?;
    }
    let both = [optimum_among(trial.problem, instance, others), visiting]
        .into_iter()
        .flatten();
    let better = both.min_by_key(|edges| instance.cost(edges).ok());
    trial.expect_optimum("`WAYPOINTS`", better.ok_or(Error::Infeasible))
}

fn optimum_among<P: Problem>(
    problem: &P,
    instance: &Instance<u32>,
    edges: impl Iterator<Item = EdgeId>,
) -> Result<Selection, Error> {
    let part = Reduction::keeping(instance, edges);
    Ok(part.lift(&optimum(problem, part.instance())?))
}
