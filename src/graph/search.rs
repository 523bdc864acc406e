//! Dijkstra's algorithm, one step at a time.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::{EdgeId, Graph, VertexId};
use crate::Weight;

/// A reusable shortest-path search from any number of sources.
///
/// [`run`](Self::run) does the whole search. For one that stops early or has weights of its own,
/// call [`settle`](Self::settle) and [`offer`](Self::offer) in a loop. Clearing takes time in
/// proportion to what was reached, so many small searches in a large graph are cheap. A vertex
/// whose distance would overflow counts as unreachable.
///
/// ```
/// use brickwork::{Graph, graph::Search};
///
/// let graph = Graph::from_edges([(0, 1, 2), (1, 2, 3), (0, 2, 9)])?;
/// let mut search = Search::new(graph.vertex_count());
/// search.offer(0.into(), 0, None);
/// search.run(&graph);
/// assert_eq!(search.distance(2.into()), Some(5));
/// assert_eq!(search.path(&graph, 2.into()).count(), 2);
/// # Ok::<(), brickwork::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Search<W> {
    labels: Vec<Estimate<W>>,
    reached: Vec<VertexId>,
    queue: BinaryHeap<QueueEntry<W>>,
}

#[derive(Clone, Copy, Debug)]
struct Estimate<W> {
    distance: W,
    /// The last edge of the path, or one of the two markers.
    via: u32,
}

const UNREACHED: u32 = u32::MAX;
const SOURCE: u32 = u32::MAX - 1;

impl<W: Weight> Search<W> {
    /// A search that has reached nothing.
    pub fn new(vertex_count: usize) -> Self {
        Self {
            labels: vec![
                Estimate {
                    distance: W::zero(),
                    via: UNREACHED
                };
                vertex_count
            ],
            reached: Vec::new(),
            queue: BinaryHeap::new(),
        }
    }

    /// Forgets everything that was reached.
    pub fn clear(&mut self) {
        for vertex in self.reached.drain(..) {
            self.labels[vertex.index()].via = UNREACHED;
        }
        self.queue.clear();
    }

    /// Offers a distance to a vertex, over an edge or as a source; tells whether it was shorter.
    #[inline]
    pub fn offer(&mut self, vertex: VertexId, distance: W, via: Option<EdgeId>) -> bool {
        let label = &mut self.labels[vertex.index()];
        if label.via == UNREACHED {
            self.reached.push(vertex);
        } else if label.distance <= distance {
            return false;
        }
        *label = Estimate {
            distance,
            via: via.map_or(SOURCE, u32::from),
        };
        self.queue.push(QueueEntry { distance, vertex });
        true
    }

    /// Takes the nearest waiting vertex, with its distance.
    #[inline]
    pub fn settle(&mut self) -> Option<(VertexId, W)> {
        while let Some(QueueEntry { distance, vertex }) = self.queue.pop() {
            if distance <= self.labels[vertex.index()].distance {
                return Some((vertex, distance));
            }
        }
        None
    }

    /// Offers each neighbour of a reached vertex the path through it.
    #[inline]
    pub fn relax(&mut self, graph: &Graph<W>, vertex: VertexId) {
        let distance = self.labels[vertex.index()].distance;
        for &(next, edge) in graph.neighbours(vertex) {
            if let Some(further) = distance.checked_plus(graph.weight(edge)) {
                self.offer(next, further, Some(edge));
            }
        }
    }

    /// Settles every vertex that the sources reach, in O(m log n) time.
    pub fn run(&mut self, graph: &Graph<W>) {
        while let Some((vertex, _)) = self.settle() {
            self.relax(graph, vertex);
        }
    }

    /// The shortest distance found to a vertex so far.
    #[inline]
    pub fn distance(&self, vertex: VertexId) -> Option<W> {
        let label = self.labels[vertex.index()];
        (label.via != UNREACHED).then_some(label.distance)
    }

    /// The last edge of the path to a vertex; none for a source or an unreached vertex.
    #[inline]
    pub fn parent(&self, vertex: VertexId) -> Option<EdgeId> {
        let via = self.labels[vertex.index()].via;
        (via < SOURCE).then(|| via.into())
    }

    /// The vertices that have a distance, in the order in which they first got one.
    pub fn reached(&self) -> &[VertexId] {
        &self.reached
    }

    /// The edges from a vertex back to its source.
    pub fn path<V>(&self, graph: &Graph<V>, mut vertex: VertexId) -> impl Iterator<Item = EdgeId> {
        std::iter::from_fn(move || {
            let edge = self.parent(vertex)?;
            vertex = graph.opposite(edge, vertex);
            Some(edge)
        })
    }
}

/// A queue entry; the nearer is the greater.
#[derive(Clone, Copy, Debug)]
struct QueueEntry<W> {
    distance: W,
    vertex: VertexId,
}

impl<W: Weight> Ord for QueueEntry<W> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.distance.compare(&self.distance)
    }
}

impl<W: Weight> PartialOrd for QueueEntry<W> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    // The heap sifts with this one; a bare comparison lets it do so without branches.
    #[inline]
    fn le(&self, other: &Self) -> bool {
        other.distance <= self.distance
    }
}

impl<W: Weight> PartialEq for QueueEntry<W> {
    fn eq(&self, other: &Self) -> bool {
        self.distance == other.distance
    }
}

impl<W: Weight> Eq for QueueEntry<W> {}
