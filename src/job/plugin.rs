//! A problem with its type erased, so that the solver is compiled once for each type of weight.

use std::ops::Deref;

use crate::problem::{Derived, Model, Problem, Proposer, Reduction};
use crate::tables::StateSpace;
use crate::{Deadline, Instance, Selection, Weight};

/// The methods of [`Problem`] that take a whole instance, for one type of weight.
pub(crate) trait Methods<W>: Sync {
    fn own_model(&self, instance: &Instance<W>) -> Option<Model<W>>;
    fn any_model(&self, instance: &Instance<W>) -> Option<Model<W>>;
    fn start(&self, instance: &Instance<W>, deadline: &Deadline) -> Option<Selection>;
    fn proposer<'a>(&'a self, instance: &'a Instance<W>) -> Option<Box<dyn Proposer + 'a>>;
    fn reduce(&self, instance: &Instance<W>, deadline: &Deadline) -> Option<Reduction<W>>;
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

/// A problem's states and methods, for one instance and those that are derived from it.
///
/// Its own methods ask the problem only about instances that its rules expect.
#[derive(Clone, Copy)]
pub(crate) struct Plugin<'a, W> {
    pub(crate) space: &'a StateSpace<'a>,
    pub(crate) methods: &'a dyn Methods<W>,
    /// The same for the rounded weights that guide a search.
    pub(crate) rounded: &'a dyn Methods<u64>,
    /// Whether its rules expect the first instance.
    pub(crate) is_expected: bool,
}

impl<'a, W: Weight> Plugin<'a, W> {
    pub(crate) fn new(
        problem: &'a impl Problem,
        space: &'a StateSpace<'a>,
        instance: &Instance<W>,
    ) -> Self {
        Self {
            space,
            methods: problem,
            rounded: problem,
            is_expected: space.rules.expect(instance),
        }
    }

    fn expects(&self, instance: &Instance<W>) -> bool {
        self.is_expected && !instance.needs_model()
    }

    pub(crate) fn model(&self, instance: &Instance<W>) -> Option<Model<W>> {
        self.methods.any_model(instance)
    }

    pub(crate) fn reduce(
        &self,
        instance: &Instance<W>,
        deadline: &Deadline,
    ) -> Option<Reduction<W>> {
        match self.expects(instance) {
            true => self.methods.reduce(instance, deadline),
            false => Reduction::by_model(
                instance,
                &|instance| self.methods.own_model(instance),
                deadline,
            ),
        }
    }

    /// The slow reductions, if its model allows them, and how many distances they have looked up.
    pub(crate) fn reduce_further(
        &self,
        instance: &Instance<W>,
        deadline: &Deadline,
    ) -> Option<(Reduction<W>, u64)> {
        Reduction::extended(
            instance,
            &|instance| self.methods.own_model(instance),
            deadline,
        )
    }

    pub(crate) fn lower_bound(
        &self,
        instance: &Instance<W>,
        best: &Selection,
        deadline: &Deadline,
    ) -> Option<W> {
        self.expects(instance)
            .then(|| self.methods.lower_bound(instance, best, deadline))?
    }

    pub(crate) fn optimum(&self, instance: &Instance<W>, deadline: &Deadline) -> Option<Selection> {
        self.expects(instance)
            .then(|| self.methods.optimum(instance, deadline))?
    }

    /// The model's clean-up comes first, since its reductions rely on it.
    pub(crate) fn clean_up(&self, instance: &Instance<W>, mut solution: Selection) -> Selection {
        if let Some(model) = self.methods.own_model(instance) {
            solution = model.clean_up(instance, solution);
        }
        if self.expects(instance) {
            self.methods.clean_up(instance, solution)
        } else {
            solution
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
    fn own_model(&self, instance: &Instance<W>) -> Option<Model<W>> {
        self.model(instance)
    }

    fn any_model(&self, instance: &Instance<W>) -> Option<Model<W>> {
        Derived::any_model(self, instance)
    }

    fn start(&self, instance: &Instance<W>, deadline: &Deadline) -> Option<Selection> {
        Problem::start(self, instance, deadline)
    }

    fn proposer<'a>(&'a self, instance: &'a Instance<W>) -> Option<Box<dyn Proposer + 'a>> {
        Problem::proposer(self, instance)
    }

    fn reduce(&self, instance: &Instance<W>, deadline: &Deadline) -> Option<Reduction<W>> {
        Problem::reduce(self, instance, deadline)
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
