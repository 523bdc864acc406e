//! The numbers in this folder that were found by trial, and what each trades.

/// A reduction is repeated while it removes one edge in this many. More leaves a smaller instance, and
/// takes longer.
pub(super) const WORTHWHILE: usize = 25;
