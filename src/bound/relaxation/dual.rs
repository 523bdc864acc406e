//! From approximate potentials to a proof.
//!
//! Share out each arc's length among the commodities. A solution carries every commodity, so it
//! costs at least the sum of their shortest paths, each measured in its own shares, plus the
//! *reduced* of its arcs: what nobody was given. That holds however the shares were chosen, so floats
//! may choose them. The sharing and the paths are in whole ticks.
//!
//! A commodity with a prize counts no more than that. An edge of which only so much can be bought
//! may be shared out beyond its length, and the excess is then taken off the bound.

use super::network::{ArcId, Commodity, Direction, FlowNetwork, PROHIBITIVE, Ticks};
use super::order::Order;
use super::region::Support;
use crate::graph::Search;
use crate::{Deadline, VertexId};

/// What the later commodities give back in one sweep, the earlier ones can use in the next.
const SWEEPS: usize = 2;

/// A commodity with a prize has few sources, and would search all that it reaches for free. It stops
/// after this many vertices, and this many for each of its region.
const REACH: (usize, usize) = (64, 2);

/// A commodity's part of some arcs.
type Shares<T> = Vec<(ArcId, T)>;

/// No solution is cheaper than `bound` plus the reduced of its arcs, and what is left in the prize_duals
/// of the vertices that it leaves out.
#[derive(Clone, Debug)]
pub(super) struct Dual {
    pub(super) bound: Ticks,
    pub(super) reduced: Vec<Ticks>,
    /// One for each vertex, or none if there are no prizes.
    pub(super) prize_duals: Vec<PrizeDual>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PrizeDual {
    /// The part of the vertex's prize that the bound has not counted.
    pub(super) left: Ticks,
    /// The sum of all potentials there: what a solution would save if that were its root.
    pub(super) depth: Ticks,
}

impl Dual {
    /// The proof of nothing.
    pub(super) fn blank(network: &FlowNetwork, commodities: &[Commodity]) -> Self {
        let mut proof = Self {
            bound: 0,
            reduced: network.arc_lengths(),
            prize_duals: Vec::new(),
        };
        proof.refund(network, commodities);
        proof
    }

    /// Makes it say no more than that a solution costs nothing or more.
    pub(super) fn void(&mut self) {
        self.bound = 0;
        self.reduced.fill(0);
        self.prize_duals.fill(PrizeDual::default());
    }

    /// Takes back all credit, but no shares.
    fn refund(&mut self, network: &FlowNetwork, commodities: &[Commodity]) {
        self.bound = 0;
        self.prize_duals.clear();
        for each in commodities {
            if let Some(prize) = each.prize {
                self.prize_duals
                    .resize(network.vertex_count(), PrizeDual::default());
                self.prize_duals[each.terminal as usize].left = prize;
            }
        }
    }

    /// Counts some more of a commodity's distance.
    pub(super) fn credit(&mut self, network: &FlowNetwork, commodity: Commodity, distance: Ticks) {
        self.bound = self
            .bound
            .saturating_add(network.worth(commodity, distance));
        if commodity.prize.is_some() {
            self.prize_duals[commodity.terminal as usize].left -= distance;
        }
    }

    /// Notes that a potential has risen at a vertex.
    #[inline]
    pub(super) fn deepen(&mut self, vertex: u32, rise: Ticks) {
        if let Some(prize_dual) = self.prize_duals.get_mut(vertex as usize) {
            prize_dual.depth = prize_dual.depth.saturating_add(rise);
        }
    }

    /// Gives each commodity the shares that its potentials ask for, as far as the arcs allow. Then
    /// each in turn measures its distance in its shares and all reduced, and keeps what that needs.
    ///
    /// There is none if the deadline passes.
    pub(super) fn new(
        network: &FlowNetwork,
        order: &Order,
        regions: &[Support],
        deadline: &Deadline,
    ) -> Option<Self> {
        let mut proof = Self::blank(network, order.commodities());
        let wishes = wishes(network, order, regions);
        let totals = totals(&wishes, proof.reduced.len());
        let surcharges = network.capacity.map(|_| proof.surcharge(&totals));
        let mut shares = grant(wishes, totals, &mut proof.reduced);
        let mut search = Search::new(network.vertex_count());
        for _ in 0..SWEEPS {
            proof.refund(network, order.commodities());
            for ((&commodity, shares), region) in
                order.commodities().iter().zip(&mut shares).zip(regions)
            {
                deadline.check().ok()?;
                for (arc, share) in shares.drain(..) {
                    proof.reduced[arc as usize] += share;
                }
                let distance = proof.measure(network, order, commodity, region, &mut search);
                proof.credit(network, commodity, distance);
                proof.charge(network, commodity.direction, &search, distance, shares);
            }
        }
        let rebate = surcharges.map_or(0, |surcharges| proof.rebate(network, &surcharges));
        for &edge in &network.required {
            let reduced = std::mem::take(&mut proof.reduced[2 * edge as usize]);
            proof.bound = proof.bound.saturating_add(reduced);
        }
        match proof
            .bound
            .checked_sub(rebate)
            .filter(|_| rebate < Ticks::MAX)
        {
            Some(bound) => proof.bound = bound,
            None => proof.void(),
        }
        Some(proof)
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
    fn rebate(&mut self, network: &FlowNetwork, surcharges: &[Ticks]) -> Ticks {
        let mut total: Ticks = 0;
        for (reduced, &surcharge) in self.reduced.chunks_mut(2).zip(surcharges) {
            let unused = surcharge.min(reduced[0]).min(reduced[1]);
            reduced.iter_mut().for_each(|reduced| *reduced -= unused);
            total = total.saturating_add(surcharge - unused);
        }
        total.saturating_mul(network.capacity.unwrap_or(0).into())
    }

    /// A commodity's distance from its nearest source, by the reduced; with a prize, perhaps less.
    fn measure(
        &self,
        network: &FlowNetwork,
        order: &Order,
        commodity: Commodity,
        region: &Support,
        search: &mut Search<Ticks>,
    ) -> Ticks {
        let is_source = order.sources(commodity);
        let (prize, mut reach) = match commodity.prize {
            Some(prize) => (prize, REACH.0 + REACH.1 * region.potentials.len()),
            None => (Ticks::MAX, usize::MAX),
        };
        search.clear();
        search.offer(commodity.terminal.into(), 0, None);
        while let Some((head, distance)) = search.settle() {
            if is_source(head.into()) || distance >= prize || reach == 0 {
                return distance.min(prize);
            }
            reach -= 1;
            self.relax(network, commodity.direction, search, head, distance);
        }
        prize
    }

    /// Takes from the reduced the least shares that keep all sources `radius` away.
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
            let further = distance.saturating_add(self.reduced[arc]);
            search.offer(next.into(), further, None);
        }
    }

    /// For each edge, a cost that no solution with that edge is below: its arc lies on a path from
    /// one of the `starts` to one of the `goals`, and all the reduced of that path comes on top of the
    /// bound, as does the price of that start.
    pub(super) fn bounds_with(
        &self,
        network: &FlowNetwork,
        starts: &[(VertexId, Ticks)],
        goals: &[VertexId],
    ) -> Vec<Ticks> {
        let goals: Vec<_> = goals.iter().map(|&goal| (goal, 0)).collect();
        let ways = [
            (Direction::Inward, &goals[..]),
            (Direction::Outward, starts),
        ];
        let [to_terminal, from_terminal] = ways.map(|(way, ends)| {
            let mut search = Search::new(network.vertex_count());
            for &(end, price) in ends {
                search.offer(end, price, None);
            }
            while let Some((vertex, distance)) = search.settle() {
                self.relax(network, way, &mut search, vertex, distance);
            }
            move |vertex: u32| search.distance(vertex.into()).unwrap_or(Ticks::MAX)
        });
        let mut bounds = vec![Ticks::MAX; network.lengths().len()];
        for head in 0..network.vertex_count() as u32 {
            let onwards = self.bound.saturating_add(to_terminal(head));
            for (tail, arc) in network.paying(head, Direction::Inward) {
                let there = from_terminal(tail).saturating_add(self.reduced[arc]);
                bounds[arc / 2] = bounds[arc / 2].min(there.saturating_add(onwards));
            }
        }
        bounds
    }
}

/// The rise of each commodity's potential along each arc.
fn wishes(network: &FlowNetwork, order: &Order, regions: &[Support]) -> Vec<Shares<f32>> {
    let mut potentials = vec![0.0; network.vertex_count()];
    let wish = |(commodity, region): (&Commodity, &Support)| {
        let mut wishes = Vec::with_capacity(2 * region.potentials.len());
        for &(vertex, potential) in &region.potentials {
            potentials[vertex as usize] = potential;
        }
        for &(head, potential) in &region.potentials {
            let rise = |(tail, arc)| (arc as ArcId, potential - potentials[tail as usize]);
            let rises = network.paying(head, commodity.direction).map(rise);
            wishes.extend(rises.filter(|&(_, rise)| rise > 0.0));
        }
        for &(vertex, _) in &region.potentials {
            potentials[vertex as usize] = 0.0;
        }
        wishes
    };
    order.commodities().iter().zip(regions).map(wish).collect()
}

/// The sum of the wishes for each arc.
fn totals(wishes: &[Shares<f32>], arc_count: usize) -> Vec<f64> {
    let mut totals = vec![0.0; arc_count];
    for &(arc, wish) in wishes.iter().flatten() {
        totals[arc as usize] += f64::from(wish);
    }
    totals
}

/// A share for each wish, taken from the reduced. Where an arc is too short for all, each gets less.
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
