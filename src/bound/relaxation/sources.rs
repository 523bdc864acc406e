//! Where each shipment may come from.
//!
//! A shipment may also begin at the sink of one that comes later in a fixed order and is no smaller.
//! That sink is joined to the sources itself, so the program is as strong as before, while each
//! shipment stays near its sink. Of a later one with several sinks, it is the last to be met.
//!
//! A sink behind very long edges is too far from the others to be of use to them. Its neighbours stand in
//! for it, since a solution feeds one of those too.

use hashbrown::HashMap;
use smallvec::SmallVec;

use super::network::{Direction, FlowNetwork, Shipment};
use crate::bound::tuning::REMOTE;

/// The ranks of a true source, and of a shipment that has no place in the order yet.
const SOURCE: u32 = u32::MAX;
const WAITING: u32 = u32::MAX - 1;

/// Some vertices, of which a solution feeds at least one.
#[derive(Clone, Debug)]
pub(super) struct Supply {
    vertices: SmallVec<[u32; 2]>,
    /// None stands for both.
    direction: Option<Direction>,
    halves: u8,
    class: u32,
    rank: u32,
}

impl Supply {
    /// Some vertices, of which one is a true source of a class.
    pub(super) fn source(vertices: impl IntoIterator<Item = u32>, class: u32) -> Self {
        Self {
            vertices: vertices.into_iter().collect(),
            direction: None,
            halves: u8::MAX,
            class,
            rank: SOURCE,
        }
    }
}

/// The shipments with their order, and the supplies at each vertex.
#[derive(Clone, Debug)]
pub(super) struct Sources {
    pub(super) shipments: Vec<Shipment>,
    /// The positions of the shipments that have a place, the most local first.
    pub(super) order: Vec<u32>,
    /// One for each shipment, and then the true sources. A shipment with a price supplies nothing.
    supplies: Vec<Supply>,
    /// The supplies at vertex `v` are `index[offsets[v]..offsets[v + 1]]`.
    offsets: Vec<u32>,
    index: Vec<u32>,
}

impl Sources {
    /// No shipment has a place in the order yet.
    pub(super) fn new(network: &FlowNetwork, shipments: Vec<Shipment>, sources: &[Supply]) -> Self {
        let remote = REMOTE.saturating_mul(network.median_length());
        let fed = |each: &Shipment| match each.sinks[..] {
            _ if each.price.is_some() => SmallVec::new(),
            [sink] if network.has_trees && network.choices.is_empty() => {
                let around = || network.around(sink, each.direction);
                let mut vertices = SmallVec::from_iter(around().map(|(next, _)| next));
                if around().any(|(_, arc)| network.lengths[arc / 2][1 - arc % 2] < remote) {
                    return each.sinks.clone();
                }
                vertices.sort_unstable();
                vertices.dedup();
                vertices
            }
            _ => each.sinks.clone(),
        };
        let own = shipments.iter().map(|each| Supply {
            vertices: fed(each),
            direction: Some(each.direction),
            halves: each.halves,
            class: each.class,
            rank: if each.price.is_none() { WAITING } else { 0 },
        });
        let supplies: Vec<_> = own.chain(sources.iter().cloned()).collect();
        let pairs = (0..)
            .zip(&supplies)
            .flat_map(|(supply, each)| each.vertices.iter().map(move |&at| (at, supply)));
        let (offsets, index) = crate::graph::by_key(network.vertex_count(), pairs);
        Self {
            order: Vec::with_capacity(shipments.len()),
            shipments,
            supplies,
            offsets,
            index,
        }
    }

    /// Gives a shipment the next place in the order.
    pub(super) fn place(&mut self, shipment: usize) {
        self.order.push(shipment as u32);
        if self.supplies[shipment].rank == WAITING {
            self.supplies[shipment].rank = self.order.len() as u32;
        }
    }

    /// The test for a shipment's sources. A search that spreads from the sinks must put each vertex
    /// to it that it takes in, and may ask again only about those that were sources.
    pub(super) fn of(&self, shipment: usize) -> impl FnMut(u32) -> bool + use<'_> {
        let own = &self.supplies[shipment];
        // For each supply of several vertices: how many have been met, and the last of them.
        let mut met = HashMap::<u32, (usize, u32)>::new();
        move |vertex| {
            let [start, end] = [0, 1].map(|side| self.offsets[vertex as usize + side] as usize);
            self.index[start..end].iter().any(|&index| {
                let other = &self.supplies[index as usize];
                let is_like = other.class == own.class
                    && other.direction.is_none_or(|way| Some(way) == own.direction);
                let feeds = is_like
                    && index as usize != shipment
                    && other.rank >= own.rank
                    && other.halves >= own.halves;
                feeds
                    && (other.vertices.len() == 1 || {
                        let (count, last) = met.entry(index).or_insert((1, vertex));
                        if *count < other.vertices.len() && *last != vertex {
                            (*count, *last) = (*count + 1, vertex);
                        }
                        (*count, *last) == (other.vertices.len(), vertex)
                    })
            })
        }
    }
}
