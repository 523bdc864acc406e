//! A model that is written one demand at a time.

use std::cmp::Reverse;

use super::{Commodity, Model, Rules};
use crate::{Demand, Instance, VertexId, Weight};

/// What a solution carries between a root and a terminal; see [`Problem::flow`](super::Problem::flow).
///
/// The flows of all terminals make a [`Model`], and you promise what that does. Where terminals may
/// stay [apart](Rules::apart), each label has a root of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Flow {
    /// A path from the root to the terminal.
    OneWay,
    /// That, and a path back.
    BothWays,
    /// So many edge-disjoint paths between the two. One is `OneWay`; of more, half lead each way.
    Paths(u8),
    /// `OneWay`, and no other terminal's path leads on from this one, unless it is the root.
    Leaf,
    /// One of the two ends of a walk. A path joins them, and the other terminals' may end at either.
    End,
}

impl Flow {
    /// How many paths it is, without their directions.
    fn paths(self) -> u8 {
        match self {
            Self::OneWay | Self::Leaf | Self::End => 1,
            Self::BothWays => 2,
            Self::Paths(count) => count,
        }
    }
}

impl<W: Weight> Model<W> {
    /// The model that some flows describe, if they ask for anything.
    pub(crate) fn of_flows(
        instance: &Instance<W>,
        rules: Rules,
        flow: impl Fn(Demand) -> Option<Flow>,
    ) -> Option<Self> {
        let flow = |vertex| flow(instance.demand(vertex).max(1)).filter(|flow| flow.paths() > 0);
        let label = |vertex| {
            if rules.apart {
                instance.label(vertex)
            } else {
                0
            }
        };
        let entry = |&at: &VertexId| Some((label(at), flow(at)?, at));
        let mut terminals: Vec<_> = instance.terminals().iter().filter_map(entry).collect();
        terminals
            .sort_by_key(|&(label, flow, _)| (label, flow != Flow::End, Reverse(flow.paths())));
        let is_rooted = !rules.apart && terminals.iter().all(|each| each.1 != Flow::End);

        let mut commodities = Vec::new();
        for members in terminals.chunk_by(|a, b| a.0 == b.0) {
            let ends = members.partition_point(|each| each.1 == Flow::End).max(1);
            for (index, &(_, flow, terminal)) in members.iter().enumerate() {
                let sources = members[..ends].iter().map(|each| each.2);
                let commodity = match index {
                    _ if is_rooted => Commodity::to([terminal]),
                    0 => continue,
                    _ => Commodity::between(sources.filter(|&end| end != terminal), [terminal]),
                };
                commodities.push(commodity.paths(flow.paths()));
            }
        }
        // A prize needs a root to be joined to, or else no terminals at all.
        if is_rooted && terminals.is_empty() == instance.terminals().is_empty() {
            let priced = |&at: &VertexId| {
                Some(
                    Commodity::to([at])
                        .paths(flow(at)?.paths())
                        .or_pay(instance.prize(at)),
                )
            };
            commodities.extend(instance.prized().iter().filter_map(priced));
        }
        let leaves = terminals.iter().filter(|each| each.1 == Flow::Leaf);
        (!commodities.is_empty()).then(|| Self::new(commodities).barring(leaves.map(|each| each.2)))
    }
}
