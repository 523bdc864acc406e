//! The linear relaxation of a [`Model`].
//!
//! Buy fractions of arcs, so that each commodity fits by itself. The least cost of that is a linear
//! program: the bidirected cut relaxation for trees, and Held and Karp's for tours.
//!
//! | step | where | in |
//! |---|---|---|
//! | what must flow, and from where | [`formulation`], [`rooted`], [`layers`], [`sources`], [`rootless`] | |
//! | first potentials, by dual ascent | [`ascent`] | integers |
//! | a *run* of first-order steps near them | [`variables`], [`tiling`], [`program`], [`kernel`] | floats |
//! | the dual solution that they give, and its reduced costs | [`dual`] | integers |
//!
//! [`runs`] repeats the last two for as long as there is time.

mod ascent;
mod closure;
mod dual;
mod formulation;
mod kernel;
mod layers;
mod multiplier;
mod network;
mod objective;
mod potentials;
mod program;
mod rooted;
mod rootless;
mod runs;
mod scale;
mod sources;
mod step_sizes;
mod support;
mod tiling;
mod variables;

pub(crate) use closure::closure_bound;
pub(crate) use potentials::Potentials;

use bitvec::bitvec;

use super::tuning::{A_MOMENT, DOUBT};
use crate::job::Work;
use crate::problem::Model;
use crate::{Deadline, EdgeId, Instance, Random, Selection, VertexId, Weight};
use formulation::{Formulator, Root};
use network::{Direction, Shipment};
use objective::Objective;
use runs::Runs;
use scale::Scale;

impl<W: Weight> Model<W> {
    /// What its relaxation proves in a moment, given the `best` solution known.
    pub(crate) fn quick_bound(
        &self,
        instance: &Instance<W>,
        max_copies: u8,
        best: &Selection,
        deadline: &Deadline,
    ) -> Option<W> {
        let (cost, random) = (instance.cost(best).ok()?, &mut Random::new(0));
        let mut relaxation = Relaxation::new(
            instance,
            self,
            max_copies,
            cost,
            usize::MAX,
            random,
            deadline,
        )?;
        if relaxation.bound() > cost {
            // The model is wrong, and the caller should see that.
            return Some(relaxation.bound());
        }
        while relaxation.work() < A_MOMENT
            && relaxation.bound() < cost
            && !relaxation.has_levelled_off()
            && !deadline.passed()
        {
            relaxation.advance(A_MOMENT, deadline);
        }
        // The edges that it has dropped are in no cheaper solution.
        [cost, relaxation.bound()].into_iter().min_by(W::compare)
    }
}

/// The relaxation of one instance, in search of solutions that cost less than a *cutoff*.
#[derive(Clone, Debug)]
pub(crate) struct Relaxation<W> {
    scale: Scale<W>,
    /// How many edges the instance has.
    edge_count: usize,
    runs: Runs,
}

impl<W: Weight> Relaxation<W> {
    /// Makes the dual ascent from a random root. There is none unless something must flow.
    pub(crate) fn new(
        instance: &Instance<W>,
        model: &Model<W>,
        max_copies: u8,
        cutoff: W,
        memory: usize,
        random: &mut Random,
        deadline: &Deadline,
    ) -> Option<Self> {
        let scale = Scale::new(instance, cutoff);
        let source = Formulator {
            instance,
            model,
            max_copies,
            scale: &scale,
        };
        let formulation = match model.is_rooted() {
            true => source.rooted(source.root(random))?,
            false => layers::formulate(&source).unwrap_or_else(|| source.undirected()),
        };
        if formulation.shipments.len() <= usize::from(formulation.root == Root::Unknown) {
            return None;
        }
        let runs = Runs::new(
            formulation,
            scale.objective(instance),
            scale.cost(cutoff),
            memory,
            deadline,
        );
        Some(Self {
            scale,
            edge_count: instance.graph().edge_count(),
            runs,
        })
    }

    /// A cost that no solution on the [`kept`](Self::kept) edges is below.
    pub(crate) fn bound(&self) -> W {
        self.scale.bound(self.runs.bound, self.runs.cutoff)
    }

    /// From now on, looks only for solutions that cost less than this.
    pub(crate) fn lower_cutoff(&mut self, cutoff: W) {
        self.runs.cutoff = self.runs.cutoff.min(self.scale.cost(cutoff));
    }

    /// Does the next piece of work, or as much of it as the `budget` allows. Returns whether it has
    /// fixed edges, after which the bound, the edges and the fractional solution belong together.
    pub(crate) fn advance(&mut self, budget: Work, deadline: &Deadline) -> bool {
        self.runs.advance(budget, self.scale.grain(), deadline)
    }

    /// The work so far.
    pub(crate) fn work(&self) -> Work {
        self.runs.work
    }

    /// An edge's numbers in the layers of the network.
    fn copies(&self, edge: usize) -> impl Iterator<Item = usize> + use<W> {
        (edge..)
            .step_by(self.edge_count)
            .take(self.runs.network.layers)
    }

    /// The edges that a solution below the cutoff may have, as far as is proven.
    pub(crate) fn kept(&self) -> impl Iterator<Item = EdgeId> + Clone {
        let is_kept = |&edge: &usize| self.copies(edge).any(|copy| self.runs.kept[copy]);
        (0..self.edge_count).filter(is_kept).map(EdgeId::new)
    }

    /// Drops all but some edges, among which is an optimal solution if any is below the cutoff.
    pub(crate) fn keep_only(&mut self, edges: &Selection) {
        let mut is_wanted = bitvec![0; self.edge_count];
        edges
            .edges()
            .for_each(|edge| is_wanted.set(edge.index(), true));
        for edge in is_wanted.iter_zeros() {
            self.copies(edge)
                .for_each(|copy| self.runs.kept.set(copy, false));
        }
        self.runs.network.retain(&self.runs.kept);
    }

    /// The vertices with a prize that a solution below the cutoff holds, as far as is proven.
    pub(crate) fn held(&self) -> Vec<VertexId> {
        self.runs.held.iter().map(|&vertex| vertex.into()).collect()
    }

    /// Whether any vertex with a prize may be the root.
    pub(crate) fn is_rootless(&self) -> bool {
        self.runs.guess.is_some()
    }

    /// How much the last run bought of each edge. There is nothing before the first.
    pub(crate) fn fractional(&self) -> Option<Vec<f32>> {
        let bought = |edge| {
            self.copies(edge)
                .flat_map(|copy| self.runs.bought[copy])
                .sum()
        };
        self.has_run()
            .then(|| (0..self.edge_count).map(bought).collect())
    }

    pub(crate) fn has_run(&self) -> bool {
        !self.runs.bought.is_empty()
    }

    /// Whether the last run closed little of the gap to the cutoff, and seems to be near the end.
    pub(crate) fn is_slow(&self) -> bool {
        self.runs.is_slow()
    }

    /// Whether it has been slow for so long that further runs are of no use.
    pub(crate) fn has_levelled_off(&self) -> bool {
        self.runs.has_levelled_off()
    }

    /// Whether it has levelled off only because a run does not fit in memory.
    pub(crate) fn lacks_memory(&self) -> bool {
        self.runs.lacks_memory
    }

    /// The relaxations of the solutions without and with something of which a fraction is bought: one
    /// of a choice, or an edge where directions make no difference.
    pub(crate) fn branch(&self) -> Option<[Self; 2]> {
        Some(self.runs.branch()?.map(|runs| Self {
            scale: self.scale.clone(),
            runs,
            ..*self
        }))
    }

    /// Whether it is a [`branch`](Self::branch).
    pub(crate) fn is_branched(&self) -> bool {
        self.runs.is_branched
    }

    /// A vertex that decides much at once: the root where that is open, or a prize that is served in
    /// part where there is a side constraint or no direction.
    pub(crate) fn key_vertex(&self) -> Option<VertexId> {
        let runs = &self.runs;
        let doubt = |share: f32| Some(share.min(1.0 - share)).filter(|&doubt| doubt > DOUBT);
        let mut doubts = Vec::new();
        if let (Root::Choice(above), true) = (runs.root, self.has_run()) {
            let candidates = runs.network.around(above, Direction::Outward);
            doubts.extend(
                candidates
                    .filter_map(|(vertex, arc)| Some((doubt(runs.bought[arc / 2][0])?, vertex))),
            );
        }
        let is_decisive = runs.objective != Objective::Sum || runs.network.is_symmetric;
        if doubts.is_empty() && is_decisive && runs.root != Root::None && self.has_run() {
            let stake = |each: &Shipment| {
                Some((
                    each.price.filter(|_| each.sinks.len() == 1)? as f32
                        * doubt(runs.served(each))?,
                    each.sinks[0],
                ))
            };
            doubts.extend(runs.sources.shipments.iter().filter_map(stake));
        }
        let most = doubts.into_iter().max_by(|a, b| a.0.total_cmp(&b.0));
        runs.guess
            .or(most.map(|(_, vertex)| vertex))
            .map(VertexId::from)
    }

    /// Of the vertices that are `open`, that which the fractional solution is least sure of, by what is
    /// at stake. There is none unless the model is rooted.
    pub(crate) fn doubtful_vertex(&self, open: impl Iterator<Item = VertexId>) -> Option<VertexId> {
        let Runs {
            network,
            bought,
            root,
            ..
        } = &self.runs;
        let doubt = |vertex: VertexId| {
            let (mut entering, mut stake) = (0.0, 0.0);
            for (_, arc) in network.around(vertex.into(), Direction::Inward) {
                let (both, [a, b]) = (
                    bought.get(arc / 2)?.map(f64::from),
                    network.lengths[arc / 2],
                );
                entering += both[arc % 2];
                stake += (both[0] + both[1]) * a.min(b) as f64;
            }
            Some((entering.min(1.0 - entering).max(0.0) * stake.sqrt(), vertex))
        };
        let doubts = open.filter(|_| *root != Root::None).filter_map(doubt);
        Some(doubts.max_by(|a, b| a.0.total_cmp(&b.0))?.1)
    }
}
