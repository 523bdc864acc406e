//! The prize-collecting Steiner tree problem.

#[cfg(feature = "io")]
mod entry;
mod long_edges;
mod merges;
mod pruning;
mod search;
mod swaps;

use brickwork::dp::{Flow, Partition, Problem, Proposer, Reduction, Rules, Slot};
use brickwork::{Deadline, Demand, Instance, Selection, Weight};

use super::Steiner;
use super::steiner::State::{self, Open};

/// The tree with the least sum of its edges and of the [prizes](Instance::with_prizes) that it
/// leaves out. It holds all terminals, such as a root; there need be none.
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
    type State = State;

    const RULES: Rules = Rules::USUAL.prizes();
    const WAYPOINTS: bool = true;

    fn edge(&self, demands: [Demand; 2], emit: impl FnMut(u8, State)) {
        Steiner.edge(demands, emit);
    }

    fn join(&self, a: &State, b: &State) -> Option<State> {
        Steiner.join(a, b)
    }

    fn forget(&self, state: &State, slot: Slot, demand: Demand) -> Option<State> {
        Steiner.forget(state, slot, demand)
    }

    fn rename(&self, state: &State, slots: &[Slot]) -> State {
        Steiner.rename(state, slots)
    }

    fn accepts(&self, state: &State) -> bool {
        Steiner.accepts(state)
    }

    fn holds(&self, state: &State, slot: Slot) -> bool {
        matches!(state, Open(trees) if trees.contains(slot))
    }

    /// Those of a Steiner tree, but a piece's only tree may be the whole solution.
    fn dominators(&self, state: &State, width: usize, mut emit: impl FnMut(State)) {
        Steiner.dominators(state, width, |better| {
            if better != Open(Partition::EMPTY) {
                emit(better);
            }
        });
    }

    fn start<W: Weight>(&self, instance: &Instance<W>, deadline: &Deadline) -> Option<Selection> {
        search::start(instance, deadline)
    }

    fn proposer<'a, W: Weight>(
        &'a self,
        instance: &'a Instance<W>,
    ) -> Option<Box<dyn Proposer + 'a>> {
        match instance.prized() {
            [] => Steiner.proposer(instance),
            _ => Some(Box::new(search::PrunedTrees::new(instance))),
        }
    }

    /// Merges and deletes in turn. Every merged edge is fixed, and `clean_up` drops those that the
    /// tree does not reach.
    fn reduce<W: Weight>(
        &self,
        instance: &Instance<W>,
        deadline: &Deadline,
    ) -> Option<Reduction<W>> {
        let reduction = Reduction::basic(instance).repeating(deadline, |instance| {
            let merged = instance
                .prized()
                .first()
                .and_then(|_| merges::merge(instance))?;
            Some(merged.then(long_edges::delete(merged.instance(), deadline)))
        });
        Some(match reduction.instance().prized() {
            [] => reduction.then(Steiner.reduce(reduction.instance(), deadline)?),
            _ => reduction,
        })
    }

    fn flow(&self, demand: Demand) -> Option<Flow> {
        Steiner.flow(demand)
    }

    fn clean_up<W: Weight>(&self, instance: &Instance<W>, solution: Selection) -> Selection {
        pruning::best_tree(instance, solution.edges())
    }
}
