//! The graph type.

use super::{DisjointSets, EdgeId, VertexId};
use crate::weight::sum;
use crate::{Error, Weight};

/// The most vertices, and the most edges, that a graph may have.
pub const MAX_SIZE: usize = 100_000_000;

/// An undirected graph with a valid weight on each edge. Loops and parallel edges are allowed.
///
/// ```
/// use brickwork::Graph;
///
/// let graph = Graph::from_edges([(0, 1, 2.5), (1, 2, 4.0)])?;
/// assert_eq!((graph.vertex_count(), graph.degree(1.into())), (3, 2));
/// # Ok::<(), brickwork::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Graph<W> {
    ends: Vec<[VertexId; 2]>,
    weights: Vec<W>,
    /// Vertex `v` owns `neighbours[offsets[v]..offsets[v + 1]]`.
    offsets: Vec<u32>,
    neighbours: Vec<(VertexId, EdgeId)>,
}

impl<W: Weight> Graph<W> {
    /// The graph with these `(end, end, weight)` edges, on the vertices up to the largest named.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidWeight`] or [`Error::TooLarge`].
    pub fn from_edges<V: Into<VertexId>>(
        edges: impl IntoIterator<Item = (V, V, W)>,
    ) -> Result<Self, Error> {
        let (ends, weights) = split(edges);
        let last = ends.iter().flatten().max();
        Self::checked(last.map_or(0, |last| last.index() + 1), ends, weights)
    }

    /// The graph with these edges on the vertices `0..vertex_count`.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidWeight`], [`Error::UnknownVertex`] or [`Error::TooLarge`].
    pub fn new<V: Into<VertexId>>(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (V, V, W)>,
    ) -> Result<Self, Error> {
        let (ends, weights) = split(edges);
        Self::checked(vertex_count, ends, weights)
    }

    fn checked(
        vertex_count: usize,
        ends: Vec<[VertexId; 2]>,
        weights: Vec<W>,
    ) -> Result<Self, Error> {
        let count = vertex_count.max(ends.len());
        if count > MAX_SIZE {
            return Err(Error::TooLarge {
                count,
                limit: MAX_SIZE,
            });
        }
        if let Some(&vertex) = ends
            .iter()
            .flatten()
            .find(|end| end.index() >= vertex_count)
        {
            return Err(Error::UnknownVertex {
                vertex,
                vertex_count,
            });
        }
        if let Some(index) = weights.iter().position(|weight| !weight.is_valid()) {
            return Err(Error::InvalidWeight {
                edge: EdgeId::new(index),
                ends: ends[index],
                weight: weights[index].to_string(),
            });
        }
        Ok(Self::from_parts(vertex_count, ends, weights))
    }

    /// Builds a graph from parts that are known to be valid.
    pub(crate) fn from_parts(
        vertex_count: usize,
        ends: Vec<[VertexId; 2]>,
        weights: Vec<W>,
    ) -> Self {
        let mut offsets = vec![0u32; vertex_count + 1];
        for end in ends.iter().flatten() {
            offsets[end.index()] += 1;
        }
        let mut total = 0;
        for offset in &mut offsets {
            total += *offset;
            *offset = total;
        }
        // Filling from the back leaves each offset at its start, and each list in edge order.
        let mut neighbours = vec![Default::default(); total as usize];
        for (index, &[u, v]) in ends.iter().enumerate().rev() {
            for (from, to) in [(u, v), (v, u)] {
                offsets[from.index()] -= 1;
                neighbours[offsets[from.index()] as usize] = (to, EdgeId::new(index));
            }
        }
        Self {
            ends,
            weights,
            offsets,
            neighbours,
        }
    }

    /// The weight of an edge.
    #[inline]
    pub fn weight(&self, edge: EdgeId) -> W {
        self.weights[edge.index()]
    }

    /// The total weight of some edges, true to [`Weight::TOLERANCE`] however many they are.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] or [`Error::UnknownEdge`].
    pub fn length(&self, edges: impl IntoIterator<Item = EdgeId>) -> Result<W, Error> {
        let (edge_count, mut unknown) = (self.edge_count(), None);
        let total = sum(edges.into_iter().map_while(|edge| {
            unknown = Some(edge).filter(|edge| edge.index() >= edge_count);
            self.weights.get(edge.index()).copied()
        }));
        match unknown {
            Some(edge) => Err(Error::UnknownEdge { edge, edge_count }),
            None => total.ok_or(Error::Overflow),
        }
    }

    /// The same graph with other weights, which must be valid.
    pub(crate) fn reweighted<V>(&self, weight: impl FnMut(EdgeId) -> V) -> Graph<V> {
        Graph {
            ends: self.ends.clone(),
            weights: self.edges().map(weight).collect(),
            offsets: self.offsets.clone(),
            neighbours: self.neighbours.clone(),
        }
    }
}

impl<W> Graph<W> {
    /// The vertices of each connected part.
    pub(crate) fn components(&self) -> DisjointSets {
        DisjointSets::of_edges(self, self.edges())
    }

    /// How many vertices there are.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// How many edges there are.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.ends.len()
    }

    /// The vertices, in order.
    pub fn vertices(
        &self,
    ) -> impl DoubleEndedIterator<Item = VertexId> + ExactSizeIterator + Clone + use<W> {
        (0..self.vertex_count() as u32).map(VertexId::from)
    }

    /// The edges, in order.
    pub fn edges(
        &self,
    ) -> impl DoubleEndedIterator<Item = EdgeId> + ExactSizeIterator + Clone + use<W> {
        (0..self.edge_count() as u32).map(EdgeId::from)
    }

    /// The ends of an edge, in the order given.
    #[inline]
    pub fn ends(&self, edge: EdgeId) -> [VertexId; 2] {
        self.ends[edge.index()]
    }

    /// The other end of an edge, given one of them.
    #[inline]
    pub fn opposite(&self, edge: EdgeId, end: VertexId) -> VertexId {
        let [u, v] = self.ends(edge);
        if u == end { v } else { u }
    }

    /// The edges at a vertex, in order, each with its far end. A loop is listed twice.
    #[inline]
    pub fn neighbours(&self, vertex: VertexId) -> &[(VertexId, EdgeId)] {
        let index = vertex.index();
        &self.neighbours[self.offsets[index] as usize..self.offsets[index + 1] as usize]
    }

    /// How many edges meet a vertex. A loop counts twice.
    #[inline]
    pub fn degree(&self, vertex: VertexId) -> usize {
        self.neighbours(vertex).len()
    }
}

fn split<V: Into<VertexId>, W>(
    edges: impl IntoIterator<Item = (V, V, W)>,
) -> (Vec<[VertexId; 2]>, Vec<W>) {
    edges
        .into_iter()
        .map(|(u, v, weight)| ([u.into(), v.into()], weight))
        .unzip()
}

impl DisjointSets {
    /// The vertices of a graph, in the sets that some of its edges connect.
    pub(crate) fn of_edges<W>(graph: &Graph<W>, edges: impl IntoIterator<Item = EdgeId>) -> Self {
        let mut parts = Self::new(graph.vertex_count());
        for [u, v] in edges.into_iter().map(|edge| graph.ends(edge)) {
            parts.union(u.index(), v.index());
        }
        parts
    }
}
