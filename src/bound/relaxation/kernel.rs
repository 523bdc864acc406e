//! The inner loop: primal–dual hybrid gradient steps, reflected and averaged after Halpern.
//!
//! A *cell* is a shipment at a vertex, and has a potential. An *entry* is a shipment on an edge,
//! and has a flow. In a step, a potential rises where more flow leaves than arrives, and a flow
//! grows with the rise of the potential. An edge costs its length times the largest flow each way,
//! so it then cuts all its flows down to one level.

use wide::{CmpGt, f32x4};

/// How many edges are treated at once, one in each lane of a vector.
pub(super) const LANES: usize = 4;

/// The most cells of a tile. A power of two, so that a mask does the work of a bounds check.
pub(super) const CELLS: usize = 1 << 12;

/// The most rows of a bundle.
pub(super) const ROWS: usize = 1 << 8;

/// One step of Newton's method leaves the levels too rough, and a third gains nothing.
const NEWTON_STEPS: usize = 2;

/// A cell's number in its tile.
pub(super) type Cell = u16;

/// The cells that stand for every vertex whose potential stays zero. Each lane has its own, so as
/// not to wait for the others' sums.
pub(super) const GROUND: [Cell; LANES] = [0, 1, 2, 3];

/// Some neighbouring edges and their cells: few enough for a processor's cache.
#[derive(Clone, Debug)]
pub(super) struct Tile {
    pub(super) bundles: Vec<Bundle>,
    pub(super) rows: Vec<FlowRow>,
    pub(super) cells: Cells,
    /// The most that is bought of any edge.
    pub(super) capacity: f32,
}

/// [`LANES`] edges with about equally many entries.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bundle {
    /// How many rows it has. An edge with fewer entries is padded with some from ground to ground.
    pub(super) rows: usize,
    /// Forwards and backwards.
    pub(super) lengths: [f32x4; 2],
    /// What is bought in any case, where edges are symmetric.
    pub(super) least: f32x4,
    /// The levels of the last cut, forwards and backwards: how much of each arc is bought.
    pub(super) levels: [f32x4; 2],
}

/// One entry for each edge of a bundle.
#[derive(Clone, Copy, Debug)]
pub(super) struct FlowRow {
    pub(super) flow: f32x4,
    /// The flow at the start of the run, towards which every step is drawn.
    pub(super) anchor: f32x4,
    /// How far the flow moves for a rise of one.
    pub(super) step: f32x4,
    /// The inverse of the step: how much of the length it takes to cut one unit off.
    pub(super) price: f32x4,
    pub(super) tails: [Cell; LANES],
    pub(super) heads: [Cell; LANES],
}

/// A cell on the edges of several tiles has a copy in each, and all copies take the same steps.
#[derive(Clone, Debug)]
pub(super) struct Cells {
    pub(super) potential: Vec<f32>,
    pub(super) anchor: Vec<f32>,
    /// How far the potential moves for a shortfall of one.
    pub(super) step: Vec<f32>,
    /// What should arrive: a shipment's amount, at its terminal.
    pub(super) demand: Vec<f32>,
    /// The most that the potential can be: the shipment's prize.
    pub(super) ceiling: Vec<f32>,
    /// What arrives, less what leaves.
    pub(super) inflow: Box<[f32; CELLS]>,
}

/// What a step needs only while it runs.
#[derive(Clone, Debug)]
pub(super) struct Scratch {
    /// Each potential before the step, mirrored in the one after it.
    reflected: [f32; CELLS],
    /// A bundle's flows before they are cut.
    pushed: [f32x4; ROWS],
}

impl Scratch {
    pub(super) fn new() -> Self {
        Self {
            reflected: [0.0; CELLS],
            pushed: [f32x4::ZERO; ROWS],
        }
    }
}

/// The weights of a step's start, its end and the anchor in the next point.
#[derive(Clone, Copy, Debug)]
pub(super) struct Blend {
    before: f32,
    after: f32,
    anchor: f32,
}

impl Blend {
    /// The end of the step itself, which is how a run finishes.
    pub(super) const PLAIN: Self = Self {
        before: 0.0,
        after: 1.0,
        anchor: 0.0,
    };

    /// Twice the step, drawn ever less towards the anchor.
    pub(super) fn halpern(step: usize) -> Self {
        let anchor = 1.0 / (step + 2) as f32;
        Self {
            before: anchor - 1.0,
            after: 2.0 * (1.0 - anchor),
            anchor,
        }
    }
}

impl Tile {
    /// Takes one step. The inflows must be complete, and are left with this tile's part of them.
    ///
    /// A `PLAIN` network has no capacity, no prizes and no closed arcs.
    pub(super) fn step<const SYMMETRIC: bool, const PLAIN: bool>(
        &mut self,
        blend: Blend,
        scratch: &mut Scratch,
    ) {
        let Scratch { reflected, pushed } = scratch;
        self.cells.step::<PLAIN>(blend, reflected);
        let at = |[a, b, c, d]: [Cell; LANES]| {
            let [a, b, c, d] = [index(a), index(b), index(c), index(d)];
            f32x4::new([reflected[a], reflected[b], reflected[c], reflected[d]])
        };
        let mut rest = &mut self.rows[..];
        for bundle in &mut self.bundles {
            let rows = rest.split_off_mut(..bundle.rows).expect("it has its rows");
            // No flow is cut by more than the whole length buys.
            let mut floors = [bundle.least; 2];
            let lengths = [0, usize::from(!PLAIN)].map(|way| bundle.lengths[way]);
            for (row, pushed) in rows.iter().zip(&mut *pushed) {
                *pushed = row.flow + row.step * (at(row.heads) - at(row.tails));
                let most = lengths.map(|length| row.step * length);
                floors[0] = floors[0].fast_max(*pushed - most[0]);
                floors[1] = floors[1].fast_max(-*pushed - most[1]);
            }
            if SYMMETRIC {
                let (last, floor) = (bundle.levels[0], floors[0].fast_max(floors[1]));
                let sizes = |flow: f32x4| [flow.abs()];
                bundle.levels = [level([lengths[0]], rows, pushed, [last], [floor], sizes)[0]; 2];
            } else {
                let ways = |flow: f32x4| [flow, -flow];
                bundle.levels = level(lengths, rows, pushed, bundle.levels, floors, ways);
            }
            if !PLAIN {
                // Each way may have half, and what the other leaves.
                let ([a, b], capacity) = (bundle.levels, self.capacity);
                let room = |other: f32x4| (capacity - other).fast_max(f32x4::splat(capacity / 2.0));
                bundle.levels = [a.fast_min(room(b)), b.fast_min(room(a))];
            }
            let (highest, lowest) = (bundle.levels[0], -bundle.levels[1]);
            for (row, pushed) in rows.iter_mut().zip(&*pushed) {
                let flow = pushed.fast_min(highest).fast_max(lowest);
                row.flow = row.flow * blend.before + flow * blend.after + row.anchor * blend.anchor;
                row.deliver(&mut self.cells.inflow);
            }
        }
    }
}

/// The level of each of the `ways` at which cutting the flows takes just the edges' lengths.
///
/// What it takes is convex and piecewise linear in the level, which moves little from step to step,
/// so Newton's method from the last one is all but exact.
#[inline(always)]
fn level<const WAYS: usize>(
    lengths: [f32x4; WAYS],
    rows: &[FlowRow],
    flows: &[f32x4],
    mut levels: [f32x4; WAYS],
    floors: [f32x4; WAYS],
    ways: impl Fn(f32x4) -> [f32x4; WAYS],
) -> [f32x4; WAYS] {
    if rows.len() == 1 {
        return floors;
    }
    for (level, floor) in levels.iter_mut().zip(floors) {
        *level = level.fast_max(floor);
    }
    for _ in 0..NEWTON_STEPS {
        let (mut sums, mut slopes) = (lengths.map(|length| -length), [f32x4::splat(1e-9); WAYS]);
        for (row, &flow) in rows.iter().zip(flows) {
            for (way, flow) in ways(flow).into_iter().enumerate() {
                let price = flow.cmp_gt(levels[way]) & row.price;
                sums[way] += price * flow;
                slopes[way] += price;
            }
        }
        for (way, level) in levels.iter_mut().enumerate() {
            *level = (sums[way] / slopes[way]).fast_max(floors[way]);
        }
    }
    levels
}

impl FlowRow {
    /// Adds the flows to their heads' inflows, and takes them from their tails'.
    #[inline(always)]
    pub(super) fn deliver(&self, inflow: &mut [f32; CELLS]) {
        for (lane, flow) in self.flow.to_array().into_iter().enumerate() {
            inflow[index(self.heads[lane])] += flow;
            inflow[index(self.tails[lane])] -= flow;
        }
    }
}

impl Cells {
    fn step<const PLAIN: bool>(&mut self, blend: Blend, reflected: &mut [f32; CELLS]) {
        let count = self.potential.len();
        let (anchor, step) = (&self.anchor[..count], &self.step[..count]);
        let (demand, inflow) = (&self.demand[..count], &mut self.inflow[..count]);
        let (ceiling, reflected) = (&self.ceiling[..count], &mut reflected[..count]);
        for (cell, potential) in self.potential.iter_mut().enumerate() {
            let shortfall = demand[cell] - std::mem::take(&mut inflow[cell]);
            let after = *potential + step[cell] * shortfall;
            let after = if after > 0.0 { after } else { 0.0 };
            let after = if PLAIN || after < ceiling[cell] {
                after
            } else {
                ceiling[cell]
            };
            reflected[cell] = 2.0 * after - *potential;
            *potential =
                *potential * blend.before + after * blend.after + anchor[cell] * blend.anchor;
        }
    }
}

#[inline(always)]
fn index(cell: Cell) -> usize {
    usize::from(cell) % CELLS
}
