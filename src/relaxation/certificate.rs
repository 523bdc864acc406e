//! From approximate potentials to a proof.
//!
//! Share out each arc's length among the commodities. A solution carries every commodity, so it
//! costs at least the sum of their shortest paths, each measured in its own shares, plus the
//! *slack* of its arcs: what nobody was given. That holds however the shares were chosen, so floats
//! may choose them. The sharing and the paths are in whole ticks.

use super::network::{Arc, Commodity, Direction, Network, Order, Ticks};
use super::region::Region;
use crate::graph::Search;
use crate::{Deadline, VertexId};

/// What the later commodities give back in one sweep, the earlier ones can use in the next.
const SWEEPS: usize = 2;

/// A commodity's part of some arcs.
type Shares<T> = Vec<(Arc, T)>;

/// No solution is cheaper than `bound` plus the slack of its arcs.
#[derive(Clone, Debug)]
pub(super) struct Certificate {
    pub(super) bound: Ticks,
    pub(super) slack: Vec<Ticks>,
}

impl Certificate {
    /// Gives each commodity the shares that its potentials ask for, as far as the arcs allow. Then
    /// each in turn measures its distance in its shares and all slack, and keeps what that needs.
    ///
    /// There is none if the deadline passes.
    pub(super) fn new(
        network: &Network,
        order: &Order,
        regions: &[Region],
        deadline: &Deadline,
    ) -> Option<Self> {
        let mut proof = Self {
            bound: 0,
            slack: network.arc_lengths(),
        };
        let mut shares = grant(wishes(network, order, regions), &mut proof.slack);
        let mut search = Search::new(network.vertex_count());
        for _ in 0..SWEEPS {
            proof.bound = 0;
            for (&commodity, shares) in order.commodities().iter().zip(&mut shares) {
                deadline.check().ok()?;
                for (arc, share) in shares.drain(..) {
                    proof.slack[arc as usize] += share;
                }
                let distance = proof.measure(network, order, commodity, &mut search);
                proof.bound = proof.bound.saturating_add(network.worth(distance));
                proof.charge(network, commodity.direction, &search, distance, shares);
            }
        }
        for &edge in &network.required {
            let slack = std::mem::take(&mut proof.slack[2 * edge as usize]);
            proof.bound = proof.bound.saturating_add(slack);
        }
        Some(proof)
    }

    /// A commodity's distance from its nearest source, by the slack.
    fn measure(
        &self,
        network: &Network,
        order: &Order,
        commodity: Commodity,
        search: &mut Search<Ticks>,
    ) -> Ticks {
        let is_source = order.sources(commodity);
        search.clear();
        search.offer(commodity.terminal.into(), 0, None);
        while let Some((head, distance)) = search.settle() {
            if is_source(head.into()) {
                return distance;
            }
            self.relax(network, commodity.direction, search, head, distance);
        }
        Ticks::MAX
    }

    /// Takes from the slack the least shares that keep all sources `radius` away.
    fn charge(
        &mut self,
        network: &Network,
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
            for (tail, arc) in network.paying(head.into(), direction) {
                let share = inner.saturating_sub(depth(tail.into()));
                if share > 0 {
                    let left = self.slack[arc].checked_sub(share);
                    self.slack[arc] = left.expect("distances differ by no more than an arc");
                    shares.push((arc as Arc, share));
                }
            }
        }
    }

    #[inline]
    fn relax(
        &self,
        network: &Network,
        direction: Direction,
        search: &mut Search<Ticks>,
        vertex: VertexId,
        distance: Ticks,
    ) {
        for (next, arc) in network.paying(vertex.into(), direction) {
            let further = distance.saturating_add(self.slack[arc]);
            search.offer(next.into(), further, None);
        }
    }

    /// For each edge, a cost that no solution with that edge is below: its arc lies on a path from
    /// one terminal to another, and all the slack of that path comes on top of the bound.
    pub(super) fn bounds_with(&self, network: &Network, terminals: &[VertexId]) -> Vec<Ticks> {
        let [to_terminal, from_terminal] = [Direction::Inward, Direction::Outward].map(|way| {
            let mut search = Search::new(network.vertex_count());
            for &terminal in terminals {
                search.offer(terminal, 0, None);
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
                let there = from_terminal(tail).saturating_add(self.slack[arc]);
                bounds[arc / 2] = bounds[arc / 2].min(there.saturating_add(onwards));
            }
        }
        bounds
    }
}

/// The rise of each commodity's potential along each arc.
fn wishes(network: &Network, order: &Order, regions: &[Region]) -> Vec<Shares<f32>> {
    let mut potentials = vec![0.0; network.vertex_count()];
    let wish = |(commodity, region): (&Commodity, &Region)| {
        let mut wishes = Vec::with_capacity(2 * region.potentials.len());
        for &(vertex, potential) in &region.potentials {
            potentials[vertex as usize] = potential;
        }
        for &(head, potential) in &region.potentials {
            let rise = |(tail, arc)| (arc as Arc, potential - potentials[tail as usize]);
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

/// A share for each wish, taken from the slack. Where an arc is too short for all, each gets less.
fn grant(wishes: Vec<Shares<f32>>, slack: &mut [Ticks]) -> Vec<Shares<Ticks>> {
    let mut rates = vec![0.0; slack.len()];
    for &(arc, wish) in wishes.iter().flatten() {
        rates[arc as usize] += f64::from(wish);
    }
    for (rate, &length) in rates.iter_mut().zip(&*slack) {
        *rate = (length as f64 / *rate).min(1.0);
    }
    let mut grant = |(arc, wish): (Arc, f32)| {
        let slack = &mut slack[arc as usize];
        let share = ((f64::from(wish) * rates[arc as usize]) as Ticks).min(*slack);
        *slack -= share;
        (arc, share)
    };
    let grant_all = |wishes: Shares<f32>| wishes.into_iter().map(&mut grant).collect();
    wishes.into_iter().map(grant_all).collect()
}
