//! What a run reports while it goes on.

use std::time::Duration;

/// How a run stands; see [`Solver::on_progress`](crate::Solver::on_progress). Its numbers are rounded, for display.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// How many rounds are finished.
    pub rounds: u64,
    /// The cost of the best solution so far.
    pub cost: f64,
    /// The best lower bound so far.
    pub lower_bound: Option<f64>,
    /// The time since the run began.
    pub elapsed: Duration,
}
