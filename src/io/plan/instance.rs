//! From a finished plan to the instance that is solved.

use hashbrown::HashSet;

use crate::io::model::{Draft, Number, Site, Weights};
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
    let prizes = || sites.iter().filter_map(|site| Some((site.at, site.prize?)));
    let integers = prizes().map(|(at, prize)| Some((at, prize.integer()?)));
    let demands = demands(sites, &plan);
    match (std::mem::take(&mut draft.weights), integers.collect()) {
        (Weights::Integer(weights), Some(prizes)) => {
            build(file, draft, plan, weights, demands, prizes).map(AnyNetwork::Integer)
        }
        (mut weights, _) => {
            check_exact(&weights, prizes().map(|(_, prize)| prize))?;
            let weights = std::mem::take(weights.decimals());
            let prizes = prizes().map(|(at, prize)| (at, prize.approximate()));
            build(file, draft, plan, weights, demands, prizes.collect()).map(AnyNetwork::Decimal)
        }
    }
}

/// Refuses integers that would change in becoming floats.
fn check_exact(weights: &Weights, prizes: impl Iterator<Item = Number>) -> Result<(), Error> {
    let weights = match weights {
        Weights::Integer(all) => &all[..],
        Weights::Decimal(_) => &[],
    };
    let numbers = weights.iter().copied().map(Number::Integer).chain(prizes);
    let mut huge = numbers.filter(|number| number.is_huge());
    let Some(value) = huge.find_map(Number::integer) else {
        return Ok(());
    };
    let cause = format!("{value} would be rounded, because other weights or prizes have decimals");
    Err(Error::too_large(cause).with_hint("scale all weights and prizes to integers"))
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

fn build<W: Weight>(
    file: &str,
    draft: Draft,
    plan: Plan,
    weights: Vec<W>,
    demands: Vec<(VertexId, Demand)>,
    prizes: Vec<(VertexId, W)>,
) -> Result<Network<W>, Error> {
    let sources: HashSet<_> = plan.sources.iter().copied().collect();
    // Each end and each weight was checked as it was read.
    let instance = |mut ends: Vec<[VertexId; 2]>, weights, hub: Option<VertexId>| {
        let merged = |vertex| hub.filter(|_| sources.contains(&vertex)).unwrap_or(vertex);
        ends.iter_mut().for_each(|ends| *ends = ends.map(merged));
        let graph = Graph::from_parts(draft.names.len(), ends, weights);
        let demands = demands.iter().map(|&(at, demand)| (merged(at), demand));
        let prizes = prizes.iter().map(|&(at, prize)| (merged(at), prize));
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
        remarks: draft.remarks,
        plan,
    })
}
