//! The best solution inside a subgraph: the step that every method is made of.

use super::{Compressor, Elimination, Engine, GuideTree, Limits, Skeleton, StateSpace};
use crate::{EdgeId, Error, Instance, Random, Selection, Weight};

/// How many elimination orders are tried before a subgraph counts as too wide.
const ATTEMPTS: usize = 5;

/// Luck matters little in a subgraph of more links than this, so each kind of order is tried once.
const LINKS_WORTH_RETRYING: usize = 5000;

/// The search for a guide tree cannot stop halfway, and takes about this many passes over the edges.
pub(crate) const PASSES_FOR_A_GUIDE: u32 = 6;

/// The most entries that the tables of a step keep. The solution's own edges cannot be dropped, so a
/// few tables are far wider than the aim, and would otherwise take all the time.
pub(crate) const BEAM: usize = 64;

/// Solves subgraphs of one instance. Reuse it: it keeps its buffers.
pub(crate) struct SubgraphSolver<'a, W> {
    space: &'a StateSpace<'a>,
    instance: &'a Instance<W>,
    compressor: Compressor<'a, W>,
    engine: Engine<'a, W>,
}

impl<'a, W: Weight> SubgraphSolver<'a, W> {
    pub(crate) fn new(space: &'a StateSpace<'a>, instance: &'a Instance<W>) -> Self {
        Self {
            space,
            instance,
            compressor: Compressor::new(instance),
            engine: Engine::new(space, instance.charges()),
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
        let skeleton = self.compressor.compress(&Selection::default(), edges);
        let width = width.min(self.space.max_width);
        let mut best = Elimination::whole(skeleton.leaves(), width, random);
        for attempt in 1..ATTEMPTS {
            limits.deadline.check()?;
            // Trees and rings are not worth another look.
            let aim = match &best {
                Ok(guide) if guide.width() <= self.space.refine_width => break,
                Ok(guide) => guide.width() - 1,
                Err(_) if attempt > 1 && skeleton.leaves().len() > LINKS_WORTH_RETRYING => break,
                Err(_) => width,
            };
            let next = match attempt {
                1 => Elimination::sweep(skeleton.leaves(), aim),
                _ => Elimination::whole(skeleton.leaves(), aim, random),
            };
            best = next.or(best);
        }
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
        let skeleton = self.compressor.compress(current, other);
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
        self.engine.pairs()
    }

    fn run(
        &mut self,
        skeleton: &Skeleton<W>,
        guide: &GuideTree,
        limits: &Limits,
    ) -> Result<Selection, Error> {
        let choices = self.engine.run(guide, |link| skeleton.leaf(link), limits);
        self.instance
            .or_empty(choices.map(|choices| skeleton.expand(&choices)))
    }
}
