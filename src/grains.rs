//! Weights as whole numbers, by the weight type's own arithmetic.

use crate::Weight;
use crate::weight::sum;

/// A small weight, the *grain*, and the means to count how many of it any weight holds.
///
/// Counts are rounded down, so a lower bound on counts is one on weights. Only doubling, comparing
/// and subtracting at least half are used, all of which are exact even for floats.
#[derive(Clone, Debug)]
pub(crate) struct Grains<W> {
    /// The grain, doubled again and again for as long as it stays within the ceiling.
    ladder: Vec<W>,
}

impl<W: Weight> Grains<W> {
    /// Grains of which `ceiling` holds fewer than 2^`bits`. The grain divides the ceiling and all
    /// lighter weights if it can, and is then the largest that does.
    pub(crate) fn new(weights: impl IntoIterator<Item = W>, ceiling: W, bits: u32) -> Self {
        let mut grains = Self::of(ceiling, ceiling);
        for mut weight in weights.into_iter().filter(|&weight| weight < ceiling) {
            // Euclid's algorithm.
            while grains.bits() < bits {
                let (_, rest) = grains.divide(weight);
                if rest.is_zero() {
                    break;
                }
                weight = grains.ladder[0];
                grains = Self::of(rest, ceiling);
            }
        }
        let excess = grains.bits().saturating_sub(bits);
        grains.ladder.drain(..excess as usize);
        grains
    }

    fn of(grain: W, ceiling: W) -> Self {
        let ladder = std::iter::successors(Some(grain), |&rung| rung.checked_plus(rung));
        let ladder = ladder.take_while(|&rung| !rung.is_zero() && rung <= ceiling);
        Self {
            ladder: ladder.collect(),
        }
    }

    /// How many bits a count has at most.
    pub(crate) fn bits(&self) -> u32 {
        self.ladder.len() as u32
    }

    /// How many grains a weight holds. Beyond the ceiling the count levels off.
    pub(crate) fn count(&self, weight: W) -> u64 {
        self.divide(weight).0
    }

    /// The weight of this many grains, unless it overflows. Far beyond the ceiling it levels off.
    pub(crate) fn weight(&self, count: u64) -> Option<W> {
        let (mut rest, rungs) = (count, self.ladder.iter().enumerate().rev());
        let mut terms = Vec::new();
        for (bit, &rung) in rungs {
            // Only the top rung is ever taken more than once.
            terms.extend(std::iter::repeat_n(
                rung,
                (rest >> bit).min(1 << 16) as usize,
            ));
            rest &= (1 << bit) - 1;
        }
        sum(terms)
    }

    fn divide(&self, mut weight: W) -> (u64, W) {
        let rungs = self.ladder.partition_point(|&rung| rung <= weight);
        let mut count = 0u64;
        for &rung in self.ladder[..rungs].iter().rev() {
            let fits = rung <= weight;
            weight = weight - if fits { rung } else { W::zero() };
            count = count << 1 | u64::from(fits);
        }
        (count, weight)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn the_grain_is_the_greatest_common_divisor() {
        let grains = Grains::new([0u8, 18, 42, 255], 240, 60);
        assert_eq!([0, 18, 42, 240].map(|w| grains.count(w)), [0, 3, 7, 40]);
        assert_eq!(grains.weight(40), Some(240));
    }

    #[test]
    fn counts_are_rounded_down_by_less_than_a_grain() {
        let mut random = Random::new(0);
        for _ in 0..200 {
            let weights = [(); 5].map(|()| u128::from(random.bits()) << random.below(60));
            let grains = Grains::new(weights, weights[0], 40);
            let grain = grains.weight(1).unwrap();
            assert!(weights[0] / grain < 1 << 40);
            for weight in weights {
                let most = (1 << grains.bits()) - 1;
                assert_eq!(u128::from(grains.count(weight)), (weight / grain).min(most));
            }
        }
    }

    #[test]
    fn floats_of_all_magnitudes_keep_their_leading_digits() {
        let weights = [1e-300, 0.1, 3.0, 1e9, 1e300];
        let grains = Grains::new(weights, 2e9, 62);
        for weight in &weights[..4] {
            let lost = weight - grains.weight(grains.count(*weight)).unwrap();
            assert!((0.0..1e-9).contains(&lost), "{weight} lost {lost}");
        }
    }
}
