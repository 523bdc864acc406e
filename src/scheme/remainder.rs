//! The part of an instance that can still hold a better solution.

use super::drawing::Drawing;
use crate::job::Plugin;
use crate::problem::Reduction;
use crate::{EdgeId, Instance, Selection, Weight};

/// A subgraph without dead ends, with each path made one edge.
pub(super) struct Remainder<W> {
    pub(super) reduction: Reduction<W>,
    pub(super) drawing: Drawing<W>,
    /// The solution that it was made around, in its own edges.
    pub(super) solution: Selection,
}

impl<W: Weight> Remainder<W> {
    /// A solution's edges and some others. None if they are far from planar, or if that solution does not
    /// survive, which takes a loop or a dead end in it.
    pub(super) fn new(
        problem: Plugin<'_, W>,
        instance: &Instance<W>,
        solution: &Selection,
        others: &[EdgeId],
    ) -> Option<Self> {
        let reduction =
            Reduction::keeping(instance, others.iter().copied().chain(solution.edges()));
        let graph = reduction.instance().graph();
        let copies = |path| (path, solution.copies(reduction.parts(path)[0]));
        let solution = graph.edges().map(copies).collect();
        problem
            .verify(reduction.instance(), &solution, usize::MAX)
            .ok()?;
        Some(Self {
            drawing: Drawing::of_graph(graph)?,
            reduction,
            solution,
        })
    }
}
