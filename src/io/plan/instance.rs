//! From a finished plan to the instance that is solved.

use hashbrown::HashSet;

use super::Planner;
use crate::io::model::{Site, SiteKind, Weights};
use crate::io::{AnyNetwork, Error, Network};
use crate::{Demand, Graph, Instance, VertexId, Weight};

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

    /// The demands as the plan's problem reads them.
    fn demands(&mut self) -> Vec<(VertexId, Demand)> {
        let (sites, plan, warnings) = (&self.sites, &self.plan, &mut self.draft.warnings);
        let demand = self.settings.demands.unwrap_or(match plan.walk_ends {
            Some(_) => |kind| 1 + Demand::from(kind == SiteKind::End),
            None => SiteKind::requirement,
        });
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

    /// Takes the `weights` of the edges, followed by the prizes of those sites that have one.
    fn build<W: Weight>(mut self, file: &str, mut weights: Vec<W>) -> Result<Network<W>, Error> {
        let (demands, draft, sites, plan) = (self.demands(), self.draft, self.sites, self.plan);
        let prizes = weights.split_off(draft.ends.len());
        let sources: HashSet<_> = plan.sources.iter().copied().collect();
        // Each end and each weight was checked as it was read.
        let instance = |mut ends: Vec<[VertexId; 2]>, weights, hub: Option<VertexId>| {
            let merged = |vertex| hub.filter(|_| sources.contains(&vertex)).unwrap_or(vertex);
            ends.iter_mut().for_each(|ends| *ends = ends.map(merged));
            let graph = Graph::from_parts(draft.names.len(), ends, weights);
            let demands = demands.iter().map(|&(at, demand)| (merged(at), demand));
            let prized = sites.iter().filter(|site| site.prize.is_some());
            let prizes = prized
                .zip(&prizes)
                .map(|(site, &prize)| (merged(site.at), prize));
            let instance = Instance::with_demands(graph, demands);
            let instance = instance.and_then(|instance| match plan.has_prizes {
                true => instance.with_prizes(prizes),
                false => Ok(instance),
            });
            instance.map_err(|error| match error {
                crate::Error::Overflow | crate::Error::InvalidCharge { .. } => {
                    Error::too_large("a sum of prizes is over the limit of a 64-bit number")
                }
                _ => Error::malformed(error.to_string()),
            })
        };
        let hub = plan.sources.first().copied().filter(|_| sources.len() > 1);
        let unmerged = hub.map(|_| instance(draft.ends.clone(), weights.clone(), None));
        Ok(Network {
            file: file.to_owned(),
            unmerged: unmerged.transpose()?,
            instance: instance(draft.ends, weights, hub)?,
            names: draft.names,
            records: draft.records,
            map: draft.map,
            notes: draft.notes.len(),
            remarks: [draft.notes, draft.warnings].concat(),
            plan,
        })
    }
}
