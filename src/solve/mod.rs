//! The solver, its three methods and its answers.

mod candidate;
mod exact;
mod job;
mod parallel;
mod plugin;
mod progress;
mod proof;
mod refine;
mod restricted;
mod rounding;
mod run;
mod scaffold;
mod scheme;
mod solution;
mod solver;
mod start;
mod twigs;
mod verify;

pub use progress::Progress;
pub use scheme::{Guide, Level, SchemeReport, Skip};
pub use solution::{Solution, Status, Stop};
pub use solver::{Method, Solver};
pub use verify::verify;
