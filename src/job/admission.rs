//! Whether a problem takes all that an instance has.

use hashbrown::HashSet;

use crate::problem::Model;
use crate::tables::StateSpace;
use crate::{Error, Instance, Selection, Weight};

/// Refuses whatever could change the answer and would be overlooked. `model` is the problem's own.
pub(crate) fn check_instance<W: Weight>(
    space: &StateSpace<'_>,
    model: Option<&Model<W>>,
    instance: &Instance<W>,
) -> Result<(), Error> {
    let limit = space.max_demand;
    if let Some(&vertex) = instance
        .terminals()
        .iter()
        .find(|&&at| instance.demand(at) > limit)
    {
        return Err(Error::InvalidDemand {
            vertex,
            demand: instance.demand(vertex),
            limit,
        });
    }
    let commodities = model.map_or(&[][..], |model| &model.commodities);
    if let Some(model) = model {
        let named = commodities
            .iter()
            .flat_map(|each| each.sinks.iter().chain(each.sources.iter().flatten()));
        let vertex_count = instance.graph().vertex_count();
        if let Some(&vertex) = named
            .chain(&model.barred)
            .find(|vertex| vertex.index() >= vertex_count)
        {
            return Err(Error::UnknownVertex {
                vertex,
                vertex_count,
            });
        }
    }
    let is_rooted = model.is_some_and(Model::is_rooted) && !space.rules.apart;
    let has_prices = commodities.iter().any(|each| each.price.is_some());
    let has_groups = || {
        let sinks: HashSet<_> = commodities.iter().map(|each| &each.sinks[..]).collect();
        is_rooted
            && instance
                .groups()
                .iter()
                .all(|group| sinks.contains(&group[..]))
    };
    let has_penalty_to_pay = || {
        let labels = instance.labels_apart(&Selection::default());
        labels
            .into_iter()
            .any(|label| instance.penalty(label).is_some())
    };
    let takes_prizes = space.rules.prizes || is_rooted && has_prices;
    let expected = if !instance.prized().is_empty() && !takes_prizes {
        "without prizes for this problem"
    } else if instance.has_tolls() && !space.rules.tolls && model.is_none() {
        "without tolls for this problem"
    } else if !instance.groups().is_empty() && !has_groups() {
        "without groups for this problem"
    } else if instance.has_penalties() && (is_rooted || !has_prices) && has_penalty_to_pay() {
        "without penalties for this problem"
    } else if instance.side_constraint().is_some() && !is_rooted {
        "without a quota or a budget for this problem"
    } else {
        return Ok(());
    };
    Err(Error::InvalidSetting {
        name: "the instance",
        expected,
    })
}
