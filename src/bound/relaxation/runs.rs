//! Run after run, each followed by its dual. Nothing here knows the weight type.

use bitvec::bitvec;
use bitvec::vec::BitVec;

use super::ascent::ascend;
use super::dual::Dual;
use super::needs::Needs;
use super::network::{Commodity, Direction, FlowNetwork, Ticks};
use super::order::Order;
use super::program::Program;
use super::region::Support;
use super::rootless::{self, Guess};
use super::step_sizes::StepSizes;
use super::tiling::Tiling;
use super::variables::Variables;
use crate::job::Work;
use crate::{Deadline, VertexId};

/// The work for each edge in the ascent and in a ruling; for each entry at either end of a run.
const ASCENT_PER_EDGE: Work = 250;
const RULING_PER_EDGE: Work = 60;
const WORK_PER_ENTRY: Work = 35;

/// What an entry takes while a run is laid out.
const BYTES_PER_ENTRY: usize = 90;

/// The most entries for each edge, and some more. Around a hub, all regions would cover all edges.
const ENTRIES_PER_EDGE: usize = 60;
const SPARE_ENTRIES: usize = 100_000;

/// How far the variables reach beyond a region, and how far after a slow run: some potentials can
/// only rise all together, over a wide plain.
const HOPS: usize = 2;
const FAR: usize = 10;

/// A run is *slow* if it closes less than this part of the gap, and the flows buy what the bound
/// says, to within this part of the gap and this part of the bound. A late run need only do the first.
const GAIN: f64 = 0.05;
const AGREEMENT: f64 = 0.3;
const PRECISION: f64 = 1e-4;
const LATE: usize = 30;

/// The bound has levelled off after this many slow runs in a row.
const SLOW_RUNS: usize = 2;

/// An edge is in doubt if its usage is this far from zero and from one.
const DOUBT: f32 = 0.05;

#[derive(Clone, Debug)]
pub(super) struct Runs {
    network: FlowNetwork,
    /// The terminals and the vertices with a prize.
    goals: Vec<VertexId>,
    /// Those of them at which a solution's paths can begin, unless the root is a guess.
    starts: Vec<VertexId>,
    pub(super) guess: Option<Guess>,
    order: Order,
    regions: Vec<Support>,
    step_sizes: StepSizes,
    stage: Phase,
    /// The most entries that a run may have.
    room: usize,
    bound: Ticks,
    /// How many runs there were, and how many of the last were slow.
    count: usize,
    slow: usize,
    /// Only solutions below this are of interest.
    pub(super) cutoff: Ticks,
    pub(super) kept: BitVec,
    /// The vertices with a prize that every solution of interest holds.
    pub(super) held: Vec<VertexId>,
    pub(super) usage: Vec<[f32; 2]>,
    pub(super) work: Work,
}

#[derive(Clone, Debug)]
enum Phase {
    Ready,
    Running(Program),
    /// A proof has yet to rule on the edges.
    Certified(Dual),
}

impl Runs {
    pub(super) fn new(
        network: FlowNetwork,
        [starts, goals]: [Vec<VertexId>; 2],
        needs: &Needs,
        memory: usize,
        deadline: &Deadline,
    ) -> Self {
        let (guess, (order, regions, dual)) = match needs.roots.is_empty() {
            true => rootless::ascend(&network, needs, &goals, deadline),
            false => (None, ascend(&network, needs, deadline)),
        };
        let edge_count = network.lengths().len();
        Self {
            step_sizes: StepSizes::new(&network, &regions),
            network,
            goals,
            starts,
            guess,
            order,
            regions,
            room: (memory / BYTES_PER_ENTRY).min(ENTRIES_PER_EDGE * edge_count + SPARE_ENTRIES),
            bound: dual.bound,
            stage: Phase::Certified(dual),
            count: 0,
            slow: 0,
            cutoff: Ticks::MAX,
            kept: bitvec![1; edge_count],
            held: Vec::new(),
            usage: Vec::new(),
            work: ASCENT_PER_EDGE * edge_count as Work,
        }
    }

    pub(super) fn bound(&self) -> Ticks {
        self.bound
    }

    pub(super) fn has_levelled_off(&self) -> bool {
        self.slow >= SLOW_RUNS
    }

    pub(super) fn is_slow(&self) -> bool {
        self.slow > 0
    }

    pub(super) fn is_split(&self) -> bool {
        !self.network.required.is_empty()
    }

    /// Returns whether it has ruled on the edges, or has found that there is no room for a run.
    /// Every solution costs a multiple of `grain`.
    pub(super) fn advance(&mut self, budget: Work, grain: Ticks, deadline: &Deadline) -> bool {
        match std::mem::replace(&mut self.stage, Phase::Ready) {
            Phase::Ready => return !self.begin_run(deadline),
            Phase::Running(program) if program.is_finished() => self.end_run(program, deadline),
            Phase::Running(mut program) => {
                for _ in 0..=budget / (program.size as Work + 1) {
                    program.step();
                    self.work += program.size as Work + 1;
                    if program.is_finished() || deadline.passed() {
                        break;
                    }
                }
                self.stage = Phase::Running(program);
            }
            Phase::Certified(dual) => {
                self.fix_by_reduced_cost(&dual, self.cutoff.saturating_sub(grain));
                return true;
            }
        }
        false
    }

    /// Returns false if there is no room for it.
    fn begin_run(&mut self, deadline: &Deadline) -> bool {
        let (network, order, room) = (&self.network, &self.order, self.room);
        let within = |hops| Variables::new(network, order, &self.regions, hops, room, deadline);
        let far = self.is_slow().then_some(FAR);
        let Some(variables) = far.into_iter().chain((0..=HOPS).rev()).find_map(within) else {
            self.work += WORK_PER_ENTRY * room as Work + 1;
            self.slow = SLOW_RUNS;
            return deadline.passed();
        };
        self.work += WORK_PER_ENTRY * variables.len() as Work;
        if let Some(tiling) =
            Tiling::new(network, order, &variables, &self.step_sizes.steps, deadline)
        {
            self.regions = Vec::new();
            self.stage = Phase::Running(Program::new(tiling, variables.len(), self.step_sizes.run));
        }
        true
    }

    fn end_run(&mut self, program: Program, deadline: &Deadline) {
        self.work += WORK_PER_ENTRY * program.size as Work;
        let point = program.finish(self.order.commodities().len(), self.kept.len());
        self.step_sizes.adapt(&point.moves);
        (self.regions, self.usage) = (point.regions, point.usage);
        if let Some(mut proof) = Dual::new(&self.network, &self.order, &self.regions, deadline) {
            if let Some(guess) = self.guess {
                guess.free(&mut proof, &self.network, &self.goals);
            }
            let gain = proof.bound.saturating_sub(self.bound);
            self.bound += gain;
            self.count += 1;
            self.slow = if self.was_slow(gain) {
                self.slow + 1
            } else {
                0
            };
            self.stage = Phase::Certified(proof);
        }
    }

    /// By its gain alone, a run across a large grid would look slow long before the end.
    fn was_slow(&self, gain: Ticks) -> bool {
        let (bound, gap) = (
            self.bound as f64,
            self.cutoff.saturating_sub(self.bound) as f64,
        );
        let edges = self.usage.iter().zip(self.network.lengths());
        let bought: f64 = edges
            .map(|([a, b], &length)| f64::from(a + b) * length as f64)
            .sum();
        let agrees = (bought + self.forfeits() - bound).abs() < AGREEMENT * gap + PRECISION * bound;
        (gain as f64) < GAIN * gap && (agrees || self.count >= LATE)
    }

    /// The prizes of the vertices that the last run did not reach, or their parts.
    fn forfeits(&self) -> f64 {
        let forfeit = |commodity: &Commodity| {
            let prize = commodity.prize? as f64;
            let arcs = self.network.around(commodity.terminal, Direction::Inward);
            let reached: f32 = arcs.map(|(_, arc)| self.usage[arc / 2][arc % 2]).sum();
            Some(prize * f64::from(1.0 - reached).max(0.0))
        };
        self.order.commodities().iter().filter_map(forfeit).sum()
    }

    fn fix_by_reduced_cost(&mut self, dual: &Dual, dearest: Ticks) {
        let starts = match self.guess {
            Some(_) => rootless::starts(dual, &self.goals),
            None => self.starts.iter().map(|&start| (start, 0)).collect(),
        };
        let bounds = dual.bounds_with(&self.network, &starts, &self.goals);
        for (edge, _) in bounds
            .iter()
            .enumerate()
            .filter(|&(_, &bound)| bound > dearest)
        {
            self.kept.set(edge, false);
        }
        let prize_duals = (0u32..).zip(&dual.prize_duals);
        let is_dear = |left: Ticks| left > 0 && dual.bound.saturating_add(left) > dearest;
        self.held.extend(
            prize_duals.filter_map(|(at, prize_dual)| {
                is_dear(prize_dual.left).then_some(VertexId::from(at))
            }),
        );
        self.held.sort_unstable();
        self.held.dedup();
        self.network.retain(&self.kept);
        self.work += RULING_PER_EDGE * self.kept.len() as Work;
    }

    /// Splits at the edge that is most in doubt, by its length. Both parts go on from here.
    pub(super) fn split(&self) -> Option<[Self; 2]> {
        let doubt = |(edge, [a, b]): (usize, &[f32; 2])| {
            let doubt = Some((a + b).min(1.0 - a - b)).filter(|&doubt| doubt > DOUBT)?;
            let is_open = self.kept[edge] && !self.network.required.contains(&(edge as u32));
            is_open.then(|| (doubt * self.network.lengths()[edge] as f32, edge))
        };
        let usage = self.network.is_symmetric.then_some(&self.usage)?;
        let doubts = usage.iter().enumerate().filter_map(doubt);
        let (_, edge) = doubts.max_by(|a, b| a.0.total_cmp(&b.0))?;
        let mut with = Self {
            step_sizes: StepSizes::new(&self.network, &self.regions),
            count: 0,
            slow: 0,
            ..self.clone()
        };
        let mut without = with.clone();
        with.network.required.push(edge as u32);
        without.kept.set(edge, false);
        without.network.retain(&without.kept);
        Some([without, with])
    }
}
