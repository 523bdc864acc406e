//! Step 5: new terminals.

use bitvec::bitvec;

use super::parcel::Terminal;
use super::{Mortar, Parcel, Tree};
use crate::{VertexId, Weight};

/// The terminal from which the parcels grow. It has the largest demand, so that the paths of every
/// other parcel's terminals must cross that parcel's cycle.
pub(super) fn root<W: Weight>(tree: &Tree<'_, W>) -> Option<VertexId> {
    let instance = tree.instance;
    let largest = instance
        .terminals()
        .iter()
        .map(|&terminal| instance.demand(terminal))
        .max()?;
    let candidates: Vec<_> = instance
        .terminals()
        .iter()
        .filter(|&&terminal| instance.demand(terminal) == largest)
        .collect();
    Some(*candidates[tree.metric.choose(0, candidates.len())])
}

/// Gives each terminal to the first parcel that holds it, and ties each parcel that has one to its
/// parent. `owners` has the parcel of each face.
pub(super) fn designate<W: Weight>(
    mortar: &Mortar<'_, W>,
    owners: &[usize],
    parcels: &mut [Parcel],
) {
    let (instance, plane) = (mortar.tree.instance, &mortar.plane);
    for &vertex in instance.terminals() {
        if let Some(owner) = plane
            .rotation(vertex)
            .map(|dart| owners[mortar.faces.left(dart).index()])
            .min()
        {
            parcels[owner].terminals.push(Terminal {
                vertex,
                piece: vertex,
                demand: instance.demand(vertex),
            });
        }
    }
    let mut on_tree = bitvec![0; instance.graph().vertex_count()];
    for end in mortar
        .tree
        .edges()
        .iter()
        .flat_map(|&edge| instance.graph().ends(edge))
    {
        on_tree.set(end.index(), true);
    }
    // Any vertex of the cycle would do. One that the solution visits anyway costs least.
    let merit = |&piece: &VertexId| {
        let vertex = mortar.original_vertex(piece);
        (instance.demand(vertex), on_tree[vertex.index()])
    };
    for index in (0..parcels.len()).rev() {
        let parcel = &mut parcels[index];
        let demand = parcel
            .terminals
            .iter()
            .map(|terminal| terminal.demand)
            .max();
        let piece = parcel
            .cycle
            .iter()
            .map(|&dart| plane.tail(dart))
            .max_by_key(merit);
        if let (Some(parent), Some(demand), Some(piece)) = (parcel.parent, demand, piece) {
            let terminal = Terminal {
                vertex: mortar.original_vertex(piece),
                piece,
                demand,
            };
            parcel.new_terminal = Some(terminal.vertex);
            parcel.terminals.push(terminal);
            parcels[parent].terminals.push(terminal);
        }
    }
}
