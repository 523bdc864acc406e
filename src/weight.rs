//! What the crate needs from a number.

use std::cmp::Ordering;
use std::fmt::{Debug, Display};
use std::ops::Sub;

use num_traits::{ToPrimitive, Zero};

/// The length of an edge.
///
/// The primitive integers and floats are weights as they are. Costs and bounds are computed in
/// the weight type itself, so integers stay exact; `f64` is used only to guide searches and to
/// compare with ε.
///
/// # Floats
///
/// A long sum of floats would lose its small terms. So the solver counts each weight in a tiny
/// unit, rounding down, and solves that instance in exact integers; plugins see those. The cost is
/// then summed from the true weights with compensation. "Optimal" means that no solution is
/// cheaper by more than [`TOLERANCE`](Self::TOLERANCE), however many edges there are.
///
/// # A type of your own
///
/// Implement the supertraits and [`checked_plus`](Self::checked_plus). The order must be total on
/// valid weights. Subtraction is only ever asked for a result that is not negative.
pub trait Weight:
    Copy
    + PartialOrd
    + Zero
    + Sub<Output = Self>
    + ToPrimitive
    + Debug
    + Display
    + Send
    + Sync
    + 'static
{
    /// The relative difference between two sums that rounding may explain; zero for exact types.
    const TOLERANCE: f64 = 0.0;

    /// The way back from `u64`, for the other primitive integers that it can hold. They are solved as
    /// that, so a program compiles the solver once for all of them.
    #[doc(hidden)]
    const FROM_U64: Option<fn(u64) -> Option<Self>> = None;

    /// For primitive numbers, which certificates need: the greatest that is at most a count times two
    /// to a power.
    #[doc(hidden)]
    const AT_MOST: Option<fn(u128, i32) -> Self> = None;

    /// The sum, or `None` if it is larger than every value of the type.
    ///
    /// Searches discard such a sum as too expensive, so `None` must not mean anything else.
    fn checked_plus(self, other: Self) -> Option<Self>;

    /// Whether an edge may have this weight: by default, whether it is at least zero.
    fn is_valid(self) -> bool {
        self >= Self::zero()
    }

    /// The nearest `f64`.
    fn approximate(self) -> f64 {
        self.to_f64().unwrap_or(f64::MAX)
    }

    /// The order of two valid weights.
    #[inline]
    fn compare(&self, other: &Self) -> Ordering {
        self.partial_cmp(other).unwrap_or(Ordering::Equal)
    }
}

/// The total of some weights, unless it overflows. What rounding takes from a term or adds to it is
/// made up for in the next (Kahan 1965), so the error does not grow with their number.
pub(crate) fn sum<W: Weight>(terms: impl IntoIterator<Item = W>) -> Option<W> {
    let mut terms = terms.into_iter();
    if W::TOLERANCE == 0.0 {
        return terms.try_fold(W::zero(), W::checked_plus);
    }
    // Weights have no sign, so the error is kept as two, of which one is zero.
    let surplus = |a: W, b: W| if a > b { a - b } else { W::zero() };
    let (mut total, mut lost, mut gained) = (W::zero(), W::zero(), W::zero());
    for term in terms {
        let owed = term.checked_plus(lost)?;
        if owed < gained {
            gained = gained - owed;
            continue;
        }
        let term = owed - gained;
        let (large, small) = if total < term {
            (term, total)
        } else {
            (total, term)
        };
        total = large.checked_plus(small)?;
        let added = total - large;
        (lost, gained) = (surplus(small, added), surplus(added, small));
    }
    Some(total)
}

macro_rules! integer_weights {
    ($from:expr; $($integer:ty),*) => {$(
        impl Weight for $integer {
            const FROM_U64: Option<fn(u64) -> Option<Self>> = $from;
            const AT_MOST: Option<fn(u128, i32) -> Self> = Some(|count, power| {
                let whole = match power {
                    ..0 => count.unbounded_shr(power.unsigned_abs()),
                    _ => count.saturating_mul(2_u128.saturating_pow(power.unsigned_abs())),
                };
                whole.try_into().unwrap_or(Self::MAX)
            });

            #[inline]
            fn checked_plus(self, other: Self) -> Option<Self> {
                self.checked_add(other)
            }
        }
    )*};
}

macro_rules! float_weights {
    ($($float:ty: $tolerance:expr),*) => {$(
        impl Weight for $float {
            const TOLERANCE: f64 = $tolerance;
            const AT_MOST: Option<fn(u128, i32) -> Self> = Some(|count, power| {
                // With no more digits than the type has, doubling and halving are exact down to its
                // least normal number.
                let excess = (128 - count.leading_zeros()).saturating_sub(Self::MANTISSA_DIGITS);
                let power = power + excess as i32;
                let factor: Self = if power < 0 { 0.5 } else { 2.0 };
                let value = (0..power.abs()).fold((count >> excess) as Self, |value, _| value * factor);
                if value < Self::MIN_POSITIVE { 0.0 } else { value.min(Self::MAX) }
            });

            #[inline]
            fn checked_plus(self, other: Self) -> Option<Self> {
                Some(self + other).filter(|sum| sum.is_finite())
            }

            fn is_valid(self) -> bool {
                self.is_finite() && self >= 0.0
            }
        }
    )*};
}

integer_weights!(None; u64, u128, i128);
integer_weights!(Some(|wide| wide.try_into().ok()); u8, u16, u32, usize, i8, i16, i32, i64, isize);
float_weights!(f32: 1e-6, f64: 1e-12);
