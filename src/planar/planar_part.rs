//! The planar part of a map with bridges and tunnels.
//!
//! Adding edges one by one, and skipping each that breaks planarity, gives a good planar subgraph if
//! the likely bridges come last. That takes quadratic time. But a bridge already breaks planarity in a
//! small neighbourhood, so this works on clusters of doubling size, and finds each edge to skip by
//! bisection. Little is left to find in the large clusters.

use std::collections::VecDeque;

use super::left_right::is_planar;
use super::tuning::{BLOCK_REACH, BRIDGES_PER_CLUSTER, EDGES_PER_BRIDGE, FIRST_CLUSTER};
use super::{Embedding, kuratowski};
use crate::graph::{DisjointSets, by_key};
use crate::{EdgeId, Error, Graph, Random, VertexId, Weight};

/// A graph that is planar once a few edges are set aside.
///
/// Each of those is turned into a loop, so the other edges keep their numbers, and the stages of
/// [`decompose`](crate::decompose) take it as they take any planar graph.
///
/// ```
/// use brickwork::{Graph, planar::PlanarPart};
///
/// // A grid of 10 × 10, and a bridge over its middle.
/// let streets = (0..100).flat_map(|v| [(v % 10 < 9).then_some((v, v + 1, 1)), (v < 90).then_some((v, v + 10, 1))]);
/// let map = Graph::from_edges(streets.flatten().chain([(33, 66, 5)]))?;
/// assert_eq!(PlanarPart::new(&map)?.set_aside(), [180.into()]);
/// # Ok::<(), brickwork::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PlanarPart<W> {
    graph: Graph<W>,
    embedding: Embedding,
    set_aside: Vec<EdgeId>,
}

impl<W: Weight> PlanarPart<W> {
    /// Sets edges aside until the rest is planar, in near-linear time. What is connected stays so.
    ///
    /// # Errors
    ///
    /// [`Error::NotPlanar`] if the graph is far from planar: if more than one edge in 32 would go.
    pub fn new(graph: &Graph<W>) -> Result<Self, Error> {
        Self::find(graph).ok_or_else(|| Error::NotPlanar(Box::new(kuratowski::find(graph))))
    }

    /// [`new`](Self::new), with no witness.
    pub(crate) fn find(graph: &Graph<W>) -> Option<Self> {
        if let Some(embedding) = Embedding::find(graph) {
            return Some(Self {
                graph: graph.clone(),
                embedding,
                set_aside: Vec::new(),
            });
        }
        let mut sieve = Sieve {
            graph,
            order: likely_bridges_last(graph),
            set_aside: Vec::new(),
        };
        let (mut size, mut random) = (FIRST_CLUSTER / 2, Random::new(0));
        while size < graph.vertex_count() {
            size *= 2;
            sieve.pass(size, &mut random)?;
        }
        sieve.pass(usize::MAX, &mut random)?;

        let mut set_aside = sieve.set_aside;
        set_aside.sort_unstable();
        let ends = graph
            .edges()
            .map(|edge| match set_aside.binary_search(&edge) {
                Ok(_) => [graph.ends(edge)[0]; 2],
                Err(_) => graph.ends(edge),
            });
        let weights = graph.edges().map(|edge| graph.weight(edge));
        let graph = Graph::from_parts(graph.vertex_count(), ends.collect(), weights.collect());
        Some(Self {
            embedding: Embedding::find(&graph)?,
            graph,
            set_aside,
        })
    }

    /// The graph in which each edge that is set aside is a loop at its first end.
    pub fn graph(&self) -> &Graph<W> {
        &self.graph
    }

    /// An embedding of that graph.
    pub fn embedding(&self) -> &Embedding {
        &self.embedding
    }

    /// The edges that are set aside, in increasing order. A planar graph has none.
    pub fn set_aside(&self) -> &[EdgeId] {
        &self.set_aside
    }
}

/// The edges, sorted by the fewest other edges on a cycle with each, and then by weight. A street lies
/// on a short cycle round a block, and a bridge does not.
fn likely_bridges_last<W: Weight>(graph: &Graph<W>) -> Vec<EdgeId> {
    let (mut seen, mut reached) = (vec![None; graph.vertex_count()], Vec::new());
    let way_round = |&edge: &EdgeId| {
        let [start, end] = graph.ends(edge);
        reached.clear();
        reached.push((start, 0));
        seen[start.index()] = Some(edge);
        let mut scanned = 0;
        while let Some(&(vertex, distance)) =
            reached.get(scanned).filter(|_| reached.len() < BLOCK_REACH)
        {
            for &(next, _) in graph
                .neighbours(vertex)
                .iter()
                .take(BLOCK_REACH)
                .filter(|each| each.1 != edge)
            {
                if next == end {
                    return distance;
                }
                reached.extend(
                    (seen[next.index()].replace(edge) != Some(edge))
                        .then_some((next, distance + 1)),
                );
            }
            scanned += 1;
        }
        u32::MAX
    };
    let mut order = Vec::from_iter(graph.edges());
    order.sort_by(|&a, &b| graph.weight(a).compare(&graph.weight(b)));
    order.sort_by_cached_key(way_round);
    order
}

struct Sieve<'a, W> {
    graph: &'a Graph<W>,
    /// The edges that are left, with the likely bridges last.
    order: Vec<EdgeId>,
    set_aside: Vec<EdgeId>,
}

impl<W: Weight> Sieve<'_, W> {
    /// Makes each cluster of up to `size` vertices planar, unless that takes too much.
    fn pass(&mut self, size: usize, random: &mut Random) -> Option<()> {
        let (graph, (places, sizes)) = (self.graph, self.clusters(size, random));
        let inner = self.order.iter().filter_map(|&edge| {
            let [(first, _), (second, _)] = graph.ends(edge).map(|end| places[end.index()]);
            (first == second).then_some((first, edge))
        });
        let (offsets, edges) = by_key(sizes.len(), inner);
        let known = self.set_aside.len();
        for (span, &size) in offsets.windows(2).zip(&sizes) {
            let ends = |edge: &EdgeId| graph.ends(*edge).map(|end| places[end.index()].1);
            self.sift(
                edges[span[0] as usize..span[1] as usize].to_vec(),
                size,
                ends,
            )?;
        }
        self.set_aside[known..].sort_unstable();
        self.order
            .retain(|edge| self.set_aside[known..].binary_search(edge).is_err());
        Some(())
    }

    /// Makes one cluster planar. A bridge that comes too early in the order forces out many other
    /// edges, and one with two carriageways lies on short cycles. So an order by weight alone is tried
    /// beside the usual one.
    fn sift(
        &mut self,
        edges: Vec<EdgeId>,
        size: usize,
        ends: impl Fn(&EdgeId) -> [VertexId; 2],
    ) -> Option<()> {
        let mut by_weight = edges.clone();
        by_weight.sort_by(|&a, &b| self.graph.weight(a).compare(&self.graph.weight(b)));
        let mut attempts = [edges, by_weight].map(|edges| Attempt {
            edges,
            ..Attempt::default()
        });
        let room = self.graph.edge_count() / EDGES_PER_BRIDGE - self.set_aside.len();
        loop {
            let behind = attempts
                .iter_mut()
                .min_by_key(|attempt| attempt.dropped.len());
            let attempt = behind.filter(|attempt| attempt.dropped.len() <= room)?;
            if !attempt.drop_next(size, &ends) {
                self.set_aside.append(&mut attempt.dropped);
                return Some(());
            }
        }
    }

    /// Each vertex's cluster with its number there, and the size of each cluster. Clusters grow breadth
    /// first, each from the rim of the earlier ones.
    fn clusters(&self, size: usize, random: &mut Random) -> (Vec<(u32, VertexId)>, Vec<usize>) {
        let graph = self.graph;
        let (mut places, mut sizes) = (vec![None; graph.vertex_count()], Vec::new());
        let mut rim = VecDeque::from([VertexId::new(random.below(graph.vertex_count()))]);
        let (mut others, mut queue) = (graph.vertices(), VecDeque::new());
        while let Some(seed) = rim.pop_front().or_else(|| others.next()) {
            let mut count = 0;
            queue.push_back(seed);
            while count < size
                && let Some(vertex) = queue.pop_front()
            {
                if places[vertex.index()].is_none() {
                    places[vertex.index()] = Some((sizes.len() as u32, VertexId::new(count)));
                    count += 1;
                    let around = graph.neighbours(vertex).iter().map(|&(next, _)| next);
                    queue.extend(around.filter(|next| places[next.index()].is_none()));
                }
            }
            sizes.extend((count > 0).then_some(count));
            rim.append(&mut queue);
        }
        (places.into_iter().flatten().collect(), sizes)
    }
}

/// The greedy choice in one order of a cluster's edges.
#[derive(Default)]
struct Attempt {
    edges: Vec<EdgeId>,
    /// So many of the first are known to be planar.
    planar: usize,
    dropped: Vec<EdgeId>,
    conflicts: usize,
}

impl Attempt {
    /// Drops the first edge that is not planar together with those before it, if there is one.
    fn drop_next(&mut self, size: usize, ends: impl Fn(&EdgeId) -> [VertexId; 2]) -> bool {
        let is_planar = |edges: &[EdgeId]| {
            edges.len() < 9
                || is_planar(&Graph::from_parts(
                    size,
                    edges.iter().map(&ends).collect(),
                    vec![0u8; edges.len()],
                ))
        };
        let mut crossed = self.edges.len();
        if is_planar(&self.edges) {
            return false;
        }
        while crossed - self.planar > 1 {
            let middle = self.planar.midpoint(crossed);
            *(if is_planar(&self.edges[..middle]) {
                &mut self.planar
            } else {
                &mut crossed
            }) = middle;
        }
        // To bound the time, edges now go in growing batches. Those that keep the graph connected stay.
        self.conflicts += 1;
        let batch = self.planar
            ..self.planar + (1 << (self.conflicts.saturating_sub(BRIDGES_PER_CLUSTER) / 4).min(30));
        let (mut parts, mut position) = (DisjointSets::new(size), 0..);
        self.edges.retain(|edge| {
            let connects = parts.union(ends(edge)[0].index(), ends(edge)[1].index());
            let stays = position
                .next()
                .is_some_and(|at| connects || !batch.contains(&at));
            self.dropped.extend((!stays).then_some(*edge));
            stays
        });
        true
    }
}
