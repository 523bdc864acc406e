//! Numbers that stay integers for as long as they can.

/// A weight, a prize or a load.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::io) enum Number {
    Integer(u64),
    Decimal(f64),
}

impl Number {
    pub(in crate::io) fn approximate(self) -> f64 {
        match self {
            Self::Integer(value) => value as f64,
            Self::Decimal(value) => value,
        }
    }

    pub(in crate::io) fn integer(self) -> Option<u64> {
        match self {
            Self::Integer(value) => Some(value),
            Self::Decimal(_) => None,
        }
    }

    /// Whether it is an integer that a float cannot hold.
    pub(in crate::io) fn is_huge(self) -> bool {
        let is_rounded = |value| value as f64 as u128 != u128::from(value);
        matches!(self, Self::Integer(value) if value > 1 << f64::MANTISSA_DIGITS && is_rounded(value))
    }

    pub(in crate::io) fn plus(self, other: Self) -> Self {
        let exact = self.integer().zip(other.integer());
        let exact = exact.and_then(|(a, b)| a.checked_add(b));
        exact.map_or(
            Self::Decimal(self.approximate() + other.approximate()),
            Self::Integer,
        )
    }

    pub(in crate::io) fn max(self, other: Self) -> Self {
        let key = |number: Self| (number.approximate(), number.integer());
        if key(self) < key(other) { other } else { self }
    }
}
