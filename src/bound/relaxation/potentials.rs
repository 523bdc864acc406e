//! The relaxation of a tree with nothing fixed, so that its dual solution holds for the whole graph.

use super::formulation::{Formulator, Root};
use super::network::Ticks;
use super::objective::Objective;
use super::runs::Runs;
use super::scale::Scale;
use super::support::Support;
use crate::bound::tuning::SLOW_RUNS_TO_CERTIFY;
use crate::certificate::Potential;
use crate::job::Work;
use crate::problem::{Commodity, Model};
use crate::{Deadline, Instance, Random, VertexId};

/// The best potentials so far, and the means to improve them.
pub(crate) struct Potentials {
    pub(crate) root: VertexId,
    runs: Runs,
    /// What they prove, and the supports from which they follow.
    best: (Ticks, Vec<Support>),
}

impl Potentials {
    /// Makes the dual ascent. The instance has a terminal, and counts in ticks. None of its vertices has
    /// both a toll and a demand or a prize.
    pub(crate) fn new(
        instance: &Instance<Ticks>,
        cost: Ticks,
        memory: usize,
        random: &mut Random,
        deadline: &Deadline,
    ) -> Self {
        let required = instance.terminals().iter().map(|&at| Commodity::to([at]));
        let prized = instance.prized().iter();
        let priced = prized.map(|&at| Commodity::to([at]).or_pay(instance.prize(at)));
        let formulator = Formulator {
            instance,
            model: &Model::new(required.chain(priced)).exact(),
            max_copies: 1,
            scale: &Scale::identity(cost),
        };
        let formulation = formulator.rooted(random).expect("there is a terminal");
        let Root::Vertex(root) = formulation.root else {
            unreachable!("a terminal is the root");
        };
        let runs = Runs::new(formulation, Objective::Sum, cost, memory, deadline);
        let dual = runs.dual(&Deadline::default(), &mut |_, _, _| {});
        Self {
            root: root.into(),
            best: (dual.map_or(0, |dual| dual.value()), runs.supports.clone()),
            runs,
        }
    }

    /// What the best potentials prove.
    pub(crate) fn bound(&self) -> Ticks {
        self.best.0
    }

    /// The work so far.
    pub(crate) fn work(&self) -> Work {
        self.runs.work
    }

    /// Whether further runs are of no use.
    pub(crate) fn has_levelled_off(&self) -> bool {
        self.runs.slow >= SLOW_RUNS_TO_CERTIFY
    }

    /// Makes one more run, unless the deadline passes.
    pub(crate) fn improve(&mut self, deadline: &Deadline) {
        if let Some(value) = self.runs.run(deadline).filter(|&value| value > self.best.0) {
            self.best = (value, self.runs.supports.clone());
        }
    }

    /// The best potentials. A shipment whose nearest source is `radius` away has the height `radius − d`
    /// at distance `d` from its sink. That is zero at the root, which is a source of every shipment.
    pub(crate) fn finish(mut self) -> Vec<Potential> {
        let mut potentials = Vec::new();
        self.runs.supports = self.best.1;
        self.runs
            .dual(&Deadline::default(), &mut |shipment, search, radius| {
                let height = |&vertex: &VertexId| {
                    let height = radius.checked_sub(search.distance(vertex)?)?;
                    (height > 0).then_some((vertex, height))
                };
                potentials.push(Potential {
                    terminal: shipment.sinks[0].into(),
                    heights: search.reached().iter().filter_map(height).collect(),
                });
            });
        potentials
    }
}
