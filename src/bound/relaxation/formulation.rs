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

use hashbrown::HashMap;

use super::network::{ArcId, Direction, FlowNetwork, Shipment, Ticks};
use super::scale::Scale;
use super::sources::Supply;
use crate::problem::{Commodity, Model};
use crate::{Instance, VertexId, Weight};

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
        network.has_trees = !is_symmetric && self.model.most_paths() == 1;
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

    pub(super) fn shipment(&self, commodity: &Commodity<W>, halves: u8) -> Shipment {
        Shipment {
            sinks: commodity.sinks.iter().map(|&sink| sink.into()).collect(),
            direction: Direction::Inward,
            halves,
            class: 0,
            price: commodity.price.map(|price| self.scale.prize(price)),
        }
    }

    /// Every vertex that the commodities name.
    pub(super) fn named(&self) -> Vec<u32> {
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
}
