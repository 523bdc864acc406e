//! A good first tour, and edges that may improve it.

use brickwork::dp::Proposer;
use brickwork::{Deadline, Instance, Selection, Weight};

use super::super::circuit::{Planner, ToursAndTrees};

pub(super) fn start<W: Weight>(instance: &Instance<W>, deadline: &Deadline) -> Option<Selection> {
    Planner::new(instance, |_| true)?.first(deadline)
}

pub(super) fn proposer<W: Weight>(instance: &Instance<W>) -> Box<dyn Proposer + '_> {
    Box::new(ToursAndTrees::new(
        instance,
        Planner::new(instance, |_| true),
    ))
}
