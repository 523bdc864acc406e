//! Step Spanner 4: the optimal tree in a brick for each subset of its portals.

use rayon::prelude::*;

use super::Portals;
use crate::planar::{Branch, FACE_MEMORY, FaceTrees};
use crate::{EdgeId, Error, VertexId, Weight};

/// The optimal tree on one subset of a brick's portals.
#[derive(Clone, Debug)]
pub(crate) struct BrickTree<W> {
    /// Bit `i` stands for the brick's portal `i`.
    pub(crate) portals: u16,
    pub(crate) cost: W,
    /// Made of the input's edges. Their ends are the portals by position, and then the forks.
    pub(crate) branches: Vec<Branch>,
}

impl<W> BrickTree<W> {
    pub(crate) fn edges(&self) -> impl Iterator<Item = EdgeId> {
        self.branches
            .iter()
            .flat_map(|branch| &branch.edges)
            .copied()
    }
}

/// A brick's optimal trees, less those that never leave its boundary: the mortar has them already.
#[derive(Clone, Debug)]
pub(crate) struct BrickTrees<W>(pub(crate) Vec<BrickTree<W>>);

impl<W: Weight> BrickTrees<W> {
    /// The trees of every brick, in parallel, each turned into what is to be kept of them.
    pub(crate) fn map<T: Send>(
        portals: &Portals<'_, W>,
        keep: impl Fn(Self) -> T + Sync,
    ) -> Result<Vec<T>, Error> {
        for (brick, corners) in portals.bricks.iter().zip(&portals.corners) {
            FaceTrees::<W>::rows(brick.patch.graph.vertex_count(), corners.len(), FACE_MEMORY)?;
        }
        (0..portals.corners.len())
            .into_par_iter()
            .map(|brick| Self::new(portals, brick, FACE_MEMORY).map(&keep))
            .collect()
    }

    pub(crate) fn new(
        portals: &Portals<'_, W>,
        index: usize,
        memory: usize,
    ) -> Result<Self, Error> {
        let (brick, corners) = (&portals.bricks.bricks[index], &portals.corners[index]);
        let trees = FaceTrees::within(&brick.patch.graph, corners, &portals.tree.deadline, memory)?;
        let tree = |subset| {
            let (cost, mut branches) = (trees.cost(subset)?, trees.branches(subset));
            branches
                .iter()
                .flat_map(|branch| &branch.edges)
                .find(|edge| edge.index() >= brick.boundary().len())?;
            let mut ends = corners.clone();
            for branch in &mut branches {
                branch
                    .edges
                    .iter_mut()
                    .for_each(|edge| *edge = brick.patch.darts[edge.index()].edge());
                branch.ends = branch.ends.map(|end| {
                    VertexId::new(ends.iter().position(|&known| known == end).unwrap_or_else(
                        || {
                            ends.push(end);
                            ends.len() - 1
                        },
                    ))
                });
            }
            Some(BrickTree {
                portals: subset,
                cost,
                branches,
            })
        };
        let everything = ((1u32 << corners.len()) - 1) as u16;
        Ok(Self((1..=everything).filter_map(tree).collect()))
    }

    /// The edges that are on a tree, in increasing order.
    pub(crate) fn edges(&self) -> Vec<EdgeId> {
        super::sorted(self.0.iter().flat_map(BrickTree::edges))
    }
}
