//! A network while it is being read.

use super::{Names, Records, Weights};
use crate::io::geo::Map;
use crate::io::phrase::count;
use crate::{EdgeId, VertexId};

/// What every format is read into. Edges can still be split and added.
#[derive(Debug, Default)]
pub(in crate::io) struct Draft {
    /// The names of the first vertices. Those that only the map knows are named last.
    pub(in crate::io) names: Names,
    pub(in crate::io) ends: Vec<[VertexId; 2]>,
    pub(in crate::io) weights: Weights,
    /// Whether the edges have a direction, if the format says.
    pub(in crate::io) is_directed: Option<bool>,
    pub(in crate::io) records: Records,
    pub(in crate::io) map: Option<Map>,
    pub(in crate::io) remarks: Vec<String>,
}

impl Draft {
    /// Takes the weight off the edges of each record that is `built`.
    pub(in crate::io) fn mark_built(&mut self, built: Vec<bool>) {
        if built.is_empty() {
            return;
        }
        let number = count(built.iter().filter(|&&is| is).count(), "built edge");
        self.remarks.push(format!("{number} free of cost"));
        self.records.built = built;
        let edges = (0..self.ends.len()).map(EdgeId::new);
        for edge in edges.filter(|&edge| self.records.is_built(edge)) {
            match &mut self.weights {
                Weights::Integer(all) => all[edge.index()] = 0,
                Weights::Decimal(all) => all[edge.index()] = 0.0,
            }
        }
    }

    /// What a unit of length weighs, over all edges that are yet to be built.
    pub(in crate::io) fn rate(&self, map: &Map) -> f64 {
        let (mut weight, mut length) = (0.0, 0.0);
        let edges = (0..self.ends.len()).map(EdgeId::new);
        for edge in edges.filter(|&edge| !self.records.is_built(edge)) {
            weight += self.weights.approximate(edge);
            length += map.length(edge, &self.ends);
        }
        // Where weights are lengths, a rate of exactly one keeps round lengths round.
        match length == 0.0 || (weight - length).abs() < 1e-9 * length {
            true => 1.0,
            false => (weight / length).min(f64::MAX),
        }
    }

    /// Drops all edges but those that are `kept`.
    pub(in crate::io) fn keep(&mut self, kept: &[EdgeId]) {
        fn pick<T: Clone>(all: &mut Vec<T>, kept: &[EdgeId]) {
            *all = kept.iter().map(|edge| all[edge.index()].clone()).collect();
        }
        if let Some(map) = &mut self.map {
            map.spans.resize(self.ends.len(), 0..0);
            pick(&mut map.spans, kept);
        }
        pick(&mut self.ends, kept);
        match &mut self.weights {
            Weights::Integer(all) => pick(all, kept),
            Weights::Decimal(all) => pick(all, kept),
        }
        self.records.keep(kept);
    }

    /// Adds an edge that comes from a record, or from none.
    pub(in crate::io) fn add_edge(
        &mut self,
        ends: [VertexId; 2],
        weight: f64,
        record: Option<usize>,
    ) -> EdgeId {
        let edge = EdgeId::new(self.ends.len());
        self.ends.push(ends);
        self.weights.decimals().push(weight);
        self.records.set_origin(edge, record);
        edge
    }
}
