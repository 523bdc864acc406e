//! The small cuts of a piece, as its boundary sees them.
//!
//! By Menger's theorem, a solution has no cut of fewer than *r* edges with a demand of *r* on both
//! sides. A cut splits the slots into an inside and an outside, so a state says for each such split
//! how small a cut can be: any cut, one with a demand inside, and one with a demand on both sides.

use std::array::from_fn;

use brickwork::Demand;
use brickwork::dp::Slot;

/// The largest demand.
pub(super) const MOST: usize = 3;

/// A set of splits. Bit `s` stands for the split whose inside is the slots that are bits of `s`.
type Splits = u128;

pub(super) const WIDTH: usize = Splits::BITS.ilog2() as usize;

/// For each size, the splits that have a cut of at most so many edges.
type Sizes = [Splits; MOST];

/// What a boundary remembers of the edges chosen behind it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cuts {
    any: Sizes,
    /// For each demand *r*, the cuts of fewer than *r* edges with a demand of at least *r* inside.
    inside: [Sizes; MOST],
    /// Those that have such a demand outside too.
    both: [Sizes; MOST],
}

impl Cuts {
    pub(super) fn edge(demands: [Demand; 2], copies: u8) -> Self {
        let (parted, holding) = (holding(0) ^ holding(1), [0, 1].map(holding));
        let any = from_fn(|size| {
            if usize::from(copies) <= size {
                !0
            } else {
                !parted
            }
        });
        let inside = |level: usize| {
            let ends = (0..2).filter(|&end| usize::from(demands[end]) > level);
            ends.fold(0, |splits, end| splits | holding[end])
        };
        let among = |level, splits: Splits| {
            from_fn(|size| if size <= level { any[size] & splits } else { 0 })
        };
        Self {
            any,
            inside: from_fn(|level| among(level, inside(level))),
            both: from_fn(|level| among(level, inside(level) & inside(level).reverse_bits())),
        }
    }

    pub(super) fn join(&self, other: &Self) -> Option<Self> {
        let outside = |cuts: &Self, level: usize| cuts.inside[level].map(Splits::reverse_bits);
        let inside = |level| {
            sums(
                level,
                [
                    [self.inside[level], other.any],
                    [self.any, other.inside[level]],
                ],
            )
        };
        let both = |level| {
            let pairs = [
                [self.both[level], other.any],
                [self.any, other.both[level]],
                [self.inside[level], outside(other, level)],
                [outside(self, level), other.inside[level]],
            ];
            sums(level, pairs)
        };
        let joined = Self {
            any: sums(MOST, [[self.any, other.any]]),
            inside: from_fn(inside),
            both: from_fn(both),
        };
        joined.checked()
    }

    /// A vertex that has left may be on either side.
    pub(super) fn forget(&self, slot: Slot) -> Option<Self> {
        let (holding, step) = (holding(slot), 1 << slot);
        let either =
            |splits: Splits| splits | (splits & holding) >> step | (splits & !holding) << step;
        self.map(either).checked()
    }

    pub(super) fn rename(&self, slots: &[Slot]) -> Self {
        let (mut renamed, mut order): (_, [Slot; WIDTH]) = (self.clone(), from_fn(|slot| slot));
        for (slot, &to) in slots.iter().enumerate() {
            let from = order.iter().position(|&held| held == slot).unwrap_or(to);
            order.swap(from, to);
            let (low, high) = (from.min(to), from.max(to));
            let (moving, step) = (holding(low) & !holding(high), (1 << high) - (1 << low));
            renamed = renamed.map(|splits| {
                let differing = (splits ^ splits >> step) & moving;
                splits ^ differing ^ differing << step
            });
        }
        renamed
    }

    /// Rejects a cut that is too small and has all slots outside, since no later edge can cross it.
    fn checked(self) -> Option<Self> {
        let is_open = |splits: &Splits| splits & 1 == 0;
        self.both.iter().flatten().all(is_open).then_some(self)
    }

    fn map(&self, change: impl Fn(Splits) -> Splits + Copy) -> Self {
        Self {
            any: self.any.map(change),
            inside: self.inside.map(|sizes| sizes.map(change)),
            both: self.both.map(|sizes| sizes.map(change)),
        }
    }
}

/// The splits that have a slot inside.
fn holding(slot: Slot) -> Splits {
    const HOLDING: [Splits; WIDTH] = {
        let (mut all, mut slot) = ([0; WIDTH], 0);
        while slot < WIDTH {
            all[slot] = !(Splits::MAX / ((1 << (1 << slot)) + 1));
            slot += 1;
        }
        all
    };
    HOLDING[slot]
}

/// The cuts of up to `largest` edges that are made of one cut from each half of some pair.
fn sums<const PAIRS: usize>(largest: usize, pairs: [[Sizes; 2]; PAIRS]) -> Sizes {
    let mut sums = [0; MOST];
    for [a, b] in pairs {
        for (size, sum) in sums.iter_mut().enumerate().take(largest + 1) {
            *sum |= (0..=size).fold(0, |all, part| all | a[part] & b[size - part]);
        }
    }
    sums
}
