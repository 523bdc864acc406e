//! Planar embeddings: darts, faces, the dual, and the planarity test.
//!
//! An [`Embedding`] says in which order the edges leave each vertex, and that is all that the
//! scheme needs to know about a drawing. It holds no weights: its vertices and edges are those of
//! the [`Graph`](crate::Graph) that it was made for.

mod chains;
mod dart;
mod embedding;
mod face_trees;
mod faces;
mod kuratowski;
mod left_right;
mod multi_source;
mod planar_part;
mod planarity;
mod rotations;
mod split;
mod tuning;

pub use dart::Dart;
pub use embedding::Embedding;
pub use face_trees::{Branch, FaceTrees};
pub use faces::{FaceId, Faces};
pub use planar_part::PlanarPart;
pub use split::Split;

pub(crate) use face_trees::FACE_MEMORY;
pub(crate) use multi_source::MovingTree;
#[cfg(feature = "io")]
pub(crate) use rotations::check_coordinates;
