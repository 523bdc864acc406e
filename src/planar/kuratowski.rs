//! Finding a subdivision of K₅ or K₃,₃ with the planarity test as the only tool.
//!
//! Deleting edges one by one while the graph stays non-planar would take quadratic time. So the
//! graph is first cut down to a constant number of paths, in O(n log n) time:
//!
//! 1. Number the vertices breadth first, and contract those up to some rank into a *core*. With one
//!    vertex in the core the graph is not planar, and with all of them it is. Bisection finds the
//!    vertex whose contraction makes the difference: the *pivot*.
//! 2. What lies beyond the pivot can be drawn with all its edges to the pivot and the core on the
//!    outside, so only its outline matters, and an outline's cycles share no edges.
//! 3. The edges to the pivot cannot be drawn apart from those to the core. Either four of them
//!    alternate around one cycle of the outline, or three branches from one cycle or one vertex
//!    each have both kinds. So a spanning forest of the outline and at most seven more edges are
//!    not planar, and so few are found quickly by deleting whole batches.

use bitvec::bitvec;
use bitvec::vec::BitVec;

use super::chains::{Chain, compress, skeleton};
use super::left_right::{embed, is_planar};
use super::{Dart, Embedding};
use crate::graph::{DisjointSets, Witness};
use crate::{EdgeId, Graph, VertexId};

/// A witness in a graph that is not planar.
pub(super) fn find<W>(graph: &Graph<W>) -> Witness {
    let ranks = Ranks::new(graph);
    let (pivot, edges) = ranks.find_pivot();

    let mut forest = DisjointSets::new(graph.vertex_count());
    let contracted = edges.into_iter().map(|edge| {
        let [u, v] = ranks.of(edge);
        let is_in_forest = u.min(v) > pivot && forest.union(u, v);
        Chain {
            ends: ranks.contract(edge, pivot - 1),
            edges: vec![edge],
            optional: !is_in_forest,
        }
    });
    let needed = minimise(contracted.collect());

    // Opening the core again, as a tree, adds only a few branch vertices.
    let core = ranks.tree[..pivot].iter().flatten().copied();
    let edges = needed.into_iter().flat_map(|chain| chain.edges).chain(core);
    let opened = edges.map(|edge| Chain {
        ends: graph.ends(edge),
        edges: vec![edge],
        optional: true,
    });
    let paths = minimise(opened.collect());
    Witness::from_paths(paths.into_iter().map(|chain| (chain.ends, chain.edges)))
}

/// Deletes optional chains until the deletion of any other would leave the graph planar.
fn minimise(mut chains: Vec<Chain>) -> Vec<Chain> {
    /// Over twice as many as can be needed, so that each round deletes more than half.
    const BATCHES: usize = 16;
    let mut batches = BATCHES;
    loop {
        chains = compress(chains);
        let optional: Vec<_> = (0..chains.len()).filter(|&i| chains[i].optional).collect();
        let size = optional.len().div_ceil(batches).max(1);
        let mut kept = bitvec![1; chains.len()];
        for batch in optional.chunks(size) {
            batch.iter().for_each(|&index| kept.set(index, false));
            let rest = chains.iter().zip(&kept).filter(|(_, kept)| **kept);
            if is_planar(&skeleton(rest.map(|(chain, _)| chain.ends))) {
                batch.iter().for_each(|&index| kept.set(index, true));
            }
        }
        if kept.all() {
            batches *= 2;
        }
        let mut kept = kept.into_iter();
        chains.retain(|_| kept.next() == Some(true));
        if size == 1 {
            return compress(chains);
        }
    }
}

/// A breadth-first numbering of the vertices, one component after another.
struct Ranks<'a, W> {
    graph: &'a Graph<W>,
    rank: Vec<u32>,
    /// By rank, the edge over which each vertex was reached.
    tree: Vec<Option<EdgeId>>,
}

impl<'a, W> Ranks<'a, W> {
    fn new(graph: &'a Graph<W>) -> Self {
        const UNSEEN: u32 = u32::MAX;
        let mut rank = vec![UNSEEN; graph.vertex_count()];
        let mut tree = Vec::with_capacity(rank.len());
        let mut queue = std::collections::VecDeque::new();
        for root in graph.vertices() {
            queue.push_back((root, None));
            while let Some((vertex, via)) = queue.pop_front() {
                if rank[vertex.index()] == UNSEEN {
                    rank[vertex.index()] = tree.len() as u32;
                    tree.push(via);
                    let around = graph.neighbours(vertex).iter();
                    queue.extend(around.map(|&(far, edge)| (far, Some(edge))));
                }
            }
        }
        Self { graph, rank, tree }
    }

    /// The ranks of an edge's ends.
    fn of(&self, edge: EdgeId) -> [usize; 2] {
        (self.graph.ends(edge)).map(|end| self.rank[end.index()] as usize)
    }

    /// An edge's ends, when the vertices up to rank `core` are all vertex zero.
    fn contract(&self, edge: EdgeId, core: usize) -> [VertexId; 2] {
        (self.of(edge)).map(|rank| VertexId::new(rank.saturating_sub(core)))
    }

    /// The pivot's rank, with the outline beyond it and the edges to it and to the core.
    fn find_pivot(&self) -> (usize, Vec<EdgeId>) {
        let mut edges: Vec<_> = self.graph.edges().collect();
        let (mut crossed, mut planar) = (0, self.rank.len() - 1);
        // Either outcome lets some edges go, so that later tests are smaller.
        while planar - crossed > 1 {
            let core = crossed.midpoint(planar);
            let ends = edges.iter().map(|&e| self.contract(e, core)).collect();
            let minor = Graph::from_parts(self.rank.len() - core, ends, vec![0u8; edges.len()]);
            if let Some(embedding) = embed(&minor) {
                planar = core;
                let mut matters = beside_core(&embedding).into_iter();
                edges.retain(|_| matters.next() == Some(true));
            } else {
                crossed = core;
                edges.retain(|&edge| self.of(edge).iter().any(|&rank| rank > core));
            }
        }
        (planar, edges)
    }
}

/// For each edge, whether it lies on a face that touches vertex zero.
fn beside_core(embedding: &Embedding) -> BitVec {
    let mut seen = bitvec![0; embedding.dart_count()];
    for start in embedding.rotation(VertexId::new(0)) {
        if !seen[start.index()] {
            (embedding.face_walk(start)).for_each(|dart| seen.set(dart.index(), true));
        }
    }
    let either = |dart: Dart| seen[dart.index()] || seen[dart.twin().index()];
    embedding.edges().map(Dart::forward).map(either).collect()
}
