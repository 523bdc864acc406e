//! The cheapest network with up to three edge-disjoint paths between terminals.

mod cuts;

#[cfg(feature = "io")]
mod entry;

use brickwork::dp::{Commodity, Flow, Model, Problem, Rules, Slot};
use brickwork::graph::path_counts;
use brickwork::{Demand, EdgeId, Instance, Selection, Weight};

use cuts::Cuts;

/// The cheapest network in which any two vertices with demands *r* and *s* have min(*r*, *s*)
/// edge-disjoint paths between them. Demands are 0 to 3, and an edge may be bought three times.
///
/// For demands up to 2, [`TwoEdge`](super::TwoEdge) is the same problem with far smaller tables.
///
/// ```
/// use brickwork::{Graph, Instance, Solver, problems::Survivable};
///
/// // The triangle, with a second copy of its two short sides.
/// let graph = Graph::from_edges([(0, 1, 2), (1, 2, 2), (2, 0, 3)])?;
/// let instance = Instance::with_demands(graph, [(0, 3), (1, 3), (2, 3)])?;
/// assert_eq!(Solver::new().solve(&Survivable, &instance)?.cost(), 11);
/// # Ok::<(), brickwork::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Survivable;

impl Problem for Survivable {
    type State = Cuts;

    const RULES: Rules = Rules::USUAL.max_copies(Self::MAX_DEMAND);
    const MAX_DEMAND: Demand = cuts::MOST as Demand;
    const MAX_WIDTH: usize = cuts::WIDTH;
    const EXACT_WIDTH: usize = 4;
    const REFINE_WIDTH: usize = 3;
    const WAYPOINTS: bool = true;

    fn edge(&self, demands: [Demand; 2], mut emit: impl FnMut(u8, Cuts)) {
        for copies in 0..=Self::MAX_DEMAND {
            emit(copies, Cuts::edge(demands, copies));
        }
    }

    fn join(&self, a: &Cuts, b: &Cuts) -> Option<Cuts> {
        a.join(b)
    }

    fn forget(&self, state: &Cuts, slot: Slot, _: Demand) -> Option<Cuts> {
        state.forget(slot)
    }

    fn rename(&self, state: &Cuts, slots: &[Slot]) -> Cuts {
        state.rename(slots)
    }

    /// A cut that is too small has been refused as soon as it left the boundary.
    fn accepts(&self, _: &Cuts) -> bool {
        true
    }

    fn model<W: Weight>(&self, instance: &Instance<W>) -> Option<Model<W>> {
        let terminals = instance.terminals().iter();
        Some(
            Model::new(terminals.map(|&at| Commodity::to([at]).paths(instance.demand(at)))).exact(),
        )
    }

    /// The model does not need this. It serves other plugins that delegate their `flow` here.
    fn flow(&self, demand: Demand) -> Option<Flow> {
        Some(Flow::Paths(demand))
    }

    fn clean_up<W: Weight>(&self, instance: &Instance<W>, solution: Selection) -> Selection {
        let counts = counts(instance, &solution);
        let is_reached =
            |edge: EdgeId| counts.get(instance.graph().ends(edge)[0].index()) > Some(&0);
        solution
            .iter()
            .filter(|&(edge, _)| is_reached(edge))
            .collect()
    }

    fn is_solution<W: Weight>(&self, instance: &Instance<W>, edges: &Selection) -> Option<bool> {
        let (counts, mut terminals) = (counts(instance, edges), instance.terminals().iter());
        Some(terminals.all(|&terminal| counts[terminal.index()] >= instance.demand(terminal)))
    }
}

/// Each vertex's number of paths to the terminal of greatest demand, if there is one. Two vertices have
/// at least the lesser of their numbers between them.
fn counts<W: Weight>(instance: &Instance<W>, edges: &Selection) -> Vec<u8> {
    let root = instance
        .terminals()
        .iter()
        .max_by_key(|&&at| instance.demand(at));
    root.map_or(Vec::new(), |&root| {
        path_counts(instance.graph(), edges, root)
    })
}
