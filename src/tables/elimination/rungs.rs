//! The optional leaves that keep the last vertices of an order from being eliminated.
//!
//! Where optional leaves join two distant parts of the solution, they make a ladder. One ladder is
//! narrow, but those of a large graph can lock together into a wide mesh. Without their rungs, what
//! is left to eliminate is no wider than the solution itself.

use super::incidence::Incidence;
use crate::graph::DisjointSets;
use crate::tables::{Elimination, Hypergraph};

/// Drops each run of optional leaves unless all its ends are eliminated, and lie on one run of firm
/// leaves. A *run* is connected through eliminated vertices.
pub(super) fn drop_rungs(partial: &mut Elimination, leaves: &Hypergraph, optional: &[bool]) {
    let incidence = Incidence::new(leaves);
    let firm_at = |vertex| {
        let mut around = incidence.at(vertex).iter().map(|&leaf| leaf as usize);
        around.find(|&leaf| !optional[leaf])
    };
    let mut runs = DisjointSets::new(leaves.len());
    let mut places = vec![Standing::Remaining; leaves.vertex_count()];
    for &vertex in &partial.order {
        let firm = firm_at(vertex);
        places[vertex as usize] = firm.map_or(Standing::Aside, Standing::On);
        let around = incidence.at(vertex).iter().map(|&leaf| leaf as usize);
        let alike =
            around.filter(|&leaf| !partial.dropped[leaf] && optional[leaf] == firm.is_none());
        alike.reduce(|first, leaf| {
            runs.union(first, leaf);
            first
        });
    }

    let kept: Vec<_> = (0..leaves.len())
        .filter(|&leaf| optional[leaf] && !partial.dropped[leaf])
        .collect();
    let mut anchors = vec![None; leaves.len()];
    let mut is_rung = vec![false; leaves.len()];
    for &leaf in &kept {
        let run = runs.find(leaf);
        for &vertex in leaves.vertices(leaf) {
            is_rung[run] |= match places[vertex as usize] {
                Standing::Remaining => true,
                Standing::Aside => false,
                Standing::On(firm) => {
                    let anchor = runs.find(firm);
                    *anchors[run].get_or_insert(anchor) != anchor
                }
            };
        }
    }
    for leaf in kept {
        partial.dropped[leaf] = is_rung[runs.find(leaf)];
    }
}

#[derive(Clone, Copy)]
enum Standing {
    Remaining,
    /// Eliminated, and on no firm leaf.
    Aside,
    /// Eliminated, and on this firm leaf.
    On(usize),
}
