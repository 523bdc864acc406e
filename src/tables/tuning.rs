//! The numbers in this folder that were found by trial, and what each trades.

/// The most entries that a table of the search keeps. A solution's own edges cannot be dropped, so a
/// few tables are far wider than the aim. More entries find more there, and cost their square.
pub(crate) const BEAM: usize = 64;
/// How many times as many a table of Pareto fronts keeps.
pub(super) const FRONT_BEAM: usize = 3;
/// The most buckets for each doubling in a thinned front. Finer ones keep small instances exact.
pub(super) const FINEST_BUCKETS: f64 = 16.0;

/// How many pairs of small states are tried between two looks at the limits.
pub(super) const PAIRS_PER_CHECK: u64 = 1 << 14;
/// A state of this many bytes counts as small. Larger ones bring the looks closer together.
pub(super) const SMALL_STATE: usize = 64;
/// A join of fewer pairs is not worth sorting by key.
pub(super) const PAIRS_WORTH_KEYS: usize = 256;

/// Joins are remembered among this many states, the first and so the narrowest. Memory goes with its square.
pub(super) const REMEMBERED_JOINS: usize = 4096;
/// Moves of slots are remembered up to this width. Wider ones are too many to come again.
pub(super) const REMEMBERED_WIDTH: usize = 9;
/// The most states, and the most bytes of them, that are kept from one run to the next.
pub(super) const RETAINED: (usize, usize) = (1 << 17, 1 << 27);

/// An order is improved if the minimum-degree rule misses the limit by at most this many slots. With a
/// region's vertices, its boundary must fit a set of 128.
pub(super) const HOPEFUL: usize = 7;
/// How often its wide regions are reordered, how many vertices they have, and how many orders are tried
/// for each. A slot less makes tables several times faster.
pub(super) const REORDERINGS: usize = 4;
pub(super) const REGION_SIZES: [usize; 3] = [30, 60, 100];
pub(super) const FILL_TRIES: usize = 8;
/// Only the regions around this many of the widest bags are reordered, which bounds the time.
pub(super) const WIDEST_BAGS: usize = 3000;
/// Of a much larger graph, so many edges are tried first. Most are seen to be too wide by those alone.
pub(super) const SAMPLE: usize = 8000;
/// The search for a guide tree cannot stop halfway, and takes about this many passes over the edges.
pub(crate) const PASSES_FOR_A_GUIDE: u32 = 6;
/// How much wider than its aim a table may get before the rungs between distant parts are dropped.
pub(super) const LEEWAY: usize = 4;
/// Ties in the minimum-degree rule are broken at random among this many vertices, which fit the cache.
pub(super) const SHUFFLED: usize = 1024;
/// By how much a table is taken to grow with each slot, until a run shows more.
pub(super) const LEAST_GROWTH: f64 = 2.0;
