//! The checks that every problem has.

use brickwork::graph::DisjointSets;
use brickwork::io::{Claim, Network};
use brickwork::{EdgeId, Error, VertexId, Weight};

use crate::problem::Plugin;

/// How far a stated cost in decimals may be from the sum, which other tools round in other ways.
pub(super) const ROUNDING: f64 = 1e-9;

/// A solution file and its problem. Each check gives the first fault, in the user's names.
pub(super) struct Checker<'a, W> {
    pub(super) plugin: Plugin,
    pub(super) network: &'a Network<W>,
    pub(super) claim: &'a Claim<W>,
}

impl<W: Weight> Checker<'_, W> {
    /// The cost of the edges, if the plugin accepts them.
    pub(super) fn cost(&self) -> Result<W, String> {
        let outcome = self
            .plugin
            .verify(self.network.instance(), self.claim.edges());
        outcome.map_err(|error| match error {
            Error::Rejected => self.why_rejected().to_owned(),
            _ => error.to_string(),
        })
    }

    pub(super) fn check_copies(&self) -> Result<(), String> {
        let most = self.plugin.most_copies();
        let Some((edge, copies)) = self.claim.edges().iter().find(|&(_, copies)| copies > most)
        else {
            return Ok(());
        };
        let [u, v] = self.ends(edge);
        Err(format!(
            "the edge between {u} and {v} is used {copies} times"
        ))
    }

    /// All edges and terminals must hang together, and a tree has no cycle.
    pub(super) fn check_shape(&self) -> Result<(), String> {
        let (instance, edges) = (self.network.instance(), self.claim.edges());
        let graph = instance.graph();
        let mut parts = DisjointSets::new(graph.vertex_count());
        for (edge, [u, v]) in edges.edges().map(|edge| (edge, graph.ends(edge))) {
            if !parts.union(u.index(), v.index()) && self.plugin.is_tree() {
                let [u, v] = self.ends(edge);
                let or = if self.network.sources().len() > 1 {
                    ", or joins two sources"
                } else {
                    ""
                };
                return Err(format!("the edge between {u} and {v} closes a cycle{or}"));
            }
        }
        let ends = edges.edges().map(|edge| graph.ends(edge)[0]);
        let mut vertices = instance.terminals().iter().copied().chain(ends);
        let Some(first) = vertices.next() else {
            return Ok(());
        };
        match vertices.find(|vertex| parts.find(vertex.index()) != parts.find(first.index())) {
            Some(stray) => {
                let [first, stray] = self.names([first, stray]);
                Err(format!("its edges do not join {first} to {stray}"))
            }
            None => Ok(()),
        }
    }

    fn why_rejected(&self) -> &'static str {
        match self.plugin {
            Plugin::Steiner | Plugin::Leaves | Plugin::PrizeCollecting => {
                "its edges are not a Steiner tree"
            }
            Plugin::TwoEdge | Plugin::Ring => {
                "the loss of one edge would part two terminals that require two paths"
            }
            Plugin::Survivable => "two terminals have fewer edge-disjoint paths than both require",
            Plugin::Tour => "its edges are not a closed walk",
            Plugin::Walk => "its edges are not a walk from the start to the end",
        }
    }

    pub(super) fn ends(&self, edge: EdgeId) -> [String; 2] {
        self.names(self.network.as_drawn().graph().ends(edge))
    }

    pub(super) fn names<const N: usize>(&self, vertices: [VertexId; N]) -> [String; N] {
        vertices.map(|vertex| {
            self.network
                .vertex_name(vertex)
                .to_string()
                .escape_debug()
                .to_string()
        })
    }
}
