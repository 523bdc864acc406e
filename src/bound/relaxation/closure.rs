//! A quick bound for three paths or more between a few terminals that are far apart.
//!
//! There the runs are slow, since potentials spread by one edge in a step. But without directions the
//! program has the same value on the terminals alone, with an edge for each shortest path between
//! two (Goemans and Bertsimas 1993). That holds for fractions only, so no edge is ruled out.

use super::needs::{Flows, Needs};
use super::network::{FlowNetwork, PROHIBITIVE, Ticks};
use super::runs::Runs;
use crate::graph::Search;
use crate::job::Work;
use crate::{Deadline, Graph, Instance, Random, VertexId, Weight};

/// The most terminals, and the fewest edges that the graph must have for each pair of them.
const TERMINALS: usize = 64;
const EDGES_PER_PAIR: usize = 4;

/// The work for each pair.
const WORK_PER_PAIR: Work = 80_000;

/// Whether this way is worth its time.
pub(super) fn suits<W: Weight>(instance: &Instance<W>, flows: &Flows<'_>) -> bool {
    let (mut terminals, count) = (instance.terminals().iter(), instance.terminals().len());
    count <= TERMINALS
        && EDGES_PER_PAIR * count * count / 2 <= instance.graph().edge_count()
        && !flows.rules.apart
        && terminals.any(|&at| flows.paths(instance.demand(at)) > 2)
}

/// A cost in ticks that no solution is below.
pub(super) fn bound<W: Weight>(
    instance: &Instance<W>,
    flows: &Flows<'_>,
    ticks: impl Fn(W) -> Ticks,
    deadline: &Deadline,
) -> Option<Ticks> {
    let (graph, terminals) = (instance.graph(), instance.terminals());
    let graph = graph.reweighted(|edge| ticks(graph.weight(edge)));
    let (mut search, mut edges) = (Search::new(graph.vertex_count()), Vec::new());
    for (index, &terminal) in terminals.iter().enumerate().skip(1) {
        deadline.check().ok()?;
        search.clear();
        search.offer(terminal, 0, None);
        search.run(&graph);
        edges.extend(
            terminals[..index]
                .iter()
                .enumerate()
                .map(|(other, &vertex)| {
                    let length = search
                        .distance(vertex)
                        .map_or(PROHIBITIVE, |far| far.min(PROHIBITIVE));
                    (VertexId::new(other), VertexId::new(index), length)
                }),
        );
    }
    let lengths = edges.iter().map(|edge| edge.2).collect();
    let demands = terminals.iter().map(|&at| instance.demand(at)).collect();
    let closure = Instance::from_parts(Graph::new(terminals.len(), edges).ok()?, demands);
    let needs = Needs::new(&closure, &flows.undirected(), |_| 0, &mut Random::new(0));
    let network = FlowNetwork::new(closure.graph(), lengths, true);
    let ends = [(); 2].map(|()| closure.terminals().to_vec());
    // With no cutoff, nothing is ruled out.
    let mut runs = Runs::new(network, ends, &needs, usize::MAX, deadline);
    let most = WORK_PER_PAIR * closure.graph().edge_count() as Work;
    while runs.work < most && !deadline.passed() {
        runs.advance(most, 1, deadline);
    }
    Some(runs.bound())
}
