//! The promises of a model, and all that the framework derives from it.

use super::failure::Fault;
use super::required::optimum;
use super::trial::{Trial, cheapest};
use crate::bound::Relaxation;
use crate::problem::{Commodity, Derived, Model, Problem, Reduction};
use crate::{Deadline, EdgeId, Error, Instance, Random, Selection, VertexId, verify};

/// How many roots are tried, and how many rounds of reduced-cost fixing run from each.
const ROOTS: usize = 2;
const FIXINGS: usize = 3;
/// How many minimal solutions are drawn, beside the optimal ones.
const MINIMAL: usize = 2;

pub(super) fn check<P: Problem>(trial: &Trial<'_, P>, random: &mut Random) -> Result<(), Fault> {
    let (problem, instance) = (trial.problem, trial.instance);
    let own = problem.model(instance);
    if let Some(model) = &own {
        check_commodities(trial, model, random)?;
    }
    let (Some(model), Some((least, _))) = (problem.any_model(instance), &trial.optimum) else {
        return Ok(());
    };
    let (name, never) = (
        if own.is_some() { "`model`" } else { "`flow`" },
        Deadline::default(),
    );
    let waypoint = P::WAYPOINTS.then_some(P::RULES.waypoint);
    for _ in 0..ROOTS {
        // Reduced-cost fixing removes most at the lowest cutoff that keeps an optimal solution.
        let Some(mut relaxation) = Relaxation::new(
            instance,
            &model,
            P::RULES.max_copies,
            least + 1,
            usize::MAX,
            random,
            &never,
        ) else {
            return Ok(());
        };
        for _ in 0..FIXINGS {
            while !relaxation.advance(u64::MAX / 2, &never) {}
        }
        trial.expect_bound(&format!("the bound from {name}"), Some(relaxation.bound()))?;
        let kept = optimum_among(
            problem,
            &instance.visiting(&relaxation.held(), waypoint),
            relaxation.kept(),
        );
        let kept = instance.or_empty(kept);
        trial.expect_optimum(&format!("the edges that {name} leaves"), kept)?;
    }
    match waypoint {
        Some(_) => check_waypoint(trial, random),
        None => Ok(()),
    }
}

/// Solutions must carry the commodities. If the model is exact, what carries them must be a solution.
fn check_commodities<P: Problem>(
    trial: &Trial<'_, P>,
    model: &Model<u32>,
    random: &mut Random,
) -> Result<(), Fault> {
    let instance = trial.instance;
    let is_carried = |edges: &Selection| instance.admits(edges) && carries(model, instance, edges);
    let mut minimal = |test: &dyn Fn(&Selection) -> bool| {
        Vec::from_iter(
            (0..MINIMAL).filter_map(|_| minimal(instance, trial.max_copies, test, random)),
        )
    };
    let best = trial.optimum.iter().map(|(_, edges)| edges.clone());
    if let Some(edges) = best
        .chain(minimal(&|edges| trial.is_solution(edges)))
        .find(|edges| !is_carried(edges))
    {
        return Err(Fault {
            summary: "`model`: a solution neither carries a commodity nor pays its price".into(),
            expected: format!("paths for {:?}", model.commodities),
            actual: trial.describe(&edges),
        });
    }
    if model.is_exact {
        let best = cheapest(instance, trial.max_copies, &is_carried).map(|(_, edges)| edges);
        for edges in best.into_iter().chain(minimal(&is_carried)) {
            if !trial.is_solution(&edges) || verify(trial.problem, instance, &edges).is_err() {
                return Err(trial.fault(
                    "`model`: is called exact, but admits what is no solution".into(),
                    trial.describe(&edges),
                ));
            }
        }
    }
    Ok(())
}

/// Starts from all edges, and removes copies in a random order for as long as the `test` passes.
fn minimal(
    instance: &Instance<u32>,
    max_copies: u8,
    test: &dyn Fn(&Selection) -> bool,
    random: &mut Random,
) -> Option<Selection> {
    let mut edges = Vec::from_iter(
        instance
            .graph()
            .edges()
            .flat_map(|edge| vec![edge; max_copies.into()]),
    );
    random.shuffle(&mut edges);
    let without = |edges: &[EdgeId], gone: usize| [&edges[..gone], &edges[gone + 1..]].concat();
    let passes = |edges: &Vec<EdgeId>| test(&edges.iter().copied().collect());
    passes(&edges).then_some(())?;
    while let Some(fewer) = (0..edges.len())
        .map(|gone| without(&edges, gone))
        .find(passes)
    {
        edges = fewer;
    }
    Some(edges.into_iter().collect())
}

/// Whether some edges keep a model's first promise, whichever commodity the framework takes the root from.
fn carries(model: &Model<u32>, instance: &Instance<u32>, edges: &Selection) -> bool {
    let (graph, held) = (instance.graph(), instance.held(edges));
    let penalties = instance
        .labels_apart(edges)
        .into_iter()
        .filter_map(|label| instance.penalty(label));
    let paid: u32 = instance
        .left_out(edges)
        .into_iter()
        .map(|at| instance.prize(at))
        .chain(penalties)
        .sum();
    let from = |root: Option<VertexId>, most: u8| {
        let is_missed = |each: &&Commodity<u32>| match (&each.sources, root) {
            (Some(sources), _) => {
                paths(model, instance, edges, sources, &each.sinks, each.paths) < each.paths
            }
            (None, Some(root)) => {
                paths(model, instance, edges, &[root], &each.sinks, most) < each.paths.min(most)
            }
            (None, None) => true,
        };
        let prices: Option<u32> = model
            .commodities
            .iter()
            .filter(is_missed)
            .map(|each| each.price)
            .sum();
        prices.is_some_and(|prices| prices <= paid)
    };
    if !model.is_rooted() {
        return from(None, 0);
    }
    let ends = edges.edges().map(|edge| graph.ends(edge)[0]);
    let is_connected = ends
        .clone()
        .all(|end| paths(&Model::new([]), instance, edges, &held[..1], &[end], 1) > 0);
    let required = model.commodities.iter().filter(|each| each.price.is_none());
    let Some(most) = required.clone().map(|each| each.paths).max() else {
        let fewest = model
            .commodities
            .iter()
            .map(|each| each.paths)
            .min()
            .unwrap_or(1);
        return is_connected
            && (from(None, 0) || held.iter().any(|&root| from(Some(root), fewest)));
    };
    let has_root = |each: &Commodity<u32>| {
        each.sinks
            .iter()
            .any(|&root| held.contains(&root) && from(Some(root), most))
    };
    is_connected && required.filter(|each| each.paths == most).all(has_root)
}

/// How many edge-disjoint paths, up to `most`, lead from some sources to some sinks.
fn paths(
    model: &Model<u32>,
    instance: &Instance<u32>,
    edges: &Selection,
    sources: &[VertexId],
    sinks: &[VertexId],
    most: u8,
) -> u8 {
    let graph = instance.graph();
    let mut flows = vec![0i16; graph.edge_count()];
    let sign = |edge, from| if graph.ends(edge)[0] == from { 1 } else { -1 };
    let augments = |_: &u8| {
        let mut reached = Vec::from_iter(sources.iter().map(|&source| (source, None)));
        let mut index = 0;
        while let Some(&(vertex, via)) = reached.get(index).filter(|each| !sinks.contains(&each.0))
        {
            for &(next, edge) in graph
                .neighbours(vertex)
                .iter()
                .filter(|_| via.is_none() || !model.barred.contains(&vertex))
            {
                let has_room = flows[edge.index()] * sign(edge, vertex) < edges.copies(edge).into();
                if has_room && reached.iter().all(|each| each.0 != next) {
                    reached.push((next, Some((index, edge))));
                }
            }
            index += 1;
        }
        let is_found = index < reached.len();
        while let Some(&(_, Some((before, edge)))) = reached.get(index) {
            flows[edge.index()] += sign(edge, reached[before].0);
            index = before;
        }
        is_found
    };
    (0..most).take_while(augments).count() as u8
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
        &instance.visiting(&[vertex], Some(P::RULES.waypoint)),
    );
    if let Ok(edges) = &visiting {
        trial.expect_solution("`WAYPOINTS`", edges)?;
    }
    let both = [optimum_among(trial.problem, instance, others), visiting]
        .into_iter()
        .flatten();
    let better = both
        .filter(|edges| instance.admits(edges))
        .min_by_key(|edges| instance.cost(edges).ok());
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
