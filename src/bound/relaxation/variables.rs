//! Which variables the linear program has for one run.
//!
//! A commodity has them where its potential is not zero, and a little way around. Flow may enter
//! from anywhere beyond. If it does, the potentials there rise, and the next run reaches further.

use super::network::FlowNetwork;
use super::order::Order;
use super::region::Support;
use crate::Deadline;

/// A commodity at a vertex. Potential zero is the ground.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Potential {
    pub(super) commodity: u32,
    pub(super) vertex: u32,
    pub(super) potential: f32,
    /// How many entries it has. One to the ground counts half, as that end does not move.
    pub(super) degree: f32,
}

/// A commodity on an edge.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct FlowVariable {
    /// The places at the tail and the head of the edge's first arc, as the commodity sees it.
    pub(super) ends: [u32; 2],
    pub(super) flow: f32,
}

pub(super) struct Variables {
    pub(super) places: Vec<Potential>,
    /// Edge `e` has `entries[offsets[e]..offsets[e + 1]]`.
    offsets: Vec<u32>,
    entries: Vec<FlowVariable>,
}

impl Variables {
    /// The variables within some `hops` of the regions, unless there are more than `limit` entries
    /// or the deadline passes.
    pub(super) fn new(
        network: &FlowNetwork,
        order: &Order,
        regions: &[Support],
        hops: usize,
        limit: usize,
        deadline: &Deadline,
    ) -> Option<Self> {
        let (mut places, mut entries) = (vec![Potential::default()], Vec::new());
        // Numbers below a commodity's first place are left over from earlier ones.
        let mut numbers = vec![0; network.vertex_count()];
        let mut flows = vec![0.0; network.lengths().len()];
        for ((index, &commodity), region) in (0..).zip(order.commodities()).zip(regions) {
            let (first, is_source) = (places.len(), order.sources(commodity));
            let mut add = |places: &mut Vec<Potential>, vertex: u32, potential| {
                if (numbers[vertex as usize] as usize) < first && !is_source(vertex) {
                    numbers[vertex as usize] = places.len() as u32;
                    places.push(Potential {
                        commodity: index,
                        vertex,
                        potential,
                        degree: 0.0,
                    });
                }
            };
            for &(vertex, potential) in &region.potentials {
                add(&mut places, vertex, potential);
            }
            add(&mut places, commodity.terminal, 0.0);
            let mut rim = first..places.len();
            for _ in 0..hops {
                for place in rim.clone() {
                    for (next, _) in network.around(places[place].vertex, commodity.direction) {
                        add(&mut places, next, 0.0);
                    }
                }
                rim = rim.end..places.len();
            }
            for &(edge, flow) in &region.flows {
                flows[edge as usize] = flow;
            }
            for (own, place) in (first as u32..).zip(&mut places[first..]) {
                for (next, arc) in network.around(place.vertex, commodity.direction) {
                    let other = Some(numbers[next as usize]).filter(|&at| at as usize >= first);
                    place.degree += if other.is_some() { 1.0 } else { 0.5 };
                    let mut ends = [other.unwrap_or(0), own];
                    if ends[0] < own {
                        ends.rotate_left(arc % 2);
                        let flow = flows[arc / 2];
                        entries.push((arc as u32 / 2, FlowVariable { ends, flow }));
                    }
                }
            }
            for &(edge, _) in &region.flows {
                flows[edge as usize] = 0.0;
            }
            if entries.len() > limit || deadline.passed() {
                return None;
            }
        }
        Some(Self::by_edge(places, &entries, flows.len()))
    }

    /// A counting sort.
    fn by_edge(
        places: Vec<Potential>,
        unsorted: &[(u32, FlowVariable)],
        edge_count: usize,
    ) -> Self {
        let mut offsets = vec![0u32; edge_count + 1];
        for &(edge, _) in unsorted {
            offsets[edge as usize] += 1;
        }
        for edge in 0..edge_count {
            offsets[edge + 1] += offsets[edge];
        }
        let mut entries = vec![FlowVariable::default(); unsorted.len()];
        for &(edge, entry) in unsorted {
            offsets[edge as usize] -= 1;
            entries[offsets[edge as usize] as usize] = entry;
        }
        Self {
            places,
            offsets,
            entries,
        }
    }

    /// How many entries there are.
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    /// Each edge that has entries, with them.
    pub(super) fn edges(&self) -> impl Iterator<Item = (u32, &[FlowVariable])> {
        let entries = |span: &[u32]| &self.entries[span[0] as usize..span[1] as usize];
        let all = (0..).zip(self.offsets.windows(2).map(entries));
        all.filter(|(_, entries)| !entries.is_empty())
    }
}
