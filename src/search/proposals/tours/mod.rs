//! Short walks through some *stops*.

mod distances;
mod order;
mod planner;
mod roads;
mod three_opt;

pub use planner::RandomTours;
