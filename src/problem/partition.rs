//! Partitions of slots, packed in one word.

use std::fmt;

use super::{MAX_WIDTH, Slot};

/// A partition of some of the slots into blocks: the building block of connectivity states.
///
/// A slot that is in no block is blank. Each slot takes four bits, and every operation works on
/// the whole word at once. Slots must be less than [`MAX_WIDTH`].
///
/// ```
/// use brickwork::dp::Partition;
///
/// let left = Partition::EMPTY.connect(0, 1).with(3);
/// let right = Partition::EMPTY.connect(1, 2);
/// assert_eq!(format!("{:?}", left.join(right)), "{0 1 2 | 3}");
/// ```
// A slot's nibble is zero if it is blank, and else one more than the lowest slot of its block.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Partition(u64);

/// The lowest bit of every nibble.
const ONES: u64 = 0x1111_1111_1111_1111;
/// Every slot in a block of its own.
const SINGLETONS: u64 = 0x0FED_CBA9_8765_4321;

impl Partition {
    /// Every slot blank.
    pub const EMPTY: Self = Self(0);

    /// Whether every slot is blank.
    #[inline]
    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    /// Whether a slot is in a block.
    #[inline]
    pub fn contains(self, slot: Slot) -> bool {
        self.label(slot) != 0
    }

    /// Whether a slot is the only one in its block.
    #[inline]
    pub fn is_alone(self, slot: Slot) -> bool {
        self.contains(slot) && self.labelled(self.label(slot)).is_power_of_two()
    }

    /// The lowest slot in a slot's block, unless it is blank.
    #[inline]
    pub fn leader(self, slot: Slot) -> Option<Slot> {
        (self.label(slot) as Slot).checked_sub(1)
    }

    /// The lowest slot of each block, in order.
    #[inline]
    pub fn leaders(self) -> impl Iterator<Item = Slot> + Clone {
        slots_of(nonzero(self.0) & !nonzero(self.0 ^ SINGLETONS))
    }

    /// The slots that are in a block, in order.
    #[inline]
    pub fn slots(self) -> impl Iterator<Item = Slot> + Clone {
        slots_of(nonzero(self.0))
    }

    /// With a slot in a block of its own, unless it is in one already.
    #[inline]
    #[must_use]
    pub fn with(self, slot: Slot) -> Self {
        if self.contains(slot) {
            self
        } else {
            Self(self.0 | (slot as u64 + 1) << (4 * slot))
        }
    }

    /// With a slot blank.
    #[inline]
    #[must_use]
    pub fn without(self, slot: Slot) -> Self {
        let rest = Self(self.0 & !(0xF << (4 * slot)));
        let label = slot as u64 + 1;
        match slots_of(rest.labelled(label)).next() {
            Some(heir) => rest.relabel(label, heir as u64 + 1),
            None => rest,
        }
    }

    /// With two slots in one block.
    #[inline]
    #[must_use]
    pub fn connect(self, a: Slot, b: Slot) -> Self {
        self.with(a).with(b).merge(a, b)
    }

    /// The finest partition that connects whatever either of the two connects.
    #[inline]
    #[must_use]
    pub fn join(self, other: Self) -> Self {
        let new = nonzero(other.0) & !nonzero(self.0);
        let start = Self(self.0 | (SINGLETONS & (new * 0xF)));
        let followers = nonzero(other.0) & nonzero(other.0 ^ SINGLETONS);
        slots_of(followers).fold(start, |joined, slot| {
            joined.merge(slot, other.label(slot) as Slot - 1)
        })
    }

    /// [`join`](Self::join) for two forests, unless together they close a cycle.
    ///
    /// ```
    /// use brickwork::dp::Partition;
    ///
    /// let path = Partition::EMPTY.connect(0, 1).connect(1, 2);
    /// assert!(path.join_acyclic(Partition::EMPTY.connect(2, 3)).is_some());
    /// assert!(path.join_acyclic(Partition::EMPTY.connect(2, 0)).is_none());
    /// ```
    #[inline]
    pub fn join_acyclic(self, other: Self) -> Option<Self> {
        let edges = |forest: Self| forest.slots().count() - forest.leaders().count();
        Some(self.join(other)).filter(|&joined| edges(joined) == edges(self) + edges(other))
    }

    /// The partitions that are one step easier to complete to a connected whole: with two blocks
    /// merged, with a blank slot added to a block, or without a block of one slot. The boundary has
    /// `width` slots. These are the usual [`dominators`](super::Problem::dominators).
    pub fn easier(self, width: usize) -> impl Iterator<Item = Self> {
        self.leaders().flat_map(move |leader| {
            let earlier = self.leaders().filter(move |&other| other < leader);
            let blank = (0..width).filter(move |&slot| !self.contains(slot));
            let merged = earlier
                .chain(blank)
                .map(move |other| self.connect(leader, other));
            merged.chain(self.is_alone(leader).then(|| self.without(leader)))
        })
    }

    /// With each slot `i` moved to `slots[i]`, as in [`Problem::rename`](super::Problem::rename).
    #[must_use]
    pub fn rename(self, slots: &[Slot]) -> Self {
        let mut labels = [u64::MAX; MAX_WIDTH + 1];
        for slot in self.slots() {
            let label = &mut labels[self.label(slot) as usize];
            *label = (slots[slot] as u64 + 1).min(*label);
        }
        Self(
            self.slots()
                .map(|slot| labels[self.label(slot) as usize] << (4 * slots[slot]))
                .sum(),
        )
    }

    #[inline]
    fn label(self, slot: Slot) -> u64 {
        debug_assert!(slot < MAX_WIDTH);
        (self.0 >> (4 * slot)) & 0xF
    }

    /// The lowest bit of each nibble that holds a label.
    #[inline]
    fn labelled(self, label: u64) -> u64 {
        ONES & !nonzero(self.0 ^ (label * ONES))
    }

    #[inline]
    fn relabel(self, from: u64, to: u64) -> Self {
        Self(self.0 ^ (self.labelled(from) * (from ^ to)))
    }

    /// Merges the blocks of two slots, neither blank.
    #[inline]
    fn merge(self, a: Slot, b: Slot) -> Self {
        let (a, b) = (self.label(a), self.label(b));
        self.relabel(a.max(b), a.min(b))
    }
}

/// The lowest bit of each nibble that is not zero.
#[inline]
fn nonzero(word: u64) -> u64 {
    let halves = word | (word >> 2);
    (halves | (halves >> 1)) & ONES
}

/// The slots whose nibbles have their lowest bit set.
#[inline]
fn slots_of(mut bits: u64) -> impl Iterator<Item = Slot> + Clone {
    std::iter::from_fn(move || {
        let slot = (bits != 0).then(|| bits.trailing_zeros() as Slot / 4)?;
        bits &= bits - 1;
        Some(slot)
    })
}

impl fmt::Debug for Partition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let block = |leader| {
            let slots = slots_of(self.labelled(leader as u64 + 1));
            slots
                .map(|slot| slot.to_string())
                .collect::<Vec<_>>()
                .join(" ")
        };
        write!(
            f,
            "{{{}}}",
            self.leaders().map(block).collect::<Vec<_>>().join(" | ")
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use crate::graph::DisjointSets;

    fn random_pairs(random: &mut Random) -> Vec<(Slot, Slot)> {
        (0..random.below(10))
            .map(|_| (random.below(MAX_WIDTH), random.below(MAX_WIDTH)))
            .collect()
    }

    fn connecting(pairs: &[(Slot, Slot)]) -> Partition {
        pairs
            .iter()
            .fold(Partition::EMPTY, |blocks, &(a, b)| blocks.connect(a, b))
    }

    #[test]
    fn agrees_with_union_find() {
        let mut random = Random::new(1);
        for _ in 0..2000 {
            let (left, right) = (random_pairs(&mut random), random_pairs(&mut random));
            let pairs = [left.clone(), right.clone()].concat();
            let gone = random.below(MAX_WIDTH);
            let blocks = connecting(&left).join(connecting(&right)).without(gone);

            let mut sets = DisjointSets::new(MAX_WIDTH);
            pairs.iter().for_each(|&(a, b)| _ = sets.union(a, b));
            let used = |slot| slot != gone && pairs.iter().any(|&(a, b)| a == slot || b == slot);
            for slot in 0..MAX_WIDTH {
                let block: Vec<_> = (0..MAX_WIDTH)
                    .filter(|&other| {
                        used(slot) && used(other) && sets.find(other) == sets.find(slot)
                    })
                    .collect();
                assert_eq!(blocks.leader(slot), block.first().copied());
                assert_eq!(blocks.is_alone(slot), block.len() == 1);
            }
        }
    }

    #[test]
    fn renaming_moves_the_pairs() {
        let mut random = Random::new(2);
        let mut slots: Vec<_> = (0..MAX_WIDTH).collect();
        for _ in 0..2000 {
            random.shuffle(&mut slots);
            let pairs = random_pairs(&mut random);
            let moved: Vec<_> = pairs.iter().map(|&(a, b)| (slots[a], slots[b])).collect();
            assert_eq!(connecting(&pairs).rename(&slots), connecting(&moved));
        }
    }
}
