//! Local search on *meshes*, networks with several paths to each terminal: remove some paths, and
//! repair.

mod mesh;
mod moves;
mod search;
mod window;

pub use search::RandomMeshes;
