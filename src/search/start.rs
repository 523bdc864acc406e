//! The first solution.

use super::scaffold;
use super::tuning::GRACE;
use crate::graph::{DisjointSets, SideConstraint, terminal_forest};
use crate::job::Job;
use crate::tables::{BEAM, Limits, SubgraphSolver};
use crate::{Deadline, EdgeId, Error, Instance, Random, Selection, VertexId, Weight};

/// The caller's solution, or the problem's, or the best that the tables find among the model's paths,
/// near them, or in the whole graph.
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
    let mut failure = Error::NoStart;
    if let Some(start) = problem.methods.start(instance, &job.deadline) {
        match job.verify(instance, &start) {
            Ok(_) => return Ok(start),
            Err(Error::Rejected) if problem.is_expected => return Err(Error::Rejected),
            Err(Error::Overflow) => failure = Error::Overflow,
            Err(_) => {}
        }
    }
    let random = &mut Random::new(settings.seed);
    let near = match instance.side_constraint() {
        Some(side) => within_side_constraint(job, side, random)?,
        None => near_the_model(job, random)?,
    };
    if let Some(found) = near {
        return Ok(found);
    }
    let mut tables = SubgraphSolver::new(problem.space, instance);
    match tables.optimum(
        instance.graph().edges(),
        problem.exact_width,
        &job.limits(),
        random,
    ) {
        Err(Error::TooWide { .. } | Error::OutOfMemory { .. } | Error::Interrupted) => Err(failure),
        found => found,
    }
}

/// The model's paths if the states accept them; else the best choice among the copies of those paths,
/// of a tree on the terminals, or of edges near that.
fn near_the_model<W: Weight>(
    job: &Job<'_, W>,
    random: &mut Random,
) -> Result<Option<Selection>, Error> {
    let Job {
        problem, instance, ..
    } = *job;
    let routed = problem
        .model(instance)
        .and_then(|model| model.route(instance, problem.rules.max_copies, &job.deadline));
    if let Some(routed) = routed
        .as_ref()
        .filter(|routed| job.verify(instance, routed).is_ok())
    {
        return Ok(Some(routed.clone()));
    }
    let is_member = |vertex: &VertexId| !instance.groups_of(*vertex).is_empty();
    let members = Vec::from_iter(
        routed
            .iter()
            .flat_map(|routed| instance.held(routed))
            .filter(is_member),
    );
    let pinned = instance.pinned(&members, problem.rules.waypoint);
    let tree = terminal_forest(&pinned);
    if !problem.rules.apart && !spans(&pinned, &tree) {
        return Err(Error::Overflow);
    }
    let mut failure = None;
    for edges in routed
        .map(|routed| routed.edges().collect())
        .into_iter()
        .chain([tree.clone()])
    {
        match best_among(job, &edges, random) {
            Ok(found) => return Ok(Some(found)),
            Err(Error::Infeasible | Error::TooWide { .. }) => {}
            Err(error) => failure = Some(error),
        }
    }
    match failure {
        Some(error) => Err(error),
        None => Ok(scaffold::build(job, &pinned, &tree, random)
            .filter(|found| job.verify(instance, found).is_ok())),
    }
}

/// Whether a forest joins all terminals. The graph does, so only a path too long to measure can be missing.
fn spans<W: Weight>(instance: &Instance<W>, forest: &[EdgeId]) -> bool {
    let mut parts = DisjointSets::of_edges(instance.graph(), forest.iter().copied());
    instance
        .terminals()
        .windows(2)
        .all(|pair| parts.find(pair[0].index()) == parts.find(pair[1].index()))
}

/// The best solution among the copies of a few edges. It gets the short time that small states need
/// even if the deadline has passed, and beyond that the job's limits.
fn best_among<W: Weight>(
    job: &Job<'_, W>,
    edges: &[EdgeId],
    random: &mut Random,
) -> Result<Selection, Error> {
    let mut tables = SubgraphSolver::new(job.problem.space, job.instance);
    let mut within = |deadline| {
        let limits = Limits {
            deadline,
            ..job.limits()
        };
        tables.optimum(
            edges.iter().copied(),
            job.problem.max_width,
            &limits,
            &mut random.clone(),
        )
    };
    let grace = Deadline::default().within(GRACE.0 + GRACE.1 * edges.len() as u32);
    match within(if job.deadline.is_set() {
        grace
    } else {
        Deadline::default()
    }) {
        Err(Error::Interrupted) => within(job.deadline.clone()),
        found => found,
    }
}

/// Begins with a solution that holds all prizes for a quota, or none for a budget. The tables then
/// choose among its edges and those of a tree on all prizes.
fn within_side_constraint<W: Weight>(
    job: &Job<'_, W>,
    side: SideConstraint<W>,
    random: &mut Random,
) -> Result<Option<Selection>, Error> {
    let Job {
        problem, instance, ..
    } = *job;
    let (graph, mut parts) = (instance.graph(), instance.graph().components());
    let home = instance
        .homes(&mut parts)?
        .into_iter()
        .max_by(|a, b| a.1.compare(&b.1))
        .map(|(home, _)| home);
    let within = Vec::from_iter(
        instance
            .goals()
            .filter(|goal| Some(parts.find(goal.index())) == home),
    );
    let wanted = within.iter().filter(|&&goal| {
        matches!(side, SideConstraint::Quota(_)) && !instance.prize(goal).is_zero()
    });
    let free = instance
        .reweighted(|edge| graph.weight(edge), |toll| toll, |_| W::zero())
        .constrained(None);
    let free = free.visiting(&Vec::from_iter(wanted.copied()), problem.waypoint);
    let mut current = match free.is_trivial() {
        true => Selection::default(),
        false => match first_solution(&job.reduced(&free, W::zero())) {
            Err(Error::Infeasible | Error::NoStart) => return Ok(None),
            found => found?,
        },
    };
    let (tree, mut tables) = (
        terminal_forest(&instance.tree_on(within)),
        SubgraphSolver::new(problem.space, instance),
    );
    let limits = Limits {
        beam: Some(BEAM),
        ..job.limits()
    };
    // A front is finest near the current solution, so each pass comes nearer to the limit.
    for _ in 0..2 {
        current = tables
            .improve(
                &current,
                tree.iter().copied(),
                problem.refine_width,
                &limits,
                random,
            )
            .unwrap_or(current);
    }
    Ok(job.verify(instance, &current).is_ok().then_some(current))
}
