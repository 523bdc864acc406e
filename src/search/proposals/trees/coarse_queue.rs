//! A priority queue that is only nearly sorted, for searches that add noise anyway.

/// Keys that agree in this many bits after their leading one share a bucket.
const PRECISION: u32 = 5;
const BUCKETS: usize = 32 << PRECISION;

/// Pops keys in order to within 3 %, in constant time. Keys may fall as well as rise.
#[derive(Clone, Debug)]
pub(super) struct CoarseQueue {
    buckets: Box<[Bucket; BUCKETS]>,
    /// One bit for each bucket that is not empty, and one for each word of those.
    filled: [u64; BUCKETS / 64],
    filled_words: u64,
}

/// First in, first out, so that a search within a bucket goes breadth first.
#[derive(Clone, Debug, Default)]
struct Bucket {
    items: Vec<(u32, u32)>,
    next: usize,
}

impl CoarseQueue {
    pub(super) fn new() -> Self {
        Self {
            buckets: Box::new(std::array::from_fn(|_| Bucket::default())),
            filled: [0; BUCKETS / 64],
            filled_words: 0,
        }
    }

    pub(super) fn clear(&mut self) {
        while let Some(index) = self.first() {
            self.empty(index);
        }
    }

    #[inline]
    pub(super) fn push(&mut self, key: u32, item: u32) {
        // A float's exponent and leading digits approximate its logarithm.
        let logarithm = ((key >> 1 | 1) as f32).to_bits() - 1f32.to_bits();
        let index = (logarithm >> (f32::MANTISSA_DIGITS - 1 - PRECISION)) as usize % BUCKETS;
        self.buckets[index].items.push((key, item));
        self.filled[index / 64] |= 1 << (index % 64);
        self.filled_words |= 1 << (index / 64);
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<(u32, u32)> {
        let index = self.first()?;
        let bucket = &mut self.buckets[index];
        let first = bucket.items[bucket.next];
        bucket.next += 1;
        if bucket.next == bucket.items.len() {
            self.empty(index);
        }
        Some(first)
    }

    #[inline]
    fn first(&self) -> Option<usize> {
        let word = self.filled_words.trailing_zeros() as usize;
        Some(word * 64 + self.filled.get(word)?.trailing_zeros() as usize)
    }

    #[inline]
    fn empty(&mut self, index: usize) {
        self.buckets[index].items.clear();
        self.buckets[index].next = 0;
        self.filled[index / 64] &= !(1 << (index % 64));
        self.filled_words &= !(u64::from(self.filled[index / 64] == 0) << (index / 64));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn pops_every_key_nearly_in_order() {
        let (mut random, mut queue) = (Random::new(1), CoarseQueue::new());
        let mut keys: Vec<_> = (0..5000)
            .map(|_| random.bits() as u32 >> random.below(32))
            .chain([0, u32::MAX])
            .collect();
        keys.iter().for_each(|&key| queue.push(key, 0));
        let popped: Vec<_> = std::iter::from_fn(|| queue.pop()).collect();
        keys.sort_unstable();
        assert_eq!(popped.len(), keys.len());
        for (&(got, _), &wanted) in popped.iter().zip(&keys) {
            assert!(
                got.abs_diff(wanted) <= 3 + wanted / 32,
                "{got} for {wanted}"
            );
        }
    }
}
