//! The numbers in this folder that were found by trial, and what each trades.

use crate::job::Work;

// Before the first round.

/// How many passes over the edges a reduction makes before it can stop.
pub(super) const PASSES_TO_REDUCE: u32 = 4;
/// Where a relaxation could do the work, the first tables may try this many pairs of states for each edge.
pub(super) const PAIRS_PER_EDGE: u64 = 1000;

// Rounds.

/// A gain counts as progress if it is this part of the cost.
pub(super) const SIGNIFICANT: f64 = 1e-4;
/// Fruitless steps are allowed until they have covered this many edges, within these limits.
pub(super) const PATIENCE_EDGES: usize = 500_000;
pub(super) const PATIENCE_STEPS: (usize, usize) = (16, 192);
/// About the work of a step, for each edge.
pub(super) const STEP_PER_EDGE: Work = 100;
/// The work of the bound over that of the search while the search makes progress, and if a proof was
/// asked for.
pub(super) const ASIDE: f64 = 0.3;
pub(super) const ASKED: f64 = 2.0;
/// Without progress, that share grows by one for this many steps without any gain, within limits.
/// It does not grow in a given number of rounds, whose time should be foreseeable.
pub(super) const STEPS_PER_SHARE: f64 = 4.0;
pub(super) const SHARES: (f64, f64) = (4.0, 32.0);
/// The share times the edges is at most this, so that a large graph still gets rounds in which the
/// search can follow the fractional solution.
pub(super) const SHARE_EDGES: f64 = 150_000.0;
/// With no goal and no limit, the bound gets this much work. Until the proven gap is small, it gets
/// some more for each edge.
pub(super) const QUICK: Work = 30_000_000;
pub(super) const QUICK_PER_EDGE: Work = 5000;
pub(super) const SMALL_GAP: f64 = 3e-3;
/// Beyond this many edges that would take minutes, so it gets no more than its first bound.
pub(super) const HUGE: usize = 400_000;

// Certificates.

/// How many bits the cost has in a certificate's units. More would round less, but not every reader of
/// JSON keeps more than 53.
pub(super) const CERTIFICATE_BITS: i16 = 50;
/// With no goal and no time limit, a certificate gets this much work, and this much for each edge.
pub(super) const QUICK_CERTIFICATE: Work = 100_000_000;
pub(super) const QUICK_CERTIFICATE_PER_EDGE: Work = 3000;
