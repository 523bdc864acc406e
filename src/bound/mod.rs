//! The lower bound: a linear relaxation, reduced-cost fixing, and branch and bound.

mod branching;
mod node;
mod processing;
mod relaxation;
mod tree;
mod tuning;

pub(crate) use relaxation::{Potentials, Relaxation};
pub(crate) use tree::BranchAndBound;
