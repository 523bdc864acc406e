//! Vertices that some optimal tree holds together or not at all, and prizes too small to matter.

use crate::graph::DisjointSets;
use crate::problem::Reduction;
use crate::{EdgeId, Graph, Instance, Selection, VertexId, Weight};

/// A smaller instance, in which a merged vertex has the prizes of its parts less the edges between
/// them. Those edges are fixed, which adds just as much back.
pub(super) fn merge<W: Weight>(instance: &Instance<W>) -> Option<Reduction<W>> {
    let graph = instance.graph();
    let prize = |vertex| (!instance.is_terminal(vertex)).then(|| instance.prize(vertex));
    let alone = instance
        .terminals()
        .is_empty()
        .then(|| instance.held(&Selection::default()));
    let mut merger = Merger {
        graph,
        tolls: graph
            .vertices()
            .map(|vertex| instance.toll(vertex))
            .collect(),
        spared: alone.and_then(|held| held.first().copied()),
        degrees: graph
            .vertices()
            .map(|vertex| graph.degree(vertex))
            .collect(),
        weights: graph.edges().map(|edge| Some(graph.weight(edge))).collect(),
        prizes: graph.vertices().map(prize).collect(),
        parts: DisjointSets::new(graph.vertex_count()),
        fixed: Vec::new(),
        paid: W::zero(),
    };
    merger.fold_dead_ends();
    merger.merge_short_edges();
    merger.move_small_prizes();
    merger.finish()
}

struct Merger<'a, W> {
    graph: &'a Graph<W>,
    /// Without terminals, the vertex with the greatest prize.
    spared: Option<VertexId>,
    degrees: Vec<usize>,
    /// None for an edge that is gone.
    weights: Vec<Option<W>>,
    /// By the representatives of `parts`. A terminal has none, since it is worth any price.
    prizes: Vec<Option<W>>,
    /// Likewise. A part with a toll can take in others, but is never taken in.
    tolls: Vec<W>,
    parts: DisjointSets,
    fixed: Vec<EdgeId>,
    paid: W,
}

impl<W: Weight> Merger<'_, W> {
    /// A vertex's prize, if no tree has reason to be that vertex alone.
    fn lesser_prize(&mut self, vertex: VertexId) -> Option<W> {
        let part = self.parts.find(vertex.index());
        let prize = self.prizes[part].filter(|_| self.tolls[part].is_zero())?;
        match self.spared.map(|spared| self.parts.find(spared.index())) {
            Some(best) if best == part || self.prizes[best] < Some(prize) => None,
            _ => Some(prize),
        }
    }

    /// Takes off dead ends, each merged with its neighbour if it pays for its edge.
    fn fold_dead_ends(&mut self) {
        for mut tip in self.graph.vertices() {
            while self.degrees[tip.index()] == 1
                && let Some(prize) = self.lesser_prize(tip)
                && let Some((edge, weight)) = self.edges(tip).last()
            {
                if prize >= weight {
                    self.contract(edge, weight);
                }
                self.weights[edge.index()] = None;
                self.degrees[tip.index()] -= 1;
                tip = self.graph.opposite(edge, tip);
                self.degrees[tip.index()] -= 1;
            }
        }
    }

    /// Takes each prize that lies on a path, and pays for neither of its edges, off one of them.
    fn move_small_prizes(&mut self) {
        for vertex in self.graph.vertices() {
            if self.degrees[vertex.index()] == 2
                && let Some(prize) = self.lesser_prize(vertex)
                && let [(edge, first), (_, second)] = Vec::from_iter(self.edges(vertex))[..]
                && prize <= first
                && prize <= second
            {
                self.weights[edge.index()] = Some(first - prize);
                self.prizes[self.parts.find(vertex.index())] = Some(W::zero());
                self.paid = self.paid + prize;
            }
        }
    }

    /// Contracts each edge that both its ends can pay for, if it is in a minimum spanning tree. A
    /// tree with one end can take in the other, and one with both can trade a longer edge for it.
    fn merge_short_edges(&mut self) {
        let edges = self.graph.edges().zip(&self.weights);
        let mut edges: Vec<_> = edges
            .filter_map(|(edge, weight)| Some((edge, (*weight)?)))
            .collect();
        edges.sort_by(|a, b| a.1.compare(&b.1));
        let mut spanned = DisjointSets::new(self.graph.vertex_count());
        for tied in edges.chunk_by(|a, b| a.1 == b.1) {
            for &(edge, weight) in tied {
                let [u, v] = self.graph.ends(edge);
                if self.covers(u, weight)
                    && self.covers(v, weight)
                    && spanned.union(u.index(), v.index())
                {
                    self.contract(edge, weight);
                }
            }
            for [u, v] in tied.iter().map(|&(edge, _)| self.graph.ends(edge)) {
                spanned.union(u.index(), v.index());
            }
        }
    }

    fn edges(&self, vertex: VertexId) -> impl Iterator<Item = (EdgeId, W)> {
        let all = self.graph.neighbours(vertex).iter();
        all.filter_map(|&(_, edge)| Some((edge, self.weights[edge.index()]?)))
    }

    fn covers(&mut self, vertex: VertexId, weight: W) -> bool {
        let part = self.parts.find(vertex.index());
        self.tolls[part].is_zero() && self.prizes[part].is_none_or(|prize| prize >= weight)
    }

    /// One of the ends must cover the weight.
    fn contract(&mut self, edge: EdgeId, weight: W) {
        let [a, b] = self
            .graph
            .ends(edge)
            .map(|end| self.parts.find(end.index()));
        let both = self.prizes[a].zip(self.prizes[b]);
        self.parts.union(a, b);
        self.tolls[self.parts.find(a)] = self.tolls[a] + self.tolls[b];
        self.prizes[self.parts.find(a)] = both.map(|(a, b)| a + b - weight);
        self.weights[edge.index()] = None;
        self.fixed.push(edge);
    }

    fn finish(mut self) -> Option<Reduction<W>> {
        let graph = self.graph;
        let names = Vec::from_iter(
            graph
                .vertices()
                .map(|at| VertexId::new(self.parts.find(at.index()))),
        );
        let mut kept = Vec::from_iter(graph.edges().filter_map(|edge| {
            let [u, v] = graph.ends(edge).map(|end| names[end.index()]);
            Some((u.min(v), u.max(v), self.weights[edge.index()]?, edge)).filter(|_| u != v)
        }));
        // Of parallel edges only the shortest is of use.
        kept.sort_by(|a, b| (a.0, a.1).cmp(&(b.0, b.1)).then(a.2.compare(&b.2)));
        kept.dedup_by_key(|&mut (u, v, ..)| (u, v));
        let smaller = Graph::new(
            names.len(),
            kept.iter().map(|&(u, v, weight, _)| (u, v, weight)),
        )
        .ok()?;
        let parts = graph.vertices().filter(|&at| names[at.index()] == at);
        let terminals = parts
            .clone()
            .filter(|part| self.prizes[part.index()].is_none());
        let tolls = parts.clone().map(|part| (part, self.tolls[part.index()]));
        let prizes = parts.filter_map(|part| Some((part, self.prizes[part.index()]?)));
        let smaller = Instance::new(smaller, terminals)
            .ok()?
            .with_prizes(prizes)
            .ok()?
            .with_tolls(tolls)
            .ok()?;
        let expand = |edge: EdgeId, all: &mut Vec<_>| all.push(kept[edge.index()].3);
        Some(Reduction::new(smaller, self.fixed.into_iter().collect(), expand).paying(self.paid))
    }
}
