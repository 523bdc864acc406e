//! The whole numbers in which a certificate counts.

use crate::certificate::{Certificate, Potential, whole};
use crate::solver::tuning::CERTIFICATE_BITS;
use crate::{Instance, VertexId, Weight};

/// How amounts become the relaxation's ticks: times 2^`exponent` they are whole, or are rounded down,
/// and each such unit has 2^`scale_bits` ticks.
pub(super) struct Units {
    exponent: i16,
    scale_bits: u32,
}

impl Units {
    /// The least exponent that rounds nothing, as far as the `cost` has room for it.
    pub(super) fn new<W: Weight>(instance: &Instance<W>, cost: W) -> Self {
        let graph = instance.graph();
        let bits = cost.approximate().max(f64::MIN_POSITIVE).log2().ceil() as i16;
        let finest = CERTIFICATE_BITS - if cost.is_zero() { 0 } else { bits };
        let weights = graph.edges().map(|edge| graph.weight(edge));
        let amounts = weights
            .chain(instance.amounts())
            .filter(|&each| each <= cost);
        let spare = amounts.map(|amount| whole(amount, finest).trailing_zeros());
        // Whole weights keep an exponent of zero.
        let most = finest.clamp(0, CERTIFICATE_BITS).unsigned_abs().into();
        let scale_bits = spare.fold(most, u32::min);
        Self {
            exponent: finest - scale_bits as i16,
            scale_bits,
        }
    }

    /// An amount in ticks. One far above the cost of a solution is merely very large.
    pub(super) fn ticks<W: Weight>(&self, amount: W) -> u64 {
        let most = 4 << (CERTIFICATE_BITS as u32 - self.scale_bits);
        (whole(amount, self.exponent).min(most) as u64) << self.scale_bits
    }

    /// The bound that some ticks prove, as a count and its power of two.
    pub(super) fn bound(&self, ticks: u64) -> (u128, i32) {
        (
            ticks.div_ceil(1 << self.scale_bits).into(),
            -i32::from(self.exponent),
        )
    }

    /// The certificate of some potentials in ticks.
    pub(super) fn certificate<W: Weight>(
        &self,
        root: VertexId,
        mut potentials: Vec<Potential>,
    ) -> Certificate {
        // Huge integers have ticks of several units. Their heights are given in units while those fit.
        let heights = potentials.iter().flat_map(|each| &each.heights);
        let room = heights
            .fold(1, |all, &(_, height)| all | height)
            .leading_zeros() as i16;
        let lift = if W::TOLERANCE == 0.0 {
            (-self.exponent).clamp(0, room)
        } else {
            0
        };
        for (_, height) in potentials.iter_mut().flat_map(|each| &mut each.heights) {
            *height <<= lift;
        }
        Certificate::new(root, self.exponent + lift, 1 << self.scale_bits, potentials)
    }
}
