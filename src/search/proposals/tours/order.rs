//! A cyclic order of the stops.

use super::roads::StopId;

/// A cyclic order that changes by reversals, and can take them back.
#[derive(Debug)]
pub(super) struct CyclicOrder {
    order: Vec<StopId>,
    places: Vec<u32>,
    /// The first place and the length of each reversal since the last commit.
    journal: Vec<(usize, usize)>,
}

impl CyclicOrder {
    /// The cycle of a permutation of the stops.
    pub(super) fn new(order: Vec<StopId>) -> Self {
        let mut places = vec![0; order.len()];
        for (place, &stop) in (0..).zip(&order) {
            places[stop as usize] = place;
        }
        Self {
            order,
            places,
            journal: Vec::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.order.len()
    }

    pub(super) fn place(&self, stop: StopId) -> usize {
        self.places[stop as usize] as usize
    }

    /// Each stop with the next one.
    pub(super) fn legs(&self) -> impl Iterator<Item = (StopId, StopId)> {
        self.order.iter().map(|&stop| (stop, self.next(stop, true)))
    }

    /// The stop after this one, going forward or backward.
    pub(super) fn next(&self, stop: StopId, forward: bool) -> StopId {
        let step = if forward { 1 } else { self.len() - 1 };
        self.order[self.wrap(self.place(stop) + step)]
    }

    /// Whether the way from `first` to `last`, both included, meets a stop.
    pub(super) fn passes(&self, [first, last]: [StopId; 2], stop: StopId, forward: bool) -> bool {
        let (first, last) = if forward {
            (first, last)
        } else {
            (last, first)
        };
        self.steps(first, stop) <= self.steps(first, last)
    }

    /// Reverses the stretch from `first` to `last` that leads away from `before`, next to `first`.
    pub(super) fn reverse(&mut self, before: StopId, first: StopId, last: StopId) {
        let forward = self.next(before, true) == first;
        let (first, last) = if forward {
            (first, last)
        } else {
            (last, first)
        };
        let count = self.steps(first, last) + 1;
        // Reversing all the rest gives the same cycle.
        let (start, count) = if 2 * count <= self.len() {
            (self.place(first), count)
        } else {
            (self.wrap(self.place(last) + 1), self.len() - count)
        };
        self.flip(start, count);
        self.journal.push((start, count));
    }

    pub(super) fn commit(&mut self) {
        self.journal.clear();
    }

    pub(super) fn roll_back(&mut self) {
        while let Some((start, count)) = self.journal.pop() {
            self.flip(start, count);
        }
    }

    fn flip(&mut self, start: usize, count: usize) {
        for offset in 0..count / 2 {
            let [a, b] = [offset, count - 1 - offset].map(|offset| self.wrap(start + offset));
            self.order.swap(a, b);
            self.places[self.order[a] as usize] = a as u32;
            self.places[self.order[b] as usize] = b as u32;
        }
    }

    fn steps(&self, from: StopId, to: StopId) -> usize {
        self.wrap(self.place(to) + self.len() - self.place(from))
    }

    /// Brings a place that is less than one round too far back onto the cycle.
    fn wrap(&self, place: usize) -> usize {
        place.checked_sub(self.len()).unwrap_or(place)
    }
}
