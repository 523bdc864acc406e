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
#[cfg(feature = "io")]
pub(crate) use certify::check as check_certifiable;
pub use solution::Solution;
