//! The reductions that follow from the [extended test](super::extension).
//!
//! Each holds for every tree that is optimal for the weights of the test and has no useless leaf. So all
//! can be made at once.

use arrayvec::ArrayVec;
use rayon::prelude::*;

use super::extension::{Extension, subset};
use super::steiner_distances::SteinerDistances;
use crate::grains::Grains;
use crate::presolve::tuning::{BATCH, EXTENDED_DEGREE};
use crate::problem::Reduction;
use crate::{Deadline, EdgeId, Graph, Instance, Random, Selection, VertexId, Weight};

/// The bits of the sum of all weights, which must fit three times.
const BITS: u32 = 61;

/// The pairs of edges by which an optimal tree may pass a vertex at which it cannot branch.
type Passages = ArrayVec<[EdgeId; 2], EXTENDED_DEGREE>;

/// Deletes the edges that are ruled out, and replaces each vertex at which no optimal tree branches by
/// an edge for each way to pass it. The instance has nothing but terminals. Adds its lookups to `work`.
pub(super) fn reduce<W: Weight>(
    instance: &Instance<W>,
    deadline: &Deadline,
    work: &mut u64,
) -> Option<Reduction<W>> {
    let graph = instance.graph();
    let (whole, rounding) = in_whole_numbers(instance, &mut Random::new(0));
    let total = whole.graph().length(graph.edges()).ok()?;
    let distances = SteinerDistances::new(&whole, total);
    let test = || Extension::new(&whole, &distances, total, rounding);

    let is_gone = each(graph.edge_count(), test, deadline, work, |test, edge| {
        let edge = EdgeId::new(edge);
        test.rules_out(graph.ends(edge)[0], [edge].into_iter())
    });
    let left = |vertex| {
        graph
            .neighbours(vertex)
            .iter()
            .filter(|(_, edge)| !is_gone[edge.index()])
    };
    let mut passed = each(
        graph.vertex_count(),
        test,
        deadline,
        work,
        |test, vertex| {
            let vertex = VertexId::new(vertex);
            let is_small = (3..=EXTENDED_DEGREE).contains(&left(vertex).count());
            let edges = || left(vertex).map(|&(_, edge)| edge).collect();
            (is_small && !instance.is_terminal(vertex)).then(|| passages(test, vertex, edges()))?
        },
    );

    // An edge can be in the passages of only one of its ends.
    for vertex in graph.vertices() {
        if passed[vertex.index()].is_some() {
            left(vertex).for_each(|&(next, _)| passed[next.index()] = None);
        }
    }
    let stays = |&edge: &EdgeId| {
        !is_gone[edge.index()]
            && graph
                .ends(edge)
                .iter()
                .all(|end| passed[end.index()].is_none())
    };
    let (mut edges, mut parts) = (Vec::new(), Vec::new());
    for edge in graph.edges().filter(stays) {
        let [u, v] = graph.ends(edge);
        edges.push((u, v, graph.weight(edge)));
        parts.push((edge, None));
    }
    for (vertex, passages) in graph.vertices().zip(&passed) {
        for &[a, b] in passages.iter().flatten() {
            let weight = graph.weight(a).checked_plus(graph.weight(b))?;
            edges.push((graph.opposite(a, vertex), graph.opposite(b, vertex), weight));
            parts.push((a, Some(b)));
        }
    }
    let smaller = Graph::new(graph.vertex_count(), edges).ok()?;
    let smaller = Instance::new(smaller, instance.terminals().iter().copied()).ok()?;
    let expand = |edge: EdgeId, all: &mut Vec<_>| {
        let (first, second) = parts[edge.index()];
        all.push(first);
        all.extend(second);
    };
    let reduction = Reduction::new(smaller, Selection::default(), expand);
    Some(reduction.then(Reduction::basic(reduction.instance())))
}

/// The instance in whole numbers whose sum has at most [`BITS`] bits, and by how much each may have been
/// rounded up.
///
/// Where nothing is rounded and there is room, each weight gets random low digits, too small to change
/// which tree is cheaper. They break ties, which would otherwise defeat the test on a grid.
fn in_whole_numbers<W: Weight>(
    instance: &Instance<W>,
    random: &mut Random,
) -> (Instance<u64>, u64) {
    let graph = instance.graph();
    let weights = graph.edges().map(|edge| graph.weight(edge));
    let longest = weights.clone().max_by(W::compare).unwrap_or(W::zero());
    let [edge_bits, tree_bits] =
        [graph.edge_count(), graph.vertex_count()].map(|count| (count + 1).ilog2() + 1);
    let grains = Grains::new(weights, longest, BITS - edge_bits);
    let spare = BITS - edge_bits - grains.bits();
    let (rounding, digits) = (u64::from(spare == 0), 1 << spare.saturating_sub(tree_bits));
    let weight =
        |edge| (grains.count(graph.weight(edge)) << spare) + rounding + random.bits() % digits;
    (instance.reweighted(weight, |_| 0, |_| 0), rounding)
}

/// The ways to pass a vertex with these edges, if no optimal tree branches there and they are few.
fn passages(
    test: &mut Extension<'_>,
    vertex: VertexId,
    edges: ArrayVec<EdgeId, EXTENDED_DEGREE>,
) -> Option<Passages> {
    let sets = 0..1_u32 << edges.len();
    let mut may_be = |&set: &u32| !test.rules_out(vertex, subset(&edges, set));
    if sets
        .clone()
        .filter(|set| set.count_ones() > 2)
        .any(|set| may_be(&set))
    {
        return None;
    }
    let mut passages = Passages::new();
    for set in sets.filter(|set| set.count_ones() == 2).filter(may_be) {
        if passages.len() == edges.len() {
            return None;
        }
        passages.push([set.trailing_zeros(), set.ilog2()].map(|bit| edges[bit as usize]));
    }
    Some(passages)
}

/// Asks a question about each of `count` things, in parallel. Past the deadline the answer is the default.
fn each<'a, T: Default + Send>(
    count: usize,
    test: impl Fn() -> Extension<'a> + Sync,
    deadline: &Deadline,
    work: &mut u64,
    ask: impl Fn(&mut Extension<'a>, usize) -> T + Sync,
) -> Vec<T> {
    let mut answers = Vec::from_iter((0..count).map(|_| T::default()));
    let batches = answers.par_chunks_mut(BATCH).enumerate();
    let lookups = batches
        .filter(|_| !deadline.passed())
        .map(|(batch, answers)| {
            let mut test = test();
            for (index, answer) in (batch * BATCH..).zip(answers) {
                *answer = ask(&mut test, index);
            }
            test.lookups
        });
    *work += lookups.sum::<u64>();
    answers
}
