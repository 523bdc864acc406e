//! An order that sweeps a graph from one end to the other.
//!
//! The minimum-degree rule opens fronts all along a strip, which are twice its width where they
//! meet. A sweep has one front.

use super::incidence::Incidence;
use crate::tables::Hypergraph;

/// Each component's vertices, furthest first from a vertex on its rim.
pub(super) fn order(leaves: &Hypergraph) -> Vec<u32> {
    let incidence = Incidence::new(leaves);
    let search = |starts: &mut dyn Iterator<Item = u32>| {
        let mut seen = vec![false; leaves.vertex_count()];
        let mut is_new = |vertex: &u32| !std::mem::replace(&mut seen[*vertex as usize], true);
        let (mut order, mut scanned) = (Vec::with_capacity(leaves.vertex_count()), 0);
        for start in starts {
            order.extend(Some(start).filter(&mut is_new));
            while let Some(&vertex) = order.get(scanned) {
                for &leaf in incidence.at(vertex) {
                    let neighbours = leaves.vertices(leaf as usize).iter().copied();
                    order.extend(neighbours.filter(&mut is_new));
                }
                scanned += 1;
            }
        }
        order.reverse();
        order
    };
    // What a first search reaches last is on the rim.
    search(&mut search(&mut (0..leaves.vertex_count() as u32)).into_iter())
}
