//! Run after run of the linear program, each followed by its dual solution and reduced-cost fixing.
//! Nothing here knows the weight type.

use bitvec::bitvec;
use bitvec::vec::BitVec;

use super::ascent::ascend;
use super::dual::{Dual, Observer};
use super::formulation::{Formulation, Root};
use super::multiplier::Multiplier;
use super::network::{FlowNetwork, Shipment, Ticks};
use super::objective::{FixedRate, Objective};
use super::program::Program;
use super::rootless;
use super::sources::Sources;
use super::step_sizes::StepSizes;
use super::support::Support;
use super::tiling::Tiling;
use super::variables::Variables;
use crate::Deadline;
use crate::bound::tuning::*;
use crate::job::Work;

#[derive(Clone, Debug)]
pub(super) struct Runs {
    pub(super) network: FlowNetwork,
    pub(super) sources: Sources,
    starts: Vec<u32>,
    goals: Vec<u32>,
    pub(super) root: Root,
    /// The vertex that stands in for a [`Root::Unknown`].
    pub(super) guess: Option<u32>,
    pub(super) objective: Objective,
    rate: FixedRate,
    /// Each shipment's price at a rate of one.
    prizes: Vec<Ticks>,
    pub(super) supports: Vec<Support>,
    step_sizes: StepSizes,
    phase: Phase,
    /// The most flow variables that fit in memory, and whether the last run would have had more.
    room: usize,
    pub(super) lacks_memory: bool,
    pub(super) bound: Ticks,
    /// How many runs there were, and how many of the last were slow.
    count: usize,
    pub(super) slow: usize,
    /// Only solutions below this are of interest.
    pub(super) cutoff: Ticks,
    /// The edges that fixing has left.
    pub(super) kept: BitVec,
    /// The sinks with a price that every solution of interest holds.
    pub(super) held: Vec<u32>,
    /// The fractional solution: how much the last run bought of each edge's two arcs.
    pub(super) bought: Vec<[f32; 2]>,
    /// Whether branching has changed it in a way that the instance does not show.
    pub(super) is_branched: bool,
    pub(super) work: Work,
}

#[derive(Clone, Debug)]
enum Phase {
    Ready,
    Running(Box<Program>),
    /// A dual solution has yet to fix any edges.
    Solved(Dual),
}

impl Runs {
    /// Makes the dual ascent.
    pub(super) fn new(
        formulation: Formulation,
        objective: Objective,
        cutoff: Ticks,
        memory: usize,
        deadline: &Deadline,
    ) -> Self {
        let Formulation {
            network,
            mut shipments,
            supplies,
            starts,
            goals,
            root,
        } = formulation;
        let prizes = Vec::from_iter(shipments.iter().map(|each| each.price.unwrap_or(0)));
        let total = prizes.iter().map(|&prize| prize as f64).sum::<f64>();
        let rate = match objective {
            Objective::Sum => FixedRate::ONE,
            Objective::Spent { lost } => {
                FixedRate::near(FIRST_RATE * cutoff as f64 / (total - lost as f64).max(1.0))
            }
            Objective::Lost { spent } => FixedRate::near(
                FIRST_RATE * spent as f64 / (total - cutoff as f64).max(total / 100.0),
            ),
        };
        reprice(&mut shipments, &prizes, rate);
        let (guess, sources, supports, dual) = if root == Root::Unknown {
            let (guess, sources, supports, dual) = rootless::ascend(&network, &shipments, deadline);
            (Some(guess), sources, supports, dual)
        } else {
            let mut sources = Sources::new(&network, shipments, &supplies);
            let (supports, dual) = ascend(&network, &mut sources, deadline);
            (None, sources, supports, dual)
        };
        let edge_count = network.edge_count();
        Self {
            step_sizes: StepSizes::new(&network, &supports),
            room: memory / BYTES_PER_FLOW,
            lacks_memory: false,
            bound: objective.bound(dual.value(), rate),
            phase: Phase::Solved(dual),
            count: 0,
            slow: 0,
            kept: bitvec![1; edge_count],
            held: Vec::new(),
            bought: Vec::new(),
            is_branched: false,
            work: ASCENT_PER_EDGE * edge_count as Work,
            network,
            sources,
            starts,
            goals,
            root,
            guess,
            objective,
            rate,
            prizes,
            supports,
            cutoff,
        }
    }

    pub(super) fn has_levelled_off(&self) -> bool {
        self.slow >= SLOW_RUNS
    }

    pub(super) fn is_slow(&self) -> bool {
        self.slow > 0
    }

    /// Does the next piece of work. Returns whether it has fixed edges, or has found that there is no
    /// room for a run. Every solution costs a multiple of `grain`.
    pub(super) fn advance(&mut self, budget: Work, grain: Ticks, deadline: &Deadline) -> bool {
        match std::mem::replace(&mut self.phase, Phase::Ready) {
            Phase::Ready => return !self.begin_run(deadline),
            Phase::Running(program) if program.is_finished() => self.end_run(*program, deadline),
            Phase::Running(mut program) => {
                for _ in 0..=budget / (program.size as Work + 1) {
                    program.step();
                    self.work += program.size as Work + 1;
                    if program.is_finished() || deadline.passed() {
                        break;
                    }
                }
                self.phase = Phase::Running(program);
            }
            Phase::Solved(dual) => {
                self.fix(
                    &dual,
                    self.objective
                        .value(self.cutoff.saturating_sub(grain), self.rate),
                );
                return true;
            }
        }
        false
    }

    /// Makes a whole run that fixes nothing, and returns the value of its dual solution. There is none
    /// if the run has no room, or the deadline passes.
    pub(super) fn run(&mut self, deadline: &Deadline) -> Option<Ticks> {
        self.phase = Phase::Ready;
        loop {
            if self.advance(Work::MAX, 1, deadline) || deadline.passed() {
                return None;
            }
            if let Phase::Solved(dual) = &self.phase {
                return Some(dual.value());
            }
        }
    }

    /// Returns false if there is no room for it.
    fn begin_run(&mut self, deadline: &Deadline) -> bool {
        let (network, sources) = (&self.network, &self.sources);
        let room = self
            .room
            .min(FLOWS_PER_EDGE * self.kept.len() + SPARE_FLOWS);
        let within = |hops| Variables::new(network, sources, &self.supports, hops, room, deadline);
        // Supports that nearly fill the room by themselves are not tried with all hops.
        let cells: usize = self.supports.iter().map(|each| each.potentials.len()).sum();
        let flows = cells as f64 * self.kept.count_ones() as f64 / network.vertex_count() as f64;
        let near = 0..=HOPS - usize::from(flows > CROWDED * room as f64);
        let far = self.is_slow().then_some(FAR_HOPS);
        let Some(variables) = far.into_iter().chain(near.rev()).find_map(within) else {
            self.work += WORK_PER_FLOW * room as Work + 1;
            (self.slow, self.lacks_memory) = (self.slow + SLOW_RUNS, room == self.room);
            return deadline.passed();
        };
        self.work += WORK_PER_FLOW * variables.len() as Work;
        let shipments = &sources.shipments;
        if let Some(mut tiling) = Tiling::new(
            network,
            shipments,
            &variables,
            &self.step_sizes.steps,
            deadline,
        ) {
            let multiplier = self.objective.target(self.bound, self.cutoff).map(|lost| {
                Multiplier::new(
                    network,
                    shipments,
                    &self.prizes,
                    &mut tiling,
                    self.rate.approximate(),
                    lost,
                )
            });
            self.supports = Vec::new();
            self.phase = Phase::Running(
                Program::new(tiling, variables.len(), self.step_sizes.run, multiplier).into(),
            );
        }
        true
    }

    fn end_run(&mut self, program: Program, deadline: &Deadline) {
        self.work += WORK_PER_FLOW * program.size as Work;
        let iterate = program.finish(&self.sources.shipments, self.kept.len());
        self.step_sizes.adapt(&iterate.moves);
        (self.supports, self.bought) = (iterate.supports, iterate.usage);
        if let Some(rate) = iterate.rate {
            self.rate = FixedRate::near(rate);
            reprice(&mut self.sources.shipments, &self.prizes, self.rate);
        }
        if let Some(dual) = self.dual(deadline, &mut |_, _, _| {}) {
            let gain = self
                .objective
                .bound(dual.value(), self.rate)
                .saturating_sub(self.bound);
            self.bound += gain;
            self.count += 1;
            self.slow = if self.was_slow(gain) {
                self.slow + 1
            } else {
                0
            };
            self.phase = Phase::Solved(dual);
        }
    }

    /// The dual solution of the last potentials, if no run is under way.
    pub(super) fn dual(&self, deadline: &Deadline, observe: &mut Observer<'_>) -> Option<Dual> {
        let mut dual = Dual::new(
            &self.network,
            &self.sources,
            &self.supports,
            deadline,
            observe,
        )?;
        if let Some(guess) = self.guess {
            rootless::free_root(guess, &mut dual, &self.network, &self.sources.shipments);
        }
        Some(dual)
    }

    /// By its gain alone, a run across a large grid would look slow long before the end. So the
    /// fractional solution must also cost about what the bound says.
    fn was_slow(&self, gain: Ticks) -> bool {
        let [value, most] =
            [self.bound, self.cutoff].map(|cost| self.objective.value(cost, self.rate) as f64);
        let FlowNetwork {
            lengths,
            constant,
            rebate,
            ..
        } = &self.network;
        let arcs = self.bought.iter().flatten().zip(lengths.iter().flatten());
        let spent: f64 = arcs
            .map(|(&bought, &length)| f64::from(bought) * length as f64)
            .sum();
        let forfeit =
            |each: &Shipment| Some(each.price? as f64 * f64::from(1.0 - self.served(each)));
        let lost: f64 = self.sources.shipments.iter().filter_map(forfeit).sum();
        let primal = spent + lost + *constant as f64 - *rebate as f64;
        let agrees = (primal - value).abs() < AGREEMENT * (most - value) + PRECISION * value;
        let gap = self.cutoff.saturating_sub(self.bound) as f64;
        let is_still = (gain as f64) < TINY_GAIN * gap && gap < TINY_GAP * self.cutoff as f64;
        (gain as f64) < SLOW_GAIN * gap && (agrees || self.count >= LATE_RUN) || is_still
    }

    /// The part of a shipment for which the fractional solution has room at its sinks.
    pub(super) fn served(&self, shipment: &Shipment) -> f32 {
        if self.guess.is_some_and(|guess| shipment.sinks[0] == guess) {
            return 1.0;
        }
        let arcs = shipment
            .sinks
            .iter()
            .flat_map(|&sink| self.network.around(sink, shipment.direction));
        let entering: f32 = arcs.map(|(_, arc)| self.bought[arc / 2][arc % 2]).sum();
        (entering * 2.0 / f32::from(shipment.halves)).min(1.0)
    }

    /// Reduced-cost fixing: drops the edges, and holds the sinks, on which every solution with a value of
    /// at most `dearest` agrees.
    fn fix(&mut self, dual: &Dual, dearest: Ticks) {
        self.work += FIXING_PER_EDGE * self.kept.len() as Work;
        let Some(room) = dual.room(dearest) else {
            self.kept.fill(false);
            return self.network.retain(&self.kept);
        };
        let shipments = &self.sources.shipments;
        let starts = match self.guess {
            Some(_) if !self.network.is_symmetric => rootless::starts(dual, shipments),
            _ => self.starts.iter().map(|&start| (start, 0)).collect(),
        };
        let mut excesses = dual.excesses(&self.network, &starts, &self.goals, room);
        // The edges that a formulation adds need not lie on such paths.
        let added = self
            .network
            .choices
            .first()
            .map_or(excesses.len(), |choice| choice.start as usize);
        (added..excesses.len()).for_each(|edge| excesses[edge] = dual.reduced[2 * edge]);
        for (edge, _) in excesses
            .iter()
            .enumerate()
            .filter(|&(_, &excess)| excess > room)
        {
            self.kept.set(edge, false);
        }
        self.network.retain(&self.kept);
        let is_held =
            |&(each, &unspent): &(&Shipment, &Ticks)| unspent > room && each.sinks.len() == 1;
        let held = shipments.iter().zip(&dual.unspent).filter(is_held);
        self.held.extend(
            held.filter(|_| self.root != Root::None)
                .map(|(each, _)| each.sinks[0]),
        );
        self.held.sort_unstable();
        self.held.dedup();
    }

    /// Two relaxations that go on from here, and hold all solutions between them. They differ in the
    /// choice that is most in doubt, or else, without directions, in the edge that is.
    pub(super) fn branch(&self) -> Option<[Self; 2]> {
        let network = &self.network;
        let doubt = |edge: u32, copies: f32| {
            let bought = self.bought.get(edge as usize)?.iter().sum::<f32>() / copies;
            let is_open = self.kept[edge as usize] && !network.required.contains(&edge);
            Some(bought.min(1.0 - bought)).filter(|&doubt| is_open && doubt > DOUBT)
        };
        let choices = network.choices.iter().flat_map(|choice| {
            let copies: f32 = choice
                .clone()
                .filter_map(|edge| self.bought.get(edge as usize))
                .flatten()
                .sum();
            let has_others = choice
                .clone()
                .filter(|&edge| self.kept[edge as usize])
                .count()
                > 1;
            choice.clone().filter_map(move |edge| {
                Some((
                    doubt(edge, copies).filter(|_| has_others)?,
                    edge,
                    Some(choice),
                ))
            })
        });
        let added = network
            .choices
            .first()
            .map_or(self.kept.len() as u32, |choice| choice.start);
        let edges = (0..added).filter(|_| network.is_symmetric);
        let edges = edges.filter_map(|edge| {
            Some((
                doubt(edge, 1.0)? * network.lengths[edge as usize][0] as f32,
                edge,
                None,
            ))
        });
        let by_doubt = |a: &(f32, _, _), b: &(f32, _, _)| a.0.total_cmp(&b.0);
        let (_, edge, choice) = choices
            .max_by(by_doubt)
            .or_else(|| edges.max_by(by_doubt))?;

        let step_sizes = StepSizes::new(network, &self.supports);
        let mut with = Self {
            step_sizes,
            count: 0,
            slow: 0,
            is_branched: true,
            ..self.clone()
        };
        let mut without = with.clone();
        without.kept.set(edge as usize, false);
        match choice {
            Some(choice) => choice
                .clone()
                .filter(|&other| other != edge)
                .for_each(|other| with.kept.set(other as usize, false)),
            None => with.network.required.push(edge),
        }
        Some([without, with].map(|mut runs| {
            runs.network.retain(&runs.kept);
            runs
        }))
    }
}

fn reprice(shipments: &mut [Shipment], prizes: &[Ticks], rate: FixedRate) {
    for (shipment, &prize) in shipments.iter_mut().zip(prizes) {
        shipment.price = shipment.price.map(|_| rate.times(prize));
    }
}
