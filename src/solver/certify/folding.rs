//! Taking out of an instance what every tree pays at its vertices, and putting it into the potentials.

use std::collections::BTreeMap;

use crate::certificate::Potential;
use crate::graph::edges_by_locality;
use crate::{Error, Graph, Instance, VertexId};

pub(super) struct Folding {
    /// What is left, with neighbouring edges close in memory. No vertex has both a toll and a demand or
    /// a prize.
    pub(super) rest: Instance<u64>,
    /// Each terminal's toll, and for another vertex the lesser of its prize and its toll.
    paid: Vec<(VertexId, u64)>,
}

impl Folding {
    pub(super) fn new(instance: &Instance<u64>) -> Result<Self, Error> {
        let graph = instance.graph();
        let (mut charges, mut paid) = (Vec::new(), Vec::new());
        for (vertex, &[prize, toll]) in graph.vertices().zip(instance.charges()) {
            let sure = if instance.is_terminal(vertex) {
                toll
            } else {
                prize.min(toll)
            };
            charges.push([prize.saturating_sub(sure), toll - sure]);
            paid.extend((sure > 0).then_some((vertex, sure)));
        }
        let edges = edges_by_locality(graph, &Vec::from_iter(instance.goals()));
        let edges = edges.into_iter().map(|edge| {
            let [u, v] = graph.ends(edge);
            (u, v, graph.weight(edge))
        });
        let rest = Graph::new(graph.vertex_count(), edges)?;
        let rest = Instance::new(rest, instance.terminals().iter().copied())?;
        let rest = rest.recharged(|edge| rest.graph().weight(edge), charges);
        Ok(Self { rest, paid })
    }

    /// What every tree pays beyond its cost in the rest.
    pub(super) fn paid(&self) -> u64 {
        self.paid.iter().map(|&(_, amount)| amount).sum()
    }

    /// The instance's potentials, from those of the rest. Each is raised at its own vertex by what was
    /// paid there. The checker counts the toll of the `root` by itself.
    pub(super) fn lift(&self, potentials: Vec<Potential>, root: VertexId) -> Vec<Potential> {
        let own = potentials
            .into_iter()
            .filter(|each| !each.heights.is_empty());
        let mut all = BTreeMap::from_iter(own.map(|each| (each.terminal, each.heights)));
        for &(vertex, amount) in self.paid.iter().filter(|(vertex, _)| *vertex != root) {
            let heights = all.entry(vertex).or_insert_with(|| vec![(vertex, 0)]);
            let own = heights.iter_mut().find(|(at, _)| *at == vertex);
            own.expect("a potential is highest at its terminal").1 += amount;
        }
        let in_order = |(terminal, mut heights): (_, Vec<_>)| {
            heights.sort_unstable();
            Potential { terminal, heights }
        };
        all.into_iter().map(in_order).collect()
    }
}
