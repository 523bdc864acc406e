//! Closing small gaps.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::{HashMap, HashSet};

use super::gaps::{self, Gap, Parts};
use super::{Index, Map, Spot, split};
use crate::io::model::Draft;
use crate::io::tuning::{DETOUR_STEPS, WIDER_GAPS};
use crate::{Graph, VertexId};

/// Adds a straight edge across gaps of at most `tolerance`, narrowest first, and returns how many.
///
/// A gap is closed if it lies between separate parts, or if it starts at a dead end and the way
/// round is more than twice the tolerance. But a dead end that a far narrower gap joins does not
/// reach past a street's length. A new edge weighs its length times the streets' median rate.
pub(in crate::io) fn snap(draft: &mut Draft, map: &mut Map, tolerance: f64) -> usize {
    let lengths = draft
        .edges()
        .map(|edge| map.length(edge, &draft.ends))
        .collect();
    let graph = Graph::from_parts(map.points.len(), draft.ends.clone(), lengths);
    let closed = choose(&Index::new(map, &draft.ends), &graph, tolerance);
    if closed.is_empty() {
        return 0;
    }

    let rate = draft.median_rate(map);
    let spots: Vec<_> = closed.iter().flat_map(|gap| gap.spots).collect();
    let vertices = split(draft, map, &spots);
    for (gap, ends) in closed.iter().zip(vertices.chunks_exact(2)) {
        draft.add_edge([ends[0], ends[1]], (gap.width * rate).min(f64::MAX), None);
    }
    closed.len()
}

fn choose(index: &Index<'_>, graph: &Graph<f64>, tolerance: f64) -> Vec<Gap> {
    let mut parts = Parts::new(index);
    let between_parts = gaps::between_parts(index, &mut parts, tolerance);
    let mut candidates: Vec<_> = between_parts.into_iter().map(|gap| (gap, None)).collect();
    let typical = graph.length(graph.edges()).unwrap_or(0.0) / graph.edge_count() as f64;
    for vertex in graph.vertices() {
        if let &[(far_end, own)] = graph.neighbours(vertex) {
            let ring = Gap::new(index, [vertex, far_end].map(Spot::Vertex));
            let found = gaps::from_vertex(index, vertex, tolerance, |edge| edge != own);
            let (mut limit, street) = (tolerance, graph.weight(own).max(typical));
            for gap in found {
                if gap.width > limit {
                    break;
                } else if parts.of(gap.spots[0]) != parts.of(gap.spots[1]) {
                    limit = limit.min(street.max(WIDER_GAPS * gap.width));
                }
                candidates.push((gap, Some(vertex)));
            }
            candidates.extend((ring.width <= limit).then_some((ring, Some(vertex))));
        }
    }
    candidates.sort_by(|a, b| a.0.width.total_cmp(&b.0.width));

    let mut routes = Routes {
        index,
        graph,
        added: HashMap::new(),
    };
    candidates.retain(|(gap, dead_end)| {
        let is_detour = |from| !routes.reaches(from, gap.spots[1], 2.0 * tolerance);
        let close = parts.join(gap.spots) || dead_end.is_some_and(is_detour);
        if close {
            routes.add(gap);
        }
        close
    });
    candidates.into_iter().map(|(gap, _)| gap).collect()
}

/// Short routes along the lines and across the gaps that are closed so far.
struct Routes<'a> {
    index: &'a Index<'a>,
    graph: &'a Graph<f64>,
    added: HashMap<VertexId, Vec<(VertexId, f64)>>,
}

impl Routes<'_> {
    /// The vertices on either side of a spot, each with its distance along the line.
    fn anchors(&self, spot: Spot) -> [(VertexId, f64); 2] {
        let Index { map, ends, .. } = self.index;
        match spot {
            Spot::Vertex(vertex) => [(vertex, 0.0); 2],
            Spot::Inside(edge, after, _) => {
                let [first, last] = ends[edge.index()];
                let way = map.shape(edge, [first, last]).take(after + 1);
                let before = map.space.length(way.chain([map.point_at(spot, ends)]));
                [
                    (first, before),
                    (last, (self.graph.weight(edge) - before).max(0.0)),
                ]
            }
        }
    }

    fn add(&mut self, gap: &Gap) {
        let [near, far] = gap.spots.map(|spot| self.anchors(spot));
        for ((u, to_u), (v, to_v)) in near.into_iter().zip(far) {
            let length = to_u + gap.width + to_v;
            self.added.entry(u).or_default().push((v, length));
            self.added.entry(v).or_default().push((u, length));
        }
    }

    /// Dijkstra's search, given up after a few steps so that a huge tolerance costs linear time.
    fn reaches(&self, from: VertexId, to: Spot, limit: f64) -> bool {
        let goals = self.anchors(to);
        let mut settled = HashSet::new();
        // Floats that are not negative have the order of their bits.
        let mut queue = BinaryHeap::from([Reverse((0.0f64.to_bits(), from))]);
        while let Some(Reverse((bits, vertex))) =
            queue.pop().filter(|_| settled.len() < DETOUR_STEPS)
        {
            let distance = f64::from_bits(bits);
            let is_reached = |&(goal, rest): &(_, f64)| goal == vertex && distance + rest <= limit;
            if goals.iter().any(is_reached) {
                return true;
            }
            if settled.insert(vertex) {
                let along = self.graph.neighbours(vertex).iter();
                let along = along.map(|&(next, edge)| (next, self.graph.weight(edge)));
                let across = self.added.get(&vertex).into_iter().flatten().copied();
                let steps = across.chain(along).take(DETOUR_STEPS);
                let steps = steps.map(|(next, step)| (distance + step, next));
                let steps = steps.filter(|&(distance, _)| distance <= limit);
                queue.extend(steps.map(|(distance, next)| Reverse((distance.to_bits(), next))));
            }
        }
        false
    }
}
