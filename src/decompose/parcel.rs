//! One parcel.

use crate::planar::{Dart, FaceId};
use crate::{Demand, EdgeId, VertexId};

/// A connected band of the mortar's faces, at most η levels deep, with the edges around them.
#[derive(Clone, Debug, Default)]
pub struct Parcel {
    pub(super) parent: Option<usize>,
    /// How many parcels lie between it and the root, that one included.
    pub(super) generation: usize,
    /// In breadth-first order.
    pub(super) faces: Vec<FaceId>,
    pub(super) edges: Vec<EdgeId>,
    pub(super) bricks: Vec<usize>,
    /// The darts of the split mortar with this parcel on their left and its parent on their right.
    pub(super) cycle: Vec<Dart>,
    pub(super) terminals: Vec<Terminal>,
    pub(super) new_terminal: Option<VertexId>,
}

/// A vertex that a parcel's solution must serve.
#[derive(Clone, Copy, Debug)]
pub(super) struct Terminal {
    pub(super) vertex: VertexId,
    /// Which of the vertex's pieces it is in the split mortar.
    pub(super) piece: VertexId,
    pub(super) demand: Demand,
}

impl Parcel {
    /// The position of the parcel that surrounds this one; none for the first, which is the root.
    pub fn parent(&self) -> Option<usize> {
        self.parent
    }

    /// Its mortar edges, in increasing order.
    pub fn edges(&self) -> &[EdgeId] {
        &self.edges
    }

    /// The positions of its bricks.
    pub fn bricks(&self) -> &[usize] {
        &self.bricks
    }

    /// The original and new terminals that its solution must serve, with their demands. A vertex
    /// that is listed twice has the larger demand.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = (VertexId, Demand)> + Clone {
        self.terminals
            .iter()
            .map(|terminal| (terminal.vertex, terminal.demand))
    }

    /// Step 5: the terminal that it shares with its parent, if it or a descendant has a terminal.
    pub fn new_terminal(&self) -> Option<VertexId> {
        self.new_terminal
    }

    pub(crate) fn generation(&self) -> usize {
        self.generation
    }
}
