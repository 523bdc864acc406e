//! Upper bounds on bottleneck Steiner distances.
//!
//! The terminals on a path cut it into *stretches*. The bottleneck Steiner distance of two vertices is
//! the least, over all paths between them, of the longest stretch. If a tree falls in two with one of
//! them in each part, it can be mended for that much.

use std::cmp::{Reverse, max, min};
use std::collections::BinaryHeap;

use arrayvec::ArrayVec;
use rayon::prelude::*;

use crate::graph::{DisjointSets, Search};
use crate::presolve::tuning::{BATCH, NEAR_TERMINALS, NEAR_VERTICES};
use crate::{Instance, VertexId};

pub(super) struct SteinerDistances {
    /// Each vertex's nearest terminals, as their places in `bottlenecks`, with their distances.
    terminals: Vec<ArrayVec<(u32, u64), NEAR_TERMINALS>>,
    bottlenecks: Bottlenecks,
    near: Vec<Near>,
}

/// Some vertices near one, and the lengths of paths to them. Unused places hold the vertex itself.
struct Near {
    vertices: [VertexId; NEAR_VERTICES],
    distances: [u64; NEAR_VERTICES],
}

impl SteinerDistances {
    /// The `total` of all weights must fit three times. Vertices with no path between them are that far apart.
    pub(super) fn new(instance: &Instance<u64>, total: u64) -> Self {
        let graph = instance.graph();
        let mut terminals = nearest_terminals(instance);
        let links = graph.edges().filter_map(|edge| {
            let [u, v] = graph.ends(edge).map(|end| terminals[end.index()].first());
            let (&(a, to_a), &(b, to_b)) = u.zip(v).filter(|(u, v)| u.0 != v.0)?;
            Some((to_a + graph.weight(edge) + to_b, [a, b]))
        });
        let (bottlenecks, places) =
            Bottlenecks::new(instance.terminals().len(), links.collect(), total);
        for (terminal, _) in terminals.iter_mut().flatten() {
            *terminal = places[*terminal as usize];
        }
        let count = graph.vertex_count();
        let near = (0..count)
            .into_par_iter()
            .with_min_len(BATCH.max(count / (4 * rayon::current_num_threads())))
            .map_init(
                || Search::new(count),
                |search, at| Near::new(instance, search, VertexId::new(at)),
            );
        Self {
            terminals,
            bottlenecks,
            near: near.collect(),
        }
    }

    /// A bound on the distance of two vertices, or `most` if that is less.
    pub(super) fn between(&self, u: VertexId, v: VertexId, mut most: u64) -> u64 {
        let direct = self.near[u.index()].distance(v);
        if let Some(direct) = direct.or_else(|| self.near[v.index()].distance(u)) {
            most = min(most, direct);
        }
        for &(a, to_a) in &self.terminals[u.index()] {
            for &(b, to_b) in &self.terminals[v.index()] {
                let ends = max(to_a, to_b);
                if ends >= most {
                    break;
                }
                most = min(most, max(ends, self.bottlenecks.between(a, b)));
            }
        }
        most
    }
}

impl Near {
    /// The search goes on from no terminal, since paths through those are known by their stretches.
    fn new(instance: &Instance<u64>, search: &mut Search<u64>, start: VertexId) -> Self {
        let graph = instance.graph();
        search.clear();
        search.offer(start, 0, None);
        while search.reached().len() <= NEAR_VERTICES
            && let Some((vertex, _)) = search.settle()
        {
            if !instance.is_terminal(vertex) && graph.degree(vertex) <= NEAR_VERTICES {
                search.relax(graph, vertex);
            }
        }
        let vertices =
            std::array::from_fn(|place| *search.reached().get(place + 1).unwrap_or(&start));
        Self {
            distances: vertices.map(|vertex| search.distance(vertex).expect("it was reached")),
            vertices,
        }
    }

    #[inline]
    fn distance(&self, vertex: VertexId) -> Option<u64> {
        // A scan without an early exit is vectorised.
        let places = self.vertices.iter().zip(1..);
        let place = places.fold(0_u32, |found, (&at, place)| {
            found | if at == vertex { place } else { 0 }
        });
        Some(self.distances[place.checked_sub(1)? as usize])
    }
}

/// For each vertex, the positions of its nearest terminals with their distances, the nearest first.
fn nearest_terminals(instance: &Instance<u64>) -> Vec<ArrayVec<(u32, u64), NEAR_TERMINALS>> {
    let graph = instance.graph();
    let mut nearest = vec![ArrayVec::new(); graph.vertex_count()];
    let is_wanted = |known: &ArrayVec<(u32, u64), NEAR_TERMINALS>, terminal| {
        !known.is_full() && known.iter().all(|&(other, _)| other != terminal)
    };
    let starts = (0..).zip(instance.terminals());
    let mut queue: BinaryHeap<_> = starts.map(|(index, &at)| Reverse((0, at, index))).collect();
    while let Some(Reverse((distance, vertex, terminal))) = queue.pop() {
        if is_wanted(&nearest[vertex.index()], terminal) {
            nearest[vertex.index()].push((terminal, distance));
            for &(next, edge) in graph.neighbours(vertex) {
                if !instance.is_terminal(next) && is_wanted(&nearest[next.index()], terminal) {
                    queue.push(Reverse((distance + graph.weight(edge), next, terminal)));
                }
            }
        }
    }
    nearest
}

/// The longest link between any two terminals in a minimum spanning tree of them.
///
/// Kruskal's algorithm puts the terminals in a row, by appending one part to another at each link. The
/// answer is then the longest link between two places, and row `i` has that for each span of 2^`i`.
struct Bottlenecks {
    rows: Vec<Vec<u64>>,
}

impl Bottlenecks {
    /// Returns each terminal's place too. Parts with no link between them are `far` apart.
    fn new(count: usize, mut links: Vec<(u64, [u32; 2])>, far: u64) -> (Self, Vec<u32>) {
        links.sort_unstable();
        links.extend((1..count as u32).map(|terminal| (far, [0, terminal])));
        let (mut parts, mut next) = (DisjointSets::new(count), vec![None; count]);
        let mut ends = Vec::from_iter((0..count).map(|terminal| [terminal; 2]));
        for (length, link) in links {
            let [a, b] = link.map(|terminal| parts.find(terminal as usize));
            if parts.union(a, b) {
                next[ends[a][1]] = Some((ends[b][0], length));
                ends[parts.find(a)] = [ends[a][0], ends[b][1]];
            }
        }
        let (mut places, mut row) = (vec![0; count], Vec::new());
        let mut terminal = ends[parts.find(0)][0];
        while let Some((following, length)) = next[terminal] {
            row.push(length);
            (terminal, places[following]) = (following, row.len() as u32);
        }
        let mut rows = vec![row];
        for span in (0..)
            .map(|level| 1 << level)
            .take_while(|span| 2 * span < count)
        {
            let last = &rows[rows.len() - 1];
            rows.push(
                last.iter()
                    .zip(&last[span..])
                    .map(|(&a, &b)| max(a, b))
                    .collect(),
            );
        }
        (Self { rows }, places)
    }

    #[inline]
    fn between(&self, a: u32, b: u32) -> u64 {
        let Some(level) = a.abs_diff(b).checked_ilog2() else {
            return 0;
        };
        let row = &self.rows[level as usize];
        max(
            row[a.min(b) as usize],
            row[(a.max(b) - (1 << level)) as usize],
        )
    }
}
