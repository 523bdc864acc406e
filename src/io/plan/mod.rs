//! From a network as it was read to the instance that is solved, and from a solution to its loads.

mod attach;
mod directions;
mod instance;
mod loads;
mod planner;
mod reach;
mod union;

pub(super) use directions::merge_streets;
pub(super) use planner::Planner;
pub(super) use union::unite;
