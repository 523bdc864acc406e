//! Proofs for instances with prizes and no terminal.
//!
//! The commodities flow from a root that is only a guess. A solution whose root is another vertex
//! saves that vertex's *depth*, the sum of the potentials there. So one more moat is grown, around
//! the guess and paid for by the prizes in it, until the guess is the deepest vertex. The bound then
//! holds for every root.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::ascent::{self, Start};
use super::dual::Dual;
use super::needs::Needs;
use super::network::{Commodity, Direction, FlowNetwork, Ticks};
use crate::graph::Search;
use crate::{Deadline, VertexId};

/// A vertex that stands in for a root.
#[derive(Clone, Copy, Debug)]
pub(super) struct Guess {
    pub(super) root: VertexId,
    pub(super) prize: Ticks,
}

/// The ascent from the greatest prize, or if that proves to lie off the best solution, from the
/// vertex that came out deepest.
pub(super) fn ascend(
    network: &FlowNetwork,
    needs: &Needs,
    prized: &[VertexId],
    deadline: &Deadline,
) -> (Option<Guess>, Start) {
    let has_edges = |vertex| network.around(vertex, Direction::Inward).len() > 0;
    let from = |wanted: &dyn Fn(&Commodity) -> Option<Ticks>| {
        let best = needs
            .commodities
            .iter()
            .max_by_key(|each| (has_edges(each.terminal), wanted(each)));
        let best = best.expect("there are prizes");
        let guess = Guess {
            root: best.terminal.into(),
            prize: best.prize.unwrap_or(0),
        };
        let mut start = ascent::ascend(network, &needs.rooted_at(best.terminal), deadline);
        guess.free(&mut start.2, network, prized);
        (Some(guess), start)
    };
    let first = from(&|each| each.prize);
    let depth = |vertex: u32| first.1.2.prize_duals[vertex as usize].depth;
    let most = deepest(&first.1.2, prized).1;
    if first
        .0
        .is_some_and(|guess| depth(guess.root.into()) == most)
        || deadline.passed()
    {
        return first;
    }
    from(&|each| Some(depth(each.terminal)))
}

impl Guess {
    /// Turns a proof for the solutions that hold the guess into one for all. Each solution that has
    /// any use for edges holds one of the `prized` vertices.
    pub(super) fn free(self, proof: &mut Dual, network: &FlowNetwork, prized: &[VertexId]) {
        proof.prize_duals[self.root.index()].left = self.prize;
        let (mut search, aim) = (
            Search::new(network.vertex_count()),
            deepest(proof, prized).1,
        );
        search.offer(self.root, 0, None);
        // The smallest prize_duals pay first. A full one can show that its vertex must be held.
        let (mut payers, mut radius) = (BinaryHeap::<Reverse<(Ticks, VertexId)>>::new(), 0);
        loop {
            let next = search.settle().filter(|&(_, distance)| distance < aim);
            let wanted = next.map_or(aim, |(_, distance)| distance);
            while radius < wanted
                && let Some(Reverse((left, payer))) = payers.pop()
            {
                let paid = left.min(wanted - radius);
                radius += paid;
                proof.prize_duals[payer.index()].left -= paid;
                payers.extend((paid < left).then_some(Reverse((left - paid, payer))));
            }
            let Some((vertex, distance)) = next.filter(|_| radius == wanted) else {
                break;
            };
            payers.push(Reverse((proof.prize_duals[vertex.index()].left, vertex)));
            proof.relax(network, Direction::Inward, &mut search, vertex, distance);
        }
        proof.charge(network, Direction::Inward, &search, radius, &mut Vec::new());
        let total = proof.bound.saturating_add(radius);
        // What cannot be taken off the bound must not be added to it later.
        match total.checked_sub(deepest(proof, prized).1) {
            Some(bound) if total < Ticks::MAX => proof.bound = bound,
            _ => proof.void(),
        }
    }
}

/// The deepest of some vertices, and its depth.
fn deepest(proof: &Dual, among: &[VertexId]) -> (VertexId, Ticks) {
    let depths = among
        .iter()
        .map(|&at| (at, proof.prize_duals[at.index()].depth));
    depths.max_by_key(|&(_, depth)| depth).unwrap_or_default()
}

/// Each vertex that could be a solution's root, with what that would add to the bound.
pub(super) fn starts(proof: &Dual, prized: &[VertexId]) -> Vec<(VertexId, Ticks)> {
    let (_, most) = deepest(proof, prized);
    let price = |&at: &VertexId| (at, most - proof.prize_duals[at.index()].depth);
    prized.iter().map(price).collect()
}
