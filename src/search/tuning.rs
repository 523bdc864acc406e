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
pub(super) const HEAT: f32 = 0.15;
/// The work of a step for each edge, where tables do the most.
pub(super) const ANNEALING_PER_EDGE: Work = 40;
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
