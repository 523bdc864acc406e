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

// The extended test.

/// How many terminals and other vertices each vertex knows its distance to. More give tighter Steiner
/// distances, and slower lookups.
pub(super) const NEAR_TERMINALS: usize = 3;
pub(super) const NEAR_VERTICES: usize = 24;
/// The largest degree at which a tree is extended, in as many ways as the other edges have subsets.
pub(super) const EXTENDED_DEGREE: usize = 5;
/// How often it is extended in a row, and how many lookups one test may make. More rule out a few
/// more edges, in far more time.
pub(super) const EXTENDED_DEPTH: usize = 4;
pub(super) const EXTENDED_LOOKUPS: u64 = 300;
/// The most vertices of an extended tree.
pub(super) const EXTENDED_SIZE: usize = 16;
