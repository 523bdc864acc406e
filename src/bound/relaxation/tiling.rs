//! Lays the variables out for the [kernel](super::kernel).

use std::cmp::Reverse;

use wide::f32x4;

use super::kernel::{Bundle, CELLS, Cell, Cells, FlowRow, GROUND, LANES, ROWS, Tile};
use super::network::{FlowNetwork, Shipment};
use super::variables::{FlowVariable, PotentialVariable, Variables};
use crate::Deadline;

/// A cell of some tile.
#[derive(Clone, Copy, Debug)]
pub(super) struct Address {
    pub(super) tile: u32,
    pub(super) cell: Cell,
}

/// What a tile's numbers stand for.
#[derive(Clone, Debug, Default)]
pub(super) struct Legend {
    /// The shipment and the vertex of each cell.
    pub(super) cells: Vec<[u32; 2]>,
    /// The edges of the bundles, lane by lane. The last bundle may have idle lanes.
    pub(super) edges: Vec<u32>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Tiling {
    pub(super) tiles: Vec<Tile>,
    pub(super) is_symmetric: bool,
    /// Whether there is no capacity, no prize and no closed arc.
    pub(super) is_plain: bool,
    pub(super) legends: Vec<Legend>,
    /// Each further copy of a cell, with the first.
    pub(super) copies: Vec<[Address; 2]>,
}

impl Tiling {
    /// Fills tile after tile with edges in their order, which keeps neighbours together. Each
    /// shipment has a step for its flows. There is none if the deadline passes.
    pub(super) fn new(
        network: &FlowNetwork,
        shipments: &[Shipment],
        all: &Variables,
        steps: &[f32],
        deadline: &Deadline,
    ) -> Option<Self> {
        let mut builder = Tiler {
            network,
            shipments,
            steps,
            places: &all.potentials,
            homes: vec![None; all.potentials.len()],
            members: vec![0; LANES],
            edges: Vec::new(),
            tiling: Self {
                is_symmetric: network.is_symmetric,
                is_plain: network.is_plain() && shipments.iter().all(|each| each.price.is_none()),
                ..Self::default()
            },
        };
        for (edge, entries) in all.edges() {
            // Without an entry a shipment loses an edge, which can only mislead, not falsify.
            let entries = &entries[..entries.len().min(ROWS)];
            if builder.members.len() + 2 * entries.len() > CELLS {
                builder.finish_tile();
                deadline.check().ok()?;
            }
            builder.add(edge, entries);
        }
        builder.finish_tile();
        Some(builder.tiling)
    }
}

struct Tiler<'a> {
    network: &'a FlowNetwork,
    shipments: &'a [Shipment],
    steps: &'a [f32],
    places: &'a [PotentialVariable],
    /// Each place's first cell and its latest.
    homes: Vec<Option<[Address; 2]>>,
    /// The places and edges of the tile that is being filled.
    members: Vec<u32>,
    edges: Vec<(u32, &'a [FlowVariable])>,
    tiling: Tiling,
}

impl<'a> Tiler<'a> {
    fn add(&mut self, edge: u32, entries: &'a [FlowVariable]) {
        let tile = self.tiling.tiles.len() as u32;
        for place in entries.iter().flat_map(|entry| entry.ends) {
            let cell = self.members.len() as Cell;
            let here = Address { tile, cell };
            match &mut self.homes[place as usize] {
                _ if place == 0 => continue,
                Some([_, latest]) if latest.tile == tile => continue,
                Some([first, latest]) => {
                    *latest = here;
                    self.tiling.copies.push([here, *first]);
                }
                home @ None => *home = Some([here; 2]),
            }
            self.members.push(place);
        }
        self.edges.push((edge, entries));
    }

    fn finish_tile(&mut self) {
        self.edges.sort_by_key(|edge| Reverse(edge.1.len()));
        let chunks = self.edges.chunks(LANES);
        let mut rows = Vec::with_capacity(chunks.clone().map(|edges| edges[0].1.len()).sum());
        let bundles = chunks.map(|edges| self.bundle(edges, &mut rows)).collect();
        let mut cells = self.cells();
        for row in &rows {
            row.deliver(&mut cells.inflow);
        }
        self.tiling.tiles.push(Tile {
            bundles,
            rows,
            cells,
            capacity: self.network.capacity.map_or(f32::MAX, f32::from),
        });
        let places = self.members.iter().map(|&at| self.places[at as usize]);
        self.tiling.legends.push(Legend {
            cells: places.map(|at| [at.shipment, at.vertex]).collect(),
            edges: self.edges.drain(..).map(|(edge, _)| edge).collect(),
        });
        self.members.truncate(LANES);
    }

    /// Appends the rows of some edges, of which the first has the most entries.
    fn bundle(&self, edges: &[(u32, &[FlowVariable])], rows: &mut Vec<FlowRow>) -> Bundle {
        let (mut lengths, mut least) = ([[0.0; LANES]; 2], [0.0; LANES]);
        for (lane, (edge, _)) in edges.iter().enumerate() {
            [lengths[0][lane], lengths[1][lane]] =
                self.network.lengths[*edge as usize].map(|ticks| ticks as f32);
            least[lane] = f32::from(self.network.required.contains(edge)) / 2.0;
        }
        let mut levels = [f32x4::ZERO; 2];
        for depth in 0..edges[0].1.len() {
            let (mut flow, mut step, mut ends) = ([0.0; LANES], [1.0; LANES], [GROUND; 2]);
            let entries = edges.iter().map_while(|(_, entries)| entries.get(depth));
            for (lane, entry) in entries.enumerate() {
                flow[lane] = entry.flow;
                for (cells, place) in ends.iter_mut().zip(entry.ends) {
                    if let Some([_, latest]) = self.homes[place as usize] {
                        cells[lane] = latest.cell;
                        step[lane] = self.steps[self.places[place as usize].shipment as usize];
                    }
                }
            }
            let (flow, step) = (f32x4::new(flow), f32x4::new(step));
            levels = [levels[0].fast_max(flow), levels[1].fast_max(-flow)];
            rows.push(FlowRow {
                flow,
                anchor: flow,
                step,
                price: f32x4::ONE / step,
                tails: ends[0],
                heads: ends[1],
            });
        }
        Bundle {
            rows: edges[0].1.len(),
            lengths: lengths.map(f32x4::new),
            least: least.into(),
            levels,
        }
    }

    fn cells(&self) -> Cells {
        let column = |value: &dyn Fn(&PotentialVariable) -> f32| -> Vec<f32> {
            let moving = self.members[LANES..].iter();
            let moving = moving.map(|&place| value(&self.places[place as usize]));
            [0.0; LANES].into_iter().chain(moving).collect()
        };
        let shipment = |place: &PotentialVariable| &self.shipments[place.shipment as usize];
        let amount = |place: &PotentialVariable| f32::from(shipment(place).halves) / 2.0;
        let potential = column(&|place| place.value);
        Cells {
            anchor: potential.clone(),
            potential,
            // The longest that converges beside the flows' steps (Pock and Chambolle 2011).
            step: column(&|place| 0.5 / (place.degree * self.steps[place.shipment as usize])),
            demand: column(&|place| {
                amount(place) * f32::from(place.vertex == shipment(place).sinks[0])
            }),
            ceiling: column(&|place| {
                let most = shipment(place)
                    .price
                    .map(|price| self.network.reach(shipment(place), price));
                most.map_or(f32::MAX, |most| most as f32)
            }),
            inflow: Box::new([0.0; CELLS]),
        }
    }
}
