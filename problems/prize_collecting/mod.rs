//! The prize-collecting Steiner tree problem.

#[cfg(feature = "io")]
mod entry;

use brickwork::dp::{Commodity, Connected, Flow, Model, Problem, Rules};
use brickwork::{Demand, Instance, Weight, states_of};

/// The tree with the least sum of its edges and of the [prizes](Instance::with_prizes) that it
/// leaves out. It holds all terminals, such as a root; there need be none.
///
/// Vertices may have [tolls](Instance::with_tolls) too. With a [quota](Instance::with_quota) it is the
/// cheapest tree that holds so much, and with a [budget](Instance::with_budget) the one that holds most.
///
/// A tree may be one vertex with no edge. [`Solution::vertices`](crate::Solution::vertices) says
/// what it holds, and [`left_out`](crate::Solution::left_out) whose prizes it pays.
///
/// ```
/// use brickwork::{Graph, Instance, Solver, problems::PrizeCollecting};
///
/// let graph = Graph::from_edges([(0, 1, 3), (1, 2, 20)])?;
/// let instance = Instance::new(graph, [0])?.with_prizes([(1, 10), (2, 6)])?;
/// let solution = Solver::new().solve(&PrizeCollecting, &instance)?;
/// assert_eq!((solution.cost(), solution.left_out()), (9, &[2.into()][..]));
/// # Ok::<(), brickwork::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct PrizeCollecting;

impl Problem for PrizeCollecting {
    states_of!(Connected);

    const RULES: Rules = Rules::USUAL.prizes();
    const WAYPOINTS: bool = true;

    fn model<W: Weight>(&self, instance: &Instance<W>) -> Option<Model<W>> {
        let terminals = instance.terminals().iter().map(|&at| Commodity::to([at]));
        let prizes = instance
            .prized()
            .iter()
            .map(|&at| Commodity::to([at]).or_pay(instance.prize(at)));
        Some(Model::new(terminals.chain(prizes)).exact())
    }

    /// The model does not need this. It serves other plugins that delegate their `flow` here.
    fn flow(&self, _: Demand) -> Option<Flow> {
        Some(Flow::OneWay)
    }
}
