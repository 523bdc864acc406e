//! The side constraint's multiplier, within a run.
//!
//! A sink's potential is capped at the rate times its prize, and flow is short by what the cap cuts off.
//! Before each step, the rate is set so that those shortfalls lose just the prizes that may be lost.

use super::kernel::Tile;
use super::network::{FlowNetwork, Shipment, Ticks};
use super::tiling::{Address, Tiling};

#[derive(Clone, Debug)]
pub(super) struct Multiplier {
    pub(super) rate: f64,
    /// What the shipments in `sinks` may lose together.
    allowance: f64,
    sinks: Vec<PricedSink>,
}

#[derive(Clone, Copy, Debug)]
struct PricedSink {
    at: Address,
    /// The cap on its potential at a rate of one.
    cap: f64,
    /// What one unit of shortfall loses; zero for each further copy of the cell.
    loss: f64,
}

impl Multiplier {
    /// `prizes` holds each shipment's price at a rate of one. Lifts the caps of all other cells.
    pub(super) fn new(
        network: &FlowNetwork,
        shipments: &[Shipment],
        prizes: &[Ticks],
        tiling: &mut Tiling,
        rate: f64,
        lost: Ticks,
    ) -> Self {
        let (mut sinks, mut unseen) = (Vec::new(), prizes.to_vec());
        for (tile, (own, legend)) in (0..).zip(tiling.tiles.iter_mut().zip(&tiling.legends)) {
            own.cells.ceiling.fill(f32::MAX);
            for (cell, &[index, _]) in (0..).zip(&legend.cells) {
                let (shipment, demand) = (
                    &shipments[index as usize],
                    own.cells.demand[usize::from(cell)],
                );
                if demand > 0.0 && shipment.price.is_some() {
                    let cap = network.reach(shipment, prizes[index as usize]) as f64;
                    let loss =
                        std::mem::take(&mut unseen[index as usize]) as f64 / f64::from(demand);
                    sinks.push(PricedSink {
                        at: Address { tile, cell },
                        cap,
                        loss,
                    });
                }
            }
        }
        // A sink without edges is lost in any case.
        let is_cut_off = |shipment: &Shipment| {
            shipment
                .sinks
                .iter()
                .all(|&sink| network.around(sink, shipment.direction).len() == 0)
        };
        let certain = unseen
            .iter()
            .zip(shipments)
            .filter(|each| is_cut_off(each.1));
        let allowance = lost as f64 - certain.map(|(&prize, _)| prize as f64).sum::<f64>();
        Self {
            rate,
            allowance: allowance.max(0.0),
            sinks,
        }
    }

    /// What is lost falls with the rate, and is convex and piecewise linear in it. So Newton's method
    /// from below ends after a few steps.
    pub(super) fn step(&mut self, tiles: &mut [Tile]) {
        let uncapped = |sink: &PricedSink| {
            let (cells, cell) = (
                &tiles[sink.at.tile as usize].cells,
                usize::from(sink.at.cell),
            );
            let step = cells.step[cell];
            let potential =
                cells.potential[cell] + step * (cells.demand[cell] - cells.inflow[cell]);
            (f64::from(potential), sink.cap, sink.loss / f64::from(step))
        };
        let sinks: Vec<_> = self.sinks.iter().map(uncapped).collect();
        let mut rate = self.rate / 2.0;
        loop {
            let capped = sinks
                .iter()
                .filter(|(potential, cap, _)| *potential > rate * cap);
            let (sum, slope) = capped.fold((0.0, 0.0), |(sum, slope), (potential, cap, weight)| {
                (sum + weight * potential, slope + weight * cap)
            });
            match (sum - self.allowance) / slope {
                next if next > rate * (1.0 + 1e-9) && next.is_finite() => rate = next,
                _ => break,
            }
        }
        self.rate = super::objective::FixedRate::near(rate).approximate();
        for PricedSink { at, cap, .. } in &self.sinks {
            tiles[at.tile as usize].cells.ceiling[usize::from(at.cell)] = (self.rate * cap) as f32;
        }
    }
}
