//! The program of a model whose commodities all come from one root.

use std::cmp::Reverse;

use super::formulation::{Formulation, Formulator, Root};
use super::network::{Direction, PROHIBITIVE, Shipment, Ticks};
use super::sources::Supply;
use crate::problem::{Commodity, Model};
use crate::{Random, VertexId, Weight};

impl<W: Weight> Formulator<'_, W> {
    /// The position of the commodity whose sinks hold the root: one that must be carried and asks for
    /// most, with few sinks.
    pub(super) fn root(&self, random: &mut Random) -> Option<usize> {
        let Model {
            commodities,
            barred,
            ..
        } = self.model;
        let rank = |each: &Commodity<W>| {
            let is_open = each
                .sinks
                .iter()
                .any(|sink| barred.binary_search(sink).is_err());
            each.price
                .is_none()
                .then_some((each.paths, Reverse(each.sinks.len()), is_open))
        };
        let best = commodities.iter().map(rank).max()??;
        let tied = (0..commodities.len()).filter(|&index| rank(&commodities[index]) == Some(best));
        Some(random.pick(&Vec::from_iter(tied)))
    }

    /// The program whose root is among the sinks of the commodity at a position, or else is unknown.
    pub(super) fn rooted(&self, root: Option<usize>) -> Option<Formulation> {
        let (graph, commodities) = (self.instance.graph(), &self.model.commodities);
        let candidates = root.map_or(&[][..], |root| &commodities[root].sinks);
        if root.is_none() && commodities.iter().any(|each| each.sink().is_none()) {
            return None;
        }
        // No commodity has more paths than the root has. Only a known root can send them both ways.
        let fewest = commodities.iter().map(|each| each.paths).min()?;
        let most = match (root, candidates) {
            (Some(root), [_]) => commodities[root].paths,
            _ => fewest,
        };
        let is_symmetric = fewest > 1;
        let mut tolls = if self.model.most_paths() == 1 {
            self.tolls()
        } else {
            Vec::new()
        };

        let (mut shipments, mut netted) = (Vec::new(), 0 as Ticks);
        for (_, commodity) in commodities
            .iter()
            .enumerate()
            .filter(|&(index, _)| Some(index) != root)
        {
            let paths = commodity.paths.min(most);
            let is_halved = is_symmetric || paths > 1 && commodity.price.is_none();
            let mut shipment = self.shipment(commodity, if is_halved { paths } else { 2 });
            if is_halved && !is_symmetric {
                shipments.push(Shipment {
                    direction: Direction::Outward,
                    ..shipment.clone()
                });
            }
            // A vertex with a prize and a toll costs the lesser of the two in any case.
            if let (Some(sink), Some(price), None) = (
                commodity.sink(),
                &mut shipment.price,
                self.instance.side_constraint(),
            ) && let Some(toll) = tolls.get_mut(sink.index())
            {
                let lesser = (*toll).min(*price);
                (*toll, *price, netted) = (
                    *toll - lesser,
                    *price - lesser,
                    netted.saturating_add(lesser),
                );
            }
            shipments.push(shipment);
        }
        shipments.sort_by_key(|each| {
            (
                each.price.is_some(),
                each.sinks.first().copied(),
                each.direction,
            )
        });

        let mut network = self.edges(is_symmetric, &tolls);
        network.constant = network.constant.saturating_add(netted);
        let toll = |vertex: &VertexId| tolls.get(vertex.index()).copied().unwrap_or(0);
        let (above, mut choice) = (graph.vertex_count() as u32, Vec::new());
        match candidates {
            [] | [_] => {
                network.constant = network
                    .constant
                    .saturating_add(candidates.iter().map(toll).sum());
                network.capacity = Some(self.max_copies).filter(|&copies| copies < most);
            }
            _ => {
                choice = network.add_choice(candidates.iter().map(toll), self.scale.ceiling(), most)
            }
        }
        for head in graph.vertices() {
            let position = candidates.binary_search(&head).ok();
            let from_above = position.and_then(|index| Some((above, *choice.get(index)?)));
            network.add_vertex(self.entering(head).chain(from_above));
            if !is_symmetric
                && position.is_none()
                && root.is_some()
                && self.model.barred.binary_search(&head).is_ok()
            {
                for (_, arc) in self.entering(head) {
                    network.lengths[arc as usize / 2][1 - arc as usize % 2] = PROHIBITIVE;
                }
            }
        }

        let goals = self.named();
        let candidates = candidates.iter().map(|&candidate| u32::from(candidate));
        let mut supplies = Vec::from_iter(root.map(|_| Supply::source(candidates.clone(), 0)));
        let (root, starts) = match Vec::from_iter(candidates.clone())[..] {
            [] => (Root::Unknown, goals.clone()),
            [root] if self.model.is_exact && most == 1 => (Root::Vertex(root), vec![root]),
            [root] => (Root::Vertex(root), goals.clone()),
            _ => {
                network.add_vertex(
                    candidates
                        .zip(&choice)
                        .map(|(candidate, arc)| (candidate, arc ^ 1)),
                );
                // One more shipment takes up what the others leave of the choice's lengths.
                let spare = network.add_vertex(choice.iter().map(|&arc| (above, arc)));
                shipments.push(Shipment {
                    halves: if is_symmetric { most } else { 2 },
                    ..Shipment::unit(spare)
                });
                supplies.push(Supply::source([above], 0));
                (
                    Root::Choice(above),
                    if self.model.is_exact && most == 1 {
                        vec![above]
                    } else {
                        goals.clone()
                    },
                )
            }
        };
        Some(Formulation {
            network,
            shipments,
            supplies,
            starts,
            goals,
            root,
        })
    }
}
