//! A small number for each slot, packed in one word.

use std::fmt;

use super::{MAX_WIDTH, Slot};

/// A number from 0 to [`MAX`](Self::MAX) for each slot: the building block for degrees and loads.
///
/// A blank slot has zero. Slots must be less than [`MAX_WIDTH`].
///
/// ```
/// use brickwork::dp::Counts;
///
/// let degrees = Counts::from_iter([(0, 1), (1, 2)]);
/// assert_eq!(format!("{:?}", degrees.plus(degrees, 4).unwrap()), "{0:2 1:4}");
/// assert_eq!(degrees.plus(degrees, 3), None);
/// assert_eq!(degrees.plus_up_to(degrees, 3).get(1), 3);
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Counts(u64);

impl Counts {
    /// Zero for every slot.
    pub const EMPTY: Self = Self(0);

    /// The largest number.
    pub const MAX: u8 = 15;

    /// A slot's number.
    #[inline]
    pub fn get(self, slot: Slot) -> u8 {
        debug_assert!(slot < MAX_WIDTH);
        (self.0 >> (4 * slot)) as u8 & Self::MAX
    }

    /// With a slot's number replaced, by at most [`MAX`](Self::MAX).
    #[inline]
    #[must_use]
    pub fn with(self, slot: Slot, count: u8) -> Self {
        Self(self.0 ^ u64::from(self.get(slot) ^ count.min(Self::MAX)) << (4 * slot))
    }

    /// With a slot blank.
    #[inline]
    #[must_use]
    pub fn without(self, slot: Slot) -> Self {
        self.with(slot, 0)
    }

    /// Each slot that is not blank, with its number, in order.
    pub fn iter(self) -> impl Iterator<Item = (Slot, u8)> + Clone {
        let end = (u64::BITS - self.0.leading_zeros()).div_ceil(4) as Slot;
        let all = (0..end).map(move |slot| (slot, self.get(slot)));
        all.filter(|&(_, count)| count > 0)
    }

    /// The sum for each slot, unless one is above `limit` or [`MAX`](Self::MAX).
    pub fn plus(self, other: Self, limit: u8) -> Option<Self> {
        let sums = self.sums(other);
        let fits = sums.clone().all(|(_, sum)| sum <= limit.min(Self::MAX));
        fits.then(|| sums.collect())
    }

    /// The sum for each slot, or `limit` where that is less.
    #[must_use]
    pub fn plus_up_to(self, other: Self, limit: u8) -> Self {
        let sums = self.sums(other);
        sums.map(|(slot, sum)| (slot, sum.min(limit))).collect()
    }

    /// With each slot `i` moved to `slots[i]`, as in [`Problem::rename`](super::Problem::rename).
    #[must_use]
    pub fn rename(self, slots: &[Slot]) -> Self {
        self.iter()
            .map(|(slot, count)| (slots[slot], count))
            .collect()
    }

    fn sums(self, other: Self) -> impl Iterator<Item = (Slot, u8)> + Clone {
        let either = Self(self.0 | other.0).iter();
        either.map(move |(slot, _)| (slot, self.get(slot) + other.get(slot)))
    }
}

/// A slot that is listed twice takes the later number.
impl FromIterator<(Slot, u8)> for Counts {
    fn from_iter<I: IntoIterator<Item = (Slot, u8)>>(counts: I) -> Self {
        let set = |all: Self, (slot, count)| all.with(slot, count);
        counts.into_iter().fold(Self::EMPTY, set)
    }
}

impl fmt::Debug for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counts = self.iter().map(|(slot, count)| format!("{slot}:{count}"));
        write!(f, "{{{}}}", Vec::from_iter(counts).join(" "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn agrees_with_arrays() {
        let mut random = Random::new(0);
        let mut slots: Vec<_> = (0..MAX_WIDTH).collect();
        let packed = |all: [u8; MAX_WIDTH]| (0..).zip(all).collect::<Counts>();
        for _ in 0..2000 {
            let (most, limit) = (random.below(17), random.below(20) as u8);
            let [a, b] = [(); 2].map(|()| [(); MAX_WIDTH].map(|()| random.below(most) as u8));
            let sums: [u8; MAX_WIDTH] = std::array::from_fn(|slot| a[slot] + b[slot]);
            let fits = sums.iter().all(|&sum| sum <= limit.min(15));
            assert_eq!(packed(a).plus(packed(b), limit), fits.then(|| packed(sums)));
            random.shuffle(&mut slots);
            let moved = packed(a).plus_up_to(packed(b), limit).rename(&slots);
            for (slot, sum) in sums.into_iter().enumerate() {
                assert_eq!(moved.get(slots[slot]), sum.min(limit).min(15));
            }
        }
    }
}
