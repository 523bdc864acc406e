//! Proposals that are trees.

mod coarse_queue;
mod placement;
mod pruned;
mod random;
mod taut;
mod topology;

pub(super) use pruned::{PrunedTrees, first_with_charges};
pub use random::RandomTrees;
pub(super) use taut::TautTrees;
