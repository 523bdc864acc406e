//! The Steiner tree problem.

#[cfg(feature = "io")]
mod entry;
mod few_terminals;
#[cfg(test)]
mod tests;

use brickwork::dp::{Commodity, Connected, Flow, Model, Problem};
use brickwork::{Deadline, Demand, Instance, Selection, Weight, states_of};

/// The cheapest tree that connects all terminals. Any demand above zero makes a terminal, and
/// vertices may have [tolls](Instance::with_tolls).
#[derive(Clone, Copy, Debug, Default)]
pub struct Steiner;

impl Problem for Steiner {
    states_of!(Connected);

    const WAYPOINTS: bool = true;

    fn model<W: Weight>(&self, instance: &Instance<W>) -> Option<Model<W>> {
        let terminals = instance.terminals().iter();
        Some(Model::new(terminals.map(|&terminal| Commodity::to([terminal]))).exact())
    }

    /// The model does not need this. It serves other plugins that delegate their `flow` here.
    fn flow(&self, _: Demand) -> Option<Flow> {
        Some(Flow::OneWay)
    }

    fn optimum<W: Weight>(&self, instance: &Instance<W>, deadline: &Deadline) -> Option<Selection> {
        few_terminals::optimum(instance, few_terminals::SECONDS_OF_SUMS, deadline)
    }
}
