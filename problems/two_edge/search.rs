//! A good first solution, and edges that may improve it.

use brickwork::dp::{Proposer, RandomTours, RandomTrees};
use brickwork::graph::two_approximation;
use brickwork::{Deadline, Graph, Instance, Selection, Weight};

/// A tour through the vertices of demand 2, and trees that hang the other terminals on it.
pub(super) fn start<W: Weight>(instance: &Instance<W>, deadline: &Deadline) -> Option<Selection> {
    let is_core = |vertex| instance.demand(vertex) == 2;
    let core = RandomTours::new(instance, is_core)?.first(deadline)?;
    if instance.terminals().iter().copied().all(is_core) {
        return Some(core);
    }

    // With the tour's edges free and all its vertices terminals, a Steiner tree adds just the rest.
    let graph = instance.graph();
    let is_new = |edge| core.copies(edge) == 0;
    let edges = graph.edges().map(|edge| {
        let [u, v] = graph.ends(edge);
        let price = is_new(edge).then(|| graph.weight(edge));
        (u, v, price.unwrap_or_else(W::zero))
    });
    let reached = core.edges().flat_map(|edge| graph.ends(edge));
    let terminals = reached.chain(instance.terminals().iter().copied());
    let rest = Instance::new(Graph::new(graph.vertex_count(), edges).ok()?, terminals).ok()?;
    let tree = two_approximation(&rest).ok()?;
    let spurs = tree.into_iter().filter(|&edge| is_new(edge));
    Some(spurs.map(|edge| (edge, 1)).chain(core.iter()).collect())
}

/// Besides tours through the core there are tours through all terminals, which bend the core
/// towards those of demand 1.
pub(super) fn proposer<W: Weight>(instance: &Instance<W>) -> Box<dyn Proposer + '_> {
    let is_core = |vertex| instance.demand(vertex) == 2;
    let is_mixed = !instance.terminals().iter().copied().all(is_core);
    let mut tours = Vec::from_iter(RandomTours::new(instance, is_core));
    if is_mixed && !tours.is_empty() {
        tours.extend(RandomTours::new(instance, |_| true));
    }
    let mut all: Vec<Box<dyn Proposer>> = Vec::new();
    all.extend(tours.into_iter().map(|tours| Box::new(tours) as _));
    all.push(Box::new(RandomTrees::new(instance)));
    Box::new(all)
}
