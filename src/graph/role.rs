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
    /// The vertex whose [`Charges`] apply, if it has any.
    pub(crate) account: Option<VertexId>,
}

impl Role {
    /// All that a plugin sees of it.
    #[inline]
    pub(crate) fn unaccounted(self) -> Self {
        Self {
            account: None,
            ..self
        }
    }
}

/// In one word, since the engine looks up a role for every edge and vertex.
impl Hash for Role {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(u64::from(self.label) << 8 | u64::from(self.demand));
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
