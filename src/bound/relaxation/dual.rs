//! From approximate potentials to an exact dual solution.
//!
//! Share out each arc's length among the shipments. A solution carries every shipment, so it costs at
//! least the sum of their shortest paths, each measured in its own shares, plus the *reduced costs* of
//! its arcs: what nobody was given. That holds however the shares were chosen, so floats may choose
//! them. The sharing and the paths are in whole ticks.
//!
//! A shipment with a price counts no more than that. An edge of which only so much can be bought
//! may be shared out beyond its length, and the excess is then taken off the bound.

use super::network::{ArcId, Direction, FlowNetwork, PROHIBITIVE, Shipment, Ticks};
use super::sources::Sources;
use super::support::Support;
use crate::bound::tuning::{PRICED_REACH, SWEEPS};
use crate::graph::Search;
use crate::{Deadline, VertexId};

/// A shipment's part of some arcs.
type Shares<T> = Vec<(ArcId, T)>;

/// No solution is cheaper than the value, plus the reduced costs of its arcs, plus what is unspent of
/// the prices that it pays.
#[derive(Clone, Debug)]
pub(super) struct Dual {
    /// The value is the first less the second, which may be negative.
    pub(super) gross: Ticks,
    pub(super) rebate: Ticks,
    pub(super) reduced: Vec<Ticks>,
    /// For each shipment, the part of its price that the value has not counted.
    pub(super) unspent: Vec<Ticks>,
    /// For each vertex, the sum of all potentials there: what a solution would save if that were its
    /// root. It is kept only where all shipments have a price.
    pub(super) depths: Vec<Ticks>,
}

/// Sees each shipment's distances from its sinks, and its distance to the nearest source.
pub(super) type Observer<'a> = dyn FnMut(&Shipment, &Search<Ticks>, Ticks) + 'a;

impl Dual {
    /// The solution that has shared out nothing.
    pub(super) fn blank(network: &FlowNetwork, shipments: &[Shipment]) -> Self {
        let are_all_priced = shipments.iter().all(|each| each.price.is_some());
        let mut dual = Self {
            gross: 0,
            rebate: network.rebate,
            reduced: network.lengths.concat(),
            unspent: vec![0; shipments.len()],
            depths: vec![
                0;
                if are_all_priced {
                    network.vertex_count()
                } else {
                    0
                }
            ],
        };
        dual.refund(network, shipments);
        dual
    }

    /// The value, or zero if that is more.
    pub(super) fn value(&self) -> Ticks {
        self.gross.saturating_sub(self.rebate)
    }

    /// By how much a solution of at most this value can exceed it, unless there is no such solution.
    pub(super) fn room(&self, value: Ticks) -> Option<Ticks> {
        match value
            .checked_add(self.rebate)
            .filter(|&most| most < Ticks::MAX)
        {
            Some(most) => most.checked_sub(self.gross),
            None => Some(Ticks::MAX),
        }
    }

    /// Takes back all credit, but no shares.
    fn refund(&mut self, network: &FlowNetwork, shipments: &[Shipment]) {
        self.gross = network.constant;
        self.depths.fill(0);
        for (unspent, shipment) in self.unspent.iter_mut().zip(shipments) {
            *unspent = shipment.price.unwrap_or(0);
        }
    }

    /// Counts some more `worth` of the shipment at a position.
    pub(super) fn credit(&mut self, index: usize, shipment: &Shipment, worth: Ticks) {
        self.gross = self.gross.saturating_add(worth);
        if shipment.price.is_some() {
            self.unspent[index] -= worth;
        }
    }

    /// Notes that a potential has risen at a vertex.
    #[inline]
    pub(super) fn deepen(&mut self, vertex: u32, rise: Ticks) {
        if let Some(depth) = self.depths.get_mut(vertex as usize) {
            *depth = depth.saturating_add(rise);
        }
    }

    /// Gives each shipment the shares that its potentials ask for, as far as the arcs allow. Then
    /// each in turn measures its distance in its shares and the reduced costs, and keeps what that needs.
    ///
    /// There is none if the deadline passes.
    pub(super) fn new(
        network: &FlowNetwork,
        sources: &Sources,
        supports: &[Support],
        deadline: &Deadline,
        observe: &mut Observer<'_>,
    ) -> Option<Self> {
        let mut dual = Self::blank(network, &sources.shipments);
        let wishes = wishes(network, &sources.shipments, supports);
        let totals = totals(&wishes, dual.reduced.len());
        let surcharges = network.capacity.map(|_| dual.surcharge(&totals));
        let mut shares = grant(wishes, totals, &mut dual.reduced);
        let mut search = Search::new(network.vertex_count());
        for sweep in 1..=SWEEPS {
            dual.refund(network, &sources.shipments);
            for index in sources.order.iter().map(|&index| index as usize) {
                deadline.check().ok()?;
                let (shipment, shares) = (&sources.shipments[index], &mut shares[index]);
                for (arc, share) in shares.drain(..) {
                    dual.reduced[arc as usize] += share;
                }
                let distance = dual.measure(network, sources, index, &supports[index], &mut search);
                dual.credit(index, shipment, network.worth(shipment, distance));
                dual.charge(network, shipment.direction, &search, distance, shares);
                if sweep == SWEEPS {
                    observe(shipment, &search, distance);
                }
            }
        }
        let excess = surcharges.map_or(0, |surcharges| dual.excess(network, &surcharges));
        dual.rebate = dual.rebate.saturating_add(excess);
        for &edge in &network.required {
            let reduced = std::mem::take(&mut dual.reduced[2 * edge as usize]);
            dual.gross = dual.gross.saturating_add(reduced);
        }
        Some(dual)
    }

    /// Lengthens each edge until both its arcs can grant all wishes, and returns by how much.
    fn surcharge(&mut self, wishes: &[f64]) -> Vec<Ticks> {
        let lengthen = |(reduced, wishes): (&mut [Ticks], &[f64])| {
            let excess = |way: usize| (wishes[way] as Ticks).saturating_sub(reduced[way]);
            let surcharge = excess(0).max(excess(1)).min(PROHIBITIVE);
            reduced.iter_mut().for_each(|reduced| *reduced += surcharge);
            surcharge
        };
        self.reduced
            .chunks_mut(2)
            .zip(wishes.chunks(2))
            .map(lengthen)
            .collect()
    }

    /// Takes back the surcharges that nobody used, and returns the most that the others can add to
    /// a solution.
    fn excess(&mut self, network: &FlowNetwork, surcharges: &[Ticks]) -> Ticks {
        let mut total: Ticks = 0;
        for (reduced, &surcharge) in self.reduced.chunks_mut(2).zip(surcharges) {
            let unused = surcharge.min(reduced[0]).min(reduced[1]);
            reduced.iter_mut().for_each(|reduced| *reduced -= unused);
            total = total.saturating_add(surcharge - unused);
        }
        total.saturating_mul(network.capacity.unwrap_or(0).into())
    }

    /// A shipment's distance from its nearest source, by the reduced costs; with a price, perhaps less.
    fn measure(
        &self,
        network: &FlowNetwork,
        sources: &Sources,
        index: usize,
        support: &Support,
        search: &mut Search<Ticks>,
    ) -> Ticks {
        let (shipment, mut is_source) = (&sources.shipments[index], sources.of(index));
        let (most, mut settles) = match shipment.price {
            Some(price) => (
                network.reach(shipment, price),
                PRICED_REACH.0 + PRICED_REACH.1 * support.potentials.len(),
            ),
            // Nothing reaches a sink this far away, and the sum of many such distances still fits.
            None => (4 * PROHIBITIVE, usize::MAX),
        };
        search.clear();
        shipment
            .sinks
            .iter()
            .for_each(|&sink| _ = search.offer(sink.into(), 0, None));
        while let Some((head, distance)) = search.settle() {
            if is_source(head.into()) || distance >= most || settles == 0 {
                return distance.min(most);
            }
            settles -= 1;
            self.relax(network, shipment.direction, search, head, distance);
        }
        most
    }

    /// Takes from the reduced costs the least shares that keep all sources `radius` away.
    pub(super) fn charge(
        &mut self,
        network: &FlowNetwork,
        direction: Direction,
        search: &Search<Ticks>,
        radius: Ticks,
        shares: &mut Shares<Ticks>,
    ) {
        let depth = |vertex| radius.saturating_sub(search.distance(vertex).unwrap_or(radius));
        for &head in search.reached() {
            let inner = depth(head);
            if inner == 0 {
                continue;
            }
            self.deepen(head.into(), inner);
            for (tail, arc) in network.paying(head.into(), direction) {
                let share = inner.saturating_sub(depth(tail.into()));
                if share > 0 {
                    let left = self.reduced[arc].checked_sub(share);
                    self.reduced[arc] = left.expect("distances differ by no more than an arc");
                    shares.push((arc as ArcId, share));
                }
            }
        }
    }

    #[inline]
    pub(super) fn relax(
        &self,
        network: &FlowNetwork,
        direction: Direction,
        search: &mut Search<Ticks>,
        vertex: VertexId,
        distance: Ticks,
    ) {
        for (next, arc) in network.paying(vertex.into(), direction) {
            search.offer(
                next.into(),
                distance.saturating_add(self.reduced[arc]),
                None,
            );
        }
    }

    /// For each edge, by how much a solution with it exceeds the value at the least. One of its arcs lies
    /// on a path from one of the `starts`, each with its own excess, to one of the `goals`.
    pub(super) fn excesses(
        &self,
        network: &FlowNetwork,
        starts: &[(u32, Ticks)],
        goals: &[u32],
        room: Ticks,
    ) -> Vec<Ticks> {
        let goals: Vec<_> = goals.iter().map(|&goal| (goal, 0)).collect();
        let ways = [
            (Direction::Inward, &goals[..]),
            (Direction::Outward, starts),
        ];
        let [to_goal, from_start] = ways.map(|(way, ends)| {
            let mut search = Search::new(network.vertex_count());
            ends.iter()
                .for_each(|&(end, excess)| _ = search.offer(end.into(), excess, None));
            while let Some((vertex, distance)) = search.settle().filter(|next| next.1 <= room) {
                self.relax(network, way, &mut search, vertex, distance);
            }
            move |vertex: u32| search.distance(vertex.into()).unwrap_or(Ticks::MAX)
        });
        let mut excesses = vec![Ticks::MAX; network.edge_count()];
        for head in 0..network.vertex_count() as u32 {
            let onwards = to_goal(head);
            for (tail, arc) in network.paying(head, Direction::Inward) {
                let there = from_start(tail).saturating_add(self.reduced[arc]);
                excesses[arc / 2] = excesses[arc / 2].min(there.saturating_add(onwards));
            }
        }
        excesses
    }
}

/// The rise of each shipment's potential along each arc.
fn wishes(network: &FlowNetwork, shipments: &[Shipment], supports: &[Support]) -> Vec<Shares<f32>> {
    let mut potentials = vec![0.0; network.vertex_count()];
    let wish = |(shipment, support): (&Shipment, &Support)| {
        let mut wishes = Vec::with_capacity(2 * support.potentials.len());
        for &(vertex, potential) in &support.potentials {
            potentials[vertex as usize] = potential;
        }
        for &(head, potential) in &support.potentials {
            let rise = |(tail, arc)| (arc as ArcId, potential - potentials[tail as usize]);
            let rises = network.paying(head, shipment.direction).map(rise);
            wishes.extend(rises.filter(|&(_, rise)| rise > 0.0));
        }
        for &(vertex, _) in &support.potentials {
            potentials[vertex as usize] = 0.0;
        }
        wishes
    };
    shipments.iter().zip(supports).map(wish).collect()
}

/// The sum of the wishes for each arc.
fn totals(wishes: &[Shares<f32>], arc_count: usize) -> Vec<f64> {
    let mut totals = vec![0.0; arc_count];
    for &(arc, wish) in wishes.iter().flatten() {
        totals[arc as usize] += f64::from(wish);
    }
    totals
}

/// A share for each wish, taken from the reduced costs. Where an arc is too short for all, each gets less.
fn grant(wishes: Vec<Shares<f32>>, totals: Vec<f64>, reduced: &mut [Ticks]) -> Vec<Shares<Ticks>> {
    let mut rates = totals;
    for (rate, &length) in rates.iter_mut().zip(&*reduced) {
        *rate = (length as f64 / *rate).min(1.0);
    }
    let mut grant = |(arc, wish): (ArcId, f32)| {
        let reduced = &mut reduced[arc as usize];
        let share = ((f64::from(wish) * rates[arc as usize]) as Ticks).min(*reduced);
        *reduced -= share;
        (arc, share)
    };
    let grant_all = |wishes: Shares<f32>| wishes.into_iter().map(&mut grant).collect();
    wishes.into_iter().map(grant_all).collect()
}
