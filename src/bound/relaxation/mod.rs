//! The lower bound that every plugin shares.
//!
//! Buy fractions of arcs, so that each terminal's [`Flow`] fits by itself. The least cost of that
//! is a linear program: the bidirected cut relaxation for trees, and Held and Karp's for tours.
//!
//! | step | where | in |
//! |---|---|---|
//! | what must flow, and from where | [`needs`], [`order`], [`rootless`] | |
//! | first potentials, by dual ascent | [`ascent`] | integers |
//! | a *run* of first-order steps near them | [`variables`], [`tiling`], [`program`], [`kernel`] | floats |
//! | the bound that they prove, and the edges that it rules out | [`dual`] | integers |
//!
//! [`runs`] repeats the last two for as long as there is time.

mod ascent;
mod closure;
mod dual;
mod kernel;
mod needs;
mod network;
mod order;
mod program;
mod region;
mod rootless;
mod runs;
mod step_sizes;
mod tiling;
mod variables;

use crate::grains::Grains;
use crate::job::Work;
use crate::{Deadline, EdgeId, Instance, Random, Selection, VertexId, Weight};
pub(crate) use needs::Flows;

use needs::Needs;
use network::{BITS, FlowNetwork};
use runs::Runs;

/// What [`quick_bound`] spends, unless the ascent alone takes more.
const A_MOMENT: Work = 20_000_000;

/// The [`closure`]'s bound for an instance that has a solution of this `cost`.
pub(crate) fn closure_bound<W: Weight>(
    instance: &Instance<W>,
    flows: &Flows<'_>,
    cost: W,
    deadline: &Deadline,
) -> Option<W> {
    if !closure::suits(instance, flows) {
        return None;
    }
    let (grains, shift) = grains(instance, cost);
    let ticks = closure::bound(
        instance,
        flows,
        |weight| grains.count(weight) << shift,
        deadline,
    )?;
    // One grain more than the cost is enough to show that the flows are wrong.
    grains.weight(ticks.div_ceil(1 << shift).min(grains.count(cost) + 1))
}

/// The grains of an instance, and the power of two that makes ticks of them.
fn grains<W: Weight>(instance: &Instance<W>, cutoff: W) -> (Grains<W>, u32) {
    let weights = instance
        .graph()
        .edges()
        .map(|edge| instance.graph().weight(edge));
    let charges = instance.charges().iter().flatten().copied();
    let grains = Grains::new(weights.chain(charges), cutoff, BITS);
    let shift = BITS - grains.bits();
    (grains, shift)
}

/// The relaxation of one instance, in search of solutions that cost less than a *cutoff*.
#[derive(Clone, Debug)]
pub(crate) struct Relaxation<W> {
    grains: Grains<W>,
    /// A grain is two to this power of ticks.
    shift: u32,
    /// The terminals' tolls, in grains. Every solution pays them, and the runs know nothing of them.
    tolls: u64,
    runs: Runs,
}

impl<W: Weight> Relaxation<W> {
    /// Makes the ascent from a random root. There is none unless something must flow.
    pub(crate) fn new(
        instance: &Instance<W>,
        flows: &Flows<'_>,
        cutoff: W,
        memory: usize,
        random: &mut Random,
        deadline: &Deadline,
    ) -> Option<Self> {
        let (graph, terminals) = (instance.graph(), instance.terminals());
        let weights = graph.edges().map(|edge| graph.weight(edge));
        let (grains, shift) = grains(instance, cutoff);
        let ticks = |weight| grains.count(weight) << shift;
        let needs = Needs::new(instance, flows, ticks, random);
        if needs.commodities.len() < 1 + usize::from(needs.roots.is_empty()) {
            return None;
        }
        let mut network = FlowNetwork::new(graph, weights.map(ticks).collect(), needs.is_symmetric);
        network.capacity = Some(flows.rules.max_copies).filter(|&most| most < needs.paths);
        needs.leaves.iter().for_each(|&leaf| network.close(leaf));
        let goals: Vec<_> = instance.goals().collect();
        let starts = if needs.is_symmetric {
            goals.clone()
        } else {
            terminals.to_vec()
        };
        let tolls = terminals
            .iter()
            .map(|&terminal| grains.count(instance.toll(terminal)));
        let mut relaxation = Self {
            tolls: tolls.fold(0, u64::saturating_add).min(grains.count(cutoff)),
            runs: Runs::new(network, [starts, goals], &needs, memory, deadline),
            grains,
            shift,
        };
        relaxation.lower_cutoff(cutoff);
        Some(relaxation)
    }

    /// A cost that no solution on the [`kept`](Self::kept) edges is below. Every solution is a whole
    /// number of grains, so it is rounded up.
    pub(crate) fn bound(&self) -> W {
        // One grain more than the cutoff says all that there is to say, but may overflow.
        let cutoff = self.runs.cutoff >> self.shift;
        let grains = self.runs.bound().div_ceil(1 << self.shift);
        let weight = |most| self.grains.weight(self.tolls + grains.min(most));
        let bound = weight(cutoff + 1).or_else(|| weight(cutoff));
        bound.unwrap_or(W::zero())
    }

    /// From now on, looks only for solutions that cost less than this.
    pub(crate) fn lower_cutoff(&mut self, cutoff: W) {
        let whole = self.grains.count(cutoff);
        let is_whole = self.grains.weight(whole) == Some(cutoff);
        let cutoff = (whole + u64::from(!is_whole)).saturating_sub(self.tolls) << self.shift;
        self.runs.cutoff = self.runs.cutoff.min(cutoff);
    }

    /// Does the next piece of work, or as much of it as the `budget` allows. Returns whether it
    /// ruled on the edges, after which the bound, the edges and the usage belong together.
    pub(crate) fn advance(&mut self, budget: Work, deadline: &Deadline) -> bool {
        self.runs.advance(budget, 1 << self.shift, deadline)
    }

    /// The work so far.
    pub(crate) fn work(&self) -> Work {
        self.runs.work
    }

    /// The edges that a solution below the cutoff may have, as far as is proven.
    pub(crate) fn kept(&self) -> impl Iterator<Item = EdgeId> + Clone {
        self.runs.kept.iter_ones().map(EdgeId::new)
    }

    /// The vertices with a prize that a solution below the cutoff holds, as far as is proven.
    pub(crate) fn held(&self) -> &[VertexId] {
        &self.runs.held
    }

    /// The vertex that stands in for a root, where there are no terminals.
    pub(crate) fn guessed_root(&self) -> Option<VertexId> {
        Some(self.runs.guess?.root)
    }

    /// How much the last run bought of each edge, from its first end and from its second. It is
    /// empty before the first.
    pub(crate) fn usage(&self) -> &[[f32; 2]] {
        &self.runs.usage
    }

    /// Whether the last run closed little of the gap to the cutoff, and seems to be near the end.
    pub(crate) fn is_slow(&self) -> bool {
        self.runs.is_slow()
    }

    /// Whether it has been slow for so long that further runs are of no use.
    pub(crate) fn has_levelled_off(&self) -> bool {
        self.runs.has_levelled_off()
    }

    /// The relaxations of the solutions without and with an edge of which a fraction is bought.
    /// There are none unless directions make no difference.
    pub(crate) fn split(&self) -> Option<[Self; 2]> {
        Some(self.runs.split()?.map(|runs| Self {
            grains: self.grains.clone(),
            runs,
            ..*self
        }))
    }

    /// Whether a [`split`](Self::split) has made it require some edge.
    pub(crate) fn is_split(&self) -> bool {
        self.runs.is_split()
    }
}
impl crate::problem::Rules {
    /// What the flows prove in a moment.
    pub(crate) fn quick_bound<W: Weight>(
        self,
        flow: &dyn Fn(crate::Demand) -> Option<crate::problem::Flow>,
        instance: &Instance<W>,
        best: &Selection,
        deadline: &Deadline,
    ) -> Option<W> {
        let flows = &Flows::new(self, flow);
        if deadline.is_beside_flows {
            return None;
        }
        let cost = instance.cost(best).ok()?;
        let random = &mut Random::new(0);
        let mut relaxation = Relaxation::new(instance, flows, cost, usize::MAX, random, deadline)?;
        if relaxation.bound() > cost {
            // The flows are wrong, and the caller should see that.
            return Some(relaxation.bound());
        }
        while relaxation.work() < A_MOMENT
            && relaxation.bound() < cost
            && !relaxation.has_levelled_off()
            && !deadline.passed()
        {
            relaxation.advance(A_MOMENT, deadline);
        }
        // The edges that it ruled out are in no cheaper solution.
        Some(cost)
            .into_iter()
            .chain([relaxation.bound()])
            .min_by(W::compare)
    }
}
