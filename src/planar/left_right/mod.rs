//! The left–right planarity test of de Fraysseix and Rosenstiehl, in the form that Brandes gives
//! it ("The Left-Right Planarity Test", 2009).
//!
//! In a drawing of a depth-first forest, each back edge returns to its ancestor on the left of the
//! tree or on the right. Two back edges whose cycles overlap in certain ways must take the same
//! side, or different sides, and the graph is planar exactly when all those demands can be met.
//! There are three linear passes: [`forest`] orients and sorts the edges, [`sides`] solves the
//! demands, and [`order`] turns the sides into a rotation system. None of them recurses.

mod forest;
mod order;
mod sides;

use super::Embedding;
use crate::Graph;
use forest::DepthFirstForest;

/// Whether a graph can be drawn without crossings.
pub(super) fn is_planar<W>(graph: &Graph<W>) -> bool {
    sides::choose(&DepthFirstForest::new(graph)).is_some()
}

/// An embedding, if there is one.
pub(super) fn embed<W>(graph: &Graph<W>) -> Option<Embedding> {
    let forest = DepthFirstForest::new(graph);
    let sides = sides::choose(&forest)?;
    Some(order::embedding(graph, forest, &sides))
}
