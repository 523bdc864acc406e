//! Step 3: portals.

use rayon::prelude::*;

use super::{Brick, Bricks, Limit, Tree};
use crate::graph::DisjointSets;
use crate::{EdgeId, Error, VertexId, Weight};

/// Step 3: the vertices at which a solution may enter each brick.
///
/// They are chosen among the brick's *entrances*: the boundary vertices from which enclosed edges
/// lead to another one. No solution gains by leaving the boundary anywhere else.
#[derive(Clone, Debug)]
pub struct Portals<'a, W> {
    pub(super) tree: &'a Tree<'a, W>,
    pub(super) bricks: &'a Bricks<'a, W>,
    pub(super) limit: Limit,
    /// For each brick, its portals' corners in counterclockwise order.
    pub(super) corners: Vec<Vec<VertexId>>,
    /// For each brick, whether those are all its entrances.
    open: Vec<bool>,
}

impl<W: Weight> Bricks<'_, W> {
    /// Step 3, with at most θ portals on a brick, in linear time.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidSetting`] if θ is zero.
    pub fn portals(&self, limit: Limit) -> Result<Portals<'_, W>, Error> {
        Ok(Portals::new(self, limit.checked("portals")?))
    }
}

impl<'a, W: Weight> Portals<'a, W> {
    fn new(bricks: &'a Bricks<'a, W>, limit: Limit) -> Self {
        let portals = |brick| match (entrances(brick), limit) {
            (entrances, Limit::AtMost(limit)) if entrances.len() > limit => {
                (designate(bricks.tree, brick, &entrances, limit), false)
            }
            (entrances, _) => (entrances, true),
        };
        let (corners, open) = bricks.bricks.par_iter().map(portals).unzip();
        Self {
            tree: bricks.tree,
            bricks,
            limit,
            corners,
            open,
        }
    }

    /// The stage before.
    pub fn bricks(&self) -> &'a Bricks<'a, W> {
        self.bricks
    }

    /// The portals of the brick at a position, counterclockwise. A vertex that the boundary meets
    /// twice can be listed twice.
    ///
    /// # Panics
    ///
    /// If there is no such brick.
    pub fn of(&self, brick: usize) -> impl ExactSizeIterator<Item = VertexId> + Clone {
        let boundary = self.bricks.bricks[brick].boundary();
        self.corners[brick]
            .iter()
            .map(|corner| self.tree.embedding.tail(boundary[corner.index()]))
    }

    /// How many portals all the bricks have.
    pub fn count(&self) -> usize {
        self.corners.iter().map(Vec::len).sum()
    }

    /// θ.
    pub(crate) fn limit(&self) -> Limit {
        self.limit
    }

    /// Whether every entrance of a brick is a portal.
    pub(crate) fn is_open(&self, brick: usize) -> bool {
        self.open[brick]
    }

    /// The edges of a brick's copy in the portal-connected graph, each with the input's edge. The
    /// portals are numbered by position, and the copy's other vertices follow.
    pub(crate) fn copy(&self, brick: usize) -> impl Iterator<Item = ([VertexId; 2], EdgeId)> {
        let (patch, corners) = (&self.bricks.bricks[brick].patch, &self.corners[brick]);
        let mut numbers = vec![None; patch.graph.vertex_count()];
        for (position, corner) in corners.iter().enumerate() {
            numbers[corner.index()] = Some(position);
        }
        let number = move |vertex: VertexId| {
            VertexId::new(numbers[vertex.index()].unwrap_or(corners.len() + vertex.index()))
        };
        let edges = patch.graph.edges().zip(&patch.darts);
        edges.map(move |(edge, dart)| (patch.graph.ends(edge).map(&number), dart.edge()))
    }

    /// The most portals that a brick has, and at least one.
    pub(crate) fn most(&self) -> usize {
        self.corners.iter().map(Vec::len).max().unwrap_or(1)
    }
}

/// A brick's entrances, in order.
pub(super) fn entrances<W>(brick: &Brick<W>) -> Vec<VertexId> {
    let (graph, size) = (&brick.patch.graph, brick.boundary().len());
    let mut parts = DisjointSets::new(graph.vertex_count());
    for [u, v] in graph.edges().skip(size).map(|edge| graph.ends(edge)) {
        parts.union(u.index(), v.index());
    }
    let mut corners_in = vec![0u32; graph.vertex_count()];
    (0..size).for_each(|corner| corners_in[parts.find(corner)] += 1);
    (0..size)
        .filter(|&corner| corners_in[parts.find(corner)] > 1)
        .map(VertexId::new)
        .collect()
}

/// Step 3(a): the next portal is the first entrance that is more than ℓ(∂B)/θ further on.
fn designate<W: Weight>(
    tree: &Tree<'_, W>,
    brick: &Brick<W>,
    entrances: &[VertexId],
    limit: usize,
) -> Vec<VertexId> {
    let boundary = brick.boundary();
    let lengths: Vec<_> = boundary
        .iter()
        .map(|dart| tree.metric.length(dart.edge()))
        .collect();
    let spacing = lengths.iter().sum::<u64>() / limit as u64;
    let first = entrances[tree.metric.choose(brick.face.index(), entrances.len())];
    let (mut portals, mut along) = (vec![first], 0);
    for corner in (first.index()..boundary.len()).chain(0..first.index()) {
        if along > spacing && entrances.binary_search(&VertexId::new(corner)).is_ok() {
            portals.push(VertexId::new(corner));
            along = 0;
        }
        along += lengths[corner];
    }
    portals
}
