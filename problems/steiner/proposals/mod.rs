//! Random trees, pulled taut.
//!
//! A greedy tree has a plausible shape and badly placed junctions. Moving them to their best places
//! leaves the search only the shapes to try, which matters most where terminals are far apart.

mod placement;
mod shape;

use brickwork::dp::{Proposer, RandomTrees};
use brickwork::{Deadline, EdgeId, Instance, Random, Selection, Weight};
use placement::Placer;
use shape::Topology;

/// How far a junction may move, against the lengths of its paths.
const FREEDOM: [f64; 2] = [0.6, 1.2];

pub(super) struct TautTrees<'a, W> {
    instance: &'a Instance<W>,
    trees: RandomTrees<'a, W>,
    placer: Placer<'a, W>,
}

impl<'a, W: Weight> TautTrees<'a, W> {
    pub(super) fn new(instance: &'a Instance<W>) -> Self {
        Self {
            instance,
            trees: RandomTrees::new(instance),
            placer: Placer::new(instance),
        }
    }
}

impl<W: Weight> Proposer for TautTrees<'_, W> {
    /// Proposes the tree both as it grew and taut: the first crosses the solution in more places.
    fn propose(
        &mut self,
        current: &Selection,
        random: &mut Random,
        deadline: &Deadline,
        proposal: &mut Vec<EdgeId>,
    ) {
        let start = proposal.len();
        self.trees.propose(current, random, deadline, proposal);
        let root = random.pick(self.instance.terminals());
        let shape = Topology::new(self.instance, &proposal[start..], root);
        self.placer
            .place(&shape, random.pick(&FREEDOM), deadline, proposal);
    }
}
