//! How a problem differs from connecting all terminals at the cost of the edges.

use crate::{Demand, Error, Instance, Label, VertexId, Weight};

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

    /// Vertices may have [prizes](Instance::with_prizes). The problem must then say what a state
    /// [`holds`](crate::dp::Problem::holds).
    pub const fn prizes(mut self) -> Self {
        self.prizes = true;
        self
    }

    /// Vertices may have [tolls](Instance::with_tolls). The problem must then say what a state
    /// [`holds`](crate::dp::Problem::holds). The flows' bound counts only the terminals' tolls.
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

    /// A solution connects the terminals for which this is the same.
    pub(crate) fn group<W: Weight>(self, instance: &Instance<W>, terminal: VertexId) -> Label {
        if self.apart {
            instance.label(terminal)
        } else {
            0
        }
    }

    /// Checks that a path joins any two terminals that a solution must connect.
    pub(crate) fn check_connected<W: Weight>(self, instance: &Instance<W>) -> Result<(), Error> {
        instance.check_connected_by(|vertex| self.group(instance, vertex))
    }

    /// Checks that an instance has no prizes or tolls that the problem would overlook.
    pub(crate) fn check_charges<W: Weight>(self, instance: &Instance<W>) -> Result<(), Error> {
        let has_tolls = || instance.charges().iter().any(|[_, toll]| !toll.is_zero());
        let expected = if !self.prizes && !instance.prized().is_empty() {
            "without prizes for this problem"
        } else if !self.tolls && has_tolls() {
            "without tolls for this problem"
        } else {
            return Ok(());
        };
        Err(Error::InvalidSetting {
            name: "the instance",
            expected,
        })
    }
}
