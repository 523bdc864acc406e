//! What the tables must know of a vertex.

use std::hash::{Hash, Hasher};

use super::VertexId;

/// What a vertex asks of a solution. Zero asks nothing; the problem gives other values a meaning.
pub type Demand = u8;

/// What tells terminals apart where a [`Demand`] is too small, such as the pair that one belongs
/// to. It is zero unless [`Instance::with_labels`](super::Instance::with_labels) has set it.
pub type Label = u32;

/// What a vertex costs a solution that leaves it out, and one that holds it: its prize and its toll.
pub(crate) type Charges<W> = [W; 2];

/// A vertex's part in an instance.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Role {
    pub(crate) demand: Demand,
    pub(crate) label: Label,
    pub(crate) tracking: Tracking,
    /// The instance's vertex, if that has a prize, a toll, a penalty or a group.
    pub(crate) origin: Option<VertexId>,
}

/// What the tables keep track of at a vertex, beside the plugin's state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Tracking {
    #[default]
    Nothing,
    /// Whether a chosen edge ends there, which decides a prize, a toll or a group.
    Touch,
    /// Whether this terminal is served, or given up at its label's penalty.
    Service,
    /// It is no vertex of the graph but stands for a group: whether a member is held.
    Group,
}

impl Role {
    pub(crate) const GROUP: Self = Self {
        demand: 0,
        label: 0,
        tracking: Tracking::Group,
        origin: None,
    };

    /// The role without its vertex, which the states do not depend on.
    #[inline]
    pub(crate) fn anonymous(self) -> Self {
        Self {
            origin: None,
            ..self
        }
    }
}

/// In one word, since the engine looks up a role for every edge and vertex.
impl Hash for Role {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        let kind = (self.tracking as u64) << 8 | u64::from(self.demand);
        state.write_u64(u64::from(self.label) << 16 | kind);
    }
}

impl From<Demand> for Role {
    fn from(demand: Demand) -> Self {
        Self {
            demand,
            ..Self::default()
        }
    }
}
