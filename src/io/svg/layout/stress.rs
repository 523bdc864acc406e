//! Drawing any graph so that distances on the page follow distances in the graph.
//!
//! This is the stochastic descent of Zheng, Pawar and Goodman (2019) on sparse stress: a vertex
//! keeps its distance only to its neighbours and to a few pivots that stand for their regions.

use crate::graph::Search;
use crate::io::svg::{Point, distance};
use crate::io::tuning::{STRESS_PIVOTS, STRESS_ROUNDS};
use crate::{Graph, Random, VertexId};

/// A point for each vertex of a simple connected graph that has an edge.
pub(super) fn place(graph: &Graph<f64>) -> Vec<Point> {
    let graph = evened(graph);
    let pivots = pivots(&graph);
    let farthest = pivots[0]
        .distances
        .iter()
        .fold(1.0, |a: f64, &b| a.max(b.into()));
    let mut random = Random::new(0);
    let mut points: Vec<Point> = graph
        .vertices()
        .map(|_| [random.unit(), random.unit()])
        .collect();
    let mut order: Vec<_> = pivots.iter().collect();
    // The step falls geometrically, from one that satisfies any single distance to a slight one.
    let (first, last) = (farthest * farthest, 0.02);
    for round in 0..STRESS_ROUNDS {
        let step = first * (last / first).powf(f64::from(round) / f64::from(STRESS_ROUNDS - 1));
        for vertex in graph.vertices() {
            let mut point = points[vertex.index()];
            let mut pull = |other: VertexId, wanted: f64, weight: f64| {
                let other = points[other.index()];
                let apart = distance(point, other).max(1e-9);
                let shift =
                    (step * weight / (wanted * wanted)).min(1.0) * (wanted / apart - 1.0) / 2.0;
                point = [0, 1].map(|axis| point[axis] + shift * (point[axis] - other[axis]));
            };
            order.swap(0, random.below(pivots.len()));
            for pivot in order.iter().filter(|pivot| pivot.vertex != vertex) {
                let wanted = f64::from(pivot.distances[vertex.index()]);
                pull(
                    pivot.vertex,
                    wanted,
                    pivot.region.min(1.0 + wanted * wanted / 4.0),
                );
            }
            for &(far, edge) in graph.neighbours(vertex) {
                pull(far, graph.weight(edge), 1.0);
            }
            points[vertex.index()] = point;
        }
    }
    points
}

/// The graph with its weights as multiples of the median, none too short to see or far too long.
fn evened(graph: &Graph<f64>) -> Graph<f64> {
    let mut weights: Vec<_> = graph.edges().map(|edge| graph.weight(edge)).collect();
    let (_, &mut median, _) =
        weights.select_nth_unstable_by(graph.edge_count() / 2, f64::total_cmp);
    let length = |edge| (graph.weight(edge) / median.max(f64::MIN_POSITIVE)).clamp(0.25, 8.0);
    let (ends, lengths) = graph
        .edges()
        .map(|edge| (graph.ends(edge), length(edge)))
        .unzip();
    Graph::from_parts(graph.vertex_count(), ends, lengths)
}

struct Pivot {
    vertex: VertexId,
    distances: Vec<f32>,
    /// About how many vertices it stands for.
    region: f64,
}

/// Takes as the next pivot the vertex that is farthest from those so far.
fn pivots(graph: &Graph<f64>) -> Vec<Pivot> {
    let count = STRESS_PIVOTS.min(graph.vertex_count());
    let mut search = Search::new(graph.vertex_count());
    let mut nearest = vec![f32::INFINITY; graph.vertex_count()];
    let next = |_| {
        let by_distance =
            |a: &VertexId, b: &VertexId| nearest[a.index()].total_cmp(&nearest[b.index()]);
        let vertex = graph.vertices().max_by(by_distance).unwrap_or_default();
        search.clear();
        search.offer(vertex, 0.0, None);
        search.run(graph);
        let distances: Vec<_> = graph
            .vertices()
            .map(|v| search.distance(v).unwrap_or(0.0) as f32)
            .collect();
        for (nearest, &distance) in nearest.iter_mut().zip(&distances) {
            *nearest = nearest.min(distance);
        }
        Pivot {
            vertex,
            distances,
            region: graph.vertex_count() as f64 / count as f64,
        }
    };
    (0..count).map(next).collect()
}
