//! The faces of an embedding.

use super::{Dart, Embedding};
use crate::VertexId;

/// A face. An embedding's faces are numbered from zero, in the order of their lowest darts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FaceId(u32);

impl FaceId {
    /// The face at a position.
    #[inline]
    const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// The position, for indexing.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// The faces of an [`Embedding`]. A bridge has one face on both sides; a lone vertex has none.
#[derive(Clone, Debug)]
pub struct Faces {
    left: Vec<FaceId>,
    /// Face `f` owns `walks[offsets[f]..offsets[f + 1]]`.
    offsets: Vec<u32>,
    walks: Vec<Dart>,
}

impl Faces {
    pub(super) fn new(embedding: &Embedding) -> Self {
        const UNSEEN: FaceId = FaceId(u32::MAX);
        let mut left = vec![UNSEEN; embedding.dart_count()];
        let mut offsets = vec![0];
        let mut walks = Vec::with_capacity(left.len());
        for start in embedding.darts() {
            if left[start.index()] == UNSEEN {
                for dart in embedding.face_walk(start) {
                    left[dart.index()] = FaceId::new(offsets.len() - 1);
                    walks.push(dart);
                }
                offsets.push(walks.len() as u32);
            }
        }
        Self {
            left,
            offsets,
            walks,
        }
    }

    /// How many faces there are.
    #[inline]
    pub fn count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The faces, in order.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = FaceId> + Clone + use<> {
        (0..self.count()).map(FaceId::new)
    }

    /// The face on a dart's left.
    #[inline]
    pub fn left(&self, dart: Dart) -> FaceId {
        self.left[dart.index()]
    }

    /// The face on a dart's right.
    #[inline]
    pub fn right(&self, dart: Dart) -> FaceId {
        self.left(dart.twin())
    }

    /// The darts that have a face on their left, in walking order.
    #[inline]
    pub fn boundary(&self, face: FaceId) -> &[Dart] {
        let index = face.index();
        &self.walks[self.offsets[index] as usize..self.offsets[index + 1] as usize]
    }
}

impl Embedding {
    /// Finds and numbers the faces, in linear time.
    pub fn faces(&self) -> Faces {
        Faces::new(self)
    }

    /// The dual, in linear time.
    ///
    /// Its vertices are the [`faces`](Self::faces), with the same numbers. Its darts keep their
    /// numbers too: each leads from the face on its left to the face on its right.
    #[must_use]
    pub fn dual(&self) -> Self {
        let faces = self.faces();
        let (tails, next) = self
            .darts()
            .map(|dart| {
                (
                    VertexId::new(faces.left(dart).index()),
                    self.face_next(dart),
                )
            })
            .unzip();
        Self::from_parts(faces.count(), tails, next)
    }
}
