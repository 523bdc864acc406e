//! The first tolls, by dual ascent (Wong 1984).
//!
//! A commodity's *moat* is the vertices with a free path to its terminal. Its flow must enter the
//! moat, so it may charge a toll to every entering arc, until one more is free. A commodity is
//! finished when its moat holds the root or the terminal of an unfinished one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::certificate::Certificate;
use super::network::{Commodity, Network, Order, Ticks};
use super::region::Region;
use crate::graph::Search;
use crate::{Deadline, VertexId};

/// A moat keeps its turn until its cut is larger than the next one's by one part in this many.
/// Small cuts first give a better bound; longer turns save finding the moat again.
const PATIENCE: usize = 4;

/// The ascent ends after this many looks at each edge, as when every moat meets one hub.
const LOOKS: usize = 400;

const OUTSIDE: u32 = u32::MAX;

/// The commodities in the order in which they finished, their potentials, and what those prove.
pub(super) fn ascend(
    network: &Network,
    root: u32,
    commodities: &[Commodity],
    deadline: &Deadline,
) -> (Order, Vec<Region>, Certificate) {
    let mut ascent = Ascent::new(network, root, commodities);
    let mut regions = vec![Region::default(); commodities.len()];
    let first_cut = |(index, commodity): (usize, &Commodity)| {
        let degree = network.around(commodity.terminal, commodity.direction);
        Reverse((degree.len(), index))
    };
    let mut waiting: BinaryHeap<_> = commodities.iter().enumerate().map(first_cut).collect();
    let (mut finished, mut bound): (_, Ticks) = (Vec::with_capacity(commodities.len()), 0);
    let mut is_over = false;
    while let Some(Reverse((_, index))) = waiting.pop() {
        let commodity = commodities[index];
        let patience = waiting
            .peek()
            .map_or(usize::MAX, |Reverse((cut, _))| cut + cut / PATIENCE);
        is_over = is_over || ascent.looks > LOOKS * network.lengths().len() || deadline.passed();
        let (toll, cut) = if is_over {
            (0, None)
        } else {
            ascent.grow(commodity, patience)
        };
        ascent.charge(commodity, toll, &mut regions[index]);
        bound = bound.saturating_add(network.worth(toll));
        match cut {
            Some(cut) => waiting.push(Reverse((cut, index))),
            None => {
                ascent.is_active[commodity.terminal as usize][commodity.direction as usize] = false;
                finished.push(index);
            }
        }
    }
    let order = finished.iter().map(|&index| commodities[index]).collect();
    let region = |&index: &usize| std::mem::take(&mut regions[index]);
    (
        Order::new(network.vertex_count(), root, order),
        finished.iter().map(region).collect(),
        Certificate {
            bound,
            slack: ascent.slack,
        },
    )
}

struct Ascent<'a> {
    network: &'a Network,
    /// What is left of each arc's length.
    slack: Vec<Ticks>,
    /// By direction, the root and the terminals of unfinished commodities.
    is_active: Vec<[bool; 2]>,
    /// The growing moat: each vertex, with the toll at which it joined.
    moat: Vec<(u32, Ticks)>,
    /// Each vertex's position in `moat`, or [`OUTSIDE`].
    places: Vec<u32>,
    /// The toll at which each vertex next to the moat would join it.
    frontier: Search<Ticks>,
    /// How often an edge has been looked at.
    looks: usize,
}

impl<'a> Ascent<'a> {
    fn new(network: &'a Network, root: u32, commodities: &[Commodity]) -> Self {
        let mut is_active = vec![[false; 2]; network.vertex_count()];
        for commodity in commodities {
            is_active[commodity.terminal as usize][commodity.direction as usize] = true;
        }
        is_active[root as usize] = [true; 2];
        Self {
            network,
            slack: network.arc_lengths(),
            is_active,
            moat: Vec::new(),
            places: vec![OUTSIDE; network.vertex_count()],
            frontier: Search::new(network.vertex_count()),
            looks: 0,
        }
    }

    /// Grows a moat along the arcs that become free, which is Dijkstra's algorithm on the slack.
    /// Returns the toll, and the size of the cut once that passes `patience`; there is none if the
    /// commodity is finished.
    fn grow(&mut self, commodity: Commodity, patience: usize) -> (Ticks, Option<usize>) {
        let (mut toll, mut scanned, mut cut): (Ticks, _, _) = (0, 0, 0);
        self.join(commodity.terminal, toll);
        loop {
            while let Some(&(head, _)) = self.moat.get(scanned) {
                if scanned > 0 && self.is_active[head as usize][commodity.direction as usize] {
                    return (toll, None);
                }
                for (tail, arc) in self.network.paying(head, commodity.direction) {
                    let place = self.places[tail as usize];
                    cut = cut + usize::from(place as usize > scanned)
                        - usize::from((place as usize) < scanned);
                    match toll.checked_add(self.slack[arc]) {
                        _ if place != OUTSIDE => {}
                        Some(later) if later == toll => self.join(tail, toll),
                        Some(later) => _ = self.frontier.offer(tail.into(), later, None),
                        None => {}
                    }
                    self.looks += 1;
                }
                scanned += 1;
            }
            let mut waiting = std::iter::from_fn(|| self.frontier.settle());
            let is_outside = |(vertex, _): &(VertexId, _)| self.places[vertex.index()] == OUTSIDE;
            match waiting.find(is_outside) {
                Some((_, later)) if later > toll && cut > patience => return (toll, Some(cut)),
                Some((vertex, later)) => {
                    toll = later;
                    self.join(vertex.into(), toll);
                }
                None => return (toll, None),
            }
        }
    }

    fn join(&mut self, vertex: u32, toll: Ticks) {
        self.places[vertex as usize] = self.moat.len() as u32;
        self.moat.push((vertex, toll));
    }

    /// Takes from each arc the toll of the time that it spent entering the moat, adds to each
    /// vertex's potential that of its time inside, and empties the moat.
    fn charge(&mut self, commodity: Commodity, toll: Ticks, region: &mut Region) {
        let inside = &self.moat[..self.moat.partition_point(|&(_, since)| since < toll)];
        for &(head, since) in inside {
            for (tail, arc) in self.network.paying(head, commodity.direction) {
                let joined = inside.get(self.places[tail as usize] as usize);
                let until = joined.map_or(toll, |&(_, joined)| joined);
                self.slack[arc] -= until.saturating_sub(since);
            }
        }
        if toll > 0 {
            // A free arc stays free, so the moat holds every vertex that it held before.
            let gain = |&(vertex, since): &(u32, Ticks)| (vertex, (toll - since) as f32);
            let mut potentials: Vec<_> = inside.iter().map(gain).collect();
            for &(vertex, earlier) in &region.potentials {
                potentials[self.places[vertex as usize] as usize].1 += earlier;
            }
            region.potentials = potentials;
        }
        for (vertex, _) in self.moat.drain(..) {
            self.places[vertex as usize] = OUTSIDE;
        }
        self.frontier.clear();
    }
}
