//! A solution of any model, by routing its commodities one after another.
//!
//! Each takes shortest paths in which what is already bought is free, or is given up where that is
//! cheaper. Taking some out and routing them again, in another order and with noise, makes a proposal.

use hashbrown::HashMap;

use super::paths::Paths;
use crate::graph::{DisjointSets, joining, terminal_forest};
use crate::problem::{Commodity, Model, Proposer};
use crate::search::scale;
use crate::search::tuning::{OPTIMISM, REROUTED, ROUTING_LOOKS, ROUTING_NOISE};
use crate::{Deadline, EdgeId, Instance, Random, Selection, VertexId, Weight};

pub(super) struct Router<'a, W> {
    instance: &'a Instance<W>,
    model: Model<W>,
    max_copies: u8,
    /// The commodities in sets that are routed or given up together. Those with the same named sources
    /// form one set, and each from the root is a set by itself.
    bundles: Vec<CommodityBundle>,
    lengths: Vec<u64>,
    tolls: Vec<u64>,
    paths: Paths,
}

struct CommodityBundle {
    members: Vec<usize>,
    price: Option<u64>,
}

/// What has been bought so far.
struct Purchase {
    copies: Vec<u8>,
    parts: DisjointSets,
    /// For each vertex, how many paths it is known to have to the root; one if it is merely held.
    paths: Vec<u8>,
}

impl<'a, W: Weight> Router<'a, W> {
    pub(super) fn new(instance: &'a Instance<W>, model: Model<W>, max_copies: u8) -> Self {
        let (graph, rounded) = (instance.graph(), scale::rounding(instance));
        let (mut bundles, mut by_sources) = (Vec::<CommodityBundle>::new(), HashMap::new());
        for (index, each) in model.commodities.iter().enumerate() {
            let key = each
                .sources
                .as_ref()
                .map(|sources| (sources, each.price.is_some()));
            let place = key.map_or(bundles.len(), |key| {
                *by_sources.entry(key).or_insert(bundles.len())
            });
            if place == bundles.len() {
                bundles.push(CommodityBundle {
                    members: Vec::new(),
                    price: each.price.map(|_| 0),
                });
            }
            bundles[place].members.push(index);
            bundles[place].price = bundles[place]
                .price
                .zip(each.price)
                .map(|(sum, own)| sum + rounded(own));
        }
        drop(by_sources);
        Self {
            instance,
            model,
            max_copies,
            bundles,
            lengths: graph
                .edges()
                .map(|edge| rounded(graph.weight(edge)))
                .collect(),
            tolls: graph
                .vertices()
                .map(|vertex| rounded(instance.toll(vertex)))
                .collect(),
            paths: Paths::new(graph),
        }
    }

    /// A first solution. Many pairs that lie far apart are better off, and sooner, on one tree.
    pub(super) fn first(mut self, deadline: &Deadline) -> Option<Selection> {
        let (instance, all) = (self.instance, Vec::from_iter(0..self.bundles.len()));
        let Some(pairs) = self.model.pairs() else {
            return self.route(
                &Selection::default(),
                all,
                (0.0, 1.0),
                &mut Random::new(0),
                None,
            );
        };
        let routed = self.route(
            &Selection::default(),
            all,
            (0.0, 1.0),
            &mut Random::new(0),
            Some(deadline),
        );
        let spanned = terminal_forest(&instance.tree_on(pairs.concat()));
        let tree = joining(instance.graph(), spanned, &pairs)
            .into_iter()
            .collect();
        let costed = routed
            .into_iter()
            .chain([tree])
            .filter_map(|edges| Some((instance.cost(&edges).ok()?, edges)));
        Some(costed.min_by(|a, b| a.0.compare(&b.0))?.1)
    }

    /// Extends some edges by the paths of some bundles, in a random order. Lengths get some `noise`,
    /// and prices are multiplied by some `optimism`. If there is a deadline, it gives up when the work
    /// is too much.
    fn route(
        &mut self,
        kept: &Selection,
        mut order: Vec<usize>,
        (noise, optimism): (f64, f64),
        random: &mut Random,
        deadline: Option<&Deadline>,
    ) -> Option<Selection> {
        let graph = self.instance.graph();
        let mut bought = Purchase {
            copies: vec![0; graph.edge_count()],
            parts: DisjointSets::new(graph.vertex_count()),
            paths: vec![0; graph.vertex_count()],
        };
        kept.iter()
            .for_each(|(edge, copies)| self.buy(&mut bought, edge, copies));
        random.shuffle(&mut order);
        let first = |bundle: &usize| &self.model.commodities[self.bundles[*bundle].members[0]];
        order.sort_by_key(|bundle| {
            (
                first(bundle).price.is_some(),
                std::cmp::Reverse(first(bundle).paths),
            )
        });
        if let Some(root) = self.root(&order, random) {
            bought.paths[root.index()] = u8::MAX;
        }

        let salt = random.bits() | 1;
        let stretch = |edge: EdgeId| {
            1.0 + noise * ((edge.index() as u64 + 1).wrapping_mul(salt) >> 56) as f64 / 256.0
        };
        self.paths.work = 0;
        for bundle in order {
            let mut allowance = self.bundles[bundle]
                .price
                .map_or(u64::MAX, |price| (price as f64 * optimism) as u64);
            for position in 0..self.bundles[bundle].members.len() {
                match self.carry(
                    self.bundles[bundle].members[position],
                    &mut bought,
                    allowance,
                    stretch,
                ) {
                    Some(paid) => allowance = allowance.saturating_sub(paid),
                    None if self.bundles[bundle].price.is_some() => break,
                    None => return None,
                }
            }
            if deadline.is_some_and(|deadline| {
                self.paths.work > ROUTING_LOOKS * graph.vertex_count() || deadline.passed()
            }) {
                return None;
            }
        }
        Some(
            self.model
                .clean_up(self.instance, graph.edges().zip(bought.copies).collect()),
        )
    }

    /// Picks the root: a sink of the first rooted commodity, in a component that can hold a solution.
    fn root(&self, order: &[usize], random: &mut Random) -> Option<VertexId> {
        let firsts = order
            .iter()
            .map(|&bundle| &self.model.commodities[self.bundles[bundle].members[0]]);
        let mut sinks = firsts
            .filter(|each| each.sources.is_none())
            .map(|each| each.sinks.to_vec())
            .next()?;
        if sinks.len() > 1 {
            let mut parts = self.instance.graph().components();
            let homes = self.instance.homes(&mut parts).ok()?;
            sinks.retain(|sink| {
                homes
                    .iter()
                    .any(|&(home, _)| home == parts.find(sink.index()))
            });
        }
        sinks.get(random.below(sinks.len())).copied()
    }

    /// Buys a commodity's paths if they cost no more than the `allowance`, and returns what they cost.
    fn carry(
        &mut self,
        index: usize,
        bought: &mut Purchase,
        allowance: u64,
        stretch: impl Fn(EdgeId) -> f64,
    ) -> Option<u64> {
        let (
            graph,
            Model {
                commodities,
                barred,
                ..
            },
        ) = (self.instance.graph(), &self.model);
        let Commodity {
            sources,
            sinks,
            paths,
            ..
        } = &commodities[index];
        if let Some([u, v]) = commodities[index].pair()
            && barred.is_empty()
            && bought.parts.find(u.index()) == bought.parts.find(v.index())
        {
            return Some(0);
        }
        let is_barred = |vertex: VertexId| barred.binary_search(&vertex).is_ok();
        let is_source = |vertex: VertexId| match (sources, bought.paths[vertex.index()]) {
            (Some(sources), _) => sources.binary_search(&vertex).is_ok(),
            (None, known) => known >= *paths && (known == u8::MAX || !is_barred(vertex)),
        };
        let price = |from: VertexId, edge: EdgeId, unit: u8| {
            let next = graph.opposite(edge, from).index();
            let toll = if bought.paths[next] == 0 {
                self.tolls[next]
            } else {
                0
            };
            match unit {
                _ if is_barred(from) && sinks.binary_search(&from).is_err()
                    || unit > self.max_copies =>
                {
                    None
                }
                _ if unit <= bought.copies[edge.index()] => Some(0),
                _ => Some(1 + toll + (self.lengths[edge.index()] as f64 * stretch(edge)) as u64),
            }
        };
        let (mut paid, mut ends) = (0, &sinks[..]);
        let found = (0..*paths).try_for_each(|_| {
            let (price, sink) = self
                .paths
                .add(graph, ends, allowance - paid, is_source, price)?;
            // All further paths serve the sink that the first has found.
            ends = std::slice::from_ref(&sinks[sinks.partition_point(|&other| other < sink)]);
            paid += price;
            Some(())
        });
        let flow = Vec::from_iter(self.paths.take());
        found?;
        flow.into_iter()
            .for_each(|(edge, units)| self.buy(bought, edge, units));
        let known = &mut bought.paths[ends[0].index()];
        *known = (*known).max(*paths);
        Some(paid)
    }

    fn buy(&self, bought: &mut Purchase, edge: EdgeId, copies: u8) {
        if copies > bought.copies[edge.index()] {
            bought.copies[edge.index()] = copies;
            let [u, v] = self.instance.graph().ends(edge).map(VertexId::index);
            bought.parts.union(u, v);
            [u, v]
                .into_iter()
                .for_each(|end| bought.paths[end] = bought.paths[end].max(1));
        }
    }
}

impl<W: Weight> Proposer for Router<'_, W> {
    /// For pairs, only some are routed again, and the paths of the others are kept. Any other model is
    /// routed from nothing.
    fn propose(
        &mut self,
        current: &Selection,
        random: &mut Random,
        deadline: &Deadline,
        proposal: &mut Vec<EdgeId>,
    ) {
        let (mut order, mut kept) = (Vec::from_iter(0..self.bundles.len()), Selection::default());
        if let Some(pairs) = self.model.pairs() {
            random.shuffle(&mut order);
            let count = (order.len() as f64).powf(random.pick(&REROUTED)).ceil() as usize;
            let others = order
                .drain(count.min(self.bundles.len())..)
                .flat_map(|bundle| &self.bundles[bundle].members);
            let others = Vec::from_iter(others.map(|&index| pairs[index]));
            kept = joining(self.instance.graph(), current.edges(), &others)
                .into_iter()
                .collect();
        }
        let mood = (random.pick(&ROUTING_NOISE), random.pick(&OPTIMISM));
        let routed = self.route(&kept, order, mood, random, Some(deadline));
        proposal.extend(routed.as_ref().unwrap_or(current).repeated());
    }
}
