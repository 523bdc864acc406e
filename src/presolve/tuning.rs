//! The numbers in this folder that were found by trial, and what each trades.

/// Shortest paths replace the graph for this many terminals at most, if all their searches scan at most
/// this many edges. More terminals would make a dense graph, which suits no table.
pub(super) const SHORTCUT_TERMINALS: usize = 48;
pub(super) const SHORTCUT_SCANS: usize = 20_000_000;

/// How many vertices a search for a bypass settles, and the largest degree that it goes on from. More
/// find few more bypasses.
pub(super) const BYPASS_REACH: usize = 12;
/// How many vertices are tested between two looks at the deadline.
pub(super) const BATCH: usize = 1024;
/// The same reach where prizes count, and the largest degree that such a search goes on from.
pub(super) const PRIZE_REACH: usize = 8;
pub(super) const CROWD: usize = 200;
