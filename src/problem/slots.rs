//! Sets of slots, packed in one word.

use std::fmt;
use std::ops::{BitAnd, BitOr, BitXor};

/// The most slots that any table has.
pub const MAX_WIDTH: usize = 15;

/// The position of a vertex on a boundary: less than [`Problem::MAX_WIDTH`](super::Problem::MAX_WIDTH).
pub type Slot = usize;

/// A set of slots: the building block for a state's yes-or-no fact about each slot.
///
/// `&`, `|` and `^` are intersection, union and symmetric difference. Slots must be less than
/// [`MAX_WIDTH`].
///
/// ```
/// use brickwork::dp::Slots;
///
/// let odd = Slots::from_iter([0, 1]) ^ Slots::from_iter([1, 2]);
/// assert_eq!(format!("{:?}", odd.rename(&[4, 0, 3])), "{3 4}");
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slots(u16);

impl Slots {
    /// No slot.
    pub const EMPTY: Self = Self(0);

    /// Whether there is no slot.
    #[inline]
    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    /// Whether a slot is in the set.
    #[inline]
    pub fn contains(self, slot: Slot) -> bool {
        self.with(slot) == self
    }

    /// With a slot.
    #[inline]
    #[must_use]
    pub fn with(self, slot: Slot) -> Self {
        debug_assert!(slot < MAX_WIDTH);
        Self(self.0 | 1 << slot)
    }

    /// Without a slot.
    #[inline]
    #[must_use]
    pub fn without(self, slot: Slot) -> Self {
        self.with(slot) ^ Self::EMPTY.with(slot)
    }

    /// The slots, in order.
    #[inline]
    pub fn iter(mut self) -> impl Iterator<Item = Slot> + Clone {
        std::iter::from_fn(move || {
            let slot = (!self.is_empty()).then(|| self.0.trailing_zeros() as Slot)?;
            self.0 &= self.0 - 1;
            Some(slot)
        })
    }

    /// With each slot `i` moved to `slots[i]`, as in [`Problem::rename`](super::Problem::rename).
    #[must_use]
    pub fn rename(self, slots: &[Slot]) -> Self {
        self.iter().map(|slot| slots[slot]).collect()
    }
}

impl FromIterator<Slot> for Slots {
    fn from_iter<I: IntoIterator<Item = Slot>>(slots: I) -> Self {
        slots.into_iter().fold(Self::EMPTY, Self::with)
    }
}

/// One bit for each slot, which makes a [`key`](super::Problem::key).
impl From<Slots> for u64 {
    fn from(slots: Slots) -> Self {
        slots.0.into()
    }
}

macro_rules! operators {
    ($($operator:ident::$method:ident),*) => {$(
        impl $operator for Slots {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )*};
}

operators!(BitAnd::bitand, BitOr::bitor, BitXor::bitxor);

impl fmt::Debug for Slots {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let slots: Vec<_> = self.iter().map(|slot| slot.to_string()).collect();
        write!(f, "{{{}}}", slots.join(" "))
    }
}
