//! Networks with several paths to each terminal, by tearing down and mending.

mod mesh;
mod moves;
mod search;
mod window;

pub use search::RandomMeshes;
