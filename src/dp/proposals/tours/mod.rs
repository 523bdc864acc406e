//! Short walks through some *stops*.

mod distances;
mod planner;
mod ring;
mod roads;
mod three_opt;

pub use planner::RandomTours;
