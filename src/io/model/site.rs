//! Terminals and sources, as their files give them.

use super::Number;
use crate::io::geo::Point;
use crate::{Demand, VertexId};

/// A terminal or a source.
#[derive(Clone, Debug)]
pub(in crate::io) struct Site {
    /// Its vertex. That of a site with walls is known once it has been attached.
    pub(in crate::io) at: VertexId,
    /// The walls of a building; none if it was given as a vertex. A point is one wall without length.
    pub(in crate::io) walls: Vec<[Point; 2]>,
    pub(in crate::io) name: Option<String>,
    /// Zero if it has a prize, and may be left out.
    pub(in crate::io) demand: Demand,
    pub(in crate::io) prize: Option<Number>,
    pub(in crate::io) is_source: bool,
    /// Its value in each of the columns of numbers that were asked for.
    pub(in crate::io) amounts: Vec<Option<Number>>,
}
