//! A solution that a method is working on.

use crate::{EdgeId, Error, Instance, Selection, Weight};

/// A solution and its cost.
#[derive(Clone, Debug)]
pub(crate) struct Candidate<W> {
    pub(crate) edges: Selection,
    pub(crate) cost: W,
}

impl<W: Weight> Candidate<W> {
    pub(crate) fn new(edges: Selection, instance: &Instance<W>) -> Result<Self, Error> {
        Ok(Self {
            cost: instance.cost(&edges)?,
            edges,
        })
    }

    /// Becomes the other solution, unless that is dearer.
    pub(crate) fn keep_cheaper(&mut self, other: Self) {
        if other.cost <= self.cost {
            *self = other;
        }
    }

    /// The other solution if there is one and it is no dearer, so that a search can cross plateaus.
    pub(crate) fn or_cheaper(mut self, other: Result<Self, Error>) -> Self {
        if let Ok(other) = other {
            self.keep_cheaper(other);
        }
        self
    }

    /// The cheapest of some solutions. The edges of the rest are appended to `others`.
    pub(crate) fn cheapest(mut solutions: Vec<Self>, others: &mut Vec<EdgeId>) -> Option<Self> {
        solutions.sort_by(|a, b| b.cost.compare(&a.cost));
        let best = solutions.pop();
        others.extend(solutions.iter().flat_map(|solution| solution.edges.edges()));
        best
    }
}
