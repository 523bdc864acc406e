//! Finding strips with plain shortest-path searches, short stretches first.
//!
//! Let a runner follow a stretch of the boundary at speed 1 + ε, and at each vertex set off a wave
//! of speed 1. The stretch is ε-short unless a wave reaches one of its vertices before the runner,
//! so one search tests all of its pairs. Stretches are tested in order of size, which keeps each
//! search about as small as the strip that it finds.

use std::collections::VecDeque;
use std::ops::Range;

use super::region::Region;
use crate::decompose::tuning::GROWTH_BITS;
use crate::graph::Search;
use crate::planar::Dart;
use crate::{Deadline, Error, VertexId};

/// Enough levels for a stretch of 2³² darts.
const LEVELS: usize = 32 / GROWTH_BITS;

/// Cuts off strips until none is left, or until more than `budget` darts have been scanned.
pub(super) fn cut_strips(
    region: &mut Region<'_>,
    budget: usize,
    deadline: &Deadline,
) -> Result<(), Error> {
    let mut waves = Waves::new(region);
    // The middles of the stretches to test, by level.
    let mut middles = vec![VecDeque::new(); LEVELS];
    middles[0].extend(region.boundary());
    // For each dart, the first level at which no stretch around it has been found ε-short.
    let mut untested = vec![0u8; region.embedding().dart_count()];
    let mut stretch = Vec::new();
    while let Some((level, middle)) =
        (0..LEVELS).find_map(|level| Some((level, middles[level].pop_front()?)))
    {
        if !region.is_boundary(middle) || usize::from(untested[middle.index()]) > level {
            continue;
        }
        if waves.work >= budget {
            break;
        }
        deadline.check()?;
        let size = region.size().min(4 << (GROWTH_BITS * level));
        stretch.clear();
        stretch.extend(region.around(middle, size / 2).take(size));
        let Some((south, north)) = waves.shortcut(region, &stretch) else {
            for dart in &stretch[size / 4..size - size / 4] {
                untested[dart.index()] = untested[dart.index()].max(level as u8 + 1);
            }
            middles[level + 1].push_back(middle);
            continue;
        };
        middles[level].push_front(middle);
        // A shortcut is ε-short itself, so any new fault spans one of its ends.
        let after = region.cut(&stretch[south], &north);
        for &seam in north.first().into_iter().chain(&after) {
            untested[seam.index()] = 0;
            middles[0].push_front(seam);
        }
    }
    Ok(())
}

/// A vertex of the stretch.
#[derive(Clone, Copy, Debug)]
struct Milestone {
    vertex: VertexId,
    /// When the runner gets there.
    time: u64,
    /// How far a search must go to be sure of this stop and of those that it meets before.
    horizon: u64,
}

/// Tests stretches, reusing its buffers.
struct Waves {
    forward: Search<u64>,
    backward: Search<u64>,
    /// The time up to which the forward search is complete.
    front: u64,
    stops: Vec<Milestone>,
    /// Where each vertex is in `stops`; stale unless the entry there names it.
    places: Vec<u32>,
    /// The length of each vertex's shortest edge. A search knows a vertex's distance that much before
    /// it gets there, and can stop early. So a terminal on a costly dead end does not make it cover the
    /// graph.
    shortest_edge: Vec<u64>,
    work: usize,
}

impl Waves {
    fn new(region: &Region<'_>) -> Self {
        let graph = &region.graph;
        let shortest = |vertex| {
            graph
                .neighbours(vertex)
                .iter()
                .map(|&(_, edge)| graph.weight(edge))
                .min()
                .unwrap_or(0)
        };
        Self {
            forward: Search::new(graph.vertex_count()),
            backward: Search::new(graph.vertex_count()),
            front: 0,
            stops: Vec::new(),
            places: vec![0; graph.vertex_count()],
            shortest_edge: graph.vertices().map(shortest).collect(),
            work: 0,
        }
    }

    /// A minimal part of a stretch that is not ε-short, and the shortest path between its ends.
    fn shortcut(
        &mut self,
        region: &Region<'_>,
        stretch: &[Dart],
    ) -> Option<(Range<usize>, Vec<Dart>)> {
        let end = self.first_overtaken(region, stretch)?;
        let start = self.last_overtaking(region, end)?;
        Some((
            start..end,
            region.path(&self.backward, self.stops[start].vertex),
        ))
    }

    fn place(&self, vertex: VertexId) -> Option<usize> {
        let place = self.places[vertex.index()] as usize;
        (self.stops.get(place)?.vertex == vertex).then_some(place)
    }

    /// The first stop that a wave reaches before the runner.
    fn first_overtaken(&mut self, region: &Region<'_>, stretch: &[Dart]) -> Option<usize> {
        let embedding = region.embedding();
        let steps = stretch
            .iter()
            .map(|&dart| (embedding.head(dart), region.time(dart)));
        let (mut first, mut time, mut horizon) = (None, 0, 0);
        self.work += stretch.len();
        self.stops.clear();
        self.forward.clear();
        for (vertex, step) in [(embedding.tail(stretch[0]), 0)].into_iter().chain(steps) {
            time += step;
            first = self.place(vertex).map(|_| self.stops.len());
            if first.is_none() {
                horizon = time
                    .saturating_sub(self.shortest_edge[vertex.index()])
                    .max(horizon);
                self.places[vertex.index()] = self.stops.len() as u32;
                self.forward.offer(vertex, time, None);
            }
            self.stops.push(Milestone {
                vertex,
                time,
                horizon,
            });
            if first.is_some() {
                break;
            }
        }
        let mut limit = time;
        while let Some((vertex, time)) = self.forward.settle().filter(|&(_, time)| time < horizon) {
            self.work += region.graph.degree(vertex);
            for &(next, edge) in region.graph.neighbours(vertex) {
                let arrival = time + region.graph.weight(edge);
                if arrival < limit
                    && region.contains(edge)
                    && self.forward.offer(next, arrival, None)
                    && let Some(place) = self
                        .place(next)
                        .filter(|&place| self.stops[place].time <= limit)
                {
                    (first, limit, horizon) = (
                        Some(place),
                        self.stops[place].time,
                        self.stops[place - 1].horizon,
                    );
                }
            }
        }
        self.front = horizon;
        first
    }

    /// The last stop whose wave reaches the stop `end` before the runner.
    fn last_overtaking(&mut self, region: &Region<'_>, end: usize) -> Option<usize> {
        let Milestone {
            vertex: source,
            time: arrival,
            ..
        } = self.stops[end];
        self.backward.clear();
        self.backward.offer(source, 0, None);
        let mut horizon = 0;
        for stop in self.stops[..=end].iter_mut().rev() {
            horizon = (arrival - stop.time)
                .saturating_sub(self.shortest_edge[stop.vertex.index()])
                .max(horizon);
            stop.horizon = horizon;
        }
        let mut last = self.place(source).filter(|&earlier| earlier < end);
        horizon = last.map_or(horizon, |earlier| self.stops[earlier + 1].horizon);
        while let Some((vertex, distance)) = self
            .backward
            .settle()
            .filter(|&(_, distance)| distance < horizon)
        {
            self.work += region.graph.degree(vertex);
            for &(next, edge) in region.graph.neighbours(vertex) {
                // Only a vertex that some wave passes in time can be on the shortcut.
                let further = distance + region.graph.weight(edge);
                let passed = self
                    .forward
                    .distance(next)
                    .map_or(self.front, |time| time.min(self.front));
                if passed + further < arrival
                    && region.contains(edge)
                    && self.backward.offer(next, further, Some(edge))
                    && let Some(place) = self.place(next).filter(|&place| {
                        self.stops[place].time + further < arrival && last <= Some(place)
                    })
                {
                    // Later stops remain to be ruled out, and shorter ways to this one.
                    (last, horizon) = (
                        Some(place),
                        self.stops[place + 1]
                            .horizon
                            .max(further - self.shortest_edge[next.index()]),
                    );
                }
            }
        }
        last
    }
}
