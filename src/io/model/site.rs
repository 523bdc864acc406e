//! Terminals and sources, as their files give them.

use super::Number;
use crate::io::geo::Point;
use crate::{Demand, VertexId};

/// Why a vertex must be in a solution. A problem's [`demands`](crate::io::Reader::demands) say what
/// that means for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SiteKind {
    /// A terminal, with its requirement.
    Terminal(Demand),
    /// A source, with its requirement.
    Source(Demand),
    /// A vertex that must be connected, and that paths may pass through.
    Hub,
    /// One of the two ends of a walk that is not closed.
    End,
}

impl SiteKind {
    /// How many edge-disjoint paths it asks for.
    pub fn requirement(self) -> Demand {
        match self {
            Self::Terminal(requirement) | Self::Source(requirement) => requirement,
            Self::Hub | Self::End => 1,
        }
    }
}

/// A terminal or a source.
#[derive(Clone, Debug)]
pub(in crate::io) struct Site {
    /// Its vertex. That of a site with walls is known once it has been attached.
    pub(in crate::io) at: VertexId,
    /// The walls of a building; none if it was given as a vertex. A point is one wall without length.
    pub(in crate::io) walls: Vec<[Point; 2]>,
    pub(in crate::io) name: Option<String>,
    /// The records that list it, in its first file. Of a record's several points only one has it.
    pub(in crate::io) rows: Vec<usize>,
    /// Zero if it may be left out, for its prize or for another of its group.
    pub(in crate::io) demand: Demand,
    pub(in crate::io) prize: Option<Number>,
    /// Its group's position among the groups.
    pub(in crate::io) group: Option<usize>,
    pub(in crate::io) is_source: bool,
    pub(in crate::io) is_hub: bool,
    /// Its value in each of the columns of numbers that were asked for.
    pub(in crate::io) amounts: Vec<Option<Number>>,
}

impl Site {
    /// What tells it from sites in other places: the bits of its corners.
    pub(in crate::io) fn outline(&self) -> Vec<[u64; 2]> {
        Vec::from_iter(self.walls.iter().map(|wall| wall[0].map(f64::to_bits)))
    }
}
