//! A plugin without the methods that only add speed or proofs.

use crate::problem::{Derived, Problem, Rules, Slot};
use crate::tables::{Limits, StateSpace, SubgraphSolver};
use crate::{Deadline, Demand, Error, Instance, Label, Random, Selection};

/// The optimum by the states alone.
pub(super) fn optimum<P: Problem>(
    problem: &P,
    instance: &Instance<u32>,
) -> Result<Selection, Error> {
    if instance.is_trivial() {
        return instance.or_empty(Err(Error::Infeasible));
    }
    let required = Required(problem);
    let (space, limits) = (
        required.space(instance),
        Limits::new(Deadline::default(), usize::MAX),
    );
    SubgraphSolver::new(&space, instance).optimum(
        instance.graph().edges(),
        P::MAX_WIDTH,
        &limits,
        &mut Random::new(0),
    )
}

/// Checking this first lets a failure name the method that is to blame.
pub(super) struct Required<'a, P>(pub(super) &'a P);

impl<P: Problem> Required<'_, P> {
    /// Its states, under the rules that the plugin's model implies.
    pub(super) fn space(&self, instance: &Instance<u32>) -> StateSpace<'_> {
        let mut space = StateSpace::new(self, instance);
        space.rules = self.0.rules(instance);
        space
    }

    pub(super) fn verify(&self, instance: &Instance<u32>, edges: &Selection) -> Result<u32, Error> {
        self.space(instance).verify(instance, edges)
    }
}

impl<P: Problem> Problem for Required<'_, P> {
    type State = P::State;

    const RULES: Rules = P::RULES;
    const MAX_WIDTH: usize = P::MAX_WIDTH;

    fn edge(&self, demands: [Demand; 2], emit: impl FnMut(u8, P::State)) {
        self.0.edge(demands, emit);
    }

    fn join(&self, a: &P::State, b: &P::State) -> Option<P::State> {
        self.0.join(a, b)
    }

    fn forget(&self, state: &P::State, slot: Slot, demand: Demand) -> Option<P::State> {
        self.0.forget(state, slot, demand)
    }

    fn rename(&self, state: &P::State, slots: &[Slot]) -> P::State {
        self.0.rename(state, slots)
    }

    fn accepts(&self, state: &P::State) -> bool {
        self.0.accepts(state)
    }

    fn holds(&self, state: &P::State, slot: Slot) -> bool {
        self.0.holds(state, slot)
    }

    fn labelled_edge(
        &self,
        demands: [Demand; 2],
        labels: [Label; 2],
        emit: impl FnMut(u8, P::State),
    ) {
        self.0.labelled_edge(demands, labels, emit);
    }

    fn labelled_forget(
        &self,
        state: &P::State,
        slot: Slot,
        demand: Demand,
        label: Label,
    ) -> Option<P::State> {
        self.0.labelled_forget(state, slot, demand, label)
    }
}
