//! The search for good solutions: a first one, proposals, and recombination by tables.

mod fractional;
mod lanes;
mod proposals;
mod scaffold;
mod start;
mod worker;

pub(crate) use fractional::Fractional;
pub(crate) use lanes::Lanes;
pub use proposals::{RandomMeshes, RandomTours, RandomTrees};
pub(crate) use start::first_solution;
