//! A first tree, and edges that may improve it.

use brickwork::dp::{Proposer, RandomTrees};
use brickwork::graph::terminal_forest;
use brickwork::{Deadline, EdgeId, Graph, Instance, Random, Selection, VertexId, Weight};

use super::pruning::{best_subtree, best_tree};
use super::swaps::Span;

/// How many times the first tree is built, each time on the prizes that the last one kept.
const REBUILDS: usize = 3;

/// The work of the swaps on the first tree, and for each edge on a proposal.
const FIRST_SWAPS: usize = 300_000;
const SWAPS_PER_EDGE: usize = 20;

/// By how much a proposal overrates prizes. Its branches may pay once the tables have joined them
/// to the solution in better ways.
const OPTIMISM: [f64; 4] = [1.1, 1.3, 1.8, 3.0];

/// A tree on all the prizes that could pay for an edge, cut back to its best part.
pub(super) fn start<W: Weight>(instance: &Instance<W>, deadline: &Deadline) -> Option<Selection> {
    let graph = instance.graph();
    let (weight, prize) = (
        |e| graph.weight(e).approximate(),
        |v| instance.prize(v).approximate(),
    );
    let pays = |&vertex: &VertexId| {
        let mut edges = graph.neighbours(vertex).iter();
        instance.is_terminal(vertex) || edges.any(|&(_, edge)| weight(edge) < prize(vertex))
    };
    // A path collects the small prizes on its way.
    let rebate = Vec::from_iter(
        graph
            .vertices()
            .map(|v| if pays(&v) { 0.0 } else { prize(v) / 2.0 }),
    );
    let cheaper = graph.edges().map(|edge| {
        let [u, v] = graph.ends(edge);
        (
            u,
            v,
            (weight(edge) - rebate[u.index()] - rebate[v.index()]).max(0.0),
        )
    });
    let cheaper = Graph::new(graph.vertex_count(), cheaper).ok()?;
    let mut stops: Vec<_> = graph.vertices().filter(pays).collect();
    let mut best: Option<(W, Selection)> = None;
    for _ in 0..REBUILDS {
        let forest = terminal_forest(&Instance::new(cheaper.clone(), stops).ok()?);
        let tree = best_tree(instance, Span::new(instance, forest.into_iter()).edges());
        let cost = instance.cost(&tree).ok()?;
        if best.as_ref().is_some_and(|best| best.0 <= cost) {
            break;
        }
        stops = instance.held(&tree).into_iter().filter(pays).collect();
        best = Some((cost, tree));
        if deadline.passed() {
            break;
        }
    }
    let mut span = Span::new(instance, best?.1.edges());
    span.improve(FIRST_SWAPS, &mut Random::new(0), deadline);
    Some(best_tree(instance, span.edges()))
}

/// Proposes the current tree or a random one after some swaps, or a random one less the branches
/// that are far from paying.
pub(super) struct PrunedTrees<'a, W> {
    instance: &'a Instance<W>,
    trees: RandomTrees<'a, W>,
}

impl<'a, W: Weight> PrunedTrees<'a, W> {
    pub(super) fn new(instance: &'a Instance<W>) -> Self {
        Self {
            instance,
            trees: RandomTrees::new(instance),
        }
    }
}

impl<W: Weight> Proposer for PrunedTrees<'_, W> {
    fn propose(
        &mut self,
        current: &Selection,
        random: &mut Random,
        deadline: &Deadline,
        proposal: &mut Vec<EdgeId>,
    ) {
        let (instance, graph, mut tree) = (self.instance, self.instance.graph(), Vec::new());
        let source = random.below(3);
        match source {
            0 => tree.extend(current.edges()),
            _ => self.trees.propose(current, random, deadline, &mut tree),
        }
        if source < 2 {
            let mut span = Span::new(instance, best_tree(instance, tree).edges());
            span.improve(SWAPS_PER_EDGE * graph.edge_count(), random, deadline);
            return proposal.extend(span.edges());
        }
        let optimism = random.pick(&OPTIMISM);
        let prize = |vertex| instance.prize(vertex).approximate() * optimism;
        proposal.extend(best_subtree(instance, &tree, prize, |edge| {
            graph.weight(edge).approximate()
        }));
    }
}
