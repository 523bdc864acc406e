//! Tables under a quota or a budget, which hold a Pareto front for each state.

use hashbrown::HashMap;

use super::StateId;
use super::automaton::cell;
use super::table::{Row, Rows};
use super::tuning::{FINEST_BUCKETS, FRONT_BEAM};
use crate::Weight;
use crate::graph::SideConstraint;

/// What a part of a solution spends on edges and tolls, and what it wins in prizes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trade<W> {
    spent: W,
    won: W,
}

/// For each state, its Pareto front: the entries that no other beats in both spending and winning.
#[derive(Debug)]
pub(super) struct Fronts<W> {
    /// Only the first `count` are in use. Along each, both amounts rise.
    fronts: Vec<Vec<Row<Trade<W>>>>,
    count: usize,
    len: usize,
    /// Where each state is in `fronts`; stale unless the front there names it.
    places: Vec<u32>,
    /// The side constraint, less the terminals' prizes.
    side: SideConstraint<W>,
    /// No solution of interest spends more than this.
    pub(super) ceiling: Option<W>,
    /// What one unit of prize is worth in cost, when a beam ranks the entries.
    pub(super) rate: f64,
}

impl<W: Weight> Fronts<W> {
    pub(super) fn new(side: SideConstraint<W>, banked: W) -> Self {
        let (side, ceiling) = match side {
            SideConstraint::Quota(quota) if quota < banked => {
                (SideConstraint::Quota(W::zero()), None)
            }
            SideConstraint::Quota(quota) => (SideConstraint::Quota(quota - banked), None),
            SideConstraint::Budget(budget) => (side, Some(budget)),
        };
        Self {
            fronts: Vec::new(),
            count: 0,
            len: 0,
            places: Vec::new(),
            side,
            ceiling,
            rate: 1.0,
        }
    }

    fn place(&self, state: StateId) -> Option<usize> {
        let place = *self.places.get(state as usize)? as usize;
        (place < self.count && self.fronts[place][0].state == state).then_some(place)
    }

    /// What is won beyond a quota is of no use.
    fn capped(&self, mut cost: Trade<W>) -> Trade<W> {
        match self.side {
            SideConstraint::Quota(quota) if cost.won > quota => cost.won = quota,
            _ => {}
        }
        cost
    }
}

impl<W: Weight> Rows<W> for Fronts<W> {
    type Cost = Trade<W>;

    fn spending(spent: W) -> Trade<W> {
        Trade {
            spent,
            won: W::zero(),
        }
    }

    fn charge([won, spent]: [W; 2], is_held: bool) -> Trade<W> {
        if is_held {
            Trade { spent, won }
        } else {
            Self::spending(W::zero())
        }
    }

    #[inline]
    fn plus(a: Trade<W>, b: Trade<W>) -> Option<Trade<W>> {
        Some(Trade {
            spent: a.spent.checked_plus(b.spent)?,
            won: a.won.checked_plus(b.won)?,
        })
    }

    fn len(&self) -> usize {
        self.len
    }

    fn iter(&self) -> impl Iterator<Item = &Row<Trade<W>>> {
        self.fronts[..self.count].iter().flatten()
    }

    fn clear(&mut self) {
        self.fronts[..self.count].iter_mut().for_each(Vec::clear);
        (self.count, self.len) = (0, 0);
    }

    fn reaches(&self, state: StateId, cost: Trade<W>) -> bool {
        self.place(state)
            .is_some_and(|place| covers(&self.fronts[place], cost))
    }

    #[inline]
    fn offer(&mut self, mut entry: Row<Trade<W>>) {
        entry.cost = self.capped(entry.cost);
        let Trade { spent, won } = entry.cost;
        if self.ceiling.is_some_and(|ceiling| spent > ceiling) {
            return;
        }
        let place = self.place(entry.state).unwrap_or_else(|| {
            *cell(&mut self.places, entry.state, u32::MAX) = self.count as u32;
            self.count += 1;
            self.fronts
                .resize_with(self.fronts.len().max(self.count), Vec::new);
            self.count - 1
        });
        let front = &mut self.fronts[place];
        if !covers(front, entry.cost) {
            let start = front.partition_point(|other| other.cost.spent < spent);
            let beaten = front[start..]
                .iter()
                .take_while(|other| other.cost.won <= won)
                .count();
            front.splice(start..start + beaten, [entry]);
            self.len = self.len + 1 - beaten;
        }
    }

    /// Sorts the entries into buckets by how much more or less they win than the current solution, on a
    /// logarithmic scale, and keeps the best of each. A small gain in one place can then still balance
    /// a small loss in another.
    fn narrow(
        &self,
        entries: &mut [Row<Trade<W>>],
        beam: usize,
        current: Option<(StateId, Trade<W>)>,
    ) -> usize {
        let (beam, mut count) = (FRONT_BEAM * beam, entries.len());
        if count <= beam {
            return count;
        }
        let (state, centre) = current.unzip();
        let centre = self.capped(centre.unwrap_or(Self::spending(W::zero())));
        let gain = |cost: Trade<W>| cost.won.approximate() - centre.won.approximate();
        let loss = |cost: Trade<W>| {
            cost.spent.approximate() - centre.spent.approximate() - self.rate * gain(cost)
        };
        let is_safe =
            |entry: &Row<Trade<W>>| Some(entry.state) == state && covers(&[*entry], centre);
        let safe = entries.iter().position(is_safe);
        entries.swap(0, safe.unwrap_or(0));

        let mut per_octave = FINEST_BUCKETS;
        while count > beam && per_octave >= 1.0 {
            let (mut buckets, all) = (HashMap::new(), std::mem::replace(&mut count, 1));
            for index in 1..all {
                let entry = entries[index];
                let level = (gain(entry.cost).abs().log2() * per_octave) as i32;
                let place = *buckets
                    .entry((entry.state, gain(entry.cost) > 0.0, level))
                    .or_insert(count);
                if place == count || loss(entry.cost) < loss(entries[place].cost) {
                    entries[place] = entry;
                }
                count += usize::from(place == count);
            }
            per_octave /= 4.0;
        }
        if count > beam {
            let order = |a: &Row<_>, b: &Row<_>| loss(a.cost).abs().total_cmp(&loss(b.cost).abs());
            entries[1..count].select_nth_unstable_by(beam - 1, order);
        }
        count.min(beam)
    }

    fn best(&self, costs: impl Iterator<Item = (u32, Trade<W>)>) -> Option<u32> {
        let admitted = costs.filter(|(_, cost)| self.side.admits(cost.spent, cost.won));
        // Under a quota all have won the same, since that is capped.
        let best =
            admitted.min_by(|(_, a), (_, b)| b.won.compare(&a.won).then(a.spent.compare(&b.spent)));
        Some(best?.0)
    }
}

/// Whether an entry of a front spends no more and wins no less.
#[inline]
fn covers<W: Weight>(front: &[Row<Trade<W>>], cost: Trade<W>) -> bool {
    let affordable = front.partition_point(|entry| entry.cost.spent <= cost.spent);
    front[..affordable]
        .last()
        .is_some_and(|entry| entry.cost.won >= cost.won)
}
