//! From a finished plan to the instance that is solved.

use hashbrown::HashSet;

use crate::io::model::{Draft, Site, Weights};
use crate::io::network::Plan;
use crate::io::{AnyNetwork, Error, Network};
use crate::problems::{Leaves, Walk};
use crate::{Demand, Graph, Instance, VertexId, Weight};

/// The network, in integers if all weights and prizes are.
pub(super) fn network(
    file: &str,
    mut draft: Draft,
    sites: &[Site],
    plan: Plan,
) -> Result<AnyNetwork, Error> {
    let mut numbers = std::mem::take(&mut draft.weights);
    let mut prizes = sites.iter().filter_map(|site| site.prize);
    prizes.try_for_each(|prize| numbers.push(prize))?;
    match numbers {
        Weights::Integer(all) => build(file, draft, sites, plan, all).map(AnyNetwork::Integer),
        Weights::Decimal(all) => build(file, draft, sites, plan, all).map(AnyNetwork::Decimal),
    }
}

/// The demands as the plan's problem reads them. Those that give a meaning of their own to a demand
/// above one know no requirements.
fn demands(sites: &[Site], plan: &Plan) -> Vec<(VertexId, Demand)> {
    let is_plain = !(plan.has_leaves || plan.has_prizes || plan.walk_ends.is_some());
    let demand = |site: &Site| match site.is_source && plan.has_leaves {
        true => Leaves::HUB,
        false if is_plain => site.demand,
        false => site.demand.min(1),
    };
    let mut demands: Vec<_> = sites.iter().map(|site| (site.at, demand(site))).collect();
    match plan.walk_ends {
        Some([start, end]) if start == end => demands.push((start, 1)),
        ends => demands.extend(ends.into_iter().flatten().map(|end| (end, Walk::END))),
    }
    demands
}

/// Takes the `weights` of the edges, followed by the prizes of those sites that have one.
fn build<W: Weight>(
    file: &str,
    draft: Draft,
    sites: &[Site],
    plan: Plan,
    mut weights: Vec<W>,
) -> Result<Network<W>, Error> {
    let (prizes, demands) = (weights.split_off(draft.ends.len()), demands(sites, &plan));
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
