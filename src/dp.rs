//! All that a plugin's author needs: the [`Problem`] trait, and parts to build its methods from.
//!
//! The solver is a dynamic program over a *guide tree*, a binary tree whose leaves are edges or
//! bricks. Each node stands for a piece of the graph, and its *boundary* is the vertices that the
//! piece shares with the rest. A node's table holds the least cost of each boundary state. A
//! [`Problem`] says what the states are, and the framework owns costs, back-pointers and limits.

pub use crate::problem::{
    Commodity, Connected, Counts, Flow, MAX_WIDTH, Model, Partition, Problem, Proposer, Reduction,
    Rules, Slot, Slots, TreeState,
};
pub use crate::search::{RandomMeshes, RandomTours, RandomTrees};
