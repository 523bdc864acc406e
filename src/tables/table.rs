//! The table that is being filled.

use super::StateId;
use super::automaton::cell;
use crate::Weight;

/// One way to reach a state.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row<C> {
    pub(super) cost: C,
    pub(super) state: StateId,
    /// The children's entries; at a leaf, the choice made, twice.
    pub(super) from: [u32; 2],
}

/// A table's entries, and what their costs are. Entries are listed in the order in which their states
/// arrived, so that no result depends on the numbers of the states.
pub(crate) trait Rows<W> {
    type Cost: Copy + 'static;

    /// The cost of edges of this weight.
    fn spending(weight: W) -> Self::Cost;

    /// What a vertex costs: the first of its charges if it is left out, and the second if it is held.
    fn charge(charges: [W; 2], is_held: bool) -> Self::Cost;

    /// The sum, unless it overflows.
    fn plus(a: Self::Cost, b: Self::Cost) -> Option<Self::Cost>;

    fn len(&self) -> usize;

    fn iter(&self) -> impl Iterator<Item = &Row<Self::Cost>>;

    fn clear(&mut self);

    /// Empties the table, and leaves its entries in `out`.
    fn move_to(&mut self, out: &mut Vec<Row<Self::Cost>>) {
        out.clear();
        out.extend(self.iter());
        self.clear();
    }

    /// Whether it reaches a state at this cost or a better one.
    fn reaches(&self, state: StateId, cost: Self::Cost) -> bool;

    /// Adds an entry, unless the table reaches its state at least as cheaply.
    fn offer(&mut self, entry: Row<Self::Cost>);

    /// Moves to the front those of its `entries` that a beam keeps, and returns their number. One that
    /// is as good as the `current` solution's is among them.
    fn narrow(
        &self,
        entries: &mut [Row<Self::Cost>],
        beam: usize,
        current: Option<(StateId, Self::Cost)>,
    ) -> usize;

    /// The position of the best of some whole solutions.
    fn best(&self, costs: impl Iterator<Item = (u32, Self::Cost)>) -> Option<u32>;
}

/// The cheapest entry for each state. It clears in constant time.
#[derive(Debug)]
pub(crate) struct Cheapest<W> {
    entries: Vec<Row<W>>,
    /// Where each state is in `entries`; stale unless the entry there names it.
    places: Vec<u32>,
}

impl<W: Weight> Cheapest<W> {
    pub(super) fn new() -> Self {
        Self {
            entries: Vec::new(),
            places: Vec::new(),
        }
    }

    #[inline]
    fn cost(&self, state: StateId) -> Option<W> {
        let entry = self
            .entries
            .get(*self.places.get(state as usize)? as usize)?;
        (entry.state == state).then_some(entry.cost)
    }
}

impl<W: Weight> Rows<W> for Cheapest<W> {
    type Cost = W;

    fn spending(weight: W) -> W {
        weight
    }

    fn charge(charges: [W; 2], is_held: bool) -> W {
        charges[usize::from(is_held)]
    }

    #[inline]
    fn plus(a: W, b: W) -> Option<W> {
        a.checked_plus(b)
    }

    fn len(&self) -> usize {
        self.entries.len()
    }

    fn iter(&self) -> impl Iterator<Item = &Row<W>> {
        self.entries.iter()
    }

    fn clear(&mut self) {
        self.entries.clear();
    }

    fn move_to(&mut self, out: &mut Vec<Row<W>>) {
        out.clear();
        std::mem::swap(&mut self.entries, out);
    }

    #[inline]
    fn reaches(&self, state: StateId, cost: W) -> bool {
        self.cost(state).is_some_and(|known| known <= cost)
    }

    #[inline]
    fn offer(&mut self, entry: Row<W>) {
        let place = cell(&mut self.places, entry.state, u32::MAX);
        match self.entries.get_mut(*place as usize) {
            Some(known) if known.state == entry.state => {
                if entry.cost < known.cost {
                    *known = entry;
                }
            }
            _ => {
                *place = self.entries.len() as u32;
                self.entries.push(entry);
            }
        }
    }

    /// Keeps the entries whose costs are nearest to the current solution's. The cheapest entries would
    /// be a poor choice, since they leave all the work to the rest of the graph.
    fn narrow(&self, entries: &mut [Row<W>], beam: usize, current: Option<(StateId, W)>) -> usize {
        if entries.len() <= beam {
            return entries.len();
        }
        let state = current.map(|(state, _)| state);
        let centre = state
            .and_then(|state| self.cost(state))
            .unwrap_or(W::zero());
        let distance = |entry: &Row<W>| match entry.cost < centre {
            true => centre - entry.cost,
            false => entry.cost - centre,
        };
        let is_other = |entry: &Row<W>| Some(entry.state) != state;
        entries.select_nth_unstable_by(beam, |a, b| {
            let by_distance = distance(a).compare(&distance(b));
            by_distance.then(is_other(a).cmp(&is_other(b)))
        });
        beam
    }

    fn best(&self, costs: impl Iterator<Item = (u32, W)>) -> Option<u32> {
        Some(costs.min_by(|a, b| a.1.compare(&b.1))?.0)
    }
}
