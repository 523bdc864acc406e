//! Weights as whole numbers that only guide a search.

/// The factor that takes a `length` to `most` or somewhat less. It is a power of two, which keeps
/// equal sums equal.
pub(super) fn factor(length: f64, most: f64) -> f64 {
    (most / length).log2().floor().min(1000.0).exp2()
}
