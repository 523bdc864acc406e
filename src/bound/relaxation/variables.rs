//! Which variables the linear program has for one run.
//!
//! A shipment has them where its potential is not zero, and a little way around. Flow may enter from
//! anywhere beyond. If it does, the potentials there rise, and the next run reaches further.

use super::network::FlowNetwork;
use super::sources::Sources;
use super::support::Support;
use crate::Deadline;
use crate::bound::tuning::{HOPS, SMALL_SUPPORT};
use crate::graph::by_key;

/// A shipment at a vertex. All its sinks share one. The first of all is the *ground*, which stands for
/// every vertex whose potential stays zero.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PotentialVariable {
    pub(super) shipment: u32,
    pub(super) vertex: u32,
    pub(super) value: f32,
    /// How many flows it has. One to the ground counts half, as that end does not move.
    pub(super) degree: f32,
}

/// A shipment on an edge.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct FlowVariable {
    /// The potentials at the tail and the head of the edge's first arc, as the shipment sees it.
    pub(super) ends: [u32; 2],
    pub(super) flow: f32,
}

pub(super) struct Variables {
    pub(super) potentials: Vec<PotentialVariable>,
    /// Edge `e` has `flows[offsets[e]..offsets[e + 1]]`.
    offsets: Vec<u32>,
    flows: Vec<FlowVariable>,
}

impl Variables {
    /// The variables within some `hops` of the supports, unless there are more than `limit` flows or
    /// the deadline passes.
    pub(super) fn new(
        network: &FlowNetwork,
        sources: &Sources,
        supports: &[Support],
        hops: usize,
        limit: usize,
        deadline: &Deadline,
    ) -> Option<Self> {
        let (mut potentials, mut flows) = (vec![PotentialVariable::default()], Vec::new());
        // Numbers below a shipment's first potential are left over from earlier ones.
        let mut numbers = vec![0; network.vertex_count()];
        let (mut amounts, mut vertices) = (vec![0.0; network.edge_count()], Vec::new());
        for &index in &sources.order {
            let (shipment, support) = (
                &sources.shipments[index as usize],
                &supports[index as usize],
            );
            let (first, mut is_source) = (potentials.len(), sources.of(index as usize));
            if shipment.sinks.is_empty() || shipment.sinks.iter().any(|&sink| is_source(sink)) {
                continue;
            }
            let at = |vertex, value| PotentialVariable {
                shipment: index,
                vertex,
                value,
                degree: 0.0,
            };
            potentials.push(at(shipment.sinks[0], 0.0));
            vertices.clear();
            vertices.extend_from_slice(&shipment.sinks);
            vertices
                .iter()
                .for_each(|&sink| numbers[sink as usize] = first as u32);
            let mut add = |vertices: &mut Vec<u32>, vertex: u32, value: f32| match numbers
                [vertex as usize]
                as usize
            {
                known if known >= first => {
                    potentials[known].value = potentials[known].value.max(value)
                }
                _ if is_source(vertex) => {}
                _ => {
                    numbers[vertex as usize] = potentials.len() as u32;
                    potentials.push(at(vertex, value));
                    vertices.push(vertex);
                }
            };
            support
                .potentials
                .iter()
                .for_each(|&(vertex, value)| add(&mut vertices, vertex, value));
            let mut rim = 0..vertices.len();
            let is_small = hops <= HOPS && vertices.len() < SMALL_SUPPORT && network.has_trees;
            for _ in 0..if is_small { hops.min(1) } else { hops } {
                for position in rim.clone() {
                    for (next, _) in network.around(vertices[position], shipment.direction) {
                        add(&mut vertices, next, 0.0);
                    }
                }
                rim = rim.end..vertices.len();
            }

            support
                .flows
                .iter()
                .for_each(|&(edge, flow)| amounts[edge as usize] = flow);
            for &vertex in &vertices {
                let own = numbers[vertex as usize];
                for (next, arc) in network.around(vertex, shipment.direction) {
                    let other = Some(numbers[next as usize])
                        .filter(|&at| at as usize >= first)
                        .unwrap_or(0);
                    if other == 0 || other > own {
                        potentials[own as usize].degree += if other == 0 { 0.5 } else { 1.0 };
                        potentials[other as usize].degree += 1.0;
                        let mut ends = [other, own];
                        ends.rotate_left(arc % 2);
                        flows.push((
                            arc as u32 / 2,
                            FlowVariable {
                                ends,
                                flow: amounts[arc / 2],
                            },
                        ));
                    }
                }
            }
            support
                .flows
                .iter()
                .for_each(|&(edge, _)| amounts[edge as usize] = 0.0);
            if flows.len() > limit || deadline.passed() {
                return None;
            }
        }
        let (offsets, flows) = by_key(amounts.len(), flows.iter().copied());
        Some(Self {
            potentials,
            offsets,
            flows,
        })
    }

    /// How many flows there are.
    pub(super) fn len(&self) -> usize {
        self.flows.len()
    }

    /// Each edge that has flows, with them.
    pub(super) fn edges(&self) -> impl Iterator<Item = (u32, &[FlowVariable])> {
        let flows = |span: &[u32]| &self.flows[span[0] as usize..span[1] as usize];
        let all = (0..).zip(self.offsets.windows(2).map(flows));
        all.filter(|(_, flows)| !flows.is_empty())
    }
}
