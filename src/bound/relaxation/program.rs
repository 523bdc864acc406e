//! One run of the linear program, on the supports as they were at its start.

use rayon::prelude::*;

use super::kernel::{Blend, LANES, Scratch, Tile};
use super::multiplier::Multiplier;
use super::network::Shipment;
use super::support::Support;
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
    multiplier: Option<Multiplier>,
    /// For a program too small to share among threads. Clearing a new one would take longer than its step.
    scratch: Box<Scratch>,
}

/// Where a run ended.
pub(super) struct Iterate {
    pub(super) supports: Vec<Support>,
    /// How much of each edge's two arcs is bought.
    pub(super) usage: Vec<[f32; 2]>,
    /// How far each shipment's flows and potentials moved: squared, in the norms of their steps.
    pub(super) moves: Vec<[f64; 2]>,
    /// The multiplier of the side constraint, if there is one.
    pub(super) rate: Option<f64>,
}

impl Program {
    /// A run of this many steps.
    pub(super) fn new(
        tiling: Tiling,
        size: usize,
        steps: usize,
        multiplier: Option<Multiplier>,
    ) -> Self {
        Self {
            multiplier,
            tiling,
            size,
            taken: 0,
            steps,
            scratch: Box::new(Scratch::new()),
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
        if let Some(multiplier) = &mut self.multiplier {
            multiplier.step(&mut self.tiling.tiles);
        }
        let step = match (self.tiling.is_symmetric, self.tiling.is_plain) {
            (true, true) => Tile::step::<true, true>,
            (true, false) => Tile::step::<true, false>,
            (false, true) => Tile::step::<false, true>,
            (false, false) => Tile::step::<false, false>,
        };
        let task = |tiles: &mut [Tile], scratch: &mut Scratch| {
            tiles.iter_mut().for_each(|tile| step(tile, blend, scratch));
        };
        match &mut self.tiling.tiles[..] {
            tiles if tiles.len() <= TILES_PER_TASK => task(tiles, &mut self.scratch),
            tiles => tiles
                .par_chunks_mut(TILES_PER_TASK)
                .for_each(|tiles| task(tiles, &mut Scratch::new())),
        }
    }

    /// Gives all copies of a cell the sum of their inflows.
    fn exchange(&mut self) {
        fn inflow(tiles: &mut [Tile], at: Address) -> &mut f32 {
            &mut tiles[at.tile as usize].cells.inflow[usize::from(at.cell)]
        }
        let Tiling { tiles, copies, .. } = &mut self.tiling;
        for &[copy, first] in &*copies {
            *inflow(tiles, first) += *inflow(tiles, copy);
        }
        for &[copy, first] in &*copies {
            *inflow(tiles, copy) = *inflow(tiles, first);
        }
    }

    pub(super) fn finish(self, shipments: &[Shipment], edge_count: usize) -> Iterate {
        let shipment_count = shipments.len();
        let Tiling {
            mut tiles,
            legends,
            copies,
            is_symmetric,
            ..
        } = self.tiling;
        for [copy, _] in copies {
            let cells = &mut tiles[copy.tile as usize].cells;
            cells.potential[usize::from(copy.cell)] = 0.0;
            cells.anchor[usize::from(copy.cell)] = 0.0;
        }
        let mut point = Iterate {
            supports: vec![Support::default(); shipment_count],
            usage: vec![[0.0; 2]; edge_count],
            moves: vec![[0.0; 2]; shipment_count],
            rate: self.multiplier.map(|multiplier| multiplier.rate),
        };
        for (tile, legend) in tiles.into_iter().zip(legends) {
            point.read_potentials(&tile, &legend.cells);
            point.read_flows(&tile, &legend.cells, &legend.edges);
        }
        for (support, shipment) in point
            .supports
            .iter_mut()
            .zip(shipments)
            .filter(|each| each.1.sinks.len() > 1)
        {
            let first = support
                .potentials
                .iter()
                .find(|(vertex, _)| *vertex == shipment.sinks[0]);
            if let Some(&(_, value)) = first {
                support
                    .potentials
                    .extend(shipment.sinks[1..].iter().map(|&sink| (sink, value)));
            }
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
        for (cell, &[shipment, vertex]) in names.iter().enumerate().skip(LANES) {
            let potential = tile.cells.potential[cell];
            let moved = f64::from(potential - tile.cells.anchor[cell]);
            self.moves[shipment as usize][1] +=
                moved * moved / f64::from(2.0 * tile.cells.step[cell]);
            if potential > 0.0 {
                let support = &mut self.supports[shipment as usize];
                support.potentials.push((vertex, potential));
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
                    let [shipment, _] = names[usize::from(row.tails[lane].max(row.heads[lane]))];
                    self.moves[shipment as usize][0] += f64::from(moves[lane]);
                    let flow = flows[lane];
                    if flow.abs() > TRACE {
                        self.supports[shipment as usize].flows.push((edge, flow));
                        let usage = &mut self.usage[edge as usize][usize::from(flow < 0.0)];
                        *usage = usage.max(flow.abs());
                    }
                }
            }
        }
    }
}
