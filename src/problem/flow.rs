//! What a plugin tells the relaxation.

/// What a solution carries between a root and a terminal; see
/// [`Problem::flow`](crate::dp::Problem::flow).
///
/// The root is any terminal with the most paths. You promise that, whichever it is, each copy of an
/// edge in some optimal solution can be given a direction, or half of each, so that:
///
/// 1. each terminal has the directed paths that its flow asks for;
/// 2. each copy lies on a directed path from a terminal to a terminal, which may be the same.
///
/// The paths of different terminals may share edges. The lower bound rests on the first promise, and
/// ruling out edges on both. The [test kit](crate::testkit) checks them.
///
/// | problem | flow | the directions |
/// |---|---|---|
/// | a tree | `OneWay` | away from the root |
/// | a tour | `BothWays` | along the walk |
/// | a network with three paths | `Paths(3)` | half of each |
///
/// Where terminals may stay [apart](crate::dp::Rules::apart), each label has a root. There, and
/// beside an `End`, directions play no part: `OneWay` is one path, and `BothWays` two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Flow {
    /// A path from the root to the terminal.
    OneWay,
    /// That, and a path back.
    BothWays,
    /// So many edge-disjoint paths between the two. One is `OneWay`; of more, half lead each way.
    Paths(u8),
    /// `OneWay`, and no other terminal's path leads on from this one, unless it is the root.
    Leaf,
    /// One of the two ends of a walk. A path joins them, and the other terminals' may end at either.
    End,
}

impl Flow {
    /// How many paths it is, without their directions.
    pub(crate) fn paths(self) -> u8 {
        match self {
            Self::OneWay | Self::Leaf | Self::End => 1,
            Self::BothWays => 2,
            Self::Paths(count) => count,
        }
    }
}
