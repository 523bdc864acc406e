//! Short walks through some vertices, the *stops*. A *leg* leads from one stop to the next.

mod distances;
mod order;
mod planner;
mod roads;
mod three_opt;

pub use planner::RandomTours;
