//! What the rules of elimination produce.

/// An order in which to eliminate the vertices, and the leaves that were dropped to keep it narrow.
#[derive(Debug)]
pub(crate) struct Elimination {
    pub(super) order: Vec<u32>,
    pub(super) dropped: Vec<bool>,
}
