//! Step 1(b): cutting the graph open.

use std::iter::successors;

use bitvec::bitvec;

use super::Tree;
use crate::Weight;
use crate::planar::{Dart, Embedding};

/// Step 1(b): the graph cut open along the tree, so that the walk around the tree bounds it.
#[derive(Clone, Debug)]
pub struct CutOpen<'a, W> {
    pub(super) tree: &'a Tree<'a, W>,
    pub(super) boundary: Vec<Dart>,
}

impl<W: Weight> Tree<'_, W> {
    /// Step 1(b), in linear time.
    pub fn cut_open(&self) -> CutOpen<'_, W> {
        CutOpen::new(self)
    }
}

impl<'a, W: Weight> CutOpen<'a, W> {
    fn new(tree: &'a Tree<'a, W>) -> Self {
        let embedding = tree.embedding;
        let mut in_tree = bitvec![0; embedding.edge_count()];
        for edge in tree.edges() {
            in_tree.set(edge.index(), true);
        }
        let start = tree.edges().first().map(|&edge| Dart::forward(edge));
        let onward = |&dart: &Dart| {
            let mut turns = successors(Some(embedding.face_next(dart)), |&turn| {
                Some(embedding.previous(turn))
            });
            turns
                .find(|turn| in_tree[turn.edge().index()])
                .filter(|&next| Some(next) != start)
        };
        Self {
            tree,
            boundary: successors(start, onward).collect(),
        }
    }

    /// The walk around the tree, which takes each of its edges once in each direction.
    pub fn boundary(&self) -> &[Dart] {
        &self.boundary
    }

    /// The boundary's length.
    pub fn length(&self) -> f64 {
        self.tree
            .metric
            .weigh(self.boundary.iter().map(|dart| dart.edge()))
    }
}

/// The darts that leave a walk to its left, at the corner between two of its darts.
pub(super) fn wedge(
    embedding: &Embedding,
    arriving: Dart,
    leaving: Dart,
) -> impl Iterator<Item = Dart> {
    successors(Some(embedding.next(leaving)), |&dart| {
        Some(embedding.next(dart))
    })
    .take_while(move |&dart| dart != arriving.twin())
}

/// Each dart of a closed walk, after the one before it.
pub(super) fn corners(walk: &[Dart]) -> impl Iterator<Item = (Dart, Dart)> {
    walk.last()
        .into_iter()
        .chain(walk)
        .copied()
        .zip(walk.iter().copied())
}
