//! The dynamic program, and what a plugin needs to drive it.
//!
//! A *guide tree* is a binary tree whose leaves are edges or bricks. Each node stands for a piece
//! of the graph, and its *boundary* is the vertices that the piece shares with the rest. The engine
//! fills a table for each node: the least cost of each boundary state. A [`Problem`] says what the
//! states are; the engine owns costs, slots, back-pointers and limits.

mod automaton;
mod counts;
mod elimination;
mod engine;
mod forecast;
mod guide;
mod ids;
mod leaves;
mod machine;
mod partition;
mod problem;
mod proposals;
mod reduction;
mod shortcuts;
mod skeleton;
mod slots;
mod states;
mod table;

pub use crate::relaxation::Flow;
pub use crate::rules::Rules;
pub use counts::Counts;
pub use ids::{MAX_WIDTH, Slot};
pub use partition::Partition;
pub use problem::Problem;
pub use proposals::{Proposer, RandomMeshes, RandomTours, RandomTrees};
pub use reduction::Reduction;
pub use slots::Slots;

pub(crate) use elimination::Elimination;
pub(crate) use engine::{Engine, Limits};
pub(crate) use guide::{GuideBuilder, GuideTree, Piece};
pub(crate) use ids::StateId;
pub(crate) use leaves::{Leaf, Leaves};
pub(crate) use machine::Machine;
pub(crate) use problem::ByRole;
pub(crate) use skeleton::{Compressor, Skeleton};
pub(crate) use states::States;
