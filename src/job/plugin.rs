//! A problem as the methods see it.
//!
//! With its type erased, they are compiled once for each type of weight, and not for each problem.

use std::ops::Deref;

use crate::problem::{Flow, Problem, Proposer, Reduction};
use crate::tables::StateSpace;
use crate::{Deadline, Demand, Instance, Selection, Weight};

/// The methods of [`Problem`] that take a whole instance, for one type of weight.
pub(crate) trait Methods<W>: Sync {
    fn start(&self, instance: &Instance<W>, deadline: &Deadline) -> Option<Selection>;
    fn proposer<'a>(&'a self, instance: &'a Instance<W>) -> Option<Box<dyn Proposer + 'a>>;
    fn reduce(&self, instance: &Instance<W>, deadline: &Deadline) -> Option<Reduction<W>>;
    fn flow(&self, demand: Demand) -> Option<Flow>;
    fn lower_bound(
        &self,
        instance: &Instance<W>,
        best: &Selection,
        deadline: &Deadline,
    ) -> Option<W>;
    fn optimum(&self, instance: &Instance<W>, deadline: &Deadline) -> Option<Selection>;
    fn clean_up(&self, instance: &Instance<W>, solution: Selection) -> Selection;
    fn is_solution(&self, instance: &Instance<W>, edges: &Selection) -> Option<bool>;
}

/// A problem's [`StateSpace`], with its other methods.
#[derive(Clone, Copy)]
pub(crate) struct Plugin<'a, W> {
    pub(crate) space: &'a StateSpace<'a>,
    pub(crate) methods: &'a dyn Methods<W>,
    /// The same for the rounded weights that guide a search.
    pub(crate) rounded: &'a dyn Methods<u64>,
}

impl<'a, W: Weight> Plugin<'a, W> {
    pub(crate) fn new(problem: &'a impl Problem, space: &'a StateSpace<'a>) -> Self {
        Self {
            space,
            methods: problem,
            rounded: problem,
        }
    }
}

impl<'a, W> Deref for Plugin<'a, W> {
    type Target = StateSpace<'a>;

    fn deref(&self) -> &StateSpace<'a> {
        self.space
    }
}

impl<P: Problem, W: Weight> Methods<W> for P {
    fn start(&self, instance: &Instance<W>, deadline: &Deadline) -> Option<Selection> {
        Problem::start(self, instance, deadline)
    }

    fn proposer<'a>(&'a self, instance: &'a Instance<W>) -> Option<Box<dyn Proposer + 'a>> {
        Problem::proposer(self, instance)
    }

    fn reduce(&self, instance: &Instance<W>, deadline: &Deadline) -> Option<Reduction<W>> {
        Problem::reduce(self, instance, deadline)
    }

    fn flow(&self, demand: Demand) -> Option<Flow> {
        Problem::flow(self, demand)
    }

    fn lower_bound(
        &self,
        instance: &Instance<W>,
        best: &Selection,
        deadline: &Deadline,
    ) -> Option<W> {
        Problem::lower_bound(self, instance, best, deadline)
    }

    fn optimum(&self, instance: &Instance<W>, deadline: &Deadline) -> Option<Selection> {
        Problem::optimum(self, instance, deadline)
    }

    fn clean_up(&self, instance: &Instance<W>, solution: Selection) -> Selection {
        Problem::clean_up(self, instance, solution)
    }

    fn is_solution(&self, instance: &Instance<W>, edges: &Selection) -> Option<bool> {
        Problem::is_solution(self, instance, edges)
    }
}
