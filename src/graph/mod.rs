//! Weighted graphs, instances on them, and the classic algorithms that every method needs.

mod adjacency;
mod costs;
mod disjoint_sets;
mod euler;
mod ids;
mod instance;
mod locality;
mod path_counts;
mod regions;
mod role;
mod search;
mod selection;
mod trees;
mod witness;
mod witness_check;

pub use adjacency::{Graph, MAX_SIZE};
pub use disjoint_sets::DisjointSets;
pub use euler::euler_walk;
pub(crate) use euler::evened;
pub use ids::{EdgeId, VertexId};
pub use instance::Instance;
pub(crate) use locality::edges_by_locality;
pub(crate) use path_counts::PathCounter;
pub use path_counts::path_counts;
pub use regions::Regions;
pub(crate) use role::{Charges, Role};
pub use role::{Demand, Label};
pub use search::Search;
pub use selection::Selection;
pub use trees::{peel, prune_to_tree, spanning_forest, terminal_forest, two_approximation};
pub use witness::{Kuratowski, Witness};
