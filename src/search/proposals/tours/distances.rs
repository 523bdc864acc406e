//! The distances between stops that are near each other.

use super::roads::{Length, Roads, StopId};
use crate::search::tuning::TOUR_CANDIDATES;
use crate::{Deadline, Weight};
use hashbrown::HashMap;

/// Lengths for unordered pairs of stops.
#[derive(Debug, Default)]
pub(super) struct Pairs(HashMap<u64, Length>);

impl Pairs {
    pub(super) fn get(&self, a: StopId, b: StopId) -> Option<Length> {
        self.0.get(&Self::key(a, b)).copied()
    }

    pub(super) fn insert(&mut self, a: StopId, b: StopId, length: Length) {
        self.0.insert(Self::key(a, b), length);
    }

    fn key(a: StopId, b: StopId) -> u64 {
        (u64::from(a.min(b)) << 32) | u64::from(a.max(b))
    }
}

/// The distances from each stop to its nearest others. All pairs would take quadratic time.
#[derive(Debug)]
pub(super) struct NearStops {
    pub(super) known: Pairs,
    candidates: Vec<Vec<(StopId, Length)>>,
}

impl NearStops {
    /// Finds each stop's `count` nearest, as far as the scan budget and the deadline allow.
    pub(super) fn new<W: Weight>(
        roads: &mut Roads<'_, W>,
        count: usize,
        deadline: &Deadline,
    ) -> Self {
        let mut known = Pairs::default();
        let mut candidates = vec![Vec::new(); roads.stops.len()];
        for (from, nearest) in (0..)
            .zip(&mut candidates)
            .take_while(|_| !deadline.passed())
        {
            let mut found = 0;
            roads.explore(from, |stop, distance| {
                known.insert(from, stop, distance);
                found += 1;
                if found <= TOUR_CANDIDATES {
                    nearest.push((stop, distance));
                }
                found < count
            });
        }
        Self { known, candidates }
    }

    /// A stop's nearest others with their distances, nearest first.
    pub(super) fn candidates(&self, stop: StopId) -> &[(StopId, Length)] {
        &self.candidates[stop as usize]
    }
}
