//! How much each round does, and when to give up. Only a run that a time limit ends reads the clock.

use super::tuning::*;
use crate::Weight;
use crate::job::{Job, Work};
use crate::search::{ANNEALING_PER_EDGE, Strategy};

/// A round's work: each lane takes some steps from the best solution, and may have a thread.
#[derive(Clone, Copy, Debug)]
pub(super) struct Round {
    pub(super) lanes: usize,
    pub(super) steps: usize,
    /// The work of a step that anneals.
    pub(super) annealing: Work,
    /// The work that the proof should have done by the end of the round.
    pub(super) proof: Work,
}

/// A cost, and how many steps ago it was reached.
#[derive(Clone, Copy, Debug)]
struct Record {
    cost: f64,
    age: usize,
}

impl Record {
    const NONE: Self = Self {
        cost: f64::INFINITY,
        age: 0,
    };

    fn update(&mut self, steps: usize, cost: f64, margin: f64) {
        self.age += steps;
        if cost < self.cost * (1.0 - margin) {
            *self = Self { cost, age: 0 };
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Schedule {
    /// How many rounds are finished.
    pub(super) rounds: u64,
    edges: usize,
    proof: Work,
    annealing: Work,
    /// The last progress, and the last gain of any size.
    progress: Record,
    gain: Record,
    /// By how much the last round lowered the cost.
    last_gain: f64,
}

impl Schedule {
    pub(super) fn new(edge_count: usize) -> Self {
        Self {
            rounds: 0,
            edges: edge_count.max(1),
            proof: 0,
            annealing: 0,
            progress: Record::NONE,
            gain: Record::NONE,
            last_gain: 0.0,
        }
    }

    /// Early rounds are small, since their lanes would all find the same easy gains. The proof's
    /// share grows as the gains dry up.
    pub(super) fn next<W: Weight>(
        &self,
        job: &Job<'_, W>,
        strategy: Strategy,
        can_prove: bool,
        bound: Option<f64>,
    ) -> Round {
        let is_far = bound.is_some_and(|bound| self.gain.cost > bound * (1.0 + FAR_GAP));
        if strategy == Strategy::Annealing && is_far && !job.settings.wants_proof() {
            return self.long_annealing(job, can_prove);
        }
        let (mut lanes, mut steps): (usize, _) = match self.rounds {
            0..2 => (2, 1),
            2..6 => (2, 2),
            6..10 => (4, 2),
            10..20 => (8, 2),
            _ => (16, 2),
        };
        let is_stalling = self.progress.age >= PATIENCE_STEPS.0;
        let has_much_time = || job.is_timed() && job.has_time_for(PASSES_TO_PROVE, self.edges);
        // If half of the last gain would meet ε, the search had better have all threads.
        let goal = bound
            .zip(job.settings.epsilon)
            .map(|(bound, epsilon)| bound * (1.0 + epsilon));
        let is_nearly_there = self.last_gain > 0.0
            && goal.is_some_and(|goal| self.gain.cost - self.last_gain / 2.0 < goal);
        let share = if !can_prove || is_nearly_there {
            0.0
        } else if is_stalling && job.settings.rounds.is_none() {
            let most = (SHARE_EDGES / self.edges as f64).clamp(SHARES.0, SHARES.1);
            (self.gain.age as f64 / STEPS_PER_SHARE).clamp(SHARES.0, most)
        } else if is_stalling || job.settings.wants_proof() || self.rounds >= 3 && has_much_time() {
            ASKED
        } else if self.rounds >= 3 || job.is_past_half_time() {
            ASIDE
        } else {
            0.0
        };
        if share > 1.0 {
            lanes = lanes.min(4);
        }
        if job.is_timed() {
            lanes = lanes.next_multiple_of(rayon::current_num_threads());
        }
        if matches!(strategy, Strategy::WholeProposals { .. }) {
            // Only tables could merge what lanes find.
            (lanes, steps) = (1, lanes * steps);
        }
        let search = (lanes * steps + 1) as Work * STEP_PER_EDGE * self.edges as Work;
        let mut proof = self.proof + (share * search as f64) as Work;
        if job.is_open_ended() {
            let more = if self.edges > HUGE { 0 } else { search };
            proof = proof.min(self.quick_limit().max(self.proof + more));
        }
        Round {
            lanes,
            steps,
            annealing: ANNEALING_PER_EDGE * self.edges as Work,
            proof,
        }
    }

    /// On a dense graph a proof is out of reach while the gap is wide, and slow cooling finds most. So
    /// each such round anneals for longer than the last.
    fn long_annealing<W: Weight>(&self, job: &Job<'_, W>, can_prove: bool) -> Round {
        let most = if job.is_timed() {
            LONG_ANNEALING.1
        } else {
            QUICK_ANNEALING
        };
        let annealing = (2 * self.annealing).clamp(LONG_ANNEALING.0, most);
        let share = if can_prove { BESIDE_ANNEALING } else { 0.0 };
        Round {
            lanes: if job.is_timed() {
                rayon::current_num_threads()
            } else {
                2
            },
            steps: 2,
            annealing,
            proof: self.proof + (share * 2.0 * annealing as f64) as Work,
        }
    }

    fn quick_limit(&self) -> Work {
        let per_edge = if self.edges > HUGE { 0 } else { QUICK_PER_EDGE };
        QUICK + per_edge * self.edges as Work
    }

    pub(super) fn record(&mut self, plan: Round, cost: f64) {
        self.rounds += 1;
        (self.proof, self.annealing) = (plan.proof, plan.annealing);
        let steps = plan.lanes * plan.steps;
        self.last_gain = if self.rounds > 1 {
            self.gain.cost - cost
        } else {
            0.0
        };
        self.progress.update(steps, cost, SIGNIFICANT);
        self.gain.update(steps, cost, 0.0);
    }

    /// Whether a run with no goal and no limit has annealed for as long as it may.
    pub(super) fn has_annealed(&self) -> bool {
        self.annealing >= QUICK_ANNEALING.max(ANNEALING_PER_EDGE * self.edges as Work + 1)
    }

    /// Whether the search has stopped making progress.
    pub(super) fn has_stalled(&self) -> bool {
        let (least, most) = PATIENCE_STEPS;
        self.progress.age >= (PATIENCE_EDGES / self.edges).clamp(least, most)
    }

    /// Whether a run that asked for no proof has done enough for one.
    pub(super) fn has_proven_enough(&self, work: Work, bound: f64) -> bool {
        let is_close = self.gain.cost <= bound * (1.0 + SMALL_GAP);
        work >= if is_close { QUICK } else { self.quick_limit() }
    }
}
