//! Tolls that are constants, or can be moved onto an edge.

use crate::problem::Reduction;
use crate::weight::sum;
use crate::{Instance, Weight};

/// Pays what every tree pays: the tolls of the terminals, and the lesser of a vertex's prize and toll.
/// The toll of a vertex on a path goes to one of its edges, since a tree takes both or neither.
pub(super) fn fold<W: Weight>(instance: &Instance<W>) -> Option<Reduction<W>> {
    if !instance.has_tolls() {
        return None;
    }
    let graph = instance.graph();
    let mut weights = Vec::from_iter(graph.edges().map(|edge| graph.weight(edge)));
    let (mut charges, mut paid) = (instance.charges().to_vec(), Vec::new());
    for (vertex, [prize, toll]) in graph.vertices().zip(&mut charges) {
        match graph.neighbours(vertex) {
            &[(_, edge), _] if !instance.is_goal(vertex) => {
                if let Some(dearer) = weights[edge.index()].checked_plus(*toll) {
                    (weights[edge.index()], *toll) = (dearer, W::zero());
                }
            }
            // A side constraint keeps what is spent apart from what is won.
            _ if instance.side_constraint().is_some() => {}
            _ if instance.is_terminal(vertex) => paid.push(std::mem::replace(toll, W::zero())),
            _ => {
                let lesser = if *prize < *toll { *prize } else { *toll };
                (*prize, *toll) = (*prize - lesser, *toll - lesser);
                paid.push(lesser);
            }
        }
    }
    let folded = instance.recharged(|edge| weights[edge.index()], charges);
    Some(Reduction::on_same_edges(folded).paying(sum(paid)?))
}
