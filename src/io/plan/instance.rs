//! From a finished plan to the instance that is solved.

use hashbrown::HashSet;

use super::Planner;
use super::forced::Forcing;
use crate::io::model::{Number, Site, SiteKind, Weights};
use crate::io::network::Plan;
use crate::io::{AnyNetwork, Error, ErrorKind, Grouping, Network};
use crate::{Demand, EdgeId, Graph, Instance, Label, VertexId, Weight};

impl Planner<'_> {
    /// The network, in integers if all weights, prizes and tolls are.
    pub(super) fn network(mut self, file: &str) -> Result<AnyNetwork, Error> {
        let mut numbers = std::mem::take(&mut self.draft.weights);
        let prizes = self.sites.iter().filter_map(|site| site.prize);
        let mut charges = prizes.chain(self.draft.tolls.iter().map(|&(_, toll)| toll));
        charges.try_for_each(|charge| numbers.push(charge))?;
        if let Some(limit) = self.limit(&numbers)? {
            numbers.push(limit)?;
        }
        match numbers {
            Weights::Integer(all) => self.build(file, all).map(AnyNetwork::Integer),
            Weights::Decimal(all) => self.build(file, all).map(AnyNetwork::Decimal),
        }
    }

    /// The quota or the budget. Among integers it is the nearest one that allows the same solutions.
    fn limit(&self, numbers: &Weights) -> Result<Option<Number>, Error> {
        /// From here on, a float does not tell an integer from the next.
        const EXACT: u64 = 1 << f64::MANTISSA_DIGITS;
        let (quota, budget) = (self.settings.quota, self.settings.budget);
        let Weights::Integer(all) = numbers else {
            return Ok(quota.or(budget).map(Number::Decimal));
        };
        let whole = quota.map(f64::ceil).or(budget).map(|limit| limit as u64);
        if whole >= Some(EXACT) && all.iter().fold(0, |sum, &own| own.saturating_add(sum)) >= EXACT
        {
            let cause = format!("a quota or a budget must be under the limit of {EXACT}");
            return Err(Error::too_large(cause).with_hint("scale all amounts down"));
        }
        Ok(whole.map(Number::Integer))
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

    /// Takes the `weights` of the edges, and after them the sites' prizes, the tolls, and any quota or budget.
    fn build<W: Weight>(mut self, file: &str, mut weights: Vec<W>) -> Result<Network<W>, Error> {
        let (mut groups, mut labels) = (self.members(), Vec::new());
        if self.plan.grouping == Some(Grouping::Joined) {
            labels = self.labels(&std::mem::take(&mut groups));
        }
        let mut warnings = std::mem::take(&mut self.draft.warnings);
        let mut amounts = weights.split_off(self.draft.ends.len()).into_iter();
        let prized = self.sites.iter().filter(|site| site.prize.is_some());
        let mut asked = Asked {
            demands: self.demands(&mut warnings),
            prizes: prized.map(|site| site.at).zip(&mut amounts).collect(),
            tolls: self
                .draft
                .tolls
                .iter()
                .map(|&(at, _)| at)
                .zip(&mut amounts)
                .collect(),
            quota: self.settings.quota.and_then(|_| amounts.next()),
            budget: amounts.next(),
            groups,
            labels,
        };
        let (forcing, hub_demand) = (self.forcing(&asked.demands)?, self.demand(SiteKind::Hub));
        let (mut draft, mut plan) = (self.draft, self.plan);
        let (mut ends, mut vertex_count) = (draft.ends, draft.names.len());
        let has_sources = plan.sources.len() > 1;
        let drawn = (has_sources || forcing.is_some()).then(|| {
            let graph = Graph::from_parts(vertex_count, ends.clone(), weights.clone());
            asked.instance(graph, |vertex| vertex)
        });

        let mut drawing = None;
        if let Some(forcing) = forcing {
            (ends, plan.twinned) = (forcing.ends, forcing.twinned);
            vertex_count += plan.twinned.len();
            for twin in (weights.len()..ends.len()).map(EdgeId::new) {
                weights.push(W::zero());
                draft.records.set_origin(twin, None);
            }
            asked
                .demands
                .extend(forcing.hubs.into_iter().map(|hub| (hub, hub_demand)));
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
        if has_sources && asked.tolls.iter().any(|(at, _)| sources.contains(at)) {
            warnings.push("each source pays its toll, whether it is used or not".to_owned());
        }
        // A file may have been read for two purposes.
        let mut seen = HashSet::new();
        warnings.retain(|warning| seen.insert(warning.clone()));
        ends.iter_mut().for_each(|ends| *ends = ends.map(merged));
        // Each end and each weight was checked as it was read.
        let graph = Graph::from_parts(vertex_count, ends, weights);
        Ok(Network {
            file: file.to_owned(),
            instance: asked.instance(graph, merged)?,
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

/// All that an instance has beside its graph.
struct Asked<W> {
    demands: Vec<(VertexId, Demand)>,
    labels: Vec<(VertexId, Label)>,
    groups: Vec<Vec<VertexId>>,
    prizes: Vec<(VertexId, W)>,
    tolls: Vec<(VertexId, W)>,
    quota: Option<W>,
    budget: Option<W>,
}

impl<W: Weight> Asked<W> {
    /// The instance on a graph in which each site is at the vertex that it was `merged` into.
    fn instance(
        &self,
        graph: Graph<W>,
        merged: impl Fn(VertexId) -> VertexId,
    ) -> Result<Instance<W>, Error> {
        fn moved<T: Copy>(
            all: &[(VertexId, T)],
            merged: impl Fn(VertexId) -> VertexId,
        ) -> impl Iterator<Item = (VertexId, T)> {
            all.iter().map(move |&(at, own)| (merged(at), own))
        }
        let build = || {
            let mut instance = Instance::with_demands(graph, moved(&self.demands, &merged))?;
            if !self.labels.is_empty() {
                instance = instance.with_labels(moved(&self.labels, &merged))?;
            }
            if !self.groups.is_empty() {
                let groups = self.groups.iter();
                instance =
                    instance.with_groups(groups.map(|all| all.iter().copied().map(&merged)))?;
            }
            if !self.prizes.is_empty() {
                instance = instance.with_prizes(moved(&self.prizes, &merged))?;
            }
            if !self.tolls.is_empty() {
                instance = instance.with_tolls(moved(&self.tolls, &merged))?;
            }
            match (self.quota, self.budget) {
                (Some(quota), _) => instance.with_quota(quota),
                (_, Some(budget)) => instance.with_budget(budget),
                _ => Ok(instance),
            }
        };
        build().map_err(|error| match error {
            crate::Error::Overflow | crate::Error::InvalidCharge { .. } => {
                Error::too_large("a sum of prizes or tolls is over the limit of a 64-bit number")
            }
            _ => Error::malformed(error.to_string()),
        })
    }
}
