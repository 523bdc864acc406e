//! From a network as it was read to the instance that is solved, and from a solution to its loads.

mod attach;
mod directions;
mod forced;
mod groups;
mod instance;
mod planner;
mod reach;
mod service;
mod supply;
mod union;

pub(super) use directions::merge_streets;
pub(super) use planner::Planner;
pub(super) use supply::{Supplied, Supply};
pub(super) use union::unite;
