//! A quick bound for three paths or more between a few terminals that are far apart.
//!
//! There the runs are slow, since potentials spread by one edge in a step. But without directions the
//! program has the same value on the terminals alone, with an edge for each shortest path between
//! two (Goemans and Bertsimas 1993). That holds for fractions only, so no edge is fixed.

use super::formulation::Formulator;
use super::objective::Objective;
use super::runs::Runs;
use super::scale::Scale;
use crate::bound::tuning::{CLOSURE_EDGES_PER_PAIR, CLOSURE_TERMINALS, CLOSURE_WORK_PER_PAIR};
use crate::graph::Search;
use crate::job::Work;
use crate::problem::{Commodity, Model};
use crate::{Deadline, Graph, Instance, VertexId, Weight};

/// A cost that no solution is below, given that one has this `cost`. There is none unless this way is
/// worth its time.
pub(crate) fn closure_bound<W: Weight>(
    instance: &Instance<W>,
    model: &Model<W>,
    cost: W,
    deadline: &Deadline,
) -> Option<W> {
    let graph = instance.graph();
    let required = model.commodities.iter().filter(|each| each.price.is_none());
    let mut sinks: Vec<_> = required
        .filter_map(|each| Some((each.paths, each.sink()?)))
        .collect();
    sinks.sort_unstable_by(|a, b| b.cmp(a));
    let pairs = sinks.len() * sinks.len() / 2;
    let is_small =
        sinks.len() <= CLOSURE_TERMINALS && CLOSURE_EDGES_PER_PAIR * pairs <= graph.edge_count();
    if !is_small || !model.is_rooted() || sinks.get(1)?.0 < 3 || instance.budget().is_some() {
        return None;
    }
    let (mut search, mut edges) = (Search::new(graph.vertex_count()), Vec::new());
    for (index, &(_, sink)) in sinks.iter().enumerate().skip(1) {
        deadline.check().ok()?;
        search.clear();
        search.offer(sink, W::zero(), None);
        search.run(graph);
        let length = |vertex| {
            search
                .distance(vertex)
                .filter(|&length| length < cost)
                .unwrap_or(cost)
        };
        edges.extend((0..index).map(|other| {
            (
                VertexId::new(other),
                VertexId::new(index),
                length(sinks[other].1),
            )
        }));
    }
    let closure = Instance::from_parts(Graph::new(sinks.len(), edges).ok()?, vec![0; sinks.len()]);
    let from_first = |index| {
        Commodity::between([VertexId::new(0)], [VertexId::new(index)]).paths(sinks[index].0)
    };
    let (model, scale) = (
        Model::new((1..sinks.len()).map(from_first)),
        Scale::new(&closure, cost),
    );
    let formulation = Formulator {
        instance: &closure,
        model: &model,
        max_copies: u8::MAX,
        scale: &scale,
    }
    .undirected();
    // With no cutoff, nothing is fixed.
    let mut runs = Runs::new(formulation, Objective::Sum, u64::MAX, usize::MAX, deadline);
    let most = CLOSURE_WORK_PER_PAIR * closure.graph().edge_count() as Work;
    while runs.work < most && !deadline.passed() {
        runs.advance(most, 1, deadline);
    }
    Some(scale.bound(runs.bound, scale.cost(cost)))
}
