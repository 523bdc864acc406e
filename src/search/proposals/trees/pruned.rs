//! Trees that hold only the prizes that pay.

use super::RandomTrees;
use crate::graph::terminal_forest;
use crate::problem::Proposer;
use crate::search::annealing::annealed;
use crate::search::tuning::{OPTIMISM, REBUILDS};
use crate::{Deadline, EdgeId, Graph, Instance, Random, Selection, VertexId, Weight};

/// A first tree for prizes or tolls: one on all prizes that are worth an edge, pruned to its best
/// subtree.
pub(crate) fn first_with_charges<W: Weight>(
    instance: &Instance<W>,
    deadline: &Deadline,
) -> Option<Selection> {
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
    let rebate = |v| (if pays(&v) { 0.0 } else { prize(v) } - instance.toll(v).approximate()) / 2.0;
    let rebate = Vec::from_iter(graph.vertices().map(rebate));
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
        let is_held = instance.held_set(&forest.into_iter().collect());
        let among = graph
            .edges()
            .filter(|&edge| graph.ends(edge).iter().all(|end| is_held[end.index()]));
        let tree = instance.best_tree(among);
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
    Some(annealed(instance, best?.1, deadline))
}

/// Proposes a random tree, less the branches that cost far more than their prizes.
pub(crate) struct PrunedTrees<'a, W> {
    instance: &'a Instance<W>,
    trees: RandomTrees<'a, W>,
}

impl<'a, W: Weight> PrunedTrees<'a, W> {
    pub(crate) fn new(instance: &'a Instance<W>) -> Self {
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
        self.trees.propose(current, random, deadline, &mut tree);
        if instance.side_constraint().is_some() {
            return proposal.append(&mut tree);
        }
        let optimism = random.pick(&OPTIMISM);
        let charges = |at| {
            [
                instance.prize(at).approximate() * optimism,
                instance.toll(at).approximate(),
            ]
        };
        proposal
            .extend(instance.best_subtree(&tree, charges, |edge| graph.weight(edge).approximate()));
    }
}
