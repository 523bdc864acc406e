//! Where `refine` gets edges to try.

mod coarse_queue;
mod meshes;
mod random_trees;
mod scale;
mod tours;

pub use meshes::RandomMeshes;
pub use random_trees::RandomTrees;
pub use tours::RandomTours;
