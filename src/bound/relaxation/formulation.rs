//! From a model to a linear program.
//!
//! Directions make the program much stronger, so it has them wherever a solution is sure to allow them:
//!
//! | the model | the program |
//! |---|---|
//! | rooted, with single paths | leads every edge away from the root. An arc also costs its head's toll. |
//! | rooted, with several paths | sends half of them each way (Magnanti and Raghavan 2005) |
//! | a few pairs | has a [layer](super::layers) for each tree |
//! | any other | is undirected |

use std::cmp::Reverse;

use hashbrown::HashMap;

use super::layers;
use super::network::{ArcId, Direction, FlowNetwork, PROHIBITIVE, Shipment, Ticks};
use super::scale::Scale;
use super::sources::Supply;
use crate::problem::{Commodity, Model};
use crate::{Instance, Random, VertexId, Weight};

#[derive(Clone, Debug, Default)]
pub(super) struct Formulation {
    pub(super) network: FlowNetwork,
    pub(super) shipments: Vec<Shipment>,
    pub(super) supplies: Vec<Supply>,
    /// Some optimal solution has each of its arcs on a path from a start to a goal.
    pub(super) starts: Vec<u32>,
    pub(super) goals: Vec<u32>,
    pub(super) root: Root,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Root {
    /// The commodities name their sources.
    #[default]
    None,
    Vertex(u32),
    /// This added vertex has a choice of arcs to the candidates.
    Choice(u32),
    /// Any sink may be the root, and all have a price. See [`rootless`](super::rootless).
    Unknown,
}

/// A model with its instance, and the means to count both in ticks.
pub(super) struct Formulator<'a, W> {
    pub(super) instance: &'a Instance<W>,
    pub(super) model: &'a Model<W>,
    pub(super) max_copies: u8,
    pub(super) scale: &'a Scale<W>,
}

impl<W: Weight> Formulator<'_, W> {
    /// The strongest program that suits the model. There is none unless something must flow.
    pub(super) fn formulate(&self, random: &mut Random) -> Option<Formulation> {
        let formulation = match self.model.is_rooted() {
            true => self.rooted(random)?,
            false => layers::formulate(self).unwrap_or_else(|| self.undirected()),
        };
        let least = 1 + usize::from(formulation.root == Root::Unknown);
        (formulation.shipments.len() >= least).then_some(formulation)
    }

    /// The arcs that enter a vertex of the graph, with their tails.
    pub(super) fn entering(&self, head: VertexId) -> impl Iterator<Item = (u32, ArcId)> {
        let graph = self.instance.graph();
        let edges = graph
            .neighbours(head)
            .iter()
            .filter(move |arc| arc.0 != head);
        edges.map(move |&(tail, edge)| {
            (
                tail.into(),
                2 * u32::from(edge) + u32::from(graph.ends(edge)[0] == head),
            )
        })
    }

    /// A network with the graph's edges and no vertices yet. Its arcs pay these `tolls`, if any.
    pub(super) fn edges(&self, is_symmetric: bool, tolls: &[Ticks]) -> FlowNetwork {
        let (instance, graph) = (self.instance, self.instance.graph());
        let toll = |vertex: VertexId| tolls.get(vertex.index()).copied().unwrap_or(0);
        let lengths = graph.edges().map(|edge| {
            let ([u, v], length) = (graph.ends(edge), self.scale.length(graph.weight(edge)));
            [length + toll(v), length + toll(u)]
        });
        let paid = instance
            .terminals()
            .iter()
            .map(|&at| self.scale.length(instance.toll(at)));
        let mut network = FlowNetwork::default();
        (network.lengths, network.layers) = (lengths.collect(), 1);
        (network.is_symmetric, network.constant) =
            (is_symmetric, paid.fold(0, Ticks::saturating_add));
        network
    }

    /// Each vertex's toll, or none at all. Those of the terminals are constants and not among them.
    pub(super) fn tolls(&self) -> Vec<Ticks> {
        let instance = self.instance;
        let vertices = instance.graph().vertices().take(instance.charges().len());
        let toll = |at| {
            if instance.is_terminal(at) {
                0
            } else {
                self.scale.length(instance.toll(at))
            }
        };
        vertices.map(toll).collect()
    }

    fn shipment(&self, commodity: &Commodity<W>, halves: u8) -> Shipment {
        Shipment {
            sinks: commodity.sinks.iter().map(|&sink| sink.into()).collect(),
            direction: Direction::Inward,
            halves,
            class: 0,
            price: commodity.price.map(|price| self.scale.prize(price)),
        }
    }

    /// Every vertex that the commodities name.
    fn named(&self) -> Vec<u32> {
        let all = self.model.commodities.iter();
        let named = all.flat_map(|each| each.sinks.iter().chain(each.sources.iter().flatten()));
        named.map(|&vertex| vertex.into()).collect()
    }

    pub(super) fn undirected(&self) -> Formulation {
        let mut network = self.edges(true, &[]);
        self.instance
            .graph()
            .vertices()
            .for_each(|head| _ = network.add_vertex(self.entering(head)));
        network.capacity = Some(self.max_copies).filter(|&most| most < self.model.most_paths());
        let (mut classes, mut shipments, mut supplies) = (HashMap::new(), Vec::new(), Vec::new());
        for commodity in &self.model.commodities {
            let Some(sources) = &commodity.sources else {
                continue;
            };
            let next = classes.len() as u32;
            let class = *classes.entry(sources).or_insert_with(|| {
                supplies.extend(
                    sources
                        .iter()
                        .map(|&source| Supply::source([source.into()], next)),
                );
                next
            });
            shipments.push(Shipment {
                class,
                ..self.shipment(commodity, commodity.paths)
            });
        }
        let goals = self.named();
        Formulation {
            network,
            shipments,
            supplies,
            starts: goals.clone(),
            goals,
            root: Root::None,
        }
    }

    /// The position of the commodity whose sinks hold the root: one that must be carried and asks for
    /// most, with few sinks.
    fn root(&self, random: &mut Random) -> Option<usize> {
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

    fn rooted(&self, random: &mut Random) -> Option<Formulation> {
        let (graph, commodities) = (self.instance.graph(), &self.model.commodities);
        let root = self.root(random);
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
