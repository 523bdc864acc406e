//! One run of the linear program, on the regions as they were at its start.

use rayon::prelude::*;

use super::kernel::{Blend, LANES, Scratch, Tile};
use super::region::Support;
use super::tiling::{Address, Tiling};

/// Fewer tiles than this are not worth another thread.
const TILES_PER_TASK: usize = 3;

/// A smaller flow is noise.
const TRACE: f32 = 1e-6;

#[derive(Clone, Debug)]
pub(super) struct Program {
    tiling: Tiling,
    /// How many entries it has, which is the work of a step.
    pub(super) size: usize,
    taken: usize,
    steps: usize,
}

/// Where a run ended.
pub(super) struct Iterate {
    pub(super) regions: Vec<Support>,
    /// How much of each edge's two arcs is bought.
    pub(super) usage: Vec<[f32; 2]>,
    /// How far each commodity's flows and potentials moved: squared, in the norms of their steps.
    pub(super) moves: Vec<[f64; 2]>,
}

impl Program {
    /// A run of this many steps.
    pub(super) fn new(tiling: Tiling, size: usize, steps: usize) -> Self {
        Self {
            tiling,
            size,
            taken: 0,
            steps,
        }
    }

    pub(super) fn is_finished(&self) -> bool {
        self.taken == self.steps
    }

    /// Takes the next step. Tiles share nothing while they move, so threads change no result.
    pub(super) fn step(&mut self) {
        let blend = if self.taken + 1 == self.steps {
            Blend::PLAIN
        } else {
            Blend::halpern(self.taken)
        };
        self.taken += 1;
        self.exchange();
        let step = match (self.tiling.is_symmetric, self.tiling.is_plain) {
            (true, true) => Tile::step::<true, true>,
            (true, false) => Tile::step::<true, false>,
            (false, true) => Tile::step::<false, true>,
            (false, false) => Tile::step::<false, false>,
        };
        let task = |tiles: &mut [Tile]| {
            let scratch = &mut Scratch::new();
            tiles.iter_mut().for_each(|tile| step(tile, blend, scratch));
        };
        match &mut self.tiling.tiles[..] {
            tiles if tiles.len() <= TILES_PER_TASK => task(tiles),
            tiles => tiles.par_chunks_mut(TILES_PER_TASK).for_each(task),
        }
    }

    /// Gives all copies of a node the sum of their inflows.
    fn exchange(&mut self) {
        fn inflow(tiles: &mut [Tile], at: Address) -> &mut f32 {
            &mut tiles[at.tile as usize].nodes.inflow[usize::from(at.node)]
        }
        let Tiling { tiles, copies, .. } = &mut self.tiling;
        for &[copy, first] in &*copies {
            *inflow(tiles, first) += *inflow(tiles, copy);
        }
        for &[copy, first] in &*copies {
            *inflow(tiles, copy) = *inflow(tiles, first);
        }
    }

    pub(super) fn finish(self, commodity_count: usize, edge_count: usize) -> Iterate {
        let Tiling {
            mut tiles,
            legends,
            copies,
            is_symmetric,
            ..
        } = self.tiling;
        for [copy, _] in copies {
            let nodes = &mut tiles[copy.tile as usize].nodes;
            nodes.potential[usize::from(copy.node)] = 0.0;
            nodes.anchor[usize::from(copy.node)] = 0.0;
        }
        let mut point = Iterate {
            regions: vec![Support::default(); commodity_count],
            usage: vec![[0.0; 2]; edge_count],
            moves: vec![[0.0; 2]; commodity_count],
        };
        for (tile, legend) in tiles.into_iter().zip(legends) {
            point.read_potentials(&tile, &legend.nodes);
            point.read_flows(&tile, &legend.nodes, &legend.edges);
        }
        if is_symmetric {
            for usage in &mut point.usage {
                *usage = [usage[0].max(usage[1]); 2];
            }
        }
        point
    }
}

impl Iterate {
    fn read_potentials(&mut self, tile: &Tile, names: &[[u32; 2]]) {
        for (node, &[commodity, vertex]) in names.iter().enumerate().skip(LANES) {
            let potential = tile.nodes.potential[node];
            let moved = f64::from(potential - tile.nodes.anchor[node]);
            self.moves[commodity as usize][1] +=
                moved * moved / f64::from(2.0 * tile.nodes.step[node]);
            if potential > 0.0 {
                let region = &mut self.regions[commodity as usize];
                region.potentials.push((vertex, potential));
            }
        }
    }

    fn read_flows(&mut self, tile: &Tile, names: &[[u32; 2]], edges: &[u32]) {
        let mut rows = tile.rows.iter();
        for (bundle, edges) in tile.bundles.iter().zip(edges.chunks(LANES)) {
            for row in rows.by_ref().take(bundle.rows) {
                let moved = row.flow - row.anchor;
                let (flows, moves) = (row.flow.to_array(), (moved * moved * row.price).to_array());
                for (lane, &edge) in edges.iter().enumerate() {
                    // Padding has only the ground, and neither flows nor moves.
                    let [commodity, _] = names[usize::from(row.tails[lane].max(row.heads[lane]))];
                    self.moves[commodity as usize][0] += f64::from(moves[lane]);
                    let flow = flows[lane];
                    if flow.abs() > TRACE {
                        self.regions[commodity as usize].flows.push((edge, flow));
                        let usage = &mut self.usage[edge as usize][usize::from(flow < 0.0)];
                        *usage = usage.max(flow.abs());
                    }
                }
            }
        }
    }
}
