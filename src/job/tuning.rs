//! The numbers in this folder that were found by trial, and what each trades.

/// The bytes that the states may take to verify a solution, before an exact model is asked instead.
/// More lets the states check more solutions, but slows the check of large ones.
pub(super) const QUICK_VERDICT: usize = 1 << 24;
