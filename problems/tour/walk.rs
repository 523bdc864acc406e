//! The shortest walk through all terminals between two chosen ends.
//!
//! It is a tour but for the two ends, whose degrees are odd.

use brickwork::dp::{
    Commodity, Flow, Model, Problem, Proposer, RandomTours, RandomTrees, Reduction, Slot, Slots,
};
use brickwork::{Deadline, Demand, Error, Instance, Selection, VertexId, Weight};

use super::State::{Closed, Open};
use super::Tour;

/// The shortest walk from one terminal to another that passes all the others.
///
/// Its two ends have the demand [`END`](Self::END), and the other terminals 1. Without ends it is a
/// [`Tour`], and with four or more it is several walks that hang together. [`Walk::steps`] puts a
/// solution's edges in order.
///
/// ```
/// use brickwork::{Graph, Instance, Solver, problems::Walk};
///
/// let street = Graph::from_edges([(0, 1, 2), (1, 2, 3), (2, 3, 4)])?;
/// let instance = Instance::with_demands(street, [(0, 1), (1, Walk::END), (2, Walk::END), (3, 1)])?;
/// let solution = Solver::new().solve(&Walk, &instance)?;
/// let steps = Walk::steps(&instance, solution.edges(), 1.into())?;
/// let visits: Vec<_> = steps.iter().map(|(vertex, _)| vertex.index()).collect();
/// assert_eq!((solution.cost(), visits), (15, vec![1, 0, 1, 2, 3]));
/// # Ok::<(), brickwork::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Walk;

impl Walk {
    /// The demand of the two ends.
    pub const END: Demand = 2;

    pub(super) fn ends<W: Weight>(instance: &Instance<W>) -> Vec<VertexId> {
        let terminals = instance.terminals().iter().copied();
        terminals
            .filter(|&at| instance.demand(at) == Self::END)
            .collect()
    }

    fn tours<W: Weight>(instance: &Instance<W>) -> Option<RandomTours<'_, W>> {
        let tours = RandomTours::new(instance, |_| true)?;
        match Self::ends(instance)[..] {
            [] => Some(tours),
            [first, last] => Some(tours.between([first, last])),
            _ => None,
        }
    }
}

/// A tour's state, and the slots that are ends.
type State = (super::State, Slots);

impl Problem for Walk {
    type State = State;

    const MAX_DEMAND: Demand = Self::END;

    fn edge(&self, demands: [Demand; 2], mut emit: impl FnMut(u8, State)) {
        let ends = (0..2).filter(|&slot| demands[slot] == Self::END).collect();
        Tour.edge(demands, |copies, state| emit(copies, (state, ends)));
    }

    fn join(&self, (a, ends): &State, (b, more): &State) -> Option<State> {
        Some((Tour.join(a, b)?, *ends | *more))
    }

    fn forget(&self, &(state, ends): &State, slot: Slot, demand: Demand) -> Option<State> {
        let state = match state {
            Open(parts, odd) => Open(parts, odd ^ (ends & Slots::EMPTY.with(slot))),
            Closed => Closed,
        };
        Some((Tour.forget(&state, slot, demand)?, ends.without(slot)))
    }

    fn rename(&self, (state, ends): &State, slots: &[Slot]) -> State {
        (Tour.rename(state, slots), ends.rename(slots))
    }

    fn accepts(&self, (state, _): &State) -> bool {
        Tour.accepts(state)
    }

    fn key(&self, (state, ends): &State, leaving: &[Slot]) -> u64 {
        Tour.key(state, leaving) & !u64::from(*ends)
    }

    fn dominators(&self, (state, ends): &State, width: usize, mut emit: impl FnMut(State)) {
        Tour.dominators(state, width, |better| emit((better, *ends)));
    }

    fn start<W: Weight>(&self, instance: &Instance<W>, deadline: &Deadline) -> Option<Selection> {
        Self::tours(instance)?.first(deadline)
    }

    fn proposer<'a, W: Weight>(
        &'a self,
        instance: &'a Instance<W>,
    ) -> Option<Box<dyn Proposer + 'a>> {
        let tours: Box<dyn Proposer> = Box::new(Self::tours(instance)?);
        Some(Box::new(vec![tours, Box::new(RandomTrees::new(instance))]))
    }

    fn reduce<W: Weight>(
        &self,
        instance: &Instance<W>,
        deadline: &Deadline,
    ) -> Option<Reduction<W>> {
        // Several walks may have to meet at a vertex that is no terminal.
        match Self::ends(instance).len() {
            0..=2 => Tour.reduce(instance, deadline),
            _ => Some(Reduction::basic(instance)),
        }
    }

    /// A path joins each end to another, and each other terminal has two paths to the ends.
    fn model<W: Weight>(&self, instance: &Instance<W>) -> Option<Model<W>> {
        let ends = Self::ends(instance);
        let Some(&first) = ends.first() else {
            return Tour.model(instance);
        };
        let others = instance.terminals().iter().filter(|&&at| at != first);
        Some(Model::new(others.map(|&at| {
            let paths = if instance.demand(at) == Self::END {
                1
            } else {
                2
            };
            Commodity::between(ends.iter().copied().filter(|&end| end != at), [at]).paths(paths)
        })))
    }

    /// The model does not need this. It serves other plugins that delegate their `flow` here.
    fn flow(&self, demand: Demand) -> Option<Flow> {
        Some(if demand == Self::END {
            Flow::End
        } else {
            Flow::BothWays
        })
    }

    fn clean_up<W: Weight>(&self, instance: &Instance<W>, solution: Selection) -> Selection {
        Tour.clean_up(instance, solution)
    }

    fn check<W: Weight>(&self, instance: &Instance<W>) -> Result<(), Error> {
        let are_paired = Self::ends(instance).len().is_multiple_of(2);
        are_paired.then_some(()).ok_or(Error::Infeasible)
    }
}
