//! The rotation system of a plane graph.

use std::iter::successors;

use super::Dart;
use crate::{EdgeId, VertexId};

/// A drawing of a graph without crossings, kept as the counterclockwise order of the darts that
/// leave each vertex.
///
/// Each component is drawn on a sphere of its own: no face is the outer one, and no two components
/// share a face. Loops, parallel edges, bridges and lone vertices are all allowed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Embedding {
    tails: Vec<VertexId>,
    next: Vec<Dart>,
    previous: Vec<Dart>,
    first: Vec<Option<Dart>>,
}

impl Embedding {
    /// Builds an embedding from each dart's tail and its counterclockwise successor there.
    pub(crate) fn from_parts(vertex_count: usize, tails: Vec<VertexId>, next: Vec<Dart>) -> Self {
        let mut previous = vec![Dart::default(); next.len()];
        let mut first = vec![None; vertex_count];
        for (index, (tail, after)) in tails.iter().zip(&next).enumerate() {
            previous[after.index()] = Dart::new(index);
            first[tail.index()].get_or_insert(Dart::new(index));
        }
        Self {
            tails,
            next,
            previous,
            first,
        }
    }

    /// How many vertices there are.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.first.len()
    }

    /// How many edges there are.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.dart_count() / 2
    }

    /// How many darts there are: two for each edge.
    #[inline]
    pub fn dart_count(&self) -> usize {
        self.tails.len()
    }

    /// The vertices, in order.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = VertexId> + Clone + use<> {
        (0..self.vertex_count()).map(VertexId::new)
    }

    /// The edges, in order.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = EdgeId> + Clone + use<> {
        (0..self.edge_count()).map(EdgeId::new)
    }

    /// The darts, in order.
    pub fn darts(&self) -> impl ExactSizeIterator<Item = Dart> + Clone + use<> {
        (0..self.dart_count()).map(Dart::new)
    }

    /// The vertex that a dart leaves.
    #[inline]
    pub fn tail(&self, dart: Dart) -> VertexId {
        self.tails[dart.index()]
    }

    /// The vertex that a dart enters.
    #[inline]
    pub fn head(&self, dart: Dart) -> VertexId {
        self.tail(dart.twin())
    }

    /// The ends of an edge, as in the graph.
    #[inline]
    pub fn ends(&self, edge: EdgeId) -> [VertexId; 2] {
        let dart = Dart::forward(edge);
        [self.tail(dart), self.head(dart)]
    }

    /// The next dart counterclockwise about this one's tail.
    #[inline]
    pub fn next(&self, dart: Dart) -> Dart {
        self.next[dart.index()]
    }

    /// The next dart clockwise about this one's tail.
    #[inline]
    pub fn previous(&self, dart: Dart) -> Dart {
        self.previous[dart.index()]
    }

    /// The dart that follows this one along the face on its left.
    #[inline]
    pub fn face_next(&self, dart: Dart) -> Dart {
        self.previous(dart.twin())
    }

    /// The lowest dart that leaves a vertex, if any does.
    #[inline]
    pub(crate) fn first_dart(&self, vertex: VertexId) -> Option<Dart> {
        self.first[vertex.index()]
    }

    /// The darts that leave a vertex, counterclockwise from the lowest.
    pub fn rotation(&self, vertex: VertexId) -> impl Iterator<Item = Dart> + Clone {
        let first = self.first_dart(vertex);
        successors(first, move |&dart| {
            Some(self.next(dart)).filter(|&next| Some(next) != first)
        })
    }

    /// The darts once around the face on a dart's left, starting with that dart.
    pub fn face_walk(&self, start: Dart) -> impl Iterator<Item = Dart> + Clone {
        successors(Some(start), move |&dart| {
            Some(self.face_next(dart)).filter(|&next| next != start)
        })
    }

    /// The embedding of some edges, numbered as they are listed, on all the vertices. Takes time
    /// linear in the whole embedding.
    pub(crate) fn restrict(&self, edges: &[EdgeId]) -> Self {
        let kept =
            (edges.iter()).flat_map(|&edge| [Dart::forward(edge), Dart::forward(edge).twin()]);
        let mut renamed = vec![None; self.dart_count()];
        for (index, dart) in kept.clone().enumerate() {
            renamed[dart.index()] = Some(Dart::new(index));
        }
        let next_kept = |mut dart| loop {
            dart = self.next(dart);
            if let Some(next) = renamed[dart.index()] {
                return next;
            }
        };
        let (tails, next) = kept.map(|dart| (self.tail(dart), next_kept(dart))).unzip();
        Self::from_parts(self.vertex_count(), tails, next)
    }
}
