//! A file's weights, which stay integers for as long as they can.

use crate::io::Error;
use crate::io::model::{Number, Weights};

/// Collects weights. A *place* is whatever the caller can later turn into a line number.
#[derive(Default)]
pub(super) struct WeightList {
    weights: Weights,
    /// The first integer that a float cannot hold, with its place.
    huge: Option<(u64, usize)>,
}

impl WeightList {
    #[inline]
    pub(super) fn push(&mut self, weight: Number, place: usize) {
        if let Number::Integer(value) = weight
            && weight.is_huge()
        {
            self.huge.get_or_insert((value, place));
        }
        match (&mut self.weights, weight) {
            (Weights::Integer(all), Number::Integer(value)) => all.push(value),
            (weights, _) => weights.decimals().push(weight.approximate()),
        }
    }

    pub(super) fn finish(self, blame: impl Fn(usize, Error) -> Error) -> Result<Weights, Error> {
        if let (Weights::Decimal(_), Some((value, place))) = (&self.weights, self.huge) {
            let cause =
                format!("the weight {value} would be rounded, because other weights have decimals");
            let error = Error::too_large(cause).with_hint("scale all weights to integers");
            return Err(blame(place, error));
        }
        Ok(self.weights)
    }
}
