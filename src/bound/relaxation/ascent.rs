//! The first tolls, by dual ascent (Wong 1984).
//!
//! A commodity's *moat* is the vertices with a free path to its terminal. Its flow must enter the
//! moat, so it may charge a value to every entering arc, until one more is free. A commodity is
//! finished when its moat holds the root or the terminal of an unfinished one.
//!
//! A commodity with a prize charges no more than that in all. If its moat holds another unfinished
//! one with a prize, it waits, and goes on only should that one run out.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;

use super::dual::{Dual, PrizeDual};
use super::needs::Needs;
use super::network::{Commodity, FlowNetwork, Ticks};
use super::order::Order;
use super::region::Support;
use crate::graph::Search;
use crate::{Deadline, VertexId};

/// A moat keeps its turn until its cut is larger than the next one's by one part in this many.
/// Small cuts first give a better bound; longer turns save finding the moat again.
const PATIENCE: usize = 4;

/// The ascent ends after this many looks at each edge, as when every moat meets one hub.
const LOOKS: usize = 400;

const OUTSIDE: u32 = u32::MAX;

/// The commodities in the order in which they finished, their potentials, and what those prove.
pub(super) type Start = (Order, Vec<Support>, Dual);

pub(super) fn ascend(network: &FlowNetwork, needs: &Needs, deadline: &Deadline) -> Start {
    let (mut ascent, commodities) = (Ascent::new(network, needs), &needs.commodities);
    let mut regions = vec![Support::default(); commodities.len()];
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
        let (value, end) = if is_over {
            (0, Halt::Supplied)
        } else {
            ascent.grow(commodity, patience)
        };
        ascent.charge(commodity, value, &mut regions[index]);
        match end {
            Halt::Paused(cut) => queue.push(Reverse((cut, index))),
            Halt::Behind(other) => waiting.entry(other).or_default().push(index),
            Halt::Supplied => finished.push(index),
            Halt::Spent => {
                finished.push(index);
                for index in waiting.remove(&commodity.terminal).unwrap_or_default() {
                    ascent.prizes[commodities[index].terminal as usize] = Halt::Paused(0);
                    queue.push(first_cut(index));
                }
            }
        }
        match ascent.prizes.get_mut(commodity.terminal as usize) {
            Some(standing) if commodity.prize.is_some() => *standing = end,
            _ => {}
        }
        if matches!(end, Halt::Supplied | Halt::Spent) {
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
enum Halt {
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
    network: &'a FlowNetwork,
    order: Order,
    proof: Dual,
    /// How the moat of each vertex with a prize stands; nothing if there are no prizes.
    prizes: Vec<Halt>,
    /// The growing moat: each vertex, with the value at which it joined.
    moat: Vec<(u32, Ticks)>,
    /// Each vertex's position in `moat`, or [`OUTSIDE`].
    places: Vec<u32>,
    /// The value at which each vertex next to the moat would join it.
    frontier: Search<Ticks>,
    /// How often an edge has been looked at.
    looks: usize,
}

impl<'a> Ascent<'a> {
    fn new(network: &'a FlowNetwork, needs: &Needs) -> Self {
        let proof = Dual::blank(network, &needs.commodities);
        let standing = |prize_dual: &PrizeDual| {
            if prize_dual.left > 0 {
                Halt::Paused(0)
            } else {
                Halt::Spent
            }
        };
        Self {
            network,
            order: Order::new(network.vertex_count(), needs),
            prizes: proof.prize_duals.iter().map(standing).collect(),
            proof,
            moat: Vec::new(),
            places: vec![OUTSIDE; network.vertex_count()],
            frontier: Search::new(network.vertex_count()),
            looks: 0,
        }
    }

    /// Grows a moat along the arcs that become free, which is Dijkstra's algorithm on the reduced,
    /// until its cut is larger than `patience` at the latest. Returns the value.
    fn grow(&mut self, commodity: Commodity, patience: usize) -> (Ticks, Halt) {
        let (mut value, mut scanned, mut cut): (Ticks, _, _) = (0, 0, 0);
        let prize_dual = |_| self.proof.prize_duals[commodity.terminal as usize].left;
        let budget = commodity.prize.map(prize_dual);
        if budget == Some(0) {
            return (0, Halt::Spent);
        }
        self.join(commodity.terminal, value);
        loop {
            while let Some(&(head, _)) = self.moat.get(scanned) {
                if self.order.sources(commodity)(head) {
                    return (value, Halt::Supplied);
                }
                match budget
                    .filter(|_| scanned > 0)
                    .map(|_| self.prizes[head as usize])
                {
                    Some(Halt::Supplied) => return (value, Halt::Supplied),
                    Some(Halt::Paused(_)) => return (value, Halt::Behind(head)),
                    _ => {}
                }
                for (tail, arc) in self.network.paying(head, commodity.direction) {
                    let place = self.places[tail as usize];
                    cut = cut + usize::from(place as usize > scanned)
                        - usize::from((place as usize) < scanned);
                    match value.checked_add(self.proof.reduced[arc]) {
                        _ if place != OUTSIDE => {}
                        Some(later) if later == value => self.join(tail, value),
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
                Some((_, later)) if later > value && cut > patience => {
                    return (value, Halt::Paused(cut));
                }
                Some((vertex, later)) if budget.is_none_or(|budget| later < budget) => {
                    value = later;
                    self.join(vertex.into(), value);
                }
                _ => return (budget.unwrap_or(value), Halt::Spent),
            }
        }
    }

    fn join(&mut self, vertex: u32, value: Ticks) {
        self.places[vertex as usize] = self.moat.len() as u32;
        self.moat.push((vertex, value));
    }

    /// Takes from each arc the value of the time that it spent entering the moat, adds to each
    /// vertex's potential that of its time inside, and empties the moat.
    fn charge(&mut self, commodity: Commodity, value: Ticks, region: &mut Support) {
        let inside = &self.moat[..self.moat.partition_point(|&(_, since)| since < value)];
        self.proof.credit(self.network, commodity, value);
        for &(head, since) in inside {
            self.proof.deepen(head, value - since);
            for (tail, arc) in self.network.paying(head, commodity.direction) {
                let joined = inside.get(self.places[tail as usize] as usize);
                let until = joined.map_or(value, |&(_, joined)| joined);
                self.proof.reduced[arc] -= until.saturating_sub(since);
            }
        }
        if value > 0 {
            // A free arc stays free, so the moat holds every vertex that it held before.
            let gain = |&(vertex, since): &(u32, Ticks)| (vertex, (value - since) as f32);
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
