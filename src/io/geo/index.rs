//! Finding the places on a network's lines that are nearest to a point.

use super::boxes::{BoxTree, project, stretch};
use super::space::along;
use super::{Map, Point, Space, Spot};
use crate::io::tuning::SEGMENTS_AROUND_A_WALL;
use crate::{EdgeId, VertexId};

/// The nearest place on one segment.
#[derive(Clone, Copy, Debug)]
pub(in crate::io) struct Foot {
    pub(in crate::io) edge: EdgeId,
    pub(in crate::io) spot: Spot,
    pub(in crate::io) point: Point,
    /// The point that was asked about.
    pub(in crate::io) from: Point,
    /// The distance, with the Earth taken to be flat around the point that was asked about.
    pub(super) distance: f64,
}

/// A spatial index of every segment of every edge.
pub(in crate::io) struct Index<'a> {
    pub(super) map: &'a Map,
    pub(super) ends: &'a [[VertexId; 2]],
    /// Stretches coordinates so that distances in the tree are right at the centre of the map.
    scale: [f64; 2],
    tree: BoxTree<Segment>,
}

struct Segment {
    edge: EdgeId,
    position: u32,
}

impl<'a> Index<'a> {
    pub(in crate::io) fn new(map: &'a Map, ends: &'a [[VertexId; 2]]) -> Self {
        Self::of(map, ends, |_| true)
    }

    /// The index of the edges that are `wanted`.
    pub(in crate::io) fn of(
        map: &'a Map,
        ends: &'a [[VertexId; 2]],
        wanted: impl Fn(EdgeId) -> bool,
    ) -> Self {
        let scale = map.space.scale(map.bounds().centre());
        let mut segments = Vec::with_capacity(ends.len());
        for (edge, &ends) in (0..).map(EdgeId::new).zip(ends).filter(|own| wanted(own.0)) {
            let shape = map.shape(edge, ends);
            let pairs = shape.clone().zip(shape.skip(1));
            let pairs = pairs
                .zip(0..)
                .filter(|&((a, b), _)| !map.space.is_seam(a, b));
            let tips = |a, b| [stretch(a, scale), stretch(b, scale)];
            segments
                .extend(pairs.map(|((a, b), position)| (tips(a, b), Segment { edge, position })));
        }
        Self {
            map,
            ends,
            scale,
            tree: BoxTree::new(segments),
        }
    }

    /// The nearest place to some walls, if there is any edge. Where lines lie on top of each other,
    /// as the two directions of a street do, all walls choose the same one: the least by `rank`.
    pub(in crate::io) fn nearest(
        &self,
        walls: &[[Point; 2]],
        rank: impl Fn(EdgeId) -> f64,
    ) -> Option<Foot> {
        let key = |foot: &Foot| (foot.distance, rank(foot.edge), foot.edge);
        let mut best: Option<Foot> = None;
        for &[a, b] in walls {
            let (middle, scale) = (along([a, b], 0.5), self.map.space.scale(a));
            let reach = 0.501 * Space::Flat.distance(stretch(a, scale), stretch(b, scale));
            for (bound, segment) in self.segments_around(middle).take(SEGMENTS_AROUND_A_WALL) {
                if best.is_some_and(|best| bound - reach > best.distance) {
                    break;
                }
                let points = facing([a, b], self.tips(segment), scale);
                for &point in &points[..if a == b { 1 } else { points.len() }] {
                    let foot = self.foot(point, segment, scale);
                    best = best.filter(|best| key(best) <= key(&foot)).or(Some(foot));
                }
            }
        }
        best
    }

    /// The foot on every segment, roughly nearest first. Each comes with a distance that neither
    /// it nor any later one is below.
    pub(super) fn around(&self, point: Point) -> impl Iterator<Item = (f64, Foot)> {
        let scale = self.map.space.scale(point);
        let segments = self.segments_around(point);
        segments.map(move |(bound, segment)| (bound, self.foot(point, segment, scale)))
    }

    fn segments_around(&self, point: Point) -> impl Iterator<Item = (f64, &Segment)> {
        let local = self.map.space.scale(point);
        let shrink = (local[0] / self.scale[0]).min(local[1] / self.scale[1]);
        // Rounding in the tree must not hide a tie.
        let slack = 1e-14 * Space::Flat.distance(stretch(point, local), [0.0; 2]);
        let segments = self.tree.around(stretch(point, self.scale));
        let bound = move |squared: f64| squared.sqrt() * shrink * (1.0 - 1e-9) - slack;
        segments.map(move |(squared, segment)| (bound(squared), segment))
    }

    fn tips(&self, &Segment { edge, position }: &Segment) -> [Point; 2] {
        let ends = self.ends[edge.index()];
        [0, 1].map(|tip| self.map.shape_point(edge, ends, position as usize + tip))
    }

    pub(super) fn degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.map.points.len()];
        (self.ends.iter().flatten()).for_each(|end| degrees[end.index()] += 1);
        degrees
    }

    pub(super) fn scaled(&self, point: Point) -> Point {
        stretch(point, self.scale)
    }

    fn foot(&self, point: Point, segment: &Segment, scale: [f64; 2]) -> Foot {
        /// A foot this close to a point of the shape, as a share of the segment, is that point.
        const HAIR: f64 = 1e-9;
        let (edge, position) = (segment.edge, segment.position as usize);
        let ends = self.ends[edge.index()];
        let [a, b] = self.tips(segment);
        // Projecting in one fixed direction gives a line and its reverse the very same distance.
        let (fraction, squared) = if a <= b {
            project(point, [a, b], scale)
        } else {
            let (fraction, squared) = project(point, [b, a], scale);
            (1.0 - fraction, squared)
        };
        let (after, fraction) = match fraction {
            ..HAIR => (position, 0.0),
            _ if fraction > 1.0 - HAIR => (position + 1, 0.0),
            _ => (position, fraction),
        };
        let spot = match (after, fraction) {
            (0, 0.0) => Spot::Vertex(ends[0]),
            _ if after > self.map.bends(edge).len() => Spot::Vertex(ends[1]),
            _ => Spot::Inside(edge, after, fraction),
        };
        Foot {
            edge,
            spot,
            point: self.map.point_at(spot, self.ends),
            from: point,
            distance: squared.sqrt(),
        }
    }
}

/// Points of a wall, of which one is nearest to a segment: its corners, those that face the
/// segment's tips, and where the two cross.
fn facing(wall: [Point; 2], [p, q]: [Point; 2], scale: [f64; 2]) -> [Point; 5] {
    let [a, b] = wall.map(|[x, y]| (q[0] - p[0]) * (y - p[1]) - (q[1] - p[1]) * (x - p[0]));
    let crossing = if a * b < 0.0 { a / (a - b) } else { 0.0 };
    let [p, q] = [p, q].map(|tip| along(wall, project(tip, wall, scale).0));
    [wall[0], wall[1], p, q, along(wall, crossing)]
}
