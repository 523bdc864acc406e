//! The optional methods that take a whole instance.

use super::failure::Fault;
use super::required::optimum;
use super::trial::Trial;
use crate::job::Plugin;
use crate::problem::Problem;
use crate::tables::StateSpace;
use crate::{Deadline, Random, Selection, verify};

/// Checks law 5, on which the checks of models and reductions rely.
pub(super) fn check_paths<P: Problem>(trial: &Trial<'_, P>) -> Result<(), Fault> {
    let law = "law 5, by which paths become edges and dead ends go";
    trial.expect_optimum(law, optimum(trial.problem, trial.instance))
}

pub(super) fn check<P: Problem>(trial: &Trial<'_, P>, random: &mut Random) -> Result<(), Fault> {
    let Trial {
        problem, instance, ..
    } = *trial;
    let deadline = Deadline::default();
    let Ok(best) = optimum(problem, instance) else {
        return Ok(());
    };

    if let Err(error) = problem.check(instance) {
        trial.expect_optimum("`check`", Err(error))?;
    }
    let space = StateSpace::new(problem, instance);
    let plugin = Plugin::new(problem, &space, instance);
    let further = plugin
        .reduce_further(instance, &deadline)
        .map(|(reduction, _)| reduction);
    for reduction in plugin
        .reduce(instance, &deadline)
        .into_iter()
        .chain(further)
    {
        let lift = |edges| plugin.clean_up(instance, reduction.lift(&edges));
        let found = optimum(problem, reduction.instance());
        trial.expect_optimum("the optimum after `reduce`", found.clone().map(lift))?;
        let rest = found.and_then(|edges| reduction.instance().cost(&edges));
        let whole = rest.and_then(|rest| Ok(rest + reduction.offset(instance)?));
        trial.expect_bound("what `reduce` has fixed, paid and left", whole.ok())?;
    }
    if let Some(edges) = plugin.optimum(instance, &deadline) {
        trial.expect_optimum("`optimum`", Ok(edges))?;
    }
    let start = problem.start(instance, &deadline);
    let start = start.filter(|start| plugin.is_expected || trial.is_solution(start));
    if let Some(start) = &start {
        trial.expect_solution("`start`", start)?;
    }
    // A false bound that is capped at the known cost shows only when the known solution is not optimal.
    let worse = wasteful(trial, &best, random);
    for known in [Some(best), start, worse].into_iter().flatten() {
        trial.expect_bound(
            "`lower_bound`",
            plugin.lower_bound(instance, &known, &deadline),
        )?;
        check_proposer(trial, &known, random)?;
        check_clean_up(trial, &plugin, known)?;
    }
    Ok(())
}

/// A solution that differs from the best one, if a few random changes find any.
fn wasteful<P: Problem>(
    trial: &Trial<'_, P>,
    best: &Selection,
    random: &mut Random,
) -> Option<Selection> {
    let edges = trial.instance.graph().edges();
    let mut change = |edge| {
        (
            edge,
            best.copies(edge)
                .max(random.pick(&[0, 0, 1, trial.max_copies])),
        )
    };
    let mut tries = (0..edges.len()).map(|_| edges.clone().map(&mut change).collect());
    tries.find(|edges| edges != best && verify(trial.problem, trial.instance, edges).is_ok())
}

fn check_proposer<P: Problem>(
    trial: &Trial<'_, P>,
    current: &Selection,
    random: &mut Random,
) -> Result<(), Fault> {
    let Some(mut proposer) = trial.problem.proposer(trial.instance) else {
        return Ok(());
    };
    let stream = random.fork();
    let mut propose = |mut random| {
        let mut edges = Vec::new();
        proposer.propose(current, &mut random, &Deadline::default(), &mut edges);
        edges.into_iter().collect::<Selection>()
    };
    let [first, _, again] = [stream.clone(), random.fork(), stream].map(&mut propose);
    if first == again {
        return Ok(());
    }
    Err(Fault {
        summary: "`proposer`: a proposal depends on earlier calls".into(),
        expected: trial.describe(&first),
        actual: trial.describe(&again),
    })
}

fn check_clean_up<P: Problem>(
    trial: &Trial<'_, P>,
    plugin: &Plugin<'_, u32>,
    before: Selection,
) -> Result<(), Fault> {
    let after = plugin.clean_up(trial.instance, before.clone());
    if trial.expect_solution("`clean_up`", &after)?
        <= trial.expect_solution("edges that the states accept", &before)?
    {
        return Ok(());
    }
    Err(Fault {
        summary: "`clean_up`: adds cost".into(),
        expected: trial.describe(&before),
        actual: trial.describe(&after),
    })
}
