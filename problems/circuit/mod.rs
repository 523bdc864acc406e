//! Short closed walks through some *stops*.
//!
//! Such a walk is a tour, and it also survives the loss of any edge. So both the tour and two-edge
//! connectivity take their first solutions and proposals from here.

mod distances;
mod euler;
mod planner;
mod proposals;
mod ring;
mod roads;
mod shortcuts;
mod three_opt;

pub(super) use euler::euler_walk;
pub(super) use planner::Planner;
pub(super) use proposals::ToursAndTrees;
pub(super) use shortcuts::reduce;
