//! A network while it is being read.

use super::{Names, Number, Records, Weights};
use crate::io::geo::Map;
use crate::io::phrase::rounded;
use crate::{EdgeId, VertexId};

/// What every format is read into. Edges can still be split and added.
#[derive(Clone, Debug, Default)]
pub(in crate::io) struct Draft {
    /// The names of the first vertices. Those that only the map knows are named last.
    pub(in crate::io) names: Names,
    pub(in crate::io) ends: Vec<[VertexId; 2]>,
    pub(in crate::io) weights: Weights,
    pub(in crate::io) tolls: Vec<(VertexId, Number)>,
    /// What a unit of length on the map weighs, if that is known to be the same on every street.
    pub(in crate::io) rate: Option<f64>,
    pub(in crate::io) records: Records,
    pub(in crate::io) map: Option<Map>,
    /// The remarks on what was done as asked.
    pub(in crate::io) notes: Vec<String>,
    /// The remarks on guesses, and on what is not used.
    pub(in crate::io) warnings: Vec<String>,
}

impl Draft {
    pub(in crate::io) fn edges(&self) -> impl ExactSizeIterator<Item = EdgeId> + Clone + use<> {
        (0..self.ends.len()).map(EdgeId::new)
    }

    /// What a unit of length weighs: the median by length, over the edges that may be built.
    pub(in crate::io) fn median_rate(&self, map: &Map) -> f64 {
        if let Some(rate) = self.rate {
            return rate;
        }
        let rated = self.edges().filter_map(|edge| {
            let (terms, length) = (self.records.terms(edge), map.length(edge, &self.ends));
            let is_priced = !terms.is_built && !terms.is_forbidden && length > 0.0;
            is_priced.then(|| (self.weights.approximate(edge) / length, length))
        });
        let mut rated: Vec<_> = rated.collect();
        rated.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut rest = rated.iter().map(|&(_, length)| length).sum::<f64>() / 2.0;
        let median = rated.iter().find(|&&(_, length)| {
            rest -= length;
            rest <= 0.0
        });
        // Rounding keeps a round rate round.
        median.map_or(1.0, |&(rate, _)| rounded(rate.min(f64::MAX), 12))
    }

    /// The edges that are `arcs` and have no opposite of the same weight, up to rounding; each with
    /// whether it has one of another weight.
    pub(in crate::io) fn lopsided(&self, is_arc: impl Fn(EdgeId) -> bool) -> Vec<(EdgeId, bool)> {
        let arcs = self.edges().filter(|&edge| is_arc(edge));
        let (mut found, weight) = (Vec::new(), |&edge: &EdgeId| self.weights.approximate(edge));
        self.for_parallel(arcs, |bundle| {
            bundle.sort_unstable_by(|a, b| weight(a).total_cmp(&weight(b)));
            let tail = |edge: &EdgeId| self.ends[edge.index()][0];
            let is_turned = |all: &[EdgeId]| all.iter().any(|edge| tail(edge) != tail(&all[0]));
            let is_loop = self.ends[bundle[0].index()][1] == tail(&bundle[0]);
            let has_opposite = is_turned(bundle);
            let alike = bundle.chunk_by(|a, b| weight(b) - weight(a) <= 1e-12 * weight(b));
            let lone = alike.filter(|alike| !is_loop && !is_turned(alike));
            found.extend(lone.map(|alike| (alike[0], has_opposite)));
        });
        found
    }

    /// Visits each bundle of these edges that have the same two ends.
    pub(in crate::io) fn for_parallel(
        &self,
        edges: impl Iterator<Item = EdgeId>,
        visit: impl FnMut(&mut [EdgeId]),
    ) {
        let ends = |edge: &EdgeId| {
            let [u, v] = self.ends[edge.index()];
            [u.min(v), u.max(v)]
        };
        let mut edges: Vec<_> = edges.collect();
        edges.sort_by_key(ends);
        edges
            .chunk_by_mut(|a, b| ends(a) == ends(b))
            .for_each(visit);
    }

    /// Takes some edges out, and numbers the others anew.
    pub(in crate::io) fn remove(&mut self, mut dropped: Vec<EdgeId>) {
        fn pick<T: Clone>(all: &mut Vec<T>, kept: &[EdgeId]) {
            *all = kept.iter().map(|edge| all[edge.index()].clone()).collect();
        }
        if dropped.is_empty() {
            return;
        }
        dropped.sort_unstable();
        let is_kept = |edge: &EdgeId| dropped.binary_search(edge).is_err();
        let kept = &Vec::from_iter(self.edges().filter(is_kept));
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
