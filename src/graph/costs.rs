//! What a selection of edges holds in an instance, and what it costs there.

use bitvec::bitvec;

use super::{Instance, Selection, VertexId};
use crate::weight::sum;
use crate::{Error, Weight};

impl<W: Weight> Instance<W> {
    /// Whether there is so little to connect that the empty solution is optimal.
    pub(crate) fn is_trivial(&self) -> bool {
        self.terminals().len() + self.prized().len() < 2
    }

    /// Whether the empty selection is a solution.
    pub(crate) fn may_be_empty(&self) -> bool {
        self.terminals().len() < 2
    }

    /// What tables have `found`, unless the empty selection is a solution that costs no more.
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
    /// edges. Where there are neither, it is the one vertex that gains most by its prize, if any.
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
        let gains = self
            .prized()
            .iter()
            .rev()
            .filter(|&&v| self.prize(v) > self.toll(v));
        let gain = |vertex| self.prize(vertex) - self.toll(vertex);
        let best = || gains.max_by(|&&a, &&b| gain(a).compare(&gain(b)));
        let alone = (edges.is_empty() && self.terminals().is_empty()).then(best);
        let ends = edges.edges().flat_map(|edge| self.graph().ends(edge));
        ends.chain(self.terminals().iter().chain(alone.flatten()).copied())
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
    /// [holds](Self::held), and the prizes of the others.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] or [`Error::UnknownEdge`].
    pub fn cost(&self, edges: &Selection) -> Result<W, Error> {
        let length = edges.cost(self.graph())?;
        if self.charges().is_empty() {
            return Ok(length);
        }
        let mut is_held = bitvec![0; self.charges().len()];
        self.holdings(edges)
            .for_each(|v| is_held.set(v.index(), true));
        let paid = self.charges().iter().zip(is_held);
        sum(paid
            .map(|(both, is_held)| both[usize::from(is_held)])
            .chain([length]))
        .ok_or(Error::Overflow)
    }
}
