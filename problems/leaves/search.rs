//! A first tree, and edges that may improve it.

use std::collections::BTreeMap;

use brickwork::dp::{Problem, Proposer};
use brickwork::graph::{DisjointSets, two_approximation};
use brickwork::{Deadline, EdgeId, Error, Graph, Instance, Random, Selection, VertexId, Weight};

use super::{Leaves, Steiner};

/// What a proposal pays to pass through a leaf, in units of a tree's length for each terminal.
const PENALTY: f64 = 4.0;

fn is_leaf<W: Weight>(instance: &Instance<W>, vertex: VertexId) -> bool {
    instance.demand(vertex) == Leaves::LEAF
}

/// The *mains*: the edges between vertices that may be passed through.
fn mains<W: Weight>(instance: &Instance<W>) -> impl Iterator<Item = EdgeId> {
    let graph = instance.graph();
    let is_main = |&edge: &EdgeId| !graph.ends(edge).iter().any(|&end| is_leaf(instance, end));
    graph.edges().filter(is_main)
}

/// The *hooks*: each leaf's shortest edge into a component of the mains that all terminals reach. If
/// there is no such component, it is the edge between the only two terminals.
pub(super) fn hooks<W: Weight>(instance: &Instance<W>) -> Result<Vec<EdgeId>, Error> {
    let (graph, terminals) = (instance.graph(), instance.terminals());
    let mut parts = DisjointSets::new(graph.vertex_count());
    for [u, v] in mains(instance).map(|edge| graph.ends(edge)) {
        parts.union(u.index(), v.index());
    }
    // For each part, the terminals that reach it, and the edges that they need for that.
    let mut reaching = BTreeMap::<usize, BTreeMap<VertexId, Option<EdgeId>>>::new();
    for &terminal in terminals {
        let mut ways = vec![(terminal, None)];
        if is_leaf(instance, terminal) {
            ways.extend(
                graph
                    .neighbours(terminal)
                    .iter()
                    .map(|&(next, edge)| (next, Some(edge))),
            );
        }
        let weight = |edge: Option<EdgeId>| edge.map_or(W::zero(), |edge| graph.weight(edge));
        ways.sort_by(|a, b| weight(b.1).compare(&weight(a.1)));
        for (next, edge) in ways.into_iter().filter(|way| !is_leaf(instance, way.0)) {
            reaching
                .entry(parts.find(next.index()))
                .or_default()
                .insert(terminal, edge);
        }
    }
    let best = reaching
        .into_values()
        .max_by_key(BTreeMap::len)
        .unwrap_or_default();
    let Some(&terminal) = terminals
        .iter()
        .find(|terminal| !best.contains_key(terminal))
    else {
        return Ok(best.into_values().flatten().collect());
    };
    let direct = match *terminals {
        [u, v] => graph.neighbours(u).iter().find(|&&(next, _)| next == v),
        [_] => return Ok(Vec::new()),
        _ => None,
    };
    direct
        .map(|&(_, edge)| vec![edge])
        .ok_or(Error::WalledIn { terminal })
}

/// The hooks, and a tree in the mains between them.
pub(super) fn start<W: Weight>(instance: &Instance<W>) -> Result<Selection, Error> {
    let (graph, hooks) = (instance.graph(), hooks(instance)?);
    let mains: Vec<_> = mains(instance).collect();
    let edges = mains
        .iter()
        .map(|&edge| (graph.ends(edge)[0], graph.ends(edge)[1], graph.weight(edge)));
    let ends = hooks.iter().flat_map(|&edge| graph.ends(edge));
    let stops = ends.chain(instance.terminals().iter().copied());
    let stops = stops.filter(|&vertex| !is_leaf(instance, vertex));
    let tree = two_approximation(&Instance::new(
        Graph::new(graph.vertex_count(), edges)?,
        stops,
    )?)?;
    Ok(tree
        .into_iter()
        .map(|edge| mains[edge.index()])
        .chain(hooks)
        .collect())
}

/// Proposes Steiner trees of a graph in which the edges at leaves are so long that a tree would
/// rather go round than take two.
pub(super) struct Detours(Instance<u64>);

impl Detours {
    pub(super) fn new<W: Weight>(instance: &Instance<W>) -> Option<Self> {
        let (graph, terminals) = (instance.graph(), instance.terminals());
        let tree = start(instance).ok()?.cost(graph).ok()?.approximate();
        let (share, scale) = (PENALTY / terminals.len() as f64, f64::from(u32::MAX));
        let longer = |edge| {
            let [u, v] = graph.ends(edge);
            let leaves = u8::from(is_leaf(instance, u)) + u8::from(is_leaf(instance, v));
            let length = (graph.weight(edge).approximate() / tree).min(2.0);
            (u, v, ((length + share * f64::from(leaves)) * scale) as u64)
        };
        let graph = Graph::new(graph.vertex_count(), graph.edges().map(longer)).ok()?;
        Some(Self(Instance::new(graph, terminals.iter().copied()).ok()?))
    }
}

impl Proposer for Detours {
    fn propose(
        &mut self,
        current: &Selection,
        random: &mut Random,
        deadline: &Deadline,
        proposal: &mut Vec<EdgeId>,
    ) {
        if let Some(mut trees) = Steiner.proposer(&self.0) {
            trees.propose(current, random, deadline, proposal);
        }
    }
}
