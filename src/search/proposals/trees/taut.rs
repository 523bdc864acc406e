//! Random trees that are made *taut*: each junction is moved to its best place.
//!
//! A greedy tree has a plausible shape and badly placed junctions. Moving them to their best places
//! leaves the search only the shapes to try, which matters most where terminals are far apart.

use super::RandomTrees;
use super::placement::Placer;
use super::topology::Topology;
use crate::problem::Proposer;
use crate::search::tuning::FREEDOM;
use crate::{Deadline, EdgeId, Instance, Random, Selection, Weight};

pub(crate) struct TautTrees<'a, W> {
    instance: &'a Instance<W>,
    trees: RandomTrees<'a, W>,
    placer: Placer<'a, W>,
}

impl<'a, W: Weight> TautTrees<'a, W> {
    pub(crate) fn new(instance: &'a Instance<W>) -> Self {
        Self {
            instance,
            trees: RandomTrees::new(instance),
            placer: Placer::new(instance),
        }
    }
}

impl<W: Weight> Proposer for TautTrees<'_, W> {
    /// Proposes the tree both before and after that, since the first crosses the solution in more
    /// places.
    fn propose(
        &mut self,
        current: &Selection,
        random: &mut Random,
        deadline: &Deadline,
        proposal: &mut Vec<EdgeId>,
    ) {
        let start = proposal.len();
        self.trees.propose(current, random, deadline, proposal);
        if self.instance.terminals().is_empty() {
            return;
        }
        let root = random.pick(self.instance.terminals());
        let shape = Topology::new(self.instance, &proposal[start..], root);
        self.placer
            .place(&shape, random.pick(&FREEDOM), deadline, proposal);
    }
}
