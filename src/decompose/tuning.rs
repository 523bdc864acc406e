//! The numbers in this folder that were found by trial, and what each trades.

/// How many darts the plain searches for strips may scan for each edge, before multiple-source shortest
/// paths take over. They are usually faster, and any constant keeps the time O(n log n).
pub(super) const WAVE_BUDGET: usize = 1024;
/// By which power of two the tested stretches grow from level to level. More means fewer levels, but
/// searches that are larger than their strips.
pub(super) const GROWTH_BITS: usize = 2;
/// How many vertices near each other get consecutive numbers, so that a search stays in the cache.
pub(super) const TILE: usize = 256;
