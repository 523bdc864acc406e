//! The relaxation of a tree with nothing fixed, so that its dual solution holds for the whole graph.

use super::formulation::Formulator;
use super::network::Ticks;
use super::objective::Objective;
use super::runs::Runs;
use super::scale::Scale;
use super::support::Support;
use crate::bound::tuning::SLOW_RUNS_TO_CERTIFY;
use crate::certificate::Potential;
use crate::job::Work;
use crate::problem::{Commodity, Model};
use crate::{Deadline, Instance, VertexId};

/// The best potentials so far, and the means to improve them.
pub(crate) struct Potentials {
    runs: Runs,
    /// What they prove, and the supports from which they follow.
    best: (Ticks, Vec<Support>),
}

impl Potentials {
    /// Makes the dual ascent. The instance counts in ticks, and its `root` is a terminal. None of its vertices has
    /// both a toll and a demand or a prize.
    pub(crate) fn new(
        instance: &Instance<Ticks>,
        root: VertexId,
        cost: Ticks,
        memory: usize,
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
        let position = instance.terminals().binary_search(&root).ok();
        let formulation = formulator.rooted(position).expect("the root is a terminal");
        let runs = Runs::new(formulation, Objective::Sum, cost, memory, deadline);
        // The ascent keeps its potentials as floats, so they may prove a little less than it did.
        let value = runs.bound - (runs.bound >> 20);
        Self {
            best: (value, runs.supports.clone()),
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
