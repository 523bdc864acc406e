//! The lower bound: a linear relaxation, reduced-cost fixing, and branch and bound.

mod branching;
mod node;
mod processing;
mod relaxation;
mod tree;

pub(crate) use relaxation::{Flows, Relaxation};
pub(crate) use tree::BranchAndBound;
