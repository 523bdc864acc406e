//! Coordinates for a graph that has none.

mod laplacian;
mod mesh;
mod smoothing;
mod springs;
mod stress;

use hashbrown::HashSet;

use super::Point;
use crate::io::geo::Bounds;
use crate::planar::{Dart, Embedding};
use crate::{Graph, Instance, VertexId, Weight};

/// A point for each vertex. The components are laid out one by one, and set side by side.
pub(super) fn place<W: Weight>(instance: &Instance<W>) -> Vec<Point> {
    let graph = instance.graph();
    let embedding = Embedding::find(graph);
    let (mut components, numbers) = components(instance);
    components.sort_by_key(|vertices| std::cmp::Reverse(vertices.len()));

    // Loops and all but the first of parallel edges are drawn beside what the layout places.
    let mut pairs = HashSet::new();
    let is_first = |edge| {
        let [u, v] = graph.ends(edge);
        u != v && pairs.insert([u.min(v), u.max(v)])
    };
    let counts: Vec<_> = graph.edges().map(is_first).collect();

    let mut points = vec![Point::default(); graph.vertex_count()];
    let mut shelves = Shelves::new(components.iter().map(Vec::len));
    for vertices in &components {
        let part = Component {
            vertices,
            numbers: &numbers,
            counts: &counts,
        };
        let drawing = match (vertices.len(), &embedding) {
            (..=2, _) => vec![[0.0, 0.0], [1.0, 0.0]][..vertices.len()].to_vec(),
            (_, Some(embedding)) => springs::place(&part.embedding(embedding), graph.edge_count()),
            (_, None) => stress::place(&part.graph(graph)),
        };
        for (vertex, point) in vertices.iter().zip(shelves.add(&drawing)) {
            points[vertex.index()] = point;
        }
    }
    points
}

/// The vertices of each component that has an edge or a terminal, and each one's position there.
fn components<W: Weight>(instance: &Instance<W>) -> (Vec<Vec<VertexId>>, Vec<Option<VertexId>>) {
    let graph = instance.graph();
    let mut numbers = vec![None; graph.vertex_count()];
    let mut components = Vec::new();
    for root in graph.vertices() {
        if numbers[root.index()].is_some() || graph.degree(root) == 0 && !instance.is_terminal(root)
        {
            continue;
        }
        numbers[root.index()] = Some(VertexId::new(0));
        let (mut vertices, mut done) = (vec![root], 0);
        while let Some(&vertex) = vertices.get(done) {
            done += 1;
            for &(far, _) in graph.neighbours(vertex) {
                if numbers[far.index()].is_none() {
                    numbers[far.index()] = Some(VertexId::new(vertices.len()));
                    vertices.push(far);
                }
            }
        }
        components.push(vertices);
    }
    (components, numbers)
}

/// One component, as a simple graph with its vertices numbered from zero.
struct Component<'a> {
    vertices: &'a [VertexId],
    numbers: &'a [Option<VertexId>],
    /// Whether each edge is in the simple graph.
    counts: &'a [bool],
}

impl Component<'_> {
    fn number(&self, vertex: VertexId) -> VertexId {
        self.numbers[vertex.index()].unwrap_or_default()
    }

    fn graph<W: Weight>(&self, whole: &Graph<W>) -> Graph<f64> {
        let around = self.vertices.iter().flat_map(|&near| {
            let onward = whole.neighbours(near).iter();
            onward.filter(move |&&(far, edge)| near < far && self.counts[edge.index()])
        });
        let ends = |edge| whole.ends(edge).map(|end| self.number(end));
        let edges = around.map(|&(_, edge)| (ends(edge), whole.weight(edge).approximate()));
        let (ends, weights) = edges.unzip();
        Graph::from_parts(self.vertices.len(), ends, weights)
    }

    fn embedding(&self, whole: &Embedding) -> Embedding {
        let around =
            |vertex| (whole.rotation(vertex)).filter(|dart| self.counts[dart.edge().index()]);
        let all = self.vertices.iter().flat_map(|&vertex| around(vertex));
        let forward = all.filter(|dart| dart.is_forward());
        let darts: Vec<_> = forward.flat_map(|dart| [dart, dart.twin()]).collect();
        let renamed: hashbrown::HashMap<_, _> = darts.iter().zip((0..).map(Dart::new)).collect();
        let next = |&dart: &Dart| {
            let onward = std::iter::successors(Some(whole.next(dart)), |&d| Some(whole.next(d)));
            let mut kept = onward.filter_map(|dart| renamed.get(&dart).copied());
            kept.next().unwrap_or_default()
        };
        let tails = Vec::from_iter(darts.iter().map(|&dart| self.number(whole.tail(dart))));
        Embedding::from_parts(self.vertices.len(), tails, darts.iter().map(next).collect())
    }
}

/// Rows of square cells, each with an area in proportion to its component's size.
struct Shelves {
    width: f64,
    /// The top left corner of the next cell.
    corner: Point,
    /// The height of the present row.
    height: f64,
}

impl Shelves {
    fn side(vertices: usize) -> f64 {
        (vertices as f64).sqrt() + 1.0
    }

    fn new(sizes: impl Iterator<Item = usize>) -> Self {
        let area: f64 = sizes.map(|size| Self::side(size).powi(2)).sum();
        Self {
            width: 1.3 * area.sqrt(),
            corner: [0.0, 0.0],
            height: 0.0,
        }
    }

    /// Moves a drawing into the next cell.
    fn add(&mut self, drawing: &[Point]) -> impl Iterator<Item = Point> {
        let side = Self::side(drawing.len());
        if self.corner[0] + side > self.width {
            self.corner = [0.0, self.corner[1] - std::mem::take(&mut self.height)];
        }
        let middle = [self.corner[0] + side / 2.0, self.corner[1] - side / 2.0];
        self.corner[0] += side;
        self.height = self.height.max(side);

        let bounds = Bounds::of(drawing);
        let (centre, [rx, ry]) = (bounds.centre(), bounds.radii());
        let (radius, reach) = (rx.max(ry).max(f64::MIN_POSITIVE), (side - 1.0) / 2.0);
        let fit = move |point: &Point| {
            [0, 1].map(|i| middle[i] + (point[i] - centre[i]) / radius * reach)
        };
        drawing.iter().map(fit)
    }
}
