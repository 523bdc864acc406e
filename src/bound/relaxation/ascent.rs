//! A first dual solution, by dual ascent (Wong 1984).
//!
//! A shipment's *moat* is the vertices with a path of no reduced cost to its sinks. Its flow must enter
//! the moat, so the moat's dual value can rise, and take that much from each entering arc, until one
//! more is free. A shipment is finished when its moat holds a source.
//!
//! One with a price takes no more than that in all. If its moat holds the sink of another unfinished
//! one with a price, it waits, and goes on only should that one run out.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;

use super::dual::Dual;
use super::network::{FlowNetwork, Ticks};
use super::sources::Sources;
use super::support::Support;
use crate::bound::tuning::{ASCENT_LOOKS, ASCENT_PATIENCE};
use crate::graph::Search;
use crate::{Deadline, VertexId};

const NONE: u32 = u32::MAX;

/// Puts the shipments in the order in which they finish. Returns their potentials, and what those prove.
pub(super) fn ascend(
    network: &FlowNetwork,
    sources: &mut Sources,
    deadline: &Deadline,
) -> (Vec<Support>, Dual) {
    let mut ascent = Ascent::new(network, sources);
    let mut supports = vec![Support::default(); sources.shipments.len()];
    let first_cut = |sources: &Sources, index: usize| {
        let shipment = &sources.shipments[index];
        let degrees = shipment
            .sinks
            .iter()
            .map(|&sink| network.around(sink, shipment.direction).len());
        Reverse((degrees.sum::<usize>(), index))
    };
    // The shipment that takes up what is left of a choice of root comes last.
    let is_spare = |index: &usize| {
        network.layers == 1 && !network.choices.is_empty() && index + 1 == supports.len()
    };
    let (spare, others): (Vec<_>, Vec<_>) = (0..supports.len()).partition(is_spare);
    let mut queue: BinaryHeap<_> = others
        .into_iter()
        .map(|index| first_cut(sources, index))
        .collect();
    queue.extend(
        spare
            .into_iter()
            .map(|index| Reverse((usize::MAX / 2, index))),
    );
    // By the shipment that they wait for.
    let mut waiting = HashMap::<usize, Vec<usize>>::new();
    let mut is_over = false;
    while let Some(Reverse((cut, index))) = queue.pop() {
        let patience = queue
            .peek()
            .map_or(usize::MAX, |Reverse((cut, _))| cut + cut / ASCENT_PATIENCE);
        is_over =
            is_over || ascent.looks > ASCENT_LOOKS * network.edge_count() || deadline.passed();
        let (value, halt) = match is_over && cut < usize::MAX / 2 {
            true => (0, Halt::Supplied),
            false => ascent.grow(sources, index, patience),
        };
        ascent.charge(sources, index, value, &mut supports[index]);
        ascent.halts[index] = halt;
        match halt {
            Halt::Paused(cut) => queue.push(Reverse((cut, index))),
            Halt::Behind(other) => waiting.entry(other).or_default().push(index),
            Halt::Supplied => sources.place(index),
            Halt::Spent => {
                sources.place(index);
                for index in waiting.remove(&index).unwrap_or_default() {
                    ascent.halts[index] = Halt::Paused(0);
                    queue.push(first_cut(sources, index));
                }
            }
        }
    }
    let mut rest: Vec<_> = waiting.into_values().flatten().collect();
    rest.sort_unstable();
    rest.into_iter().for_each(|index| sources.place(index));
    (supports, ascent.dual)
}

/// Why a moat has stopped growing.
#[derive(Clone, Copy)]
enum Halt {
    /// Its cut has this many arcs, and another's is smaller.
    Paused(usize),
    /// It holds a source.
    Supplied,
    /// Its price is used up, or there is nothing left to take in.
    Spent,
    /// It holds the sink of this shipment, which may yet be supplied.
    Behind(usize),
}

struct Ascent<'a> {
    network: &'a FlowNetwork,
    dual: Dual,
    /// How each shipment stands.
    halts: Vec<Halt>,
    /// For each vertex, the shipment with a price whose only sink it is; nothing if there are no prices.
    priced: Vec<u32>,
    /// The growing moat: each vertex, with the dual value at which it joined.
    moat: Vec<(u32, Ticks)>,
    /// Each vertex's position in `moat`.
    places: Vec<u32>,
    /// The dual value at which each vertex next to the moat would join it.
    frontier: Search<Ticks>,
    /// How often an edge has been looked at.
    looks: usize,
}

impl<'a> Ascent<'a> {
    fn new(network: &'a FlowNetwork, sources: &Sources) -> Self {
        let (mut priced, mut halts) = (Vec::new(), Vec::new());
        for (index, shipment) in (0..).zip(&sources.shipments) {
            halts.push(if shipment.price == Some(0) {
                Halt::Spent
            } else {
                Halt::Paused(0)
            });
            if let (&[sink], Some(_)) = (&shipment.sinks[..], shipment.price) {
                priced.resize(network.vertex_count(), NONE);
                priced[sink as usize] = index;
            }
        }
        Self {
            network,
            dual: Dual::blank(network, &sources.shipments),
            halts,
            priced,
            moat: Vec::new(),
            places: vec![NONE; network.vertex_count()],
            frontier: Search::new(network.vertex_count()),
            looks: 0,
        }
    }

    /// Grows a moat along the arcs that become free, which is Dijkstra's algorithm on the reduced costs,
    /// until its cut is larger than `patience` at the latest. Returns the rise of its dual value.
    fn grow(&mut self, sources: &Sources, index: usize, patience: usize) -> (Ticks, Halt) {
        let (shipment, mut is_source) = (&sources.shipments[index], sources.of(index));
        let (mut value, mut scanned, mut cut): (Ticks, _, _) = (0, 0, 0);
        let most = shipment
            .price
            .map(|_| self.network.reach(shipment, self.dual.unspent[index]));
        if most == Some(0) {
            return (0, Halt::Spent);
        }
        shipment
            .sinks
            .iter()
            .for_each(|&sink| self.join(sink, value));
        loop {
            while let Some(&(head, _)) = self.moat.get(scanned) {
                if is_source(head) {
                    return (value, Halt::Supplied);
                }
                let other = most
                    .and_then(|_| self.priced.get(head as usize))
                    .map(|&other| other as usize);
                let is_like = |&other: &usize| {
                    sources
                        .shipments
                        .get(other)
                        .is_some_and(|other| other.class == shipment.class)
                };
                match other
                    .filter(|&other| other != index)
                    .filter(is_like)
                    .map(|other| (other, self.halts[other]))
                {
                    Some((_, Halt::Supplied)) => return (value, Halt::Supplied),
                    Some((other, Halt::Paused(_))) => return (value, Halt::Behind(other)),
                    _ => {}
                }
                for (tail, arc) in self.network.paying(head, shipment.direction) {
                    let place = self.places[tail as usize];
                    cut = (cut + usize::from(place as usize > scanned))
                        .saturating_sub(usize::from((place as usize) < scanned));
                    match value.checked_add(self.dual.reduced[arc]) {
                        _ if place != NONE => {}
                        Some(later) if later == value => self.join(tail, value),
                        Some(later) => _ = self.frontier.offer(tail.into(), later, None),
                        None => {}
                    }
                    self.looks += 1;
                }
                scanned += 1;
            }
            let mut waiting = std::iter::from_fn(|| self.frontier.settle());
            let is_outside = |(vertex, _): &(VertexId, _)| self.places[vertex.index()] == NONE;
            match waiting.find(is_outside) {
                Some((_, later)) if later > value && cut > patience => {
                    return (value, Halt::Paused(cut));
                }
                Some((vertex, later)) if most.is_none_or(|most| later < most) => {
                    value = later;
                    self.join(vertex.into(), value);
                }
                _ => return (most.unwrap_or(value), Halt::Spent),
            }
        }
    }

    fn join(&mut self, vertex: u32, value: Ticks) {
        self.places[vertex as usize] = self.moat.len() as u32;
        self.moat.push((vertex, value));
    }

    /// Takes from each arc the rise of the dual value while it entered the moat, adds to each vertex's
    /// potential the rise while it was inside, and empties the moat.
    fn charge(&mut self, sources: &Sources, index: usize, value: Ticks, support: &mut Support) {
        let shipment = &sources.shipments[index];
        let inside = &self.moat[..self.moat.partition_point(|&(_, since)| since < value)];
        self.dual
            .credit(index, shipment, self.network.worth(shipment, value));
        for &(head, since) in inside {
            self.dual.deepen(head, value - since);
            for (tail, arc) in self.network.paying(head, shipment.direction) {
                let joined = inside.get(self.places[tail as usize] as usize);
                let until = joined.map_or(value, |&(_, joined)| joined);
                self.dual.reduced[arc] -= until.saturating_sub(since);
            }
        }
        if value > 0 {
            // A free arc stays free, so the moat holds every vertex that it held before.
            let gain = |&(vertex, since): &(u32, Ticks)| (vertex, (value - since) as f32);
            let mut potentials: Vec<_> = inside.iter().map(gain).collect();
            for &(vertex, earlier) in &support.potentials {
                potentials[self.places[vertex as usize] as usize].1 += earlier;
            }
            support.potentials = potentials;
        }
        for (vertex, _) in self.moat.drain(..) {
            self.places[vertex as usize] = NONE;
        }
        self.frontier.clear();
    }
}
