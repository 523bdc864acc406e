//! The best solution inside a subgraph: the step that every method is made of.

use super::fronts::Fronts;
use super::tuning::SAMPLE;
use super::{Compressor, Elimination, Engine, GuideTree, Limits, Skeleton, StateSpace};
use crate::{EdgeId, Error, Instance, Random, Selection, Weight};

/// Solves subgraphs of one instance. Reuse it: it keeps its buffers.
pub(crate) struct SubgraphSolver<'a, W: Weight> {
    space: &'a StateSpace<'a>,
    instance: &'a Instance<W>,
    compressor: Compressor<'a, W>,
    engine: AnyEngine<'a, W>,
}

enum AnyEngine<'a, W: Weight> {
    Cheapest(Engine<'a, W>),
    /// For an instance with a side constraint.
    Fronts(Engine<'a, W, Fronts<W>>),
}

impl<'a, W: Weight> SubgraphSolver<'a, W> {
    pub(crate) fn new(space: &'a StateSpace<'a>, instance: &'a Instance<W>) -> Self {
        Self {
            space,
            instance,
            compressor: Compressor::new(instance),
            engine: match instance.side_constraint() {
                None => AnyEngine::Cheapest(Engine::new(space, Some(instance))),
                Some(side) => AnyEngine::Fronts(Engine::with_rows(
                    space,
                    Some(instance),
                    Fronts::new(side, instance.banked()),
                )),
            },
        }
    }

    /// The best solution among some edges, if they have a guide tree of at most `width` slots.
    pub(crate) fn optimum(
        &mut self,
        edges: impl IntoIterator<Item = EdgeId>,
        width: usize,
        limits: &Limits,
        random: &mut Random,
    ) -> Result<Selection, Error> {
        let (edges, width) = (Vec::from_iter(edges), width.min(self.space.max_width));
        if edges.len() > 4 * SAMPLE {
            // If a part is too wide so is the whole, and the first edges mostly lie together.
            let part = self.skeleton(&Selection::default(), edges[..SAMPLE].iter().copied());
            Elimination::best(part.leaves(), width, width, random)?;
        }
        let skeleton = self.skeleton(&Selection::default(), edges);
        limits.deadline.check()?;
        let best = Elimination::best(skeleton.leaves(), self.space.refine_width, width, random);
        self.run(&skeleton, &best?, limits)
    }

    /// The best solution among the `current` one's edges and as many `other` ones as fit `width`.
    pub(crate) fn improve(
        &mut self,
        current: &Selection,
        other: impl IntoIterator<Item = EdgeId>,
        width: usize,
        limits: &Limits,
        random: &mut Random,
    ) -> Result<Selection, Error> {
        let skeleton = self.skeleton(current, other);
        if let AnyEngine::Fronts(engine) = &mut self.engine {
            engine.table.rate = self.instance.exchange_rate(current);
        }
        let optional = |link| skeleton.is_optional(link);
        let guide = Elimination::narrow(
            skeleton.leaves(),
            optional,
            width,
            self.space.max_width,
            random,
        )?;
        self.run(&skeleton, &guide, limits)
    }

    /// How many pairs of states the last tables tried.
    pub(crate) fn pairs(&self) -> u64 {
        match &self.engine {
            AnyEngine::Cheapest(engine) => engine.pairs(),
            AnyEngine::Fronts(engine) => engine.pairs(),
        }
    }

    /// Lets the tables pass over solutions that cost more than this, where that saves work.
    pub(crate) fn at_most(mut self, cost: W) -> Self {
        if let (AnyEngine::Fronts(engine), Some(_)) = (&mut self.engine, self.instance.quota()) {
            engine.table.ceiling = Some(cost);
        }
        self
    }

    fn skeleton(
        &mut self,
        current: &Selection,
        other: impl IntoIterator<Item = EdgeId>,
    ) -> Skeleton<W> {
        let mut skeleton = self.compressor.compress(current, other);
        if self.space.is_tracked {
            skeleton.track(self.instance, current);
        }
        skeleton
    }

    fn run(
        &mut self,
        skeleton: &Skeleton<W>,
        guide: &GuideTree,
        limits: &Limits,
    ) -> Result<Selection, Error> {
        let leaf = |link| skeleton.leaf(link);
        let choices = match &mut self.engine {
            AnyEngine::Cheapest(engine) => engine.run(guide, leaf, limits),
            AnyEngine::Fronts(engine) => engine.run(guide, leaf, limits),
        };
        self.instance
            .or_empty(choices.map(|choices| skeleton.expand(&choices)))
    }
}
