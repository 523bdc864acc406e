//! A network that can be changed, mended and changed back.

use std::cmp::Reverse;

use crate::graph::PathCounter;
use crate::search::proposals::paths::Paths;
use crate::search::tuning::VISITS_PER_SETTLE;
use crate::{EdgeId, Instance, Random, VertexId};

#[derive(Debug)]
pub(super) struct MeshDraft<'a> {
    pub(super) instance: &'a Instance<u64>,
    max_copies: u8,
    /// The edges from this number on cannot be changed. The others are *loose*.
    fixed: usize,
    /// The terminals, the most demanding first. The very first is the root.
    terminals: Vec<VertexId>,
    pub(super) copies: Vec<u8>,
    /// Each change since the last commit, with the copies before it.
    journal: Vec<(EdgeId, u8)>,
    /// What those changes have added to the length.
    pub(super) change: i64,
    counter: PathCounter,
    paths: Paths,
}

impl<'a> MeshDraft<'a> {
    pub(super) fn new(
        instance: &'a Instance<u64>,
        copies: Vec<u8>,
        max_copies: u8,
        fixed: usize,
    ) -> Self {
        let mut terminals = instance.terminals().to_vec();
        terminals.sort_by_key(|&terminal| Reverse(instance.demand(terminal)));
        Self {
            instance,
            max_copies,
            fixed,
            terminals,
            copies,
            journal: Vec::new(),
            change: 0,
            counter: PathCounter::new(instance.graph().vertex_count()),
            paths: Paths::new(instance.graph()),
        }
    }

    /// How many vertices it has visited.
    pub(super) fn work(&self) -> usize {
        self.paths.work
    }

    /// The bought edges at a vertex that can be changed.
    pub(super) fn loose(&self, vertex: VertexId) -> impl Iterator<Item = EdgeId> {
        self.bought(vertex).filter(|edge| edge.index() < self.fixed)
    }

    fn bought(&self, vertex: VertexId) -> impl Iterator<Item = EdgeId> {
        let all = self.instance.graph().neighbours(vertex).iter();
        all.map(|&(_, edge)| edge)
            .filter(|edge| self.copies[edge.index()] > 0)
    }

    /// The next edge of a path: the only bought edge at a vertex apart from `edge`. There is none at a
    /// terminal, or if that edge is fixed.
    fn onwards(&self, vertex: VertexId, edge: Option<EdgeId>) -> Option<EdgeId> {
        let mut others = self.bought(vertex).filter(|&other| Some(other) != edge);
        let next = others.next().filter(|next| next.index() < self.fixed)?;
        (others.next().is_none() && !self.instance.is_terminal(vertex)).then_some(next)
    }

    fn set(&mut self, edge: EdgeId, copies: u8) {
        let before = std::mem::replace(&mut self.copies[edge.index()], copies);
        let length = self.instance.graph().weight(edge) as i64;
        self.journal.push((edge, before));
        self.change =
            (self.change).saturating_add((i64::from(copies) - i64::from(before)) * length);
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
    pub(super) fn tear(&mut self, first: VertexId, mut edge: EdgeId, count: u8) -> VertexId {
        let mut vertex = first;
        loop {
            self.set(edge, self.copies[edge.index()].saturating_sub(count));
            vertex = self.instance.graph().opposite(edge, vertex);
            match self.onwards(vertex, Some(edge)) {
                Some(next) if vertex != first => edge = next,
                _ => return vertex,
            }
        }
    }

    /// Takes off the dead ends that the changes have left.
    pub(super) fn trim(&mut self) {
        for index in 0..self.journal.len() {
            for mut vertex in self.instance.graph().ends(self.journal[index].0) {
                while let Some(edge) = self.onwards(vertex, None) {
                    self.set(edge, 0);
                    vertex = self.instance.graph().opposite(edge, vertex);
                }
            }
        }
    }

    /// Gives each terminal the paths that it lacks, in a random order and by the shortest ways, with
    /// `noise` on the lengths. Gives up once the changes would add more than `allowance`.
    pub(super) fn mend(&mut self, noise: f32, allowance: i64, random: &mut Random) -> Option<()> {
        let instance = self.instance;
        let mut counted = self.count()?;
        let lacks = |counts: &[u8], at: VertexId| counts[at.index()] < instance.demand(at);
        let mut needy = self.terminals.clone();
        needy.retain(|&terminal| lacks(&self.counter.counts, terminal));
        random.shuffle(&mut needy);
        needy.sort_by_key(|&terminal| Reverse(instance.demand(terminal)));
        let salt = random.bits() | 1;
        for terminal in needy {
            if lacks(&self.counter.counts, terminal) {
                self.serve(terminal, noise, salt, allowance)?;
                self.counter.grant(terminal, instance.demand(terminal));
                // One new path may have served many terminals. So count again once the searches have
                // taken as long as a count does.
                if VISITS_PER_SETTLE * (self.paths.work - counted) >= self.counter.reached() {
                    counted = self.count()?;
                }
            }
        }
        Some(())
    }

    /// Counts the paths to the root, and returns the work so far.
    fn count(&mut self) -> Option<usize> {
        self.counter.count(
            self.instance.graph(),
            &self.copies,
            *self.terminals.first()?,
        );
        self.paths.work += self.counter.reached() / VISITS_PER_SETTLE;
        Some(self.paths.work)
    }

    /// Buys the paths that a terminal lacks. They may end at any vertex that has as many paths to the
    /// root.
    fn serve(&mut self, terminal: VertexId, noise: f32, salt: u64, allowance: i64) -> Option<()> {
        let (graph, demand) = (self.instance.graph(), self.instance.demand(terminal));
        let is_sink = |vertex: VertexId| self.counter.counts[vertex.index()] >= demand;
        let price = |_, edge: EdgeId, unit: u8| {
            if unit <= self.copies[edge.index()] {
                return Some(0);
            }
            let luck = ((edge.index() as u64 + 1).wrapping_mul(salt) >> 56) as f32 / 256.0;
            let price = 1 + graph.weight(edge) + (graph.weight(edge) as f32 * noise * luck) as u64;
            (unit <= self.max_copies && edge.index() < self.fixed).then_some(price)
        };
        let left = allowance.saturating_sub(self.change) as f32;
        let limit = (left * (1.01 + noise)) as u64;
        let found = (0..demand).try_for_each(|_| {
            self.paths
                .add(graph, &[terminal], limit, is_sink, price)
                .map(drop)
        });
        for (edge, units) in Vec::from_iter(self.paths.take()) {
            if units > self.copies[edge.index()] {
                self.set(edge, units);
            }
        }
        found.filter(|()| self.change <= allowance)
    }
}
