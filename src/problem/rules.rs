//! A problem's limits, and what it takes if it has no model.

use crate::{Demand, Instance, Weight};

/// What a problem allows and asks beyond the usual; see [`Problem::RULES`](crate::dp::Problem::RULES).
///
/// ```
/// use brickwork::dp::Rules;
///
/// const RULES: Rules = Rules::USUAL.prizes().max_copies(1);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Rules {
    pub(crate) prizes: bool,
    pub(crate) tolls: bool,
    pub(crate) apart: bool,
    pub(crate) max_copies: u8,
    pub(crate) waypoint: Demand,
    pub(crate) whole_proposals: bool,
}

impl Rules {
    /// All terminals are connected, only edges cost anything, and the states alone limit copies.
    pub const USUAL: Self = Self {
        prizes: false,
        tolls: false,
        apart: false,
        max_copies: u8::MAX,
        waypoint: 1,
        whole_proposals: false,
    };

    /// Vertices may have [prizes](Instance::with_prizes), and the problem's own methods expect them.
    pub const fn prizes(mut self) -> Self {
        self.prizes = true;
        self
    }

    /// Vertices may have [tolls](Instance::with_tolls), and the problem's own methods expect them.
    pub const fn tolls(mut self) -> Self {
        self.tolls = true;
        self
    }

    /// A solution need only connect the terminals that have the same [label](Instance::with_labels).
    pub const fn apart(mut self) -> Self {
        self.apart = true;
        self
    }

    /// No edge is bought more often than this, whatever [`edge`](crate::dp::Problem::edge) emits.
    pub const fn max_copies(mut self, copies: u8) -> Self {
        self.max_copies = copies;
        self
    }

    /// [`WAYPOINTS`](crate::dp::Problem::WAYPOINTS) speaks of this demand in place of 1.
    pub const fn waypoint(mut self, demand: Demand) -> Self {
        self.waypoint = demand;
        self
    }

    /// The problem's [`proposer`](crate::dp::Problem::proposer) makes whole solutions, with repeats as
    /// copies. `refine` takes each that is valid and no dearer, one after another, and fills no tables.
    pub const fn whole_proposals(mut self) -> Self {
        self.whole_proposals = true;
        self
    }

    /// Whether they name all that an instance has beside demands and labels.
    pub(crate) fn expect<W: Weight>(self, instance: &Instance<W>) -> bool {
        (self.prizes || instance.prized().is_empty())
            && (self.tolls || !instance.has_tolls())
            && !instance.needs_model()
    }
}
