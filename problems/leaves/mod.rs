//! The cheapest tree whose terminals are leaves.

#[cfg(feature = "io")]
mod entry;
mod search;

use brickwork::dp::{
    Commodity, Connected, Flow, Model, Problem, Proposer, Rules, Slot, Slots, TreeState,
};
use brickwork::{Deadline, Demand, Error, Instance, Selection, Weight};

use super::Steiner;

/// The cheapest tree that connects all terminals and passes through none, as houses are connected
/// to a main. A terminal of demand [`HUB`](Self::HUB), such as a plant, may be passed through.
///
/// Where there is no such tree, the solver fails with [`Error::WalledIn`].
///
/// ```
/// use brickwork::{Graph, Instance, Solver, problems::{Leaves, Steiner}};
///
/// let graph = Graph::from_edges([(0, 1, 1), (1, 2, 1), (0, 3, 2), (1, 3, 2), (2, 3, 2)])?;
/// let instance = Instance::new(graph, [0, 1, 2])?;
/// assert_eq!(Solver::new().solve(&Steiner, &instance)?.cost(), 2);
/// assert_eq!(Solver::new().solve(&Leaves, &instance)?.cost(), 6);
/// # Ok::<(), brickwork::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Leaves;

impl Leaves {
    /// The demand of a terminal that need not be a leaf.
    pub const HUB: Demand = 2;

    const LEAF: Demand = 1;
}

/// A Steiner tree's state, and the leaves that have their one edge.
type State = (TreeState, Slots);

impl Problem for Leaves {
    type State = State;

    const RULES: Rules = Rules::USUAL.waypoint(Self::HUB);
    const MAX_DEMAND: Demand = Self::HUB;
    const WAYPOINTS: bool = true;
    const NEEDS_BRICK_EDGES: bool = true;

    fn edge(&self, demands: [Demand; 2], mut emit: impl FnMut(u8, State)) {
        Connected.edge(demands, |copies, state| {
            let served = (0..2).filter(|&slot| copies > 0 && demands[slot] == Self::LEAF);
            emit(copies, (state, served.collect()));
        });
    }

    fn join(&self, (a, served): &State, (b, more): &State) -> Option<State> {
        let joined = Connected
            .join(a, b)
            .filter(|_| (*served & *more).is_empty())?;
        Some((joined, *served | *more))
    }

    fn forget(&self, (state, served): &State, slot: Slot, demand: Demand) -> Option<State> {
        Some((Connected.forget(state, slot, demand)?, served.without(slot)))
    }

    fn rename(&self, (state, served): &State, slots: &[Slot]) -> State {
        (Connected.rename(state, slots), served.rename(slots))
    }

    fn accepts(&self, (state, _): &State) -> bool {
        Connected.accepts(state)
    }

    fn dominators(&self, (state, served): &State, width: usize, mut emit: impl FnMut(State)) {
        Connected.dominators(state, width, |better| emit((better, *served)));
    }

    fn start<W: Weight>(&self, instance: &Instance<W>, _: &Deadline) -> Option<Selection> {
        search::start(instance).ok()
    }

    fn proposer<'a, W: Weight>(
        &'a self,
        instance: &'a Instance<W>,
    ) -> Option<Box<dyn Proposer + 'a>> {
        Some(Box::new(search::Detours::new(instance)?))
    }

    fn model<W: Weight>(&self, instance: &Instance<W>) -> Option<Model<W>> {
        let terminals = instance.terminals().iter().copied();
        let leaves = terminals
            .clone()
            .filter(|&at| instance.demand(at) == Self::LEAF);
        Some(Model::new(terminals.map(|at| Commodity::to([at]))).barring(leaves))
    }

    /// The model does not need this. It serves other plugins that delegate their `flow` here.
    fn flow(&self, demand: Demand) -> Option<Flow> {
        Some(if demand == Self::LEAF {
            Flow::Leaf
        } else {
            Flow::OneWay
        })
    }

    fn clean_up<W: Weight>(&self, instance: &Instance<W>, solution: Selection) -> Selection {
        Steiner.clean_up(instance, solution)
    }

    fn check<W: Weight>(&self, instance: &Instance<W>) -> Result<(), Error> {
        search::hooks(instance).map(drop)
    }
}
