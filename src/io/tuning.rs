//! The numbers that were found by trial, each with what it trades.

/// The most segments in a leaf of the spatial index. More make it smaller, and searches slower.
pub(super) const SEGMENTS_IN_A_BOX: usize = 6;

/// How many segments around a vertex are tried for a gap. More find gaps past finely drawn lines.
pub(super) const SEGMENTS_AROUND_A_GAP: usize = 32;

/// A dead end that is joined to another part across one gap also closes those up to this many times
/// as wide, or as a street is long. More mends sloppier junctions, and tries more gaps in vain.
pub(super) const WIDER_GAPS: f64 = 4.0;
