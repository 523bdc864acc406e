//! What a plugin tells the relaxation.

/// What a solution carries between a root and a terminal; see
/// [`Problem::flow`](crate::dp::Problem::flow).
///
/// The root is any terminal with the greatest flow. You promise that, whichever it is, each copy of
/// an edge in some optimal solution can be given a direction, so that:
///
/// 1. each terminal has the directed paths that its flow asks for;
/// 2. each copy lies on a directed path from a terminal to a terminal, which may be the same.
///
/// Paths may share edges. The lower bound rests on the first promise, and ruling out edges on both.
/// The [test kit](crate::testkit) checks them.
///
/// | problem | flow | the directions |
/// |---|---|---|
/// | a tree | `OneWay` | away from the root |
/// | a tour | `BothWays` | along the walk |
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Flow {
    /// A path from the root to the terminal.
    OneWay,
    /// That, and a path back.
    BothWays,
}
