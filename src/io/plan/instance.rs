//! From a finished plan to the instance that is solved.

use hashbrown::HashSet;

use super::Planner;
use super::forced::Forcing;
use crate::io::model::{Site, SiteKind, Weights};
use crate::io::network::Plan;
use crate::io::{AnyNetwork, Error, ErrorKind, Network};
use crate::{Demand, EdgeId, Graph, Instance, VertexId, Weight};

impl Planner<'_> {
    /// The network, in integers if all weights and prizes are.
    pub(super) fn network(mut self, file: &str) -> Result<AnyNetwork, Error> {
        let mut numbers = std::mem::take(&mut self.draft.weights);
        let mut prizes = self.sites.iter().filter_map(|site| site.prize);
        prizes.try_for_each(|prize| numbers.push(prize))?;
        match numbers {
            Weights::Integer(all) => self.build(file, all).map(AnyNetwork::Integer),
            Weights::Decimal(all) => self.build(file, all).map(AnyNetwork::Decimal),
        }
    }

    /// The demand that the plan's problem reads in a kind of site.
    fn demand(&self, kind: SiteKind) -> Demand {
        match (self.settings.demands, self.plan.walk_ends) {
            (Some(demand), _) => demand(kind),
            (None, Some(_)) => 1 + Demand::from(kind == SiteKind::End),
            (None, None) => kind.requirement(),
        }
    }

    fn demands(&self, warnings: &mut Vec<String>) -> Vec<(VertexId, Demand)> {
        let (sites, plan, demand) = (&self.sites, &self.plan, |kind| self.demand(kind));
        let is_demanding = sites.iter().any(|site| site.demand > 1);
        if is_demanding && demand(SiteKind::Terminal(2)) == demand(SiteKind::Terminal(1)) {
            warnings.push("requirements above 1 not used by this problem".to_owned());
        }
        let kind = |site: &Site| match site {
            _ if site.is_source => SiteKind::Source(site.demand),
            _ if site.is_hub => SiteKind::Hub,
            _ => SiteKind::Terminal(site.demand),
        };
        let required = sites.iter().filter(|site| site.demand > 0);
        let mut kinds: Vec<_> = required.map(|site| (site.at, kind(site))).collect();
        match plan.walk_ends {
            Some([start, end]) if start == end => kinds.push((start, SiteKind::Hub)),
            ends => kinds.extend(ends.into_iter().flatten().map(|end| (end, SiteKind::End))),
        }
        Vec::from_iter(kinds.into_iter().map(|(at, kind)| (at, demand(kind))))
    }

    /// The changes for the forced streets, if there are any. Where the problem tells hubs from
    /// terminals, those are leaves.
    fn forcing(&self, demands: &[(VertexId, Demand)]) -> Result<Option<Forcing>, Error> {
        if self.plan.forced.is_empty() {
            return Ok(None);
        }
        let (draft, hub) = (&self.draft, self.demand(SiteKind::Hub));
        let mut leaves = HashSet::new();
        if hub != self.demand(SiteKind::Terminal(1)) {
            leaves.extend(demands.iter().map(|&(at, _)| at));
            let hubs = demands.iter().filter(|&&(_, demand)| demand == hub);
            hubs.for_each(|(at, _)| _ = leaves.remove(at));
        }
        let is_leaf = |vertex| leaves.contains(&vertex);
        let forcing = Forcing::new(
            draft.ends.clone(),
            draft.names.len(),
            &self.plan.forced,
            is_leaf,
        );
        forcing.map(Some).map_err(|leaf| {
            let cause = format!(
                "{} must be a leaf, and two forced streets end there",
                draft.names.quoted(leaf)
            );
            Error::new(ErrorKind::Unsolved, cause)
                .with_hint("on a map, --service-lines keeps buildings off the street")
        })
    }

    /// Takes the `weights` of the edges, followed by the prizes of those sites that have one.
    fn build<W: Weight>(mut self, file: &str, mut weights: Vec<W>) -> Result<Network<W>, Error> {
        let mut warnings = std::mem::take(&mut self.draft.warnings);
        let (mut demands, hub_demand) = (self.demands(&mut warnings), self.demand(SiteKind::Hub));
        let forcing = self.forcing(&demands)?;
        let (mut draft, mut plan) = (self.draft, self.plan);
        let prized = self.sites.iter().filter(|site| site.prize.is_some());
        let prizes = Vec::from_iter(
            prized
                .map(|site| site.at)
                .zip(weights.split_off(draft.ends.len())),
        );
        let (mut ends, mut vertex_count) = (draft.ends, draft.names.len());
        let has_sources = plan.sources.len() > 1;
        let drawn = (has_sources || forcing.is_some()).then(|| {
            let graph = Graph::from_parts(vertex_count, ends.clone(), weights.clone());
            instance(graph, &demands, &prizes, |vertex| vertex)
        });

        let mut drawing = None;
        if let Some(forcing) = forcing {
            (ends, plan.twinned) = (forcing.ends, forcing.twinned);
            vertex_count += plan.twinned.len();
            for twin in (weights.len()..ends.len()).map(EdgeId::new) {
                weights.push(W::zero());
                draft.records.set_origin(twin, None);
            }
            demands.extend(forcing.hubs.into_iter().map(|hub| (hub, hub_demand)));
            drawing =
                has_sources.then(|| Graph::from_parts(vertex_count, ends.clone(), weights.clone()));
        }
        let sources: HashSet<_> = plan.sources.iter().copied().collect();
        let merged = |at| {
            if has_sources && sources.contains(&at) {
                plan.sources[0]
            } else {
                at
            }
        };
        ends.iter_mut().for_each(|ends| *ends = ends.map(merged));
        // Each end and each weight was checked as it was read.
        let graph = Graph::from_parts(vertex_count, ends, weights);
        Ok(Network {
            file: file.to_owned(),
            instance: instance(graph, &demands, &prizes, merged)?,
            drawn: drawn.transpose()?,
            drawing,
            names: draft.names,
            records: draft.records,
            map: draft.map,
            notes: draft.notes.len(),
            remarks: [draft.notes, warnings].concat(),
            plan: Plan {
                sites: self.sites,
                ..plan
            },
        })
    }
}

/// The instance on a graph in which each site is at the vertex that it was `merged` into.
fn instance<W: Weight>(
    graph: Graph<W>,
    demands: &[(VertexId, Demand)],
    prizes: &[(VertexId, W)],
    merged: impl Fn(VertexId) -> VertexId,
) -> Result<Instance<W>, Error> {
    let demands = demands.iter().map(|&(at, demand)| (merged(at), demand));
    let instance = Instance::with_demands(graph, demands).and_then(|plain| match prizes {
        [] => Ok(plain),
        _ => plain.with_prizes(prizes.iter().map(|&(at, prize)| (merged(at), prize))),
    });
    instance.map_err(|error| match error {
        crate::Error::Overflow | crate::Error::InvalidCharge { .. } => {
            Error::too_large("a sum of prizes is over the limit of a 64-bit number")
        }
        _ => Error::malformed(error.to_string()),
    })
}
