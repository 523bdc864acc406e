//! The solver: its builder, its result, and the order of events in [`solve`].

mod builder;
mod certify;
mod exact;
mod refine;
mod rounding;
mod schedule;
mod solution;
mod solve;
mod tuning;

pub use builder::Solver;
pub use solution::Solution;
