//! The places of a network's vertices and the shapes of its edges.

use std::ops::Range;

use super::space::along;
use super::{Bounds, Point, Space, System};
use crate::{EdgeId, VertexId};

/// A place in a network.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::io) enum Spot {
    Vertex(VertexId),
    /// Strictly inside an edge: past the point of its shape that has this position, by a fraction
    /// below one of the way to the next.
    Inside(EdgeId, usize, f64),
}

#[derive(Clone, Debug)]
pub(in crate::io) struct Map {
    pub(in crate::io) points: Vec<Point>,
    /// The inner points of all edges, each from its first end to its second.
    pub(in crate::io) bends: Vec<Point>,
    /// Each edge's part of `bends`. An edge without a shape has `0..0`, or is past the list's end.
    pub(in crate::io) spans: Vec<Range<usize>>,
    pub(in crate::io) space: Space,
    /// The coordinate system, as the file names it.
    pub(in crate::io) system: Option<System>,
}

impl Map {
    pub(in crate::io) fn bounds(&self) -> Bounds {
        Bounds::of(self.points.iter().chain(&self.bends))
    }

    /// The symbol of the unit in which lengths are measured, if it is known.
    pub(in crate::io) fn unit(&self) -> Option<&'static str> {
        match self.space {
            Space::LonLat => Some("m"),
            Space::Flat => self.system.as_ref()?.unit(),
        }
    }

    pub(in crate::io) fn bends(&self, edge: EdgeId) -> &[Point] {
        self.spans
            .get(edge.index())
            .map_or(&[], |span| &self.bends[span.clone()])
    }

    /// Whether the file gave an edge a shape, though that may be straight.
    pub(in crate::io) fn is_drawn(&self, edge: EdgeId) -> bool {
        self.spans.get(edge.index()).is_some_and(|at| at.end > 0)
    }

    /// All points of an edge that has these ends.
    pub(in crate::io) fn shape(
        &self,
        edge: EdgeId,
        ends: [VertexId; 2],
    ) -> impl DoubleEndedIterator<Item = Point> + Clone {
        let [first, last] = ends.map(|end| [self.points[end.index()]]);
        first
            .into_iter()
            .chain(self.bends(edge).iter().copied())
            .chain(last)
    }

    /// The length of an edge, given the ends of all.
    pub(in crate::io) fn length(&self, edge: EdgeId, ends: &[[VertexId; 2]]) -> f64 {
        self.space.length(self.shape(edge, ends[edge.index()]))
    }

    /// One of the points of [`shape`](Self::shape).
    pub(super) fn shape_point(&self, edge: EdgeId, ends: [VertexId; 2], index: usize) -> Point {
        match index.checked_sub(1).map(|bend| self.bends(edge).get(bend)) {
            None => self.points[ends[0].index()],
            Some(Some(&bend)) => bend,
            Some(None) => self.points[ends[1].index()],
        }
    }

    /// Where a spot is, given the ends of all edges.
    pub(super) fn point_at(&self, spot: Spot, ends: &[[VertexId; 2]]) -> Point {
        match spot {
            Spot::Vertex(vertex) => self.points[vertex.index()],
            Spot::Inside(edge, after, fraction) => {
                let tip = |index| self.shape_point(edge, ends[edge.index()], index);
                along([tip(after), tip(after + 1)], fraction)
            }
        }
    }
}
