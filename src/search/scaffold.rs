//! A first solution for a problem whose states accept no choice of a Steiner tree's edges.
//!
//! This works like artificial variables in linear programming. A *scaffold* is added to the graph: a
//! copy of the tree in very dear edges, in which every terminal is a leaf and no degree is above three.
//! Most problems accept that. The tables then replace it with real edges. Wherever some of it remains,
//! they are offered more and more of the graph nearby, until none is left.

use super::RandomTrees;
use super::tuning::{SCAFFOLD_NEARBY, SCAFFOLD_PATIENCE};
use crate::graph::Search;
use crate::job::Job;
use crate::problem::Proposer;
use crate::tables::{BEAM, Limits, SubgraphSolver};
use crate::{EdgeId, Graph, Instance, Random, Selection, VertexId, Weight};

/// The weight of a scaffold's edge, and of the longest real one in the tree.
const DEAR: u64 = 1 << 36;
const LONGEST: f64 = (1 << 20) as f64;

/// A solution near the `tree`, unless the search gives up or the deadline passes.
pub(super) fn build<W: Weight>(
    job: &Job<'_, W>,
    instance: &Instance<W>,
    tree: &[EdgeId],
    random: &mut Random,
) -> Option<Selection> {
    let site = with_scaffold(instance, tree, job.problem.rules.max_copies)?;
    let (real, graph) = (instance.graph().edge_count(), site.graph());
    let limits = Limits {
        beam: Some(BEAM),
        ..job.limits()
    };
    let mut tables = SubgraphSolver::new(job.problem.space, &site);
    let scaffold = graph.edges().skip(real);
    let first = tables.optimum(
        scaffold.clone(),
        job.problem.max_width,
        &job.limits(),
        random,
    );
    let (mut current, mut trees) = (first.ok()?, RandomTrees::new(instance));
    // The links from the scaffold to vertices without a demand were dead ends, but are needed now.
    let mut proposal: Vec<_> = tree.iter().copied().chain(scaffold).collect();
    let tree: Selection = tree.iter().copied().collect();
    let mut search = Search::new(graph.vertex_count());
    let (mut fewest, mut idle) = (usize::MAX, 0);
    while idle < SCAFFOLD_PATIENCE && !job.deadline.passed() {
        // While the scaffold shrinks, narrower tables will do.
        let width = job
            .problem
            .refine_width
            .saturating_sub(usize::from(idle == 0));
        let better = tables.improve(&current, proposal.drain(..), width, &limits, random);
        current = better.unwrap_or(current);
        let left: Vec<_> = current
            .edges()
            .filter(|edge| edge.index() >= real)
            .collect();
        if left.is_empty() {
            return Some(current);
        }
        idle = if left.len() < fewest { 0 } else { idle + 1 };
        fewest = fewest.min(left.len());
        if idle % 4 == 3 {
            trees.propose(&tree, random, &job.deadline, &mut proposal);
            continue;
        }
        let places = left.iter().flat_map(|&edge| graph.ends(edge));
        for place in places.filter(|end| end.index() < instance.graph().vertex_count()) {
            let size = SCAFFOLD_NEARBY * (1 + random.below(1 + idle * (1 + idle / 8)));
            surroundings(
                instance.graph(),
                place,
                size,
                &mut search,
                random,
                &mut proposal,
            );
        }
    }
    None
}

/// Offers the edges among some `size` vertices near a place.
fn surroundings<W: Weight>(
    graph: &Graph<W>,
    place: VertexId,
    size: usize,
    search: &mut Search<u64>,
    random: &mut Random,
    proposal: &mut Vec<EdgeId>,
) {
    search.clear();
    search.offer(place, 0, None);
    for _ in 0..size {
        let Some((vertex, distance)) = search.settle() else {
            break;
        };
        for &(next, edge) in graph.neighbours(vertex) {
            search.offer(next, distance + 1 + random.below(4) as u64, None);
            proposal.push(edge);
        }
    }
}

/// The instance with the scaffold's vertices and edges after its own.
///
/// Each end of a tree's edge gets a new vertex. Those at one vertex form a chain that begins there.
/// Where no edge may be bought twice, each of the scaffold's has a twin.
fn with_scaffold<W: Weight>(
    instance: &Instance<W>,
    tree: &[EdgeId],
    max_copies: u8,
) -> Option<Instance<u64>> {
    let graph = instance.graph();
    let weight = |edge| graph.weight(edge).approximate();
    let longest = tree
        .iter()
        .copied()
        .map(weight)
        .fold(f64::MIN_POSITIVE, f64::max);
    let scaled = |edge| (weight(edge) / longest).min(64.0) * LONGEST;
    let real = |edge| {
        (
            graph.ends(edge)[0],
            graph.ends(edge)[1],
            scaled(edge) as u64,
        )
    };
    let mut edges: Vec<_> = graph.edges().map(real).collect();
    let mut tips: Vec<_> = graph.vertices().collect();
    for (index, &edge) in tree.iter().enumerate() {
        let new = [0, 1].map(|end| VertexId::new(graph.vertex_count() + 2 * index + end));
        for (end, new) in graph.ends(edge).into_iter().zip(new) {
            edges.push((std::mem::replace(&mut tips[end.index()], new), new, DEAR));
        }
        edges.push((new[0], new[1], DEAR));
    }
    if max_copies == 1 {
        edges.extend_from_within(graph.edge_count()..);
    }
    let graph = Graph::new(graph.vertex_count() + 2 * tree.len(), edges).ok()?;
    let terminals = instance.terminals().iter();
    let demands = terminals.clone().map(|&at| (at, instance.demand(at)));
    let labels = terminals.map(|&at| (at, instance.label(at)));
    Instance::with_demands(graph, demands)
        .ok()?
        .with_labels(labels)
        .ok()
}
