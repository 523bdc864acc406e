//! The cheapest network that survives the loss of any one edge, with no edge bought twice.

#[cfg(feature = "io")]
mod entry;

use brickwork::dp::{Flow, Model, Problem, Rules};
use brickwork::graph::{path_counts, two_approximation};
use brickwork::{Demand, Error, Instance, Selection, Weight, states_of};

use super::{Survivable, TwoEdge};

/// [`TwoEdge`] with no edge bought twice, so that the network survives the loss of a trench and not
/// just of a cable. Parallel edges are different trenches.
///
/// Where there is no such network, the solver fails with [`Error::Bridge`].
///
/// ```
/// use brickwork::{Graph, Instance, Solver, problems::{Ring, TwoEdge}};
///
/// let graph = Graph::from_edges([(0, 1, 4), (1, 2, 5), (2, 0, 20)])?;
/// let instance = Instance::with_demands(graph, [(0, 2), (2, 2)])?;
/// assert_eq!(Solver::new().solve(&TwoEdge, &instance)?.cost(), 18);
/// assert_eq!(Solver::new().solve(&Ring, &instance)?.cost(), 29);
/// # Ok::<(), brickwork::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Ring;

impl Problem for Ring {
    states_of!(TwoEdge);

    const RULES: Rules = Rules::USUAL.max_copies(1);
    const WAYPOINTS: bool = true;
    const NEEDS_BRICK_EDGES: bool = true;

    fn model<W: Weight>(&self, instance: &Instance<W>) -> Option<Model<W>> {
        TwoEdge.model(instance)
    }

    /// The model does not need this. It serves other plugins that delegate their `flow` here.
    fn flow(&self, demand: Demand) -> Option<Flow> {
        TwoEdge.flow(demand)
    }

    fn clean_up<W: Weight>(&self, instance: &Instance<W>, solution: Selection) -> Selection {
        Survivable.clean_up(instance, solution)
    }

    /// If anything is a solution, all edges together are.
    fn check<W: Weight>(&self, instance: &Instance<W>) -> Result<(), Error> {
        let graph = instance.graph();
        let terminals = instance.terminals().iter().copied();
        let mut core = terminals.filter(|&terminal| instance.demand(terminal) == 2);
        let Some(root) = core.next() else {
            return Ok(());
        };
        let all = graph.edges().collect();
        let counts = path_counts(graph, &all, root);
        let Some(stray) = core.find(|terminal| counts[terminal.index()] < 2) else {
            return Ok(());
        };
        // Any path between the two leaves the root's rings by a bridge.
        let path = Instance::new(graph.clone(), [root, stray])?;
        let path = two_approximation(&path)?.into_iter();
        let mut bridges = path.map(|edge| (edge, graph.ends(edge)));
        match bridges.find(|(_, [u, v])| (counts[u.index()] < 2) != (counts[v.index()] < 2)) {
            Some((edge, ends)) => Err(Error::Bridge { edge, ends }),
            None => Err(Error::Infeasible),
        }
    }

    fn is_solution<W: Weight>(&self, instance: &Instance<W>, edges: &Selection) -> Option<bool> {
        Survivable.is_solution(instance, edges)
    }
}
