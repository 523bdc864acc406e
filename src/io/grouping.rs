//! The two meanings of a group.

/// What a [group](super::Reader::group) of terminals asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Grouping {
    /// A solution holds any one of them. They become [groups](crate::Instance::with_groups) of the
    /// instance. A terminal in no group is required; if it has several points, any one will do.
    AnyOne,
    /// A solution joins them to each other. They get [labels](crate::Instance::with_labels), and
    /// groups that share a vertex get the same. Pairs are groups too: SteinLib's `TP` lines, and the
    /// rows of a table with columns such as `from` and `to`.
    Joined,
}
