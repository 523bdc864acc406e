//! What a selection of edges holds in an instance, and what it costs there.

use bitvec::bitvec;
use bitvec::vec::BitVec;

use super::{DisjointSets, Instance, Label, Selection, SideConstraint, VertexId};
use crate::weight::sum;
use crate::{Error, Weight};

impl<W: Weight> Instance<W> {
    /// Whether it has so few goals that no edge is of use.
    pub(crate) fn is_trivial(&self) -> bool {
        let mut goals = self.goals();
        goals
            .next()
            .is_none_or(|first| goals.all(|goal| goal == first))
    }

    /// Whether the empty selection is a solution of any problem.
    pub(crate) fn may_be_empty(&self) -> bool {
        self.terminals().len() < 2 && self.admits(&Selection::default())
    }

    /// Whether some edges hold a member of each group, and meet the side constraint.
    pub(crate) fn admits(&self, edges: &Selection) -> bool {
        if !self.needs_model() {
            return true;
        }
        let is_held = self.held_set(edges);
        let is_touched = |group: &Vec<VertexId>| group.iter().any(|member| is_held[member.index()]);
        let meets = |side: SideConstraint<W>| {
            let (spent, won) = (self.spent(edges, &is_held), self.won(&is_held));
            // Under a quota, spending is not limited, so an overflow does no harm.
            spent.map_or(self.quota().is_some(), |spent| side.admits(spent, won))
        };
        self.groups().iter().all(is_touched) && self.side.is_none_or(meets)
    }

    /// The solution that was `found`, or the empty one if that is valid and costs no more.
    pub(crate) fn or_empty(&self, found: Result<Selection, Error>) -> Result<Selection, Error> {
        let empty = Selection::default();
        let beats_it =
            |edges| matches!([edges, &empty].map(|each| self.cost(each)), [Ok(a), Ok(b)] if a < b);
        match &found {
            _ if !self.may_be_empty() => found,
            Ok(edges) if beats_it(edges) => found,
            Ok(_) | Err(Error::Infeasible | Error::Overflow) => Ok(empty),
            Err(_) => found,
        }
    }

    /// The vertices that a solution holds, in increasing order: the terminals and the ends of its
    /// edges. Where there are neither, it is the best vertex to hold alone, if that is of any use.
    ///
    /// # Panics
    ///
    /// If the graph lacks one of the edges.
    pub fn held(&self, edges: &Selection) -> Vec<VertexId> {
        let mut held: Vec<_> = self.holdings(edges).collect();
        held.sort_unstable();
        held.dedup();
        held
    }

    fn holdings(&self, edges: &Selection) -> impl Iterator<Item = VertexId> {
        let ends = edges.edges().flat_map(|edge| self.graph.ends(edge));
        let alone = self.alone.filter(|_| edges.is_empty());
        ends.chain(self.terminals().iter().copied()).chain(alone)
    }

    pub(crate) fn held_set(&self, edges: &Selection) -> BitVec {
        let mut is_held = bitvec![0; self.graph.vertex_count()];
        self.holdings(edges)
            .for_each(|vertex| is_held.set(vertex.index(), true));
        is_held
    }

    /// The best solution that is one vertex, for an instance without terminals. It is `None` if holding
    /// nothing is as good.
    pub(super) fn best_vertex(&self) -> Option<VertexId> {
        let charges =
            |vertex: Option<VertexId>| vertex.map_or([W::zero(); 2], |at| self.charges_at(at));
        let is_solution = |&vertex: &Option<VertexId>| {
            let ([prize, toll], groups) = (
                charges(vertex),
                vertex.map_or(0, |at| self.groups_of(at).len()),
            );
            groups == self.groups().len()
                && self
                    .side
                    .is_none_or(|side| side.admits(toll, prize + self.banked))
        };
        let order = |&a: &Option<VertexId>, &b: &Option<VertexId>| {
            let ([a_prize, a_toll], [b_prize, b_toll]) = (charges(a), charges(b));
            match self.side {
                Some(SideConstraint::Quota(_)) => a_toll.compare(&b_toll),
                Some(SideConstraint::Budget(_)) => b_prize.compare(&a_prize),
                // Amounts whose sum overflows are refused right after this.
                None => match (a_toll.checked_plus(b_prize), b_toll.checked_plus(a_prize)) {
                    (Some(a), Some(b)) => a.compare(&b),
                    _ => std::cmp::Ordering::Equal,
                },
            }
        };
        let goals = self
            .goals()
            .take_while(|_| self.terminals().is_empty())
            .map(Some);
        [None]
            .into_iter()
            .chain(goals)
            .filter(is_solution)
            .min_by(order)?
    }

    /// The vertices with a prize that a solution does not [hold](Self::held), in increasing order.
    ///
    /// # Panics
    ///
    /// If the graph lacks one of the edges.
    pub fn left_out(&self, edges: &Selection) -> Vec<VertexId> {
        if self.prized().is_empty() {
            return Vec::new();
        }
        let held = self.held(edges);
        let prized = self.prized().iter().copied();
        prized.filter(|v| held.binary_search(v).is_err()).collect()
    }

    /// What a solution costs: the weight of its edges, the tolls of the vertices that it
    /// [holds](Self::held), the prizes of the others, and the penalties of the labels that it leaves
    /// apart. Under a quota the prizes do not count, and under a budget only they do.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] or [`Error::UnknownEdge`].
    pub fn cost(&self, edges: &Selection) -> Result<W, Error> {
        let length = edges.cost(&self.graph)?;
        if self.charges.is_empty() && self.penalties.is_empty() && self.side.is_none() {
            return Ok(length);
        }
        let is_held = self.held_set(edges);
        let apart = if self.has_penalties() {
            self.labels_apart(edges)
        } else {
            Vec::new()
        };
        let penalties = apart.into_iter().filter_map(|label| self.penalty(label));
        let lost = self.charges_if(false, &is_held).chain(penalties);
        match self.side {
            Some(SideConstraint::Quota(_)) => self.spent(edges, &is_held),
            Some(SideConstraint::Budget(_)) => sum(lost),
            None => sum(lost.chain(self.charges_if(true, &is_held)).chain([length])),
        }
        .ok_or(Error::Overflow)
    }

    /// What some edges spend on themselves and on tolls, unless that overflows.
    pub(crate) fn spent(&self, edges: &Selection, is_held: &BitVec) -> Option<W> {
        sum(self
            .charges_if(true, is_held)
            .chain([edges.cost(&self.graph).ok()?]))
    }

    /// The prizes of some vertices and of the terminals.
    pub(crate) fn won(&self, is_held: &BitVec) -> W {
        let held = self
            .prized()
            .iter()
            .filter(|vertex| is_held[vertex.index()]);
        sum(held.map(|&vertex| self.prize(vertex)).chain([self.banked])).expect("all prizes fit")
    }

    /// Roughly what a solution spends for each unit of prize, not counting the terminals' prizes.
    pub(crate) fn exchange_rate(&self, edges: &Selection) -> f64 {
        let is_held = self.held_set(edges);
        let spent = self.spent(edges, &is_held).map_or(0.0, W::approximate);
        let rate = spent / (self.won(&is_held).approximate() - self.banked.approximate());
        if rate.is_normal() { rate } else { 1.0 }
    }

    /// The sum of all prizes, with the terminals'.
    pub(crate) fn total_prize(&self) -> W {
        self.won(&bitvec![1; self.graph.vertex_count()])
    }

    /// The terminals' prizes.
    pub(crate) fn banked(&self) -> W {
        self.banked
    }

    /// The tolls of the vertices that are held, or the prizes of those that are not.
    fn charges_if(&self, held: bool, is_held: &BitVec) -> impl Iterator<Item = W> {
        let charges = self.charges.iter().zip(is_held.iter().by_vals());
        charges
            .filter(move |each| each.1 == held)
            .map(move |(both, _)| both[usize::from(held)])
    }

    /// The labels whose terminals some edges do not all join, in increasing order.
    pub(crate) fn labels_apart(&self, edges: &Selection) -> Vec<Label> {
        let mut parts = DisjointSets::of_edges(&self.graph, edges.edges());
        let mut places = Vec::from_iter(
            self.terminals()
                .iter()
                .map(|&at| (self.label(at), parts.find(at.index()))),
        );
        places.sort_unstable();
        places.dedup();
        let apart = places
            .chunk_by(|a, b| a.0 == b.0)
            .filter(|parts| parts.len() > 1);
        apart.map(|parts| parts[0].0).collect()
    }
}
