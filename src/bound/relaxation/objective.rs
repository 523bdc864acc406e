//! A quota or a budget, moved into the cost by a Lagrange multiplier.
//!
//! The program bounds `spent + rate × lost`: what a solution spends on edges and tolls, and the prizes
//! that it loses. A limit on either of the two turns that into a bound on the other, at any rate.

use super::network::Ticks;

/// Under a side constraint, lengths and all prizes together have this many bits. The rest is for the rate.
pub(super) const SIDE_BITS: u32 = 46;

/// What is minimised, and the limit on the rest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Objective {
    Sum,
    Spent { lost: Ticks },
    Lost { spent: Ticks },
}

/// The multiplier, in fixed point, so that all rounding is on the safe side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct FixedRate(u128);

impl FixedRate {
    pub(super) const ONE: Self = Self(1 << 40);

    /// The rate near a number. It keeps the sum of all prizes in range.
    pub(super) fn near(rate: f64) -> Self {
        Self(((rate * Self::ONE.0 as f64) as u128).clamp(1, Self::ONE.0 << (61 - SIDE_BITS)))
    }

    pub(super) fn approximate(self) -> f64 {
        self.0 as f64 / Self::ONE.0 as f64
    }

    /// The product, rounded down.
    pub(super) fn times(self, prize: Ticks) -> Ticks {
        (u128::from(prize) * self.0 / Self::ONE.0)
            .try_into()
            .unwrap_or(Ticks::MAX)
    }
}

impl Objective {
    /// The bound on the cost that follows from a `value` of the program.
    pub(super) fn bound(self, value: Ticks, rate: FixedRate) -> Ticks {
        match self {
            Self::Sum => value,
            Self::Spent { lost } => value.saturating_sub(rate.times(lost).saturating_add(1)),
            Self::Lost { spent } => {
                let lost = u128::from(value.saturating_sub(spent)) * FixedRate::ONE.0 / rate.0;
                lost.try_into().unwrap_or(Ticks::MAX)
            }
        }
    }

    /// The greatest value that the program can give to a solution of this `cost`.
    pub(super) fn value(self, cost: Ticks, rate: FixedRate) -> Ticks {
        let (spent, lost) = match self {
            Self::Sum => return cost,
            Self::Spent { lost } => (cost, lost),
            Self::Lost { spent } => (spent, cost),
        };
        spent.saturating_add(rate.times(lost)).saturating_add(1)
    }

    /// What the fractional solution should lose at the best rate, given the `bound` so far and a
    /// `cutoff`. Under a budget this is Dinkelbach's iteration.
    pub(super) fn target(self, bound: Ticks, cutoff: Ticks) -> Option<Ticks> {
        match self {
            Self::Sum => None,
            Self::Spent { lost } => Some(lost),
            Self::Lost { .. } => Some(bound.clamp(cutoff / 2, cutoff)),
        }
    }
}
