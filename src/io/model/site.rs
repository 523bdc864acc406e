//! Terminals and sources, as their files give them.

use super::Number;
use crate::io::geo::Point;
use crate::{Demand, VertexId};

/// A terminal or a source. It is `at` a [`Location`] when it is read, and then at a vertex.
#[derive(Clone, Debug)]
pub(in crate::io) struct Site<P = VertexId> {
    pub(in crate::io) at: P,
    pub(in crate::io) name: Option<String>,
    /// Zero if it has a prize, and may be left out.
    pub(in crate::io) demand: Demand,
    pub(in crate::io) prize: Option<Number>,
    pub(in crate::io) is_source: bool,
    /// Its value in each of the columns of numbers that were asked for.
    pub(in crate::io) amounts: Vec<Option<Number>>,
}

#[derive(Clone, Debug)]
pub(in crate::io) enum Location {
    Vertex(VertexId),
    /// The walls of a building. A point is one wall without length.
    Outline(Vec<[Point; 2]>),
}

impl<P> Site<P> {
    pub(in crate::io) fn moved_to(self, at: VertexId) -> Site {
        Site {
            at,
            name: self.name,
            demand: self.demand,
            prize: self.prize,
            is_source: self.is_source,
            amounts: self.amounts,
        }
    }
}
