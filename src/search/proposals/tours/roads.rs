//! Shortest paths between stops.

use crate::graph::Search;
use crate::search::scale;
use crate::{EdgeId, Graph, Random, VertexId, Weight};

/// A stop's position in the list of stops.
pub(super) type StopId = u32;

/// A weight, scaled to an integer. Exact sums keep the local search from cycling.
pub(super) type Length = i64;

/// The most that the longest distance between stops is scaled to.
const SCALE: f64 = (1u64 << 40) as f64;

/// A graph with stops, searched in the order that matters to a tour.
///
/// Every tour pays a stop's *access*, its shortest edge, on the way in and on the way out. Distances
/// leave out the accesses of their ends, so a stop at the end of long edges is found as early as any.
#[derive(Debug)]
pub(super) struct Roads<'a, W> {
    pub(super) graph: &'a Graph<W>,
    pub(super) stops: Vec<VertexId>,
    pub(super) stop_at: Vec<Option<StopId>>,
    /// The first and the last stop, if the walk is open.
    pub(super) ends: Option<[StopId; 2]>,
    lengths: Vec<Length>,
    accesses: Vec<Length>,
    search: Search<Length>,
    /// How many more edges may be scanned: a limit on time that reads no clock.
    pub(super) scans_left: usize,
}

impl<'a, W: Weight> Roads<'a, W> {
    /// No distance between stops may be longer than `longest`.
    pub(super) fn new(graph: &'a Graph<W>, stops: Vec<VertexId>, longest: f64) -> Self {
        let factor = scale::factor(longest, SCALE);
        let scaled = |edge| (graph.weight(edge).approximate() * factor).min(2.0 * SCALE);
        // Among edges of no length a search would stray far before it met the stops nearby.
        let length = |edge| (scaled(edge) as Length).max(1);
        let lengths: Vec<_> = graph.edges().map(length).collect();
        let mut stop_at = vec![None; graph.vertex_count()];
        let mut accesses = vec![0; graph.vertex_count()];
        for (stop, &vertex) in (0..).zip(&stops) {
            let around = graph.neighbours(vertex).iter();
            let shortest = around.map(|(_, edge)| lengths[edge.index()]).min();
            stop_at[vertex.index()] = Some(stop);
            accesses[vertex.index()] = shortest.unwrap_or(0);
        }
        let search = Search::new(graph.vertex_count());
        Self {
            graph,
            stops,
            stop_at,
            ends: None,
            lengths,
            accesses,
            search,
            scans_left: 0,
        }
    }

    /// Where the walk begins and ends.
    pub(super) fn homes(&self) -> [VertexId; 2] {
        let ends = self.ends.unwrap_or_default();
        ends.map(|stop| self.stops[stop as usize])
    }

    /// The stops in the order of a walk, each with the distance along the walk to the next.
    /// Of several passes through a stop, one counts, at random.
    pub(super) fn legs(
        &self,
        walk: &[(VertexId, EdgeId)],
        random: &mut Random,
    ) -> Vec<(StopId, Length)> {
        // For each stop, how often the walk has passed it, and the step and the distance of the chosen
        // pass.
        let mut passes = vec![(0, 0, 0); self.stops.len()];
        let mut mileage = 0;
        for (step, &(from, edge)) in walk.iter().enumerate() {
            if let Some(stop) = self.stop_at[from.index()] {
                let (count, chosen_step, chosen_mileage) = &mut passes[stop as usize];
                *count += 1;
                if random.below(*count) == 0 {
                    (*chosen_step, *chosen_mileage) = (step, mileage);
                }
            }
            mileage += self.lengths[edge.index()];
        }
        if let Some([first, last]) = self.ends {
            passes[first as usize] = (1, 0, 0);
            passes[last as usize] = (1, walk.len(), mileage);
        }
        let mut order: Vec<_> = (0..).zip(passes).filter(|(_, pass)| pass.0 > 0).collect();
        order.sort_unstable_by_key(|(_, pass)| pass.1);
        let access = |stop: StopId| self.accesses[self.stops[stop as usize].index()];
        let legs = order.iter().zip(order.iter().cycle().skip(1));
        legs.map(|(&(from, (_, left, start)), &(to, (_, reached, end)))| {
            let length = end - start + if reached <= left { mileage } else { 0 };
            (from, length - access(from) - access(to))
        })
        .collect()
    }

    /// Visits the other stops with their distances, nearest first, while `visit` returns true and scans
    /// are left. Returns whether `visit` ended it.
    pub(super) fn explore(
        &mut self,
        from: StopId,
        mut visit: impl FnMut(StopId, Length) -> bool,
    ) -> bool {
        let source = self.stops[from as usize];
        self.search.clear();
        self.search
            .offer(source, -self.accesses[source.index()], None);
        while let Some((vertex, distance)) = self.search.settle() {
            let access = self.accesses[vertex.index()];
            let stop = self.stop_at[vertex.index()].filter(|&stop| stop != from);
            if stop.is_some_and(|stop| !visit(stop, distance - self.accesses[source.index()])) {
                return true;
            }
            self.scans_left = self.scans_left.saturating_sub(self.graph.degree(vertex));
            if self.scans_left == 0 {
                break;
            }
            for &(next, edge) in self.graph.neighbours(vertex) {
                let step = access + self.lengths[edge.index()] - self.accesses[next.index()];
                self.search
                    .offer(next, distance.saturating_add(step), Some(edge));
            }
        }
        false
    }

    /// The edges of a shortest path between two stops, unless the scans run out.
    pub(super) fn path(
        &mut self,
        from: StopId,
        to: StopId,
    ) -> Option<impl Iterator<Item = EdgeId>> {
        self.explore(from, |stop, _| stop != to)
            .then(|| self.search.path(self.graph, self.stops[to as usize]))
    }
}
