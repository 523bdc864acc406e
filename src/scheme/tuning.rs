//! The numbers in this folder that were found by trial, and what each trades.
//!
//! The levels of ε, θ and η are in [`levels`](super::levels).

use super::levels::CLIMB;
use crate::decompose::Limit;
use crate::job::Work;

// When to stop.

/// The fewest passes of a run with no ε and no limit. More give a smaller gap, and a slower default.
pub(super) const FEWEST_PASSES: u64 = 4;
/// The most passes of such a run.
pub(super) const MOST_PASSES: u64 = 5 * CLIMB;
/// Between those, it goes on until its passes have done this much work, which takes seconds.
pub(super) const QUICK_WORK: usize = 1_500_000;
/// It also stops once this gap is proven.
pub(super) const SMALL_GAP: f64 = 1e-3;
/// With this few terminals, one wrong junction can cost a percent. While the proven gap is then this wide,
/// the run may take this many times as long.
pub(super) const FEW_GOALS: usize = 100;
pub(super) const WIDE_GAP: f64 = 0.008;
pub(super) const MORE_IN_DOUBT: usize = 3;
/// A run with an ε gives up after this many passes without a gain, if the bound has stalled too. More
/// prove a few more instances, and take longer to give up on the others.
pub(super) const PATIENCE: u64 = 8 * CLIMB;
/// The bound's work for each unit of a pass's, so that the two take about equally long.
pub(super) const EVEN_SHARE: Work = 1200;

// A pass.

/// At how many shifts of their levels the parcels are solved again. Each finds more, and takes time in
/// proportion to the whole mortar.
pub(super) const SHIFTS: usize = 4;
/// The tables take as long for an edge of the solution as the stages for this many edges of the graph.
pub(super) const WORK_PER_CHOSEN_EDGE: usize = 25;
/// For this many goals that the solution reaches, the tree of a pass takes in one that it does not.
/// Fewer try more new goals, but lead the mortar away from the solution.
pub(super) const NEWCOMERS: usize = 10;

// Tables.

/// The most entries that a table keeps where it need not be exact. More find more, and a join takes
/// their square.
pub(super) const BEAM: usize = 128;
/// States of more bytes than this, and those with labels, get a quarter of that beam.
pub(super) const LARGE_STATE: usize = 128;
/// Up to this many portals, a brick's trees are quick to find and its table is small.
pub(super) const FEW_PORTALS: usize = 6;
/// A brick of up to this many edges is no wider than its trees are side by side.
pub(super) const FEW_EDGES: usize = 16;
/// From this θ on, the caller cares more for the optimum than for narrow tables.
pub(super) const LARGE_THETA: Limit = Limit::AtMost(8);
/// If θ is not given, a parcel tries these numbers of portals on each brick, and then none. Fewer
/// portals give narrower tables and dearer solutions.
pub(super) const THINNING: [usize; 3] = [usize::MAX, 3, 2];

// Solving parcels again.

/// Parcels in one offer differ by at least this much in their depth below the root. Nearer ones would
/// make its tables wider.
pub(super) const SPACING: usize = 3;
/// The most depths in one offer. Each is a ring that the solution crosses all the way round, so their
/// widths add up.
pub(super) const RINGS: usize = 3;
/// How often an offer that is still too wide is halved. Each half costs another run of the tables.
pub(super) const HALVINGS: usize = 2;
/// The most offers. Each takes time in proportion to the whole solution, so their number must not grow
/// with the graph.
pub(super) const OFFERS: usize = 8;
