//! How long the steps and the runs are.
//!
//! Long steps for the flows mean short ones for the potentials. A far terminal's potentials have a
//! long way to go and a near one's have not, so each shipment finds its own balance.

use super::network::FlowNetwork;
use super::support::Support;

/// A small support's first step, and the range of all steps, over the median length.
const FIRST_STEP: f64 = 0.4;
const STEPS: (f64, f64) = (1e-4, 100.0);

/// The first step shrinks with this power of a support's size, from this size on.
const SHRINKING: f64 = 0.4;
const SMALL_REGION: f64 = 10.0;

/// The most that a step grows or shrinks at once.
const CHANGE: f64 = 4.0;

/// The part of the mean move that is added to each, so that one that hardly moves follows the rest.
const HERDING: f64 = 0.01;

/// The steps of the first run and of the longest. Each is longer than the last by one part in five.
const RUNS: (usize, usize) = (150, 1000);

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
        let mut lengths = Vec::from_iter(network.lengths.iter().map(|&[a, b]| a.min(b)));
        lengths.retain(|&length| length > 0);
        lengths.push(1);
        let middle = lengths.len() / 2;
        let median = *lengths.select_nth_unstable(middle).1 as f64;
        let step = |support: &Support| {
            let size = (support.potentials.len() as f64 / SMALL_REGION).max(1.0);
            (FIRST_STEP / size.powf(SHRINKING) / median) as f32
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
