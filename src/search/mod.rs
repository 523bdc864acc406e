//! The search for good solutions: a first one, proposals, and recombination by tables.

mod annealing;
mod fractional;
mod lanes;
mod proposals;
mod scaffold;
mod scale;
mod start;
mod strategy;
mod tuning;
mod worker;

pub(crate) use fractional::Fractional;
pub(crate) use lanes::Lanes;
pub use proposals::{RandomMeshes, RandomTours, RandomTrees};
pub(crate) use start::first_solution;
pub(crate) use strategy::Strategy;
pub(crate) use tuning::ANNEALING_PER_EDGE;
