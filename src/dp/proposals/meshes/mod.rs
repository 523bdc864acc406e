//! Networks with several paths to each terminal, by tearing down and mending.

mod mesh;
mod paths;
mod search;

pub use search::RandomMeshes;
