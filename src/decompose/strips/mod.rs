//! Step 1(c): strips.
//!
//! A strip lies between a minimal stretch of the boundary that is not ε-short and the shortest path
//! that cuts it off. Two searches find such stretches. [`waves`] is the faster in practice and goes
//! first, on a budget; [`sweep`], with multiple-source shortest paths, finishes what it leaves.

mod disc;
mod region;
mod strip;
mod sweep;
#[cfg(test)]
mod tests;
mod waves;

use super::{CutOpen, Tree};
use crate::decompose::tuning::WAVE_BUDGET;
use crate::{Error, Weight};
use disc::Disc;
use region::Region;
pub use strip::Strip;

/// Refuses an ε that no mortar can be built for.
pub(crate) fn check_epsilon(epsilon: f64) -> Result<(), Error> {
    if epsilon > 0.0 && epsilon <= 1.0 {
        return Ok(());
    }
    Err(Error::InvalidSetting {
        name: "the scheme's epsilon",
        expected: "above 0 and at most 1",
    })
}

/// Step 1(c): strips that together cover the cut-open graph.
#[derive(Clone, Debug)]
pub struct Strips<'a, W> {
    pub(super) tree: &'a Tree<'a, W>,
    pub(super) cut_open: &'a CutOpen<'a, W>,
    pub(super) epsilon: f64,
    pub(super) strips: Vec<Strip>,
}

impl<W: Weight> CutOpen<'_, W> {
    /// Step 1(c).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidSetting`] unless 0 < ε ≤ 1; [`Error::Interrupted`].
    pub fn strips(&self, epsilon: f64) -> Result<Strips<'_, W>, Error> {
        Strips::new(self, epsilon)
    }
}

impl<'a, W: Weight> Strips<'a, W> {
    fn new(cut_open: &'a CutOpen<'a, W>, epsilon: f64) -> Result<Self, Error> {
        let edges = cut_open.tree.embedding.edge_count();
        Self::on_budget(cut_open, epsilon, edges.saturating_mul(WAVE_BUDGET))
    }

    fn on_budget(cut_open: &'a CutOpen<'a, W>, epsilon: f64, budget: usize) -> Result<Self, Error> {
        check_epsilon(epsilon)?;
        let (tree, disc) = (cut_open.tree, Disc::new(cut_open));
        let mut region = Region::new(&disc, &tree.metric, epsilon);
        waves::cut_strips(&mut region, budget, &tree.deadline)?;
        sweep::cut_strips(&mut region, &tree.deadline)?;
        Ok(Self {
            tree,
            cut_open,
            epsilon,
            strips: region.into_strips(),
        })
    }

    /// The tree that the graph was cut along.
    pub fn tree(&self) -> &'a Tree<'a, W> {
        self.tree
    }

    /// The ε that the strips were cut for.
    pub fn epsilon(&self) -> f64 {
        self.epsilon
    }

    /// The strips, in the order in which they were cut off.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Strip> + Clone {
        self.strips.iter()
    }

    /// The length of the strips' boundaries: the walk around the tree, and every north boundary.
    pub fn length(&self) -> f64 {
        let norths = self.iter().flat_map(Strip::north);
        self.cut_open.length() + self.tree.metric.weigh(norths.map(|dart| dart.edge()))
    }
}
