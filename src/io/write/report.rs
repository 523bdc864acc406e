//! What every output format says about a solution.

use std::time::Duration;

use hashbrown::HashSet;

use crate::io::Network;
use crate::io::geo::{Map, Point};
use crate::io::plan::Supply;
use crate::{EdgeId, Selection, Solution, VertexId, Weight};

/// A solution in the names of its network's file, ready to be written in any format.
///
/// The writers make many small writes, so give them a buffer.
#[derive(Clone, Debug)]
#[must_use]
pub struct Report<'a, W> {
    pub(super) network: &'a Network<W>,
    pub(super) solution: &'a Solution<W>,
    /// The steps, if the solution is a walk.
    pub(super) walk: Option<Vec<(VertexId, EdgeId)>>,
    pub(super) elapsed: Option<Duration>,
    /// The solution's edges that are drawn.
    pub(super) streets: Selection,
    /// The vertices that it holds there, in increasing order.
    pub(super) held: Vec<VertexId>,
    pub(super) supply: Supply,
}

/// A chosen edge, in the direction in which it is listed.
#[derive(Clone, Copy)]
pub(super) struct EdgeRow {
    pub(super) edge: EdgeId,
    pub(super) ends: [VertexId; 2],
    pub(super) copies: u8,
}

impl<'a, W: Weight> Report<'a, W> {
    /// The report on a solution of `network`'s instance, with its edges in order of id.
    pub fn new(network: &'a Network<W>, solution: &'a Solution<W>) -> Self {
        let streets = network.streets(solution.edges());
        Self {
            supply: network.supply(&streets),
            held: network.as_drawn().held(&streets),
            streets,
            network,
            solution,
            walk: None,
            elapsed: None,
        }
    }

    /// Lists the edges in the order of a walk. Each step is a vertex and the edge by which it is left.
    pub fn walk(mut self, steps: impl IntoIterator<Item = (VertexId, EdgeId)>) -> Self {
        self.walk = Some(steps.into_iter().collect());
        self
    }

    /// Says how long the run took.
    pub fn elapsed(mut self, elapsed: Duration) -> Self {
        self.elapsed = Some(elapsed);
        self
    }

    /// One row for each use of an edge.
    pub(super) fn steps(&self) -> Vec<EdgeRow> {
        let (network, chosen) = (self.network, &self.streets);
        let row = |from: Option<VertexId>, edge| {
            let (mut ends, copies) = (network.as_drawn().graph().ends(edge), chosen.copies(edge));
            if from.is_some_and(|from| from != network.instance.graph().ends(edge)[0]) {
                ends.reverse();
            }
            EdgeRow { edge, ends, copies }
        };
        match &self.walk {
            Some(walk) => walk.iter().map(|&(at, edge)| row(Some(at), edge)).collect(),
            None => chosen.repeated().map(|edge| row(None, edge)).collect(),
        }
    }

    /// One row for each edge, where it is first used.
    pub(super) fn rows(&self) -> Vec<EdgeRow> {
        let (mut rows, mut seen) = (self.steps(), HashSet::new());
        rows.retain(|row| seen.insert(row.edge));
        rows
    }

    /// The vertex that is the whole tree, where there are prizes or groups and no edge is chosen.
    pub(super) fn only_vertex(&self) -> Option<VertexId> {
        let is_lone = self.network.may_be_one_vertex() && self.solution.edges().is_empty();
        self.solution
            .vertices()
            .first()
            .copied()
            .filter(|_| is_lone)
    }

    /// The vertices whose tolls are paid, each with its toll.
    pub(super) fn tolls(&self) -> impl Iterator<Item = (VertexId, W)> {
        let tolls = self
            .held
            .iter()
            .map(|&at| (at, self.network.as_drawn().toll(at)));
        tolls.filter(|(_, toll)| !toll.is_zero())
    }

    /// For each group in which any one vertex will do, such a vertex and the group's position.
    pub(super) fn members(&self) -> impl Iterator<Item = (VertexId, usize)> {
        let served = self
            .network
            .served(&self.held)
            .filter(|_| !self.network.is_forest());
        served.filter_map(|site| Some((site.at, site.group?)))
    }

    /// A row's points, in its direction and on one side of the 180th meridian.
    pub(super) fn shape(&self, map: &Map, row: EdgeRow) -> Vec<Point> {
        let ends = self.network.as_drawn().graph().ends(row.edge);
        let mut shape: Vec<_> = map.shape(row.edge, ends).collect();
        for is_turned in [true, ends == row.ends] {
            if matches!(shape[..], [.., _, a, b] if map.space.is_seam(a, b)) {
                shape.pop();
            }
            if is_turned {
                shape.reverse();
            }
        }
        shape
    }
}
