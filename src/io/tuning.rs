//! The numbers that were found by trial, each with what it trades.

/// The most segments in a leaf of the spatial index. More make it smaller, and searches slower.
pub(super) const SEGMENTS_IN_A_BOX: usize = 6;

/// How many segments around a vertex are tried for a gap. More find gaps past finely drawn lines.
pub(super) const SEGMENTS_AROUND_A_GAP: usize = 32;

/// A dead end that is joined to another part across one gap also closes those up to this many times
/// as wide, or as a street is long. More mends sloppier junctions, and tries more gaps in vain.
pub(super) const WIDER_GAPS: f64 = 4.0;

/// A part below this share of the whole length is called stray. More blames sound parts.
pub(super) const STRAY_SHARE: f64 = 0.15;

/// The widest gap, in metres or units, that is reported as a slip. More reports true gaps too.
pub(super) const HAIRLINE_GAP: f64 = 0.02;

/// How many equally near segments are compared for a wall. More costs time where many tie.
pub(super) const SEGMENTS_AROUND_A_WALL: usize = 1024;

/// How many parts of a line are tried as its next. More mends worse orders, in quadratic time.
pub(super) const PARTS_TO_CHAIN: usize = 500;

/// How many vertices the search for a way round settles. Fewer close gaps that need no closing.
pub(super) const DETOUR_STEPS: usize = 64;

/// How many rows show how a table is split. More survive a longer odd start, and cost time.
pub(super) const ROWS_FOR_DELIMITER: usize = 200;

/// How many rows show whether a column names vertices. More tell closer rivals apart.
pub(super) const ROWS_FOR_IDS: usize = 1000;

/// At this many times the network's size, a point is in another system. Less refuses remote sites.
pub(super) const FAR_OFF: f64 = 20.0;

/// Within this share of the network's size, a point is the vertex of its id. More moves true points.
pub(super) const SAME_PLACE: f64 = 1e-3;

/// The pivots of a layout by distances. More make it truer and slower.
pub(super) const STRESS_PIVOTS: usize = 40;

/// Its rounds, likewise.
pub(super) const STRESS_ROUNDS: i32 = 30;

/// The rounds times the edges of a planar layout. More spread a large graph better, and slower.
pub(super) const SPRING_WORK: usize = 800_000;

/// The most terminals that a picture names. More would hide the network.
pub(super) const MOST_LABELS: usize = 30;

/// The most edges and sites of a map that have tooltips. More make a browser slow to open it.
pub(super) const MOST_TOOLTIPS: usize = 100_000;

/// What a map shows around a solution, as a share of its radius. More gives context, and less detail.
pub(super) const MAP_MARGIN: f64 = 0.08;
