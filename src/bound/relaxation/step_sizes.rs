//! How long the steps and the runs are.
//!
//! Long steps for the flows mean short ones for the potentials. A far terminal's potentials have a
//! long way to go and a near one's have not, so each shipment finds its own balance.

use super::network::FlowNetwork;
use super::support::Support;
use crate::bound::tuning::*;

#[derive(Clone, Debug)]
pub(super) struct StepSizes {
    /// For each shipment, how far its flows move for a rise of one tick.
    pub(super) steps: Vec<f32>,
    /// How many steps the next run takes.
    pub(super) run: usize,
    median: f64,
}

impl StepSizes {
    pub(super) fn new(network: &FlowNetwork, supports: &[Support]) -> Self {
        let median = network.median_length() as f64;
        let excess =
            |amount: f64, (least, power): (f64, f64)| (amount / least).max(1.0).powf(power);
        let step = |support: &Support| {
            let size = support.potentials.len().max(1) as f64;
            let heights = support
                .potentials
                .iter()
                .map(|&(_, height)| f64::from(height));
            let step = match network.capacity {
                None if network.has_trees => {
                    FIRST_STEP / excess(heights.sum::<f64>() / size / median, SHRINKING_BY_HEIGHT)
                }
                None => FIRST_STEP,
                Some(_) => FIRST_STEP_WITH_CAPACITY,
            };
            (step / excess(size, SHRINKING_BY_SIZE) / median) as f32
        };
        Self {
            steps: supports.iter().map(step).collect(),
            run: RUNS.0,
            median,
        }
    }

    /// Moves each step halfway to the one at which flows and potentials would have moved alike.
    pub(super) fn adapt(&mut self, moves: &[[f64; 2]]) {
        let herd = [0, 1].map(|kind| {
            HERDING * moves.iter().map(|moved| moved[kind]).sum::<f64>() / moves.len() as f64
        });
        for (step, [flows, potentials]) in self.steps.iter_mut().zip(moves) {
            let change = ((flows + herd[0]) / (potentials + herd[1])).sqrt().sqrt();
            if !change.is_nan() {
                let next = f64::from(*step) * change.clamp(1.0 / CHANGE, CHANGE);
                *step = next.clamp(STEPS.0 / self.median, STEPS.1 / self.median) as f32;
            }
        }
        self.run = RUNS.1.min(self.run + self.run / 5);
    }
}
