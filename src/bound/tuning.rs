//! The numbers in this folder that were found by trial, and what each trades.

use crate::job::Work;

// What things cost, in units of work. They only share out time between the parts of a solve.

/// The dual ascent and a pass of fixing, for each edge; laying out or reading a run, for each flow.
pub(super) const ASCENT_PER_EDGE: Work = 250;
pub(super) const FIXING_PER_EDGE: Work = 60;
pub(super) const WORK_PER_FLOW: Work = 35;
/// Presolve, or finding a guide tree, for each edge.
pub(super) const PRESOLVE_PER_EDGE: Work = 300;
/// A distance that the extended test looks up.
pub(super) const WORK_PER_LOOKUP: Work = 12;
/// A pair of small states, and of large ones.
pub(super) const WORK_PER_PAIR: [Work; 2] = [5, 50];
/// How many passes over the edges run between two looks at the deadline.
pub(super) const PASSES_PER_CHECK: u32 = 2;
/// The extended test cannot stop while it finds its distances, which takes this many passes.
pub(super) const PASSES_FOR_DISTANCES: u32 = 8;
/// The bytes of a flow variable while a run is laid out.
pub(super) const BYTES_PER_FLOW: usize = 90;

// Formulations.

/// The most layers, and the most flows that they could have. Beyond that a run is too slow to be of
/// more use than the weak undirected program.
pub(super) const MOST_LAYERS: usize = 24;
pub(super) const LAYERED_SIZE: usize = 4_000_000;
/// The closure's bound is tried for this many terminals at most, if the graph has this many edges for
/// each pair of them, and gets this much work for each pair.
pub(super) const CLOSURE_TERMINALS: usize = 64;
pub(super) const CLOSURE_EDGES_PER_PAIR: usize = 4;
pub(super) const CLOSURE_WORK_PER_PAIR: Work = 80_000;
/// A side constraint's first multiplier, over what the best solution spends for a unit of prize.
pub(super) const FIRST_RATE: f64 = 1.5;

// The dual solution.

/// A sink whose edges are all this many times the median length lets its neighbours supply the others.
/// That keeps their searches short, but makes each look at a vertex slower.
pub(super) const REMOTE: u64 = 8;
/// A moat grows on until its cut is larger than the next one's by one part in this many. Small cuts
/// first give a better bound, while going on saves finding the moat again.
pub(super) const ASCENT_PATIENCE: usize = 4;
/// The ascent ends after this many looks at each edge, as when every moat meets one hub.
pub(super) const ASCENT_LOOKS: usize = 400;
/// What the later shipments give back in one sweep, the earlier ones can use in the next.
pub(super) const SWEEPS: usize = 2;
/// A shipment with a price has few sources, and would search all that it reaches for free. It stops
/// after this many vertices, and this many for each of its support.
pub(super) const PRICED_REACH: (usize, usize) = (64, 2);

// Runs.

/// The most flow variables for each edge, and some more. Around a hub, all supports would cover all edges.
pub(super) const FLOWS_PER_EDGE: usize = 60;
pub(super) const SPARE_FLOWS: usize = 100_000;
/// How far the variables reach beyond a support, and how far after a slow run: some potentials can
/// only rise all together, over a wide plain.
pub(super) const HOPS: usize = 2;
pub(super) const FAR_HOPS: usize = 10;
/// If the supports alone take this part of the room, they get a hop less.
pub(super) const CROWDED: f64 = 0.6;
/// For trees, a support of fewer vertices than this gets only one hop, since a second would double its size.
pub(super) const SMALL_SUPPORT: usize = 100;
/// A run is *slow* if it closes less than this part of the gap, and the fractional solution costs what
/// the bound says, to within this part of the gap and this part of the bound. From this run on, the
/// first is enough.
pub(super) const SLOW_GAIN: f64 = 0.05;
pub(super) const AGREEMENT: f64 = 0.3;
pub(super) const PRECISION: f64 = 1e-4;
pub(super) const LATE_RUN: usize = 30;
/// Where the gap is below this part of the cost, the fractional solution is too rough to compare. A run
/// is then slow if it closes less than this part of the gap.
pub(super) const TINY_GAP: f64 = 1e-4;
pub(super) const TINY_GAIN: f64 = 0.03;
/// The bound has levelled off after this many slow runs in a row.
pub(super) const SLOW_RUNS: usize = 2;
/// A certificate waits longer, since it cannot branch.
pub(super) const SLOW_RUNS_TO_CERTIFY: usize = 24;
/// What the default `lower_bound` spends, unless the ascent alone takes more.
pub(super) const A_MOMENT: Work = 20_000_000;

// Step sizes.

/// A shipment's first step, over the median length. Where edges have capacities, flows must move far
/// before the bound rises.
pub(super) const FIRST_STEP: f64 = 0.4;
pub(super) const FIRST_STEP_WITH_CAPACITY: f64 = 1.5;
/// Beyond this size of its support, the step shrinks with this power of the size. For trees it
/// shrinks likewise with the mean potential over the median length, since high ones have further to go.
pub(super) const SHRINKING_BY_SIZE: (f64, f64) = (10.0, 0.4);
pub(super) const SHRINKING_BY_HEIGHT: (f64, f64) = (6.0, 0.6);
/// The range of all steps, over the median length, and the most that one grows or shrinks at once.
pub(super) const STEPS: (f64, f64) = (1e-4, 100.0);
pub(super) const CHANGE: f64 = 4.0;
/// The part of the mean move that is added to each, so that one that hardly moves follows the rest.
pub(super) const HERDING: f64 = 0.01;
/// The steps of the first run and of the longest. Each is longer than the last by one part in five.
pub(super) const RUNS: (usize, usize) = (150, 1000);

// Nodes.

/// A value this far from zero and from one is worth branching on.
pub(super) const DOUBT: f32 = 0.05;
/// An edge of which less is bought is no part of the fractional solution.
pub(super) const BOUGHT: f32 = 0.02;
/// What tables may take for each edge when they are tried in passing, and how many more pairs of states
/// where there is no relaxation.
pub(super) const TABLES_PER_EDGE: Work = 2000;
pub(super) const PAIRS_WITHOUT_MODEL: u64 = 4_000_000;
/// How much wider than the plugin's `EXACT_WIDTH` tables may be when their work is limited.
pub(super) const EXTRA_WIDTH: usize = 3;
/// After presolve, tables may take one part in this many of the work that the node has had.
pub(super) const WORK_PER_TRY: Work = 4;
/// Presolve is tried again each time that fixing has left this part of the edges.
pub(super) const FEWER: f64 = 0.9;
/// If the extended test leaves more than that, it rests until only this part of the edges is left.
pub(super) const EXTENDED_AGAIN: f64 = 0.7;
/// A restart discards the dual solution. While the bound still rises, a node restarts only if presolve
/// would leave at most this part of the kept edges, or this part of all.
pub(super) const OF_THE_KEPT: f64 = 0.5;
pub(super) const OF_ALL: f64 = 0.25;
/// A prize that is still in doubt makes as much work as this many edges.
pub(super) const EDGES_PER_PRIZE: usize = 3;

// The tree of nodes.

/// How many nodes are processed side by side.
pub(super) const BATCH: usize = 4;
/// The first node that was branched gets another try at tables when all the work is this many times its own.
pub(super) const BRANCHES_PER_TRUNK: Work = 2;
/// A proof has stalled when it has not closed this part of the gap in as much work as all before, and
/// at least this much, and this much for each edge.
pub(super) const SIGNIFICANT: f64 = 0.1;
pub(super) const PATIENCE: Work = 2_000_000_000;
pub(super) const PATIENCE_PER_EDGE: Work = 20_000;
