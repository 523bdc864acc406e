//! The paper's decomposition of a planar graph, Sections 3 to 8, one type for each stage.
//!
//! | step | stage | what it is |
//! |---|---|---|
//! | 1(a) | [`Tree`] | a Steiner tree to start from |
//! | 1(b) | [`CutOpen`] | the graph, cut open along that tree |
//! | 1(c) | [`Strips`] | regions between a nearly shortest path and a shortest one |
//! | 1(d) | [`Columns`] | shortest paths across each strip |
//! | 1(e) | [`Mortar`] | the tree, the strips' boundaries and the supercolumns |
//! | 2 | [`Bricks`] | what the mortar's faces enclose |
//! | 3 | [`Portals`] | the few vertices at which a solution may enter a brick |
//! | Spanner 4, 5 | [`Spanner`] | the mortar and each brick's optimal trees |
//! | 4, 5 | [`Parcels`] | narrow bands of the mortar, and the new terminals that tie them together |
//!
//! Each stage is made by a method of the one before, and borrows it. Stages speak of the input's
//! own edges and vertices, and give lengths as `f64`, since their sums may not fit the weight type.
//! Steps 6 and 7 depend on the problem, and belong to [`Method::Scheme`](crate::Method::Scheme).
//!
//! ```
//! use brickwork::decompose::{Limit, Tree};
//! use brickwork::{generate, planar::Embedding};
//!
//! let instance = generate::delaunay(500, 10, 1)?.instance;
//! let embedding = Embedding::new(instance.graph())?;
//! let tree = Tree::new(&instance, &embedding)?;
//! let cut_open = tree.cut_open();
//! let strips = cut_open.strips(0.5)?;
//! let columns = strips.columns()?;
//! let mortar = columns.mortar();
//! let bricks = mortar.bricks();
//! let portals = bricks.portals(Limit::AtMost(4))?;
//! assert!(portals.spanner()?.edges().len() < instance.graph().edge_count());
//! assert!(portals.parcels(Limit::AtMost(2))?.audit()?.holds());
//! # Ok::<(), brickwork::Error>(())
//! ```

mod audit;
mod brick_trees;
mod bricks;
mod columns;
mod cut_open;
mod limit;
mod metric;
mod mortar;
mod new_terminals;
mod parcel;
mod parcels;
mod patch;
mod portal_graph;
mod portals;
mod recursion_tree;
mod spanner;
mod strips;
mod tree;
mod tuning;

pub use audit::{Audit, Check, Omission};
pub use bricks::{Brick, Bricks};
pub use columns::Columns;
pub use cut_open::CutOpen;
pub use limit::Limit;
pub use mortar::Mortar;
pub use parcel::Parcel;
pub use parcels::Parcels;
pub use portal_graph::PortalGraph;
pub use portals::Portals;
pub use spanner::Spanner;
pub use strips::{Strip, Strips};
pub use tree::Tree;

pub(crate) use brick_trees::{BrickTree, BrickTrees};
pub(crate) use recursion_tree::RecursionTree;
pub(crate) use strips::check_epsilon;

/// The ε of the mortar at the scheme's first level.
pub const DEFAULT_EPSILON: f64 = 0.25;

/// The θ of the scheme's first level.
pub const DEFAULT_PORTALS: Limit = Limit::AtMost(4);

/// The η of the scheme's first level.
pub const DEFAULT_DEPTH: Limit = Limit::AtMost(2);

/// Some items in increasing order, each once.
fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items.dedup();
    items
}

#[cfg(test)]
#[path = "../../tests/scheme/random.rs"]
pub(crate) mod random;
