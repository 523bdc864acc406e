//! A root among vertices that all have a price.
//!
//! A choice among so many would spread every shipment over the whole graph. So the shipments flow from
//! a root that is only a guess. A solution whose root is another vertex saves that vertex's *depth*,
//! the sum of the potentials there. One more moat is then grown around the guess, and paid for by the
//! prices in it, until the guess is the deepest vertex. The bound then holds for every root.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::ascent;
use super::dual::Dual;
use super::network::{Direction, FlowNetwork, Shipment, Ticks};
use super::sources::{Sources, Supply};
use super::support::Support;
use crate::Deadline;
use crate::graph::{Search, by_key};

/// The ascent from the greatest price, or if that proves to lie off the best solution, from the
/// vertex that came out deepest. Returns the guess too.
pub(super) fn ascend(
    network: &FlowNetwork,
    shipments: &[Shipment],
    deadline: &Deadline,
) -> (u32, Sources, Vec<Support>, Dual) {
    let has_edges = |vertex| network.around(vertex, Direction::Inward).len() > 0;
    let from = |wanted: &dyn Fn(&Shipment) -> Option<Ticks>| {
        let best = shipments
            .iter()
            .max_by_key(|each| (has_edges(each.sinks[0]), wanted(each)));
        let guess = best.expect("there are shipments").sinks[0];
        let mut sources = Sources::new(network, shipments.to_vec(), &[Supply::source([guess], 0)]);
        let (supports, mut dual) = ascent::ascend(network, &mut sources, deadline);
        free_root(guess, &mut dual, network, shipments);
        (guess, sources, supports, dual)
    };
    let first = from(&|each| each.price);
    let depth = |vertex: u32| first.3.depths[vertex as usize];
    if depth(first.0) == deepest(&first.3, shipments) || deadline.passed() {
        return first;
    }
    from(&|each| Some(depth(each.sinks[0])))
}

/// Turns a dual solution for the solutions that hold the `guess` into one for all. All shipments are
/// equally large.
pub(super) fn free_root(
    guess: u32,
    dual: &mut Dual,
    network: &FlowNetwork,
    shipments: &[Shipment],
) {
    let (any, aim) = (&shipments[0], deepest(dual, shipments));
    let sinks = (0..)
        .zip(shipments)
        .map(|(index, each)| (each.sinks[0], index));
    let (offsets, ending) = by_key::<usize>(network.vertex_count(), sinks);
    let mut search = Search::new(network.vertex_count());
    search.offer(guess.into(), 0, None);
    // The smallest remainders pay first. A large one can show that its vertex must be held.
    let (mut payers, mut radius) = (BinaryHeap::<Reverse<(Ticks, usize)>>::new(), 0);
    loop {
        let next = search.settle().filter(|&(_, distance)| distance < aim);
        let wanted = next.map_or(aim, |(_, distance)| distance);
        while radius < wanted
            && let Some(Reverse((left, payer))) = payers.pop()
        {
            let paid = left.min(wanted - radius);
            radius += paid;
            dual.credit(payer, any, network.worth(any, paid));
            payers.extend((paid < left).then_some(Reverse((left - paid, payer))));
        }
        let Some((vertex, distance)) = next.filter(|_| radius == wanted) else {
            break;
        };
        let own = &ending[offsets[vertex.index()] as usize..offsets[vertex.index() + 1] as usize];
        payers.extend(
            own.iter()
                .map(|&index| Reverse((network.reach(any, dual.unspent[index]), index))),
        );
        dual.relax(network, Direction::Inward, &mut search, vertex, distance);
    }
    dual.charge(network, Direction::Inward, &search, radius, &mut Vec::new());
    dual.rebate = dual
        .rebate
        .saturating_add(network.worth(any, deepest(dual, shipments)));
}

/// The greatest depth of any sink.
fn deepest(dual: &Dual, shipments: &[Shipment]) -> Ticks {
    shipments
        .iter()
        .map(|each| dual.depths[each.sinks[0] as usize])
        .max()
        .unwrap_or(0)
}

/// Each vertex that could be a solution's root, with what that would add to the bound.
pub(super) fn starts(dual: &Dual, shipments: &[Shipment]) -> Vec<(u32, Ticks)> {
    let most = deepest(dual, shipments);
    shipments
        .iter()
        .map(|each| (each.sinks[0], most - dual.depths[each.sinks[0] as usize]))
        .collect()
}
