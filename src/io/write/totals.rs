//! The sums of a solution, by kind of edge and by source.

use super::Report;
use super::field::Field;
use crate::Weight;
use crate::io::{Account, EdgeKind};

/// What one source supplies.
#[derive(Clone, Default)]
struct Served {
    terminals: usize,
    load: f64,
    length: f64,
    farthest: f64,
}

impl<W: Weight> Report<'_, W> {
    pub(super) fn totals(&self) -> Field<'_> {
        let network = self.network;
        let (mut lengths, mut costs) = (Vec::new(), Vec::new());
        for kind in [EdgeKind::New, EdgeKind::Built, EdgeKind::Service] {
            let edges = self.streets.repeated();
            let edges = edges.filter(|&edge| network.edge_kind(edge) == kind);
            let cost = network.as_drawn().graph().length(edges.clone());
            lengths.push((kind.name(), Field::sum(network.length(&edges.collect()))));
            costs.push((kind.name(), Field::or_null(cost.ok(), Field::sum)));
        }
        let mut totals = vec![
            ("length", Field::Object(lengths)),
            ("cost", Field::Object(costs)),
        ];
        if let Ok(account) = Account::new(network.as_drawn(), &self.streets, &self.held) {
            let has_limit = network.instance.side_constraint().is_some();
            let sums = [
                ("tolls", account.tolls, network.instance.has_tolls()),
                ("spent", account.spent, has_limit),
                ("prizes", account.lost, network.has_prizes()),
                ("prizes_held", account.won, has_limit),
            ];
            let shown = sums.into_iter().filter(|&(.., applies)| applies);
            totals.extend(shown.map(|(name, sum, _)| (name, Field::sum(sum))));
        }
        totals.push(("plants", self.plants()));
        Field::Object(totals)
    }

    fn plants(&self) -> Field<'_> {
        let (network, supply) = (self.network, &self.supply);
        let mut plants = vec![Served::default(); network.sources().len()];
        for edge in self.streets.repeated() {
            if let Some(own) = supply.edges.get(&edge) {
                plants[own.way.source].length += network.edge_length(edge);
            }
        }
        for site in network.served(&self.held) {
            if let Some(way) = supply.vertices.get(&site.at) {
                let plant = &mut plants[way.source];
                plant.terminals += site.rows.len().max(site.group.map_or(0, |_| 1));
                plant.load += network.load_of(site).unwrap_or(0.0);
                plant.farthest = plant.farthest.max(way.distance);
            }
        }
        Field::list(plants.iter().enumerate().map(|(source, plant)| {
            let load = network.plan.load.as_ref().map(|_| plant.load);
            Field::Object(vec![
                ("name", network.source_name(source).into()),
                ("terminals", Field::number(plant.terminals)),
                ("load", Field::or_null(load, Field::sum)),
                ("length", Field::sum(plant.length)),
                ("farthest", Field::sum(plant.farthest)),
            ])
        }))
    }
}
