//! The cheapest network that survives the loss of any one edge.

#[cfg(feature = "io")]
mod entry;
mod side;
mod state;

use brickwork::dp::{Commodity, Flow, Model, Problem, Reduction, Slot};
use brickwork::{Deadline, Demand, Instance, Selection, Weight};

use state::State;

/// The cheapest network in which any two vertices with demands *r* and *s* have min(*r*, *s*)
/// edge-disjoint paths between them. Demands are 0, 1 or 2, and an edge may be bought twice.
///
/// The vertices of demand 2 thus stay connected when any one edge fails. [`Instance::new`] gives
/// every terminal demand 1, which asks for a Steiner tree; use [`Instance::with_demands`].
///
/// ```
/// use brickwork::{Graph, Instance, Solver, problems::TwoEdge};
///
/// // A ring through the three vertices of demand 2, and a spur to the one of demand 1.
/// let graph = Graph::from_edges([(0, 1, 2), (1, 2, 2), (2, 0, 3), (2, 3, 1)])?;
/// let instance = Instance::with_demands(graph, [(0, 2), (1, 2), (2, 2), (3, 1)])?;
/// assert_eq!(Solver::new().solve(&TwoEdge, &instance)?.cost(), 8);
/// # Ok::<(), brickwork::Error>(())
/// ```
///
#[doc = include_str!("promises.md")]
#[derive(Clone, Copy, Debug, Default)]
pub struct TwoEdge;

impl Problem for TwoEdge {
    type State = State;

    const MAX_DEMAND: Demand = 2;
    const EXACT_WIDTH: usize = 6;
    const REFINE_WIDTH: usize = 4;
    const WAYPOINTS: bool = true;

    fn edge(&self, demands: [Demand; 2], mut emit: impl FnMut(u8, State)) {
        for copies in 0..=2 {
            emit(copies, State::edge([0, 1], demands, copies));
        }
    }

    fn join(&self, a: &State, b: &State) -> Option<State> {
        a.join(b)
    }

    fn forget(&self, state: &State, slot: Slot, demand: Demand) -> Option<State> {
        state.forget(slot, demand)
    }

    fn rename(&self, state: &State, slots: &[Slot]) -> State {
        state.rename(slots)
    }

    fn accepts(&self, state: &State) -> bool {
        state.is_closed()
    }

    fn dominators(&self, state: &State, width: usize, emit: impl FnMut(State)) {
        state.improvements(width, emit);
    }

    fn model<W: Weight>(&self, instance: &Instance<W>) -> Option<Model<W>> {
        let terminals = instance.terminals().iter();
        Some(
            Model::new(terminals.map(|&at| Commodity::to([at]).paths(instance.demand(at)))).exact(),
        )
    }

    fn reduce<W: Weight>(
        &self,
        instance: &Instance<W>,
        deadline: &Deadline,
    ) -> Option<Reduction<W>> {
        let mut terminals = instance.terminals().iter();
        Some(
            match terminals.all(|&vertex| instance.demand(vertex) == 2) {
                true => Reduction::shortcuts(instance, deadline),
                false => Reduction::basic(instance),
            },
        )
    }

    fn clean_up<W: Weight>(&self, _: &Instance<W>, solution: Selection) -> Selection {
        let fewest = |(edge, copies): (_, u8)| (edge, copies.min(2));
        solution.iter().map(fewest).collect()
    }

    /// The model does not need this. It serves other plugins that delegate their `flow` here.
    fn flow(&self, demand: Demand) -> Option<Flow> {
        Some(match demand {
            2 => Flow::BothWays,
            _ => Flow::OneWay,
        })
    }
}
