//! Where each vertex and edge lies on the page.

use hashbrown::HashMap;

use super::viewport::{MARGIN, Viewport, WIDTH};
use super::{Point, distance};
use crate::io::model::Site;
use crate::planar::Dart;
use crate::{EdgeId, Graph, VertexId, Weight};

/// A drawing that has been fitted to the page, with `y` growing downwards.
#[derive(Clone, Debug)]
pub(super) struct Geometry {
    vertices: Vec<Point>,
    /// Edge `e` runs through `shapes[offsets[e]..offsets[e + 1]]`, from its first end.
    offsets: Vec<usize>,
    shapes: Vec<Point>,
    pub(super) view: Viewport,
}

impl Geometry {
    /// Places a drawing on the page. `bends` gives an edge's inner points.
    pub(super) fn new<'a, W: Weight>(
        graph: &Graph<W>,
        points: &[Point],
        bends: impl Fn(EdgeId) -> &'a [Point],
        view: Viewport,
    ) -> Self {
        let place = |&point: &Point| view.place(point);
        let vertices: Vec<_> = points.iter().map(place).collect();
        let spacing = (view.area / graph.edge_count().max(1) as f64).sqrt();

        let (mut offsets, mut shapes) = (vec![0], Vec::new());
        let mut bundles = HashMap::new();
        for edge in graph.edges() {
            let [u, v] = graph.ends(edge);
            let (from, to) = (vertices[u.index()], vertices[v.index()]);
            shapes.push(from);
            let straight = shapes.len();
            shapes.extend(bends(edge).iter().map(place));
            if shapes.len() == straight {
                let earlier = bundles.entry([u.min(v), u.max(v)]).or_insert(0u32);
                if u == v {
                    shapes.extend(curl(from, *earlier, spacing));
                } else if *earlier > 0 {
                    shapes.extend(bow(from, to, *earlier, u < v));
                }
                *earlier += 1;
            }
            shapes.push(to);
            offsets.push(shapes.len());
        }
        Self {
            vertices,
            offsets,
            shapes,
            view,
        }
    }

    /// The rings of a building. A point has none.
    pub(super) fn outline(&self, site: &Site) -> Vec<Vec<Point>> {
        let rings = site
            .walls
            .chunk_by(|a, b| a[1] == b[0])
            .filter(|ring| ring.len() > 1);
        let corners = |ring: &[[Point; 2]]| {
            ring.iter()
                .chain(&ring[..1])
                .map(|wall| self.view.place(wall[0]))
                .collect()
        };
        rings.map(corners).collect()
    }

    pub(super) fn point(&self, vertex: VertexId) -> Point {
        self.vertices[vertex.index()]
    }

    /// The points of an edge, from its first end to its second.
    pub(super) fn shape(&self, edge: EdgeId) -> &[Point] {
        &self.shapes[self.offsets[edge.index()]..self.offsets[edge.index() + 1]]
    }

    /// The points along a walk.
    pub(super) fn trace(&self, walk: &[Dart]) -> impl Iterator<Item = Point> {
        walk.iter().enumerate().flat_map(|(step, &dart)| {
            let shape = self.shape(dart.edge());
            let place = move |index| {
                if dart.is_forward() {
                    index
                } else {
                    shape.len() - 1 - index
                }
            };
            (usize::from(step > 0)..shape.len()).map(move |index| shape[place(index)])
        })
    }

    /// The typical distance from one of these vertices to the nearest other, judged by a sample.
    pub(super) fn spacing(&self, vertices: &[VertexId]) -> f64 {
        let nearest = |&vertex: &VertexId| {
            let others = vertices.iter().filter(|&&other| other != vertex);
            let distances = others.map(|&other| distance(self.point(vertex), self.point(other)));
            distances.fold(WIDTH, f64::min)
        };
        let sample = vertices.iter().step_by(vertices.len() / 100 + 1);
        let mut distances: Vec<_> = sample.map(nearest).collect();
        distances.sort_by(f64::total_cmp);
        distances.get(distances.len() / 2).copied().unwrap_or(WIDTH)
    }

    /// The length on the page of some edges.
    pub(super) fn length(&self, edges: impl Iterator<Item = EdgeId>) -> f64 {
        let parts = edges.flat_map(|edge| self.view.clip(self.shape(edge)));
        let length = |part: Vec<Point>| {
            part.windows(2)
                .map(|pair| distance(pair[0], pair[1]))
                .sum::<f64>()
        };
        parts.map(length).sum()
    }
}

/// The fractions of a curve at which it has inner points.
fn samples() -> impl Iterator<Item = f64> {
    (1..12).map(|step| f64::from(step) / 12.0)
}

/// A number that grows with `count` from zero towards one, so that no bundle leaves the margin.
fn spread(count: u32) -> f64 {
    f64::from(count) / (f64::from(count) + 1.0)
}

/// The inner points of a parallel edge: an arc, to one side and the other in turn.
fn bow(from: Point, to: Point, earlier: u32, is_forward: bool) -> impl Iterator<Item = Point> {
    let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
    let side = if (earlier % 2 == 1) == is_forward {
        1.0
    } else {
        -1.0
    };
    let height = side * spread(earlier.div_ceil(2)) * (MARGIN / distance(from, to)).min(0.25);
    samples().map(move |t| {
        let lift = 4.0 * t * (1.0 - t) * height;
        [from[0] + t * dx - lift * dy, from[1] + t * dy + lift * dx]
    })
}

/// The inner points of a loop: a drop that stands on its vertex.
fn curl([x, y]: Point, earlier: u32, spacing: f64) -> impl Iterator<Item = Point> {
    let size = spread(earlier + 2) * MARGIN.min(spacing / 2.0);
    samples().map(move |t| {
        let lift = 4.0 * t * (1.0 - t) * size;
        [x + lift * (2.0 * t - 1.0), y - lift]
    })
}
