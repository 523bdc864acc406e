//! The dynamic program: guide trees, and the tables that are filled along them.
//!
//! A guide tree is a branch decomposition. Its *width* is the most vertices that one table keeps
//! track of, which is about the treewidth of the graph. Time and memory are exponential in it.

mod automaton;
mod elimination;
mod engine;
mod forecast;
mod fronts;
mod guide;
mod hypergraph;
pub(crate) mod pendants;
mod skeleton;
mod state_space;
mod states;
mod subgraph;
mod table;
mod tracked;
mod tuning;

pub(crate) use elimination::Elimination;
pub(crate) use engine::{Engine, Limits};
pub(crate) use guide::{GuideBuilder, GuideTree, Piece};
pub(crate) use hypergraph::{Hypergraph, Leaf};
pub(crate) use skeleton::{Compressor, Skeleton};
pub(crate) use state_space::StateSpace;
pub(crate) use states::{StateId, States};
pub(crate) use subgraph::SubgraphSolver;
pub(crate) use tuning::{BEAM, PASSES_FOR_A_GUIDE};
