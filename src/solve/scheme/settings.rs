//! What the caller chooses for the scheme, and what it reports back.

use std::sync::Arc;

use crate::decompose::Limit;
use crate::planar::Embedding;

/// Which guide tree Step 6 follows in a parcel. Both find the parcel's optimum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Guide {
    /// A minimum-degree elimination order, whose boundaries are vertices. It is much the narrower.
    #[default]
    Narrow,
    /// The recursion tree of Section 9.1, whose boundaries are edges in their order around a cycle.
    Paper,
}

#[derive(Clone, Debug, Default)]
pub(in crate::solve) struct Settings {
    pub(in crate::solve) portals: Option<Limit>,
    pub(in crate::solve) depth: Option<Limit>,
    pub(in crate::solve) guide: Guide,
    pub(in crate::solve) embedding: Option<Arc<Embedding>>,
}

/// What the first pass of [`Method::Scheme`](crate::Method::Scheme) did: the paper's algorithm,
/// before any parcel was solved again.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SchemeReport<W> {
    /// The cost of the starting solution.
    pub start_cost: W,
    /// The cost of Step 7's union, trimmed; it can be above the start's. None if the run was
    /// stopped first, or if the problem accepts no solution that is made in this way.
    pub step_seven_cost: Option<W>,
    /// The ε of the mortar.
    pub epsilon: f64,
    /// θ.
    pub portals: Limit,
    /// The η of Step 6.
    pub depth: Limit,
    /// How many parcels used fewer portals so that their tables fit; zero if θ was given.
    pub thinned_parcels: usize,
    /// The width of Step 6's widest table.
    pub width: usize,
}

impl<W> SchemeReport<W> {
    /// The same report with its costs in another weight type.
    pub(in crate::solve) fn map<V>(self, weight: impl Fn(W) -> V) -> SchemeReport<V> {
        SchemeReport {
            start_cost: weight(self.start_cost),
            step_seven_cost: self.step_seven_cost.map(&weight),
            epsilon: self.epsilon,
            portals: self.portals,
            depth: self.depth,
            thinned_parcels: self.thinned_parcels,
            width: self.width,
        }
    }
}
