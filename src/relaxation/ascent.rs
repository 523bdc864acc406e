//! The first tolls, by dual ascent (Wong 1984).
//!
//! A commodity's *moat* is the vertices with a free path to its terminal. Its flow must enter the
//! moat, so it may charge a toll to every entering arc, until one more is free. A commodity is
//! finished when its moat holds the root or the terminal of an unfinished one.
//!
//! A commodity with a prize charges no more than that in all. If its moat holds another unfinished
//! one with a prize, it waits, and goes on only should that one run out.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;

use super::certificate::{Certificate, Purse};
use super::needs::Needs;
use super::network::{Commodity, Network, Ticks};
use super::order::Order;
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
pub(super) type Start = (Order, Vec<Region>, Certificate);

pub(super) fn ascend(network: &Network, needs: &Needs, deadline: &Deadline) -> Start {
    let (mut ascent, commodities) = (Ascent::new(network, needs), &needs.commodities);
    let mut regions = vec![Region::default(); commodities.len()];
    let first_cut = |index: usize| {
        let degree = network.around(commodities[index].terminal, commodities[index].direction);
        Reverse((degree.len(), index))
    };
    let mut queue: BinaryHeap<_> = (0..commodities.len()).map(first_cut).collect();
    let mut finished = Vec::with_capacity(commodities.len());
    // By the terminal that they wait for.
    let mut waiting = HashMap::<u32, Vec<usize>>::new();
    let mut is_over = false;
    while let Some(Reverse((_, index))) = queue.pop() {
        let commodity = commodities[index];
        let patience = queue
            .peek()
            .map_or(usize::MAX, |Reverse((cut, _))| cut + cut / PATIENCE);
        is_over = is_over || ascent.looks > LOOKS * network.lengths().len() || deadline.passed();
        let (toll, end) = if is_over {
            (0, End::Supplied)
        } else {
            ascent.grow(commodity, patience)
        };
        ascent.charge(commodity, toll, &mut regions[index]);
        match end {
            End::Paused(cut) => queue.push(Reverse((cut, index))),
            End::Behind(other) => waiting.entry(other).or_default().push(index),
            End::Supplied => finished.push(index),
            End::Spent => {
                finished.push(index);
                for index in waiting.remove(&commodity.terminal).unwrap_or_default() {
                    ascent.prizes[commodities[index].terminal as usize] = End::Paused(0);
                    queue.push(first_cut(index));
                }
            }
        }
        match ascent.prizes.get_mut(commodity.terminal as usize) {
            Some(standing) if commodity.prize.is_some() => *standing = end,
            _ => {}
        }
        if matches!(end, End::Supplied | End::Spent) {
            ascent.order.push(commodity);
        }
    }
    let mut rest: Vec<_> = waiting.into_values().flatten().collect();
    rest.sort_unstable();
    rest.iter()
        .for_each(|&index| ascent.order.push(commodities[index]));
    let region = |&index: &usize| std::mem::take(&mut regions[index]);
    let regions = finished.iter().chain(&rest).map(region).collect();
    (ascent.order, regions, ascent.proof)
}

/// Why a moat has stopped growing.
#[derive(Clone, Copy)]
enum End {
    /// Its cut has this many arcs, and it is another's turn.
    Paused(usize),
    /// It holds a source.
    Supplied,
    /// Its prize is used up, or there is nothing left to take in.
    Spent,
    /// It holds this vertex, whose own moat may yet be supplied.
    Behind(u32),
}

struct Ascent<'a> {
    network: &'a Network,
    order: Order,
    proof: Certificate,
    /// How the moat of each vertex with a prize stands; nothing if there are no prizes.
    prizes: Vec<End>,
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
    fn new(network: &'a Network, needs: &Needs) -> Self {
        let proof = Certificate::blank(network, &needs.commodities);
        let standing = |purse: &Purse| {
            if purse.left > 0 {
                End::Paused(0)
            } else {
                End::Spent
            }
        };
        Self {
            network,
            order: Order::new(network.vertex_count(), needs),
            prizes: proof.purses.iter().map(standing).collect(),
            proof,
            moat: Vec::new(),
            places: vec![OUTSIDE; network.vertex_count()],
            frontier: Search::new(network.vertex_count()),
            looks: 0,
        }
    }

    /// Grows a moat along the arcs that become free, which is Dijkstra's algorithm on the slack,
    /// until its cut is larger than `patience` at the latest. Returns the toll.
    fn grow(&mut self, commodity: Commodity, patience: usize) -> (Ticks, End) {
        let (mut toll, mut scanned, mut cut): (Ticks, _, _) = (0, 0, 0);
        let purse = |_| self.proof.purses[commodity.terminal as usize].left;
        let budget = commodity.prize.map(purse);
        if budget == Some(0) {
            return (0, End::Spent);
        }
        self.join(commodity.terminal, toll);
        loop {
            while let Some(&(head, _)) = self.moat.get(scanned) {
                if self.order.sources(commodity)(head) {
                    return (toll, End::Supplied);
                }
                match budget
                    .filter(|_| scanned > 0)
                    .map(|_| self.prizes[head as usize])
                {
                    Some(End::Supplied) => return (toll, End::Supplied),
                    Some(End::Paused(_)) => return (toll, End::Behind(head)),
                    _ => {}
                }
                for (tail, arc) in self.network.paying(head, commodity.direction) {
                    let place = self.places[tail as usize];
                    cut = cut + usize::from(place as usize > scanned)
                        - usize::from((place as usize) < scanned);
                    match toll.checked_add(self.proof.slack[arc]) {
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
                Some((_, later)) if later > toll && cut > patience => {
                    return (toll, End::Paused(cut));
                }
                Some((vertex, later)) if budget.is_none_or(|budget| later < budget) => {
                    toll = later;
                    self.join(vertex.into(), toll);
                }
                _ => return (budget.unwrap_or(toll), End::Spent),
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
        self.proof.credit(self.network, commodity, toll);
        for &(head, since) in inside {
            self.proof.deepen(head, toll - since);
            for (tail, arc) in self.network.paying(head, commodity.direction) {
                let joined = inside.get(self.places[tail as usize] as usize);
                let until = joined.map_or(toll, |&(_, joined)| joined);
                self.proof.slack[arc] -= until.saturating_sub(since);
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
