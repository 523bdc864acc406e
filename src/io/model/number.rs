//! Numbers that stay integers for as long as they can.

use crate::EdgeId;
use crate::io::Error;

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

    fn integer(self) -> Option<u64> {
        match self {
            Self::Integer(value) => Some(value),
            Self::Decimal(_) => None,
        }
    }

    /// Whether the two are the same, though one may be written with decimals.
    pub(in crate::io) fn equals(self, other: Self) -> bool {
        let exact = self.integer().zip(other.integer());
        exact.map_or(self.approximate() == other.approximate(), |(a, b)| a == b)
    }

    pub(in crate::io) fn plus(self, other: Self) -> Self {
        let exact = self.integer().zip(other.integer());
        let exact = exact.and_then(|(a, b)| a.checked_add(b));
        exact.map_or(
            Self::Decimal(self.approximate() + other.approximate()),
            Self::Integer,
        )
    }

    pub(in crate::io) fn times(self, other: Self) -> Result<Self, Error> {
        let product = match self.integer().zip(other.integer()) {
            Some((a, b)) => a.checked_mul(b).map(Self::Integer),
            None => Some(self.approximate() * other.approximate())
                .filter(|own| own.is_finite())
                .map(Self::Decimal),
        };
        product.ok_or_else(|| Error::too_large("its cost is over the limit of a 64-bit number"))
    }

    /// One of so many equal shares.
    pub(in crate::io) fn share(self, shares: usize) -> Self {
        match shares {
            1 => self,
            _ => Self::Decimal(self.approximate() / shares as f64),
        }
    }

    pub(in crate::io) fn max(self, other: Self) -> Self {
        let key = |number: Self| (number.approximate(), number.integer());
        if key(self) < key(other) { other } else { self }
    }
}

impl From<f64> for Number {
    /// An integer, if it is one.
    fn from(value: f64) -> Self {
        let is_whole = value as u64 as f64 == value && value < u64::MAX as f64;
        if is_whole {
            Self::Integer(value as u64)
        } else {
            Self::Decimal(value)
        }
    }
}

/// The weights of all edges: integers until the first decimal comes.
#[derive(Clone, Debug)]
pub(in crate::io) enum Weights {
    Integer(Vec<u64>),
    Decimal(Vec<f64>),
}

impl Default for Weights {
    fn default() -> Self {
        Self::Integer(Vec::new())
    }
}

impl Weights {
    /// Adds a weight, unless that would round an integer: itself, or one before it.
    #[inline]
    pub(in crate::io) fn push(&mut self, weight: Number) -> Result<(), Error> {
        match (&mut *self, weight) {
            (Self::Integer(all), Number::Integer(value)) => {
                all.push(value);
                return Ok(());
            }
            (Self::Integer(all), Number::Decimal(_)) => check_exact(all)?,
            (Self::Decimal(_), _) => check_exact(weight.integer().as_slice())?,
        }
        self.decimals().push(weight.approximate());
        Ok(())
    }

    pub(in crate::io) fn approximate(&self, edge: EdgeId) -> f64 {
        self.get(edge).approximate()
    }

    pub(in crate::io) fn get(&self, edge: EdgeId) -> Number {
        match self {
            Self::Integer(all) => Number::Integer(all[edge.index()]),
            Self::Decimal(all) => Number::Decimal(all[edge.index()]),
        }
    }

    /// The weights as decimals, which they are from now on.
    pub(in crate::io) fn decimals(&mut self) -> &mut Vec<f64> {
        if let Self::Integer(all) = self {
            *self = Self::Decimal(all.iter().map(|&weight| weight as f64).collect());
        }
        match self {
            Self::Decimal(all) => all,
            Self::Integer(_) => unreachable!("converted above"),
        }
    }
}

/// Refuses integers that a float cannot hold.
fn check_exact(integers: &[u64]) -> Result<(), Error> {
    let is_rounded = |&&value: &&u64| value as f64 as u128 != u128::from(value);
    integers.iter().find(is_rounded).map_or(Ok(()), |value| {
        let cause =
            format!("{value} would be rounded, because other weights or prizes have decimals");
        Err(Error::too_large(cause).with_hint("scale them all to integers"))
    })
}
