//! Local search on a tree's vertices: take one in or leave one out, and span the rest anew.

use brickwork::graph::DisjointSets;
use brickwork::{Deadline, EdgeId, Instance, Random, VertexId, Weight};

/// An edge's weight, its ends and its id.
type WeightedEdge = (f64, [VertexId; 2], EdgeId);

/// Some vertices, and a minimum spanning tree of them.
pub(super) struct Span<'a, W> {
    instance: &'a Instance<W>,
    is_held: Vec<bool>,
    /// The edges between held vertices, and those of the tree; both by weight.
    among: Vec<WeightedEdge>,
    tree: Vec<WeightedEdge>,
    /// How many edges and vertices it has passed over.
    work: usize,
}

impl<'a, W: Weight> Span<'a, W> {
    /// That of the ends of some edges.
    pub(super) fn new(instance: &'a Instance<W>, edges: impl Iterator<Item = EdgeId>) -> Self {
        let graph = instance.graph();
        let mut is_held = vec![false; graph.vertex_count()];
        edges
            .flat_map(|edge| graph.ends(edge))
            .for_each(|end| is_held[end.index()] = true);
        let mut span = Self {
            instance,
            is_held,
            among: Vec::new(),
            tree: Vec::new(),
            work: 0,
        };
        span.among = span.links(graph.edges());
        span.tree = span.spanning(&span.among, usize::MAX);
        span
    }

    pub(super) fn edges(&self) -> Vec<EdgeId> {
        self.tree.iter().map(|&(_, _, edge)| edge).collect()
    }

    /// Tries the vertices in a random order, twice at most, for as much `work` as is allowed. A swap
    /// that costs nothing is made too, so as to cross plateaus.
    pub(super) fn improve(&mut self, work: usize, random: &mut Random, deadline: &Deadline) {
        let instance = self.instance;
        let mut vertices: Vec<_> = instance
            .graph()
            .vertices()
            .filter(|&at| !instance.is_terminal(at))
            .collect();
        random.shuffle(&mut vertices);
        for &vertex in vertices.iter().chain(&vertices) {
            let before = self.work;
            match self.is_held[vertex.index()] {
                true => self.leave_out(vertex),
                false => self.take_in(vertex),
            }
            if self.work > work || self.work > before && deadline.passed() {
                return;
            }
        }
    }

    fn take_in(&mut self, vertex: VertexId) {
        self.is_held[vertex.index()] = true;
        let own = self.links(
            self.instance
                .graph()
                .neighbours(vertex)
                .iter()
                .map(|&(_, edge)| edge),
        );
        let prize = self.instance.prize(vertex).approximate();
        // A junction needs three edges, unless its prize helps.
        if own.len() > 2
            || own.len() > 1 && prize > 0.0
            || own.first().is_some_and(|link| link.0 <= prize)
        {
            self.work += self.tree.len() + self.is_held.len() / 8;
            let tree = self.spanning(&merged(&self.tree, &own), self.tree.len() + 1);
            if length(&tree) - prize <= length(&self.tree) {
                (self.tree, self.among) = (tree, merged(&self.among, &own));
                return;
            }
        }
        self.is_held[vertex.index()] = false;
    }

    fn leave_out(&mut self, vertex: VertexId) {
        let prize = self.instance.prize(vertex).approximate();
        self.work += self.tree.len() / 4;
        let own = self.tree.iter().filter(|link| link.1.contains(&vertex));
        let (count, saving) = own.fold((0, -prize), |(count, sum), link| (count + 1, sum + link.0));
        // The tree falls into as many parts, and no edge that joins them is shorter than its own.
        let shortest = self.tree.iter().find(|link| link.1.contains(&vertex));
        if shortest.is_none_or(|link| saving < f64::from(count - 1) * link.0) {
            return;
        }
        self.work += self.among.len() + self.is_held.len() / 8;
        self.is_held[vertex.index()] = false;
        let tree = self.spanning(&self.among, self.tree.len() - 1);
        if tree.len() + 1 == self.tree.len() && length(&tree) + prize <= length(&self.tree) {
            self.tree = tree;
            self.among.retain(|link| !link.1.contains(&vertex));
        } else {
            self.is_held[vertex.index()] = true;
        }
    }

    /// Those of some edges whose ends are held, by weight.
    fn links(&self, edges: impl Iterator<Item = EdgeId>) -> Vec<WeightedEdge> {
        let graph = self.instance.graph();
        let links = edges.filter(|&edge| self.holds(graph.ends(edge)));
        let mut links: Vec<_> = links
            .map(|edge| (graph.weight(edge).approximate(), graph.ends(edge), edge))
            .collect();
        links.sort_by(|a, b| a.0.total_cmp(&b.0));
        links
    }

    fn holds(&self, [u, v]: [VertexId; 2]) -> bool {
        u != v && self.is_held[u.index()] && self.is_held[v.index()]
    }

    /// Kruskal's algorithm, until it has `count` edges.
    fn spanning(&self, links: &[WeightedEdge], count: usize) -> Vec<WeightedEdge> {
        let mut parts = DisjointSets::new(self.is_held.len());
        let joins = |&(_, [u, v], _): &WeightedEdge| {
            self.holds([u, v]) && parts.union(u.index(), v.index())
        };
        links.iter().copied().filter(joins).take(count).collect()
    }
}

/// Both lists by weight, with the `new` edges first among equals.
fn merged(old: &[WeightedEdge], new: &[WeightedEdge]) -> Vec<WeightedEdge> {
    let mut all = [new, old].concat();
    all.sort_by(|a, b| a.0.total_cmp(&b.0));
    all
}

fn length(links: &[WeightedEdge]) -> f64 {
    links.iter().map(|link| link.0).sum()
}
