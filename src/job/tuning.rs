//! The numbers in this folder that were found by trial, and what each trades.

use std::time::Duration;

/// About how long a pass over a graph takes for each edge, if it searches, sorts or builds. More keeps
/// time limits on slower machines, and leaves more of them unused.
pub(super) const PASS_PER_EDGE: Duration = Duration::from_nanos(250);
/// The passes that check and write an answer.
pub(super) const PASSES_TO_FINISH: u32 = 2;

/// The bytes that the states may take to verify a solution, before an exact model is asked instead.
/// More lets the states check more solutions, but slows the check of large ones.
pub(super) const QUICK_VERDICT: usize = 1 << 24;
