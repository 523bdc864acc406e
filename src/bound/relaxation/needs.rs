//! From a problem's flows to commodities.

use std::cmp::Reverse;

use super::network::{Commodity, Direction, Ticks};
use crate::problem::{Flow, Rules};
use crate::{Demand, Instance, Label, Random, VertexId, Weight};

/// All that the relaxation knows of a problem.
pub(crate) struct Flows<'a> {
    pub(super) rules: Rules,
    of: &'a dyn Fn(Demand) -> Option<Flow>,
}

impl<'a> Flows<'a> {
    pub(crate) fn new(rules: Rules, of: &'a dyn Fn(Demand) -> Option<Flow>) -> Self {
        Self { rules, of }
    }

    /// How many paths a demand asks for.
    pub(super) fn paths(&self, demand: Demand) -> u8 {
        (self.of)(demand).map_or(0, Flow::paths)
    }

    /// The same flows without their directions, for an instance without labels.
    pub(super) fn undirected(&self) -> Self {
        Self::new(self.rules.apart(), self.of)
    }
}

/// What must flow in one instance.
#[derive(Clone, Debug, Default)]
pub(super) struct Needs {
    pub(super) commodities: Vec<Commodity>,
    /// The vertices that may supply any commodity of their group but their own, each with its group.
    pub(super) roots: Vec<(u32, Label)>,
    /// The vertices that no flow may leave.
    pub(super) leaves: Vec<VertexId>,
    pub(super) is_symmetric: bool,
    /// The most paths that any terminal has.
    pub(super) paths: u8,
}

impl Needs {
    /// Draws a root for each group. Without terminals there is none, and each prize is a commodity.
    pub(super) fn new<W: Weight>(
        instance: &Instance<W>,
        flows: &Flows<'_>,
        ticks: impl Fn(W) -> Ticks,
        random: &mut Random,
    ) -> Self {
        let group = |vertex| flows.rules.group(instance, vertex);
        let flow = |demand| (flows.of)(demand).filter(|flow| flow.paths() > 0);
        let entry = |&at: &VertexId| Some((group(at), flow(instance.demand(at))?, at));
        let mut terminals: Vec<_> = instance.terminals().iter().filter_map(entry).collect();
        terminals.sort_by_key(|&(group, flow, _)| (group, Reverse(rank(flow))));

        let is_undirected = flows.rules.apart || terminals.iter().any(|each| each.1 == Flow::End);
        // A prize needs a root to be joined to, or else no terminals at all.
        let has_place = !is_undirected && terminals.is_empty() == instance.terminals().is_empty();
        let prized = if has_place && flow(1).is_some() {
            instance.prized()
        } else {
            &[]
        };
        let mut needs = Self {
            is_symmetric: is_undirected
                || prized.is_empty() && terminals.iter().all(|each| each.1.paths() > 1),
            ..Self::default()
        };
        for members in terminals.chunk_by(|a, b| a.0 == b.0) {
            let greatest = members.partition_point(|each| rank(each.1) == rank(members[0].1));
            let (group, _, root) = random.pick(&members[..greatest]);
            needs.roots.push((root.into(), group));
            for &(_, flow, terminal) in members.iter().filter(|each| each.2 != root) {
                needs.add(terminal, flow, group);
            }
        }
        needs.commodities.sort_unstable();
        needs
            .commodities
            .extend(prized.iter().map(|&vertex| Commodity {
                terminal: vertex.into(),
                direction: Direction::Inward,
                halves: 2,
                group: 0,
                prize: Some(ticks(instance.prize(vertex))),
            }));
        needs
    }

    fn add(&mut self, terminal: VertexId, flow: Flow, group: Label) {
        let paths = flow.paths();
        self.paths = self.paths.max(paths);
        let (halves, directions): (_, &[_]) = match paths {
            _ if self.is_symmetric => (paths, &[Direction::Inward]),
            1 => (2, &[Direction::Inward]),
            _ => (paths, &[Direction::Inward, Direction::Outward]),
        };
        self.commodities
            .extend(directions.iter().map(|&direction| Commodity {
                terminal: terminal.into(),
                direction,
                halves,
                group,
                prize: None,
            }));
        match flow {
            Flow::End => self.roots.push((terminal.into(), group)),
            Flow::Leaf => self.leaves.push(terminal),
            _ => {}
        }
    }

    /// The same needs with a vertex that has a prize as the root.
    pub(super) fn rooted_at(&self, root: u32) -> Self {
        let mut needs = self.clone();
        needs.commodities.retain(|each| each.terminal != root);
        needs.roots = vec![(root, 0)];
        needs
    }
}

/// The flows of the greatest rank are those that a root may have.
fn rank(flow: Flow) -> (bool, u8, bool) {
    (flow == Flow::End, flow.paths(), flow != Flow::Leaf)
}
