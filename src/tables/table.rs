//! The table that is being filled.

use super::StateId;
use super::automaton::cell;
use crate::Weight;

/// The cheapest known way to reach a state.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry<W> {
    pub(super) cost: W,
    pub(super) state: StateId,
    /// The children's entries; at a leaf, the choice made, twice.
    pub(super) from: [u32; 2],
}

/// A map from states to entries that clears in constant time, and lists them by first arrival.
#[derive(Debug)]
pub(super) struct WorkingTable<W> {
    entries: Vec<Entry<W>>,
    /// Where each state is in `entries`; stale unless the entry there names it.
    places: Vec<u32>,
}

impl<W: Weight> WorkingTable<W> {
    pub(super) fn new() -> Self {
        Self {
            entries: Vec::new(),
            places: Vec::new(),
        }
    }

    pub(super) fn entries(&self) -> &[Entry<W>] {
        &self.entries
    }

    pub(super) fn clear(&mut self) {
        self.entries.clear();
    }

    /// Empties the table, and leaves its entries in `out`.
    pub(super) fn move_to(&mut self, out: &mut Vec<Entry<W>>) {
        out.clear();
        std::mem::swap(&mut self.entries, out);
    }

    #[inline]
    pub(super) fn cost(&self, state: StateId) -> Option<W> {
        let entry = self
            .entries
            .get(*self.places.get(state as usize)? as usize)?;
        (entry.state == state).then_some(entry.cost)
    }

    /// Keeps an entry if it is the first or the cheapest for its state.
    #[inline]
    pub(super) fn offer(&mut self, entry: Entry<W>) {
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
}

/// Moves to the front the `count` entries whose costs are nearest to the current solution's, its
/// own among them. There must be more entries than that.
///
/// The cheapest states are those that leave all the work to others. A state of a good solution
/// costs about what the current one does.
pub(super) fn nearest_first<W: Weight>(
    entries: &mut [Entry<W>],
    count: usize,
    current: Option<(StateId, W)>,
) {
    let (state, centre) = current.unzip();
    let centre = centre.unwrap_or(W::zero());
    let distance = |entry: &Entry<W>| {
        if entry.cost < centre {
            centre - entry.cost
        } else {
            entry.cost - centre
        }
    };
    let is_other = |entry: &Entry<W>| Some(entry.state) != state;
    entries.select_nth_unstable_by(count, |a, b| {
        let by_distance = distance(a).compare(&distance(b));
        by_distance.then(is_other(a).cmp(&is_other(b)))
    });
}
