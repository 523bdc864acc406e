//! The numbers in this folder that were found by trial, and what each trades.

/// How many near vertices are listed together: about as many as a search between two terminals meets.
pub(super) const CLUSTER: usize = 256;
