//! The lower bound that every plugin shares.
//!
//! Buy fractions of arcs, so that each terminal's [`Flow`] fits by itself. The least cost of that
//! is a linear program: the bidirected cut relaxation for trees, and Held and Karp's for tours.
//!
//! | step | where | in |
//! |---|---|---|
//! | first potentials, by dual ascent | [`ascent`] | integers |
//! | a *run* of first-order steps near them | [`variables`], [`tiling`], [`program`], [`kernel`] | floats |
//! | the bound that they prove, and the edges that it rules out | [`certificate`] | integers |
//!
//! [`runs`] repeats the last two for as long as there is time.

mod ascent;
mod certificate;
mod flow;
mod kernel;
mod network;
mod pace;
mod program;
mod region;
mod runs;
mod tiling;
mod variables;

pub use flow::Flow;

pub(crate) use runs::Work;

use crate::grains::Grains;
use crate::{Deadline, Demand, EdgeId, Instance, Random, Selection, VertexId, Weight};
use network::{Commodity, Direction, Network};
use runs::Runs;

/// What [`quick_bound`] spends, unless the ascent alone takes more.
const A_MOMENT: Work = 20_000_000;

/// The known cost has this many bits, in ticks. That leaves room for sums.
const BITS: u32 = 56;

/// The flow of each demand.
pub(crate) type Flows<'a> = dyn Fn(Demand) -> Option<Flow> + 'a;

/// What the flows prove in a moment.
pub(crate) fn quick_bound<W: Weight>(
    instance: &Instance<W>,
    flows: &Flows<'_>,
    best: &Selection,
    deadline: &Deadline,
) -> Option<W> {
    if deadline.is_beside_flows {
        return None;
    }
    let cost = best.cost(instance.graph()).ok()?;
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

/// The relaxation of one instance, in search of solutions that cost less than a *cutoff*.
#[derive(Clone, Debug)]
pub(crate) struct Relaxation<W> {
    grains: Grains<W>,
    /// A grain is two to this power of ticks.
    shift: u32,
    runs: Runs,
}

impl<W: Weight> Relaxation<W> {
    /// Makes the ascent from a random root. There is none unless two terminals have flows.
    pub(crate) fn new(
        instance: &Instance<W>,
        flows: &Flows<'_>,
        cutoff: W,
        memory: usize,
        random: &mut Random,
        deadline: &Deadline,
    ) -> Option<Self> {
        let (graph, terminals) = (instance.graph(), instance.terminals());
        let flow = |&terminal: &VertexId| Some((terminal, flows(instance.demand(terminal))?));
        let flows: Vec<_> = terminals.iter().filter_map(flow).collect();
        let is_symmetric = flows.iter().all(|&(_, flow)| flow == Flow::BothWays);
        let (root, mut commodities) = commodities(flows, random)?;
        commodities.retain(|each| !is_symmetric || each.direction == Direction::Inward);
        let weights = graph.edges().map(|edge| graph.weight(edge));
        let grains = Grains::new(weights.clone(), cutoff, BITS);
        let shift = BITS - grains.bits();
        let lengths = weights.map(|weight| grains.count(weight) << shift);
        let network = Network::new(graph, lengths.collect(), is_symmetric);
        let runs = Runs::new(network, terminals, root, &commodities, memory, deadline);
        let mut relaxation = Self {
            grains,
            shift,
            runs,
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
        let weight = |most| self.grains.weight(grains.min(most));
        let bound = weight(cutoff + 1).or_else(|| weight(cutoff));
        bound.unwrap_or(W::zero())
    }

    /// From now on, looks only for solutions that cost less than this.
    pub(crate) fn lower_cutoff(&mut self, cutoff: W) {
        let whole = self.grains.count(cutoff);
        let is_whole = self.grains.weight(whole) == Some(cutoff);
        let cutoff = (whole + u64::from(!is_whole)) << self.shift;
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
        let edges = self.runs.kept.iter().enumerate();
        edges.filter_map(|(edge, kept)| kept.then_some(EdgeId::new(edge)))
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
    /// There are none unless every flow goes both ways.
    pub(crate) fn split(&self) -> Option<[Self; 2]> {
        Some(self.runs.split()?.map(|runs| Self {
            grains: self.grains.clone(),
            shift: self.shift,
            runs,
        }))
    }

    /// Whether a [`split`](Self::split) has made it require some edge.
    pub(crate) fn is_split(&self) -> bool {
        self.runs.is_split()
    }
}

/// A root with the greatest flow, and the other terminals' commodities.
fn commodities(
    mut flows: Vec<(VertexId, Flow)>,
    random: &mut Random,
) -> Option<(u32, Vec<Commodity>)> {
    let greatest = flows.iter().map(|&(_, flow)| flow).max()?;
    let roots: Vec<_> = (0..flows.len())
        .filter(|&index| flows[index].1 == greatest)
        .collect();
    let (root, _) = flows.remove(random.pick(&roots));
    let mut commodities = Vec::new();
    for (terminal, flow) in flows {
        let directions: &[_] = match flow {
            Flow::OneWay => &[Direction::Inward],
            Flow::BothWays => &[Direction::Inward, Direction::Outward],
        };
        commodities.extend(directions.iter().map(|&direction| Commodity {
            terminal: terminal.into(),
            direction,
        }));
    }
    (!commodities.is_empty()).then_some((root.into(), commodities))
}
