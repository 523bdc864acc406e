//! The numbers in this folder that were found by trial, and what each trades.
//!
//! Where there is a list, each proposal draws one value from it, since no single one suits every graph.

use std::time::Duration;

use crate::job::Work;

// First solutions.

/// How long the tables may take over a first solution whatever the time limit: this, and this for each
/// edge. Small states need far less.
pub(super) const GRACE: (Duration, Duration) =
    (Duration::from_millis(200), Duration::from_micros(20));
/// How many times the first tree with prizes is built, each time on the prizes that the last one kept.
pub(super) const REBUILDS: usize = 3;
/// The work of the local search on that tree.
pub(super) const FIRST_DESCENT: Work = 300_000;

// Random trees.

/// By how much the steps into a vertex may be stretched.
pub(super) const TREE_NOISE: [f32; 3] = [0.05, 0.3, 1.0];
/// What the current solution's vertices cost, against others.
pub(super) const BIAS: [f32; 3] = [0.9, 1.0, 1.15];
/// How many detours there are for each terminal.
pub(super) const DETOURS: [f32; 3] = [0.25, 0.5, 1.0];
/// The chance of a vertex with a prize to be proposed, if the current solution leaves it out.
pub(super) const HOPE: [f64; 4] = [0.03, 0.1, 0.3, 1.0];
/// How much of its prize is taken off the step into a vertex.
pub(super) const LURE: [f32; 3] = [0.0, 0.5, 1.0];
/// By how much a proposal overrates prizes. Its branches may pay once the tables have joined them to
/// the solution in better ways.
pub(super) const OPTIMISM: [f64; 4] = [1.1, 1.3, 1.8, 3.0];
/// How many vertices are settled between two looks at the deadline.
pub(super) const SETTLES_PER_CHECK: u32 = 1 << 12;
/// How far a junction of a taut tree may move, against the lengths of its paths.
pub(super) const FREEDOM: [f64; 2] = [0.6, 1.2];

// Routing.

/// By how much an edge may be stretched.
pub(super) const ROUTING_NOISE: [f64; 3] = [0.0, 0.15, 0.5];
/// Of *k* pairs, *k* to this power are routed again.
pub(super) const REROUTED: [f64; 4] = [0.0, 0.3, 0.6, 1.0];
/// Routing is given up after this many looks at each vertex, as when many pairs lie far apart.
pub(super) const ROUTING_LOOKS: usize = 30;
/// How many steps one tree of a forest gets at a time. Setting them up costs about one.
pub(super) const STEPS_PER_TREE: usize = 3;
/// The chance of a stop of the current solution to be left out of a tour, or traded for another.
pub(super) const DROPPED_STOPS: [f64; 3] = [0.0, 0.1, 0.3];

// Recombination.

/// Where one tree of a forest serves more labels than this, its states are too large for tables.
pub(super) const CROWDED: usize = 12;
/// So are states of more bytes than this.
pub(super) const LARGE_STATE: usize = 128;
/// The beam of the tables that are filled all the same, when the states reject a whole proposal.
pub(super) const NARROW_BEAM: usize = 6;

// Annealing.

/// The first temperature, over what the tree spends for a vertex.
pub(super) const HEAT: [f32; 3] = [0.08, 0.15, 0.3];
/// The work of a step for each edge, where tables do the most.
pub(crate) const ANNEALING_PER_EDGE: Work = 40;
/// How many moves are made at one temperature, and between two looks at the deadline.
pub(super) const MOVES_PER_CHECK: usize = 64;
/// A vertex to insert is looked for along this many of the shortest edges at a vertex.
pub(super) const SHORT_EDGES: usize = 24;
/// How many of its edges may each replace a stretch of the tree.
pub(super) const TRADED_EDGES: usize = 12;
/// From how many vertices of a broken-off part a new path may begin, and how many others its search
/// may settle. More find better paths, but make fewer moves.
pub(super) const MENDING_SEEDS: usize = 12;
pub(super) const MENDING_SETTLES: usize = 40;

// Proposals from the fractional solution.

/// The value from which an edge counts as bought. Where paths tie, the flow is spread thinly, so a low
/// one keeps more choices and a high one follows the relaxation more closely.
pub(super) const BOUGHT: [f32; 4] = [0.003, 0.02, 0.1, 0.4];
/// How many times as long the other edges look. More keeps a proposal nearer to the bought ones.
pub(super) const SURCHARGE: [f64; 3] = [1.5, 3.0, 10.0];
/// The value from which an edge is proposed in any case. A lower one makes the tables wider.
pub(super) const CERTAIN: f32 = 0.4;

// The scaffold.

/// How many steps in a row may fail to remove any of the scaffold. More find more first solutions, but
/// take longer to give up.
pub(super) const SCAFFOLD_PATIENCE: usize = 100;
/// How many vertices are first offered around each remaining part. Failed steps multiply it. More find
/// longer detours, but make the tables drop more edges.
pub(super) const SCAFFOLD_NEARBY: usize = 8;

// Moving the junctions of a tree.

/// How far a search may go on past a path's old end, in multiples of the vertices for each terminal.
/// More lets junctions move further, and takes longer.
pub(super) const PLACEMENT_OVERRUN: usize = 4;
/// A placement is given up after this many looks at each edge, as when every search meets one hub.
pub(super) const PLACEMENT_LOOKS: usize = 100;

// Tours.

/// Each stop knows the distances to at least this many others. More allow more moves, and take longer
/// to find.
pub(super) const NEAREST_STOPS: usize = 16;
/// How many edges can be scanned in some milliseconds. In a small graph they buy each stop more
/// distances.
pub(super) const CHEAP_SCANS: usize = 1 << 20;
/// How often one task may scan the graph. Usual graphs need far less; hubs would need far more.
pub(super) const TOUR_SCANS: usize = 128;
/// How often it may be scanned after the deadline, to save an order that was being improved.
pub(super) const LATE_SCANS: usize = 12;
/// A search makes one kick for each stop, within these limits. More give shorter tours and slower
/// steps.
pub(super) const KICKS: std::ops::RangeInclusive<usize> = 30..=1000;
/// The part of its added length that a kick may keep. More gives worse but more varied orders, of which
/// the tables keep the good parts.
pub(super) const KICK_TOLERANCE: [f64; 3] = [0.0, 0.1, 0.3];
/// How many of a stop's nearest are tried as its new neighbours. More find more moves, and slow each
/// one.
pub(super) const TOUR_CANDIDATES: usize = 10;
/// How many steps between near stops separate the cuts of a kick. A wider kick changes more, and takes
/// longer to repair.
pub(super) const KICK_STEPS: usize = 3;

// Meshes.

/// How many terminals a window has. A larger one allows larger changes, and makes each move slower.
pub(super) const WINDOW_TERMINALS: [usize; 3] = [8, 16, 32];
/// A proposal takes windows until they have visited this many vertices for each edge. More makes rounds
/// longer.
pub(super) const MESH_WORK_PER_EDGE: usize = 4;
/// A window that has begun may visit as many, and at least this many, so that it can finish in a small
/// graph.
pub(super) const LEAST_WINDOW_WORK: usize = 100_000;
/// How many moves are made for each terminal of a window. More leave time for fewer windows.
pub(super) const MESH_MOVES: usize = 3;
/// The most paths that one move removes. More escape deeper local optima, but the repair fails more
/// often.
pub(super) const TORN_PATHS: usize = 5;
/// By how much edges may be stretched during a repair. More gives more varied and longer paths.
pub(super) const MESH_NOISE: [f32; 3] = [0.0, 0.2, 0.6];
/// The first move may lengthen the network by this part of what it removed.
pub(super) const MESH_HEAT: [f64; 3] = [0.0, 0.03, 0.1];
/// That allowance falls to zero over this part of the moves. The rest only descend.
pub(super) const COOLING_MOVES: f64 = 0.6;
/// How many vertices a count of the paths visits in the time that a search takes to settle one. It
/// balances counting again against searching for paths that exist already.
pub(super) const VISITS_PER_SETTLE: usize = 2;
