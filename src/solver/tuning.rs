//! The numbers in this folder that were found by trial, and what each trades.

use crate::job::Work;

// Before the first round.

/// How many passes over the edges a reduction makes before it can stop.
pub(super) const PASSES_TO_REDUCE: u32 = 4;
/// The extended test comes before the search if the limits allow this many passes and this many rounds,
/// and any ε is below this. Otherwise a quick answer matters more, and the branch and bound makes the
/// test later.
pub(super) const PASSES_TO_EXTEND: u32 = 120;
pub(super) const ROUNDS_TO_EXTEND: u64 = 10;
pub(super) const LOOSE_EPSILON: f64 = 0.0005;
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
/// A run that has time for this many passes over the edges counts as having asked.
pub(super) const PASSES_TO_PROVE: u32 = 400;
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
/// Beyond this many edges that would take minutes, so it gets no more than its first bound. Nor is
/// the extended test made before the search, unless a proof was asked for.
pub(super) const HUGE: usize = 400_000;
/// On a dense graph whose proven gap is above this, most of the time goes into annealing.
pub(super) const FAR_GAP: f64 = 0.01;
/// The work of the first and of the longest annealing then, and of the longest without a time limit.
pub(super) const LONG_ANNEALING: (Work, Work) = (2_000_000, 256_000_000);
pub(super) const QUICK_ANNEALING: Work = 32_000_000;
/// The work of the bound over that of the annealing.
pub(super) const BESIDE_ANNEALING: f64 = 0.6;

// Certificates.

/// How many bits the cost has in a certificate's units. More would round less, but not every reader of
/// JSON keeps more than 53.
pub(super) const CERTIFICATE_BITS: i16 = 50;
/// The part of ε that the solver aims for before a certificate, and if the certificate then falls short.
/// Less makes the certificate's work easier, and the solver's harder.
pub(super) const EPSILON_SHARES: [f64; 2] = [0.8, 0.02];
/// With no goal and no time limit, a certificate gets this much work, and this much for each edge.
pub(super) const QUICK_CERTIFICATE: Work = 100_000_000;
pub(super) const QUICK_CERTIFICATE_PER_EDGE: Work = 3000;
