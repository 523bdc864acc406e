//! Where `refine` gets edges to try.

mod coarse_queue;
mod meshes;
mod proposer;
mod random_trees;
mod scale;
mod tours;

pub use meshes::RandomMeshes;
pub use proposer::Proposer;
pub use random_trees::RandomTrees;
pub use tours::RandomTours;
