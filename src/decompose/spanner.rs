//! Section 4: the spanner.

use super::{BrickTrees, Portals, Tree, sorted};
use crate::{EdgeId, Error, Instance, Weight};

/// Theorem 1.1: the mortar and, in each brick, an optimal tree for every subset of the portals.
///
/// It is short (Lemma 4.1) and, for a large enough θ, holds a nearly optimal Steiner tree
/// (Lemma 4.2). It always holds the starting tree.
#[derive(Clone, Debug)]
pub struct Spanner<'a, W> {
    tree: &'a Tree<'a, W>,
    edges: Vec<EdgeId>,
}

impl<W: Weight> Portals<'_, W> {
    /// Steps Spanner 4 and 5, with 2^(θ − 1) shortest-path searches in each brick.
    ///
    /// # Errors
    ///
    /// [`Error::TooWide`] or [`Error::OutOfMemory`], at once, if a brick has too many portals for
    /// [`FaceTrees`](crate::planar::FaceTrees); [`Error::Interrupted`].
    pub fn spanner(&self) -> Result<Spanner<'_, W>, Error> {
        Spanner::new(self)
    }
}

impl<'a, W: Weight> Spanner<'a, W> {
    fn new(portals: &'a Portals<'a, W>) -> Result<Self, Error> {
        let in_bricks = BrickTrees::map(portals, |trees| trees.edges())?;
        let mortar = portals.bricks.mortar.edges().iter().copied();
        Ok(Self {
            tree: portals.tree,
            edges: sorted(in_bricks.into_iter().flatten().chain(mortar)),
        })
    }

    /// The spanner's edges, in increasing order.
    pub fn edges(&self) -> &[EdgeId] {
        &self.edges
    }

    /// The spanner's length.
    pub fn length(&self) -> f64 {
        self.tree.metric.weigh(self.edges.iter().copied())
    }

    /// The spanner as an instance with the input's vertices and demands. Its edge `i` is
    /// [`edges`](Self::edges)`()[i]`.
    pub fn instance(&self) -> Instance<W> {
        self.tree.instance.on_edges(&self.edges)
    }
}
