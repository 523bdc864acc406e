//! The numbers of slots and states.

/// The most slots that any table has.
pub const MAX_WIDTH: usize = 15;

/// The position of a vertex on a boundary: less than [`Problem::MAX_WIDTH`](super::Problem::MAX_WIDTH).
pub type Slot = usize;

/// A state's number. Numbers go by first use, so nothing that affects a result may depend on them.
pub(crate) type StateId = u32;
