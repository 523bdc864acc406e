//! The group Steiner tree problem.

#[cfg(feature = "io")]
mod entry;

use brickwork::dp::{Commodity, Connected, Model, Problem};
use brickwork::{Instance, Weight, states_of};

/// The cheapest tree that holds a vertex of each [group](Instance::with_groups), and all terminals.
///
/// A tree may be one vertex with no edge. [`Solution::vertices`](crate::Solution::vertices) says
/// what it holds.
///
/// ```
/// use brickwork::{Graph, Instance, Solver, problems::Group};
///
/// let graph = Graph::from_edges([(0, 1, 4), (1, 2, 3), (2, 3, 5), (0, 4, 8)])?;
/// let instance = Instance::new(graph, [0])?.with_groups([[2, 4], [3, 4]])?;
/// assert_eq!(Solver::new().solve(&Group, &instance)?.cost(), 8);
/// # Ok::<(), brickwork::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Group;

// ANCHOR: group
impl Problem for Group {
    states_of!(Connected);

    fn model<W: Weight>(&self, instance: &Instance<W>) -> Option<Model<W>> {
        let terminals = instance.terminals().iter().map(|&at| Commodity::to([at]));
        let groups = instance
            .groups()
            .iter()
            .map(|group| Commodity::to(group.clone()));
        Some(Model::new(terminals.chain(groups)).exact())
    }
}
// ANCHOR_END: group
