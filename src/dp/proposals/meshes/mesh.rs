//! A network that can be changed, mended and changed back.

use std::cmp::Reverse;

use super::paths::Paths;
use crate::graph::PathCounter;
use crate::{EdgeId, Instance, Random, Selection, VertexId, Weight};

/// What the heaviest edge is scaled to.
const SCALE: f64 = (1u64 << 36) as f64;

#[derive(Debug)]
pub(super) struct Mesh<'a, W> {
    pub(super) instance: &'a Instance<W>,
    max_copies: u8,
    /// The terminals, the most demanding first. The very first is the root.
    terminals: Vec<VertexId>,
    lengths: Vec<u64>,
    pub(super) copies: Vec<u8>,
    /// Each change since the last commit, with the copies before it.
    journal: Vec<(EdgeId, u8)>,
    /// What those changes have added to the length.
    pub(super) change: i64,
    counter: PathCounter,
    paths: Paths,
}

impl<'a, W: Weight> Mesh<'a, W> {
    pub(super) fn new(instance: &'a Instance<W>, max_copies: u8) -> Self {
        let graph = instance.graph();
        let weights = graph.edges().map(|edge| graph.weight(edge).approximate());
        let heaviest = weights.clone().fold(f64::MIN_POSITIVE, f64::max);
        // A power of two keeps equal sums equal.
        let factor = (SCALE / heaviest).log2().floor().min(1000.0).exp2();
        let mut terminals = instance.terminals().to_vec();
        terminals.sort_by_key(|&terminal| Reverse(instance.demand(terminal)));
        Self {
            instance,
            max_copies,
            terminals,
            lengths: weights.map(|weight| (weight * factor) as u64).collect(),
            copies: vec![0; graph.edge_count()],
            journal: Vec::new(),
            change: 0,
            counter: PathCounter::new(graph.vertex_count()),
            paths: Paths::new(graph),
        }
    }

    /// Becomes these edges, as far as their copies are allowed.
    pub(super) fn load(&mut self, edges: &Selection) {
        self.copies.fill(0);
        for (edge, copies) in edges.iter() {
            self.copies[edge.index()] = copies.min(self.max_copies);
        }
        self.commit();
        self.paths.work = 0;
    }

    pub(super) fn edges(&self) -> Selection {
        self.instance
            .graph()
            .edges()
            .zip(self.copies.iter().copied())
            .collect()
    }

    /// How many vertices it has visited since it was loaded.
    pub(super) fn work(&self) -> usize {
        self.paths.work
    }

    pub(super) fn length(&self, edge: EdgeId) -> u64 {
        self.lengths[edge.index()]
    }

    /// The bought edges at a vertex, each with its other end.
    pub(super) fn around(&self, vertex: VertexId) -> impl Iterator<Item = (VertexId, EdgeId)> {
        let all = self.instance.graph().neighbours(vertex).iter().copied();
        all.filter(|(_, edge)| self.copies[edge.index()] > 0)
    }

    fn set(&mut self, edge: EdgeId, copies: u8) {
        let before = std::mem::replace(&mut self.copies[edge.index()], copies);
        self.journal.push((edge, before));
        self.change += (i64::from(copies) - i64::from(before)) * self.length(edge) as i64;
    }

    pub(super) fn commit(&mut self) {
        self.journal.clear();
        self.change = 0;
    }

    pub(super) fn roll_back(&mut self) {
        while let Some((edge, copies)) = self.journal.pop() {
            self.copies[edge.index()] = copies;
        }
        self.change = 0;
    }

    /// Takes some copies off the path that leaves a vertex by an edge, up to the next terminal or
    /// junction, which it returns.
    pub(super) fn tear(&mut self, mut vertex: VertexId, mut edge: EdgeId, count: u8) -> VertexId {
        let first = vertex;
        loop {
            self.set(edge, self.copies[edge.index()].saturating_sub(count));
            vertex = self.instance.graph().opposite(edge, vertex);
            let mut onwards = self.around(vertex).filter(|&(_, next)| next != edge);
            match (onwards.next(), onwards.next()) {
                (Some((_, next)), None)
                    if vertex != first && !self.instance.is_terminal(vertex) =>
                {
                    edge = next
                }
                _ => return vertex,
            }
        }
    }

    /// Gives each terminal the paths that it lacks, in a random order and by the shortest ways, with
    /// `noise` on the lengths. Gives up once the changes have added more than `allowance`.
    pub(super) fn mend(&mut self, noise: f32, allowance: i64, random: &mut Random) -> Option<()> {
        let (instance, graph) = (self.instance, self.instance.graph());
        self.counter
            .count(graph, &self.copies, *self.terminals.first()?);
        self.paths.work += self.counter.reached() / 4;
        let lacks = |counts: &[u8], at: VertexId| counts[at.index()] < instance.demand(at);
        let mut needy = self.terminals.clone();
        needy.retain(|&terminal| lacks(&self.counter.counts, terminal));
        random.shuffle(&mut needy);
        needy.sort_by_key(|&terminal| Reverse(instance.demand(terminal)));
        let (salt, mut counted) = (random.bits() | 1, self.paths.work);
        let mut served = Vec::new();
        let all = needy.into_iter().try_for_each(|terminal| {
            if lacks(&self.counter.counts, terminal) {
                let before = self.change;
                self.serve(terminal, noise, salt)?;
                self.counter.counts[terminal.index()] = instance.demand(terminal);
                served.push(terminal);
                // One path may have served many. Counting again is worth as much as the searches took.
                let is_due = 4 * (self.paths.work - counted) >= self.counter.reached();
                if is_due && self.change == before {
                    self.counter.count(graph, &self.copies, self.terminals[0]);
                    self.paths.work += self.counter.reached() / 4;
                    counted = self.paths.work;
                }
            }
            (self.change <= allowance).then_some(())
        });
        served
            .iter()
            .for_each(|at| self.counter.counts[at.index()] = 0);
        all
    }

    /// Buys what a terminal needs for its paths to the vertices that have as many themselves.
    fn serve(&mut self, terminal: VertexId, noise: f32, salt: u64) -> Option<()> {
        let demand = self.instance.demand(terminal);
        let is_sink = |vertex: VertexId| self.counter.counts[vertex.index()] >= demand;
        let price = |edge: EdgeId, unit: u8| {
            if unit <= self.copies[edge.index()] {
                return Some(0);
            }
            let luck = ((edge.index() as u64 + 1).wrapping_mul(salt) >> 56) as f32 / 256.0;
            let length = self.lengths[edge.index()];
            (unit <= self.max_copies).then(|| 1 + length + (length as f32 * noise * luck) as u64)
        };
        let graph = self.instance.graph();
        let found = (0..demand).try_for_each(|_| self.paths.add(graph, terminal, is_sink, price));
        for (edge, units) in Vec::from_iter(self.paths.take()) {
            if units > self.copies[edge.index()] {
                self.set(edge, units);
            }
        }
        found
    }

    /// Takes off the dead ends that the changes have left.
    pub(super) fn trim(&mut self) {
        for index in 0..self.journal.len() {
            for mut vertex in self.instance.graph().ends(self.journal[index].0) {
                while let Some(edge) = self.dead_end(vertex) {
                    self.set(edge, 0);
                    vertex = self.instance.graph().opposite(edge, vertex);
                }
            }
        }
    }

    fn dead_end(&self, vertex: VertexId) -> Option<EdgeId> {
        let mut edges = self.around(vertex);
        let (_, edge) = edges
            .next()
            .filter(|_| !self.instance.is_terminal(vertex))?;
        edges.next().is_none().then_some(edge)
    }
}
