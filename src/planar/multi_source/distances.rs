//! The distances in a rooted forest, kept along its Euler tours.

use super::splay::{Change, Splay, Summary};
use crate::VertexId;

/// Where the tour enters or leaves a vertex.
#[derive(Clone, Copy, Debug)]
struct Checkpoint {
    /// Wraps for vertices so far away that nobody asks for them.
    distance: i64,
    mark: Option<i64>,
    /// The least mark plus distance in the subtree.
    least: Option<i64>,
}

impl Summary for Checkpoint {
    fn gather(&mut self, children: [Option<Self>; 2]) {
        let own = self.mark.map(|mark| mark + self.distance);
        self.least = children
            .iter()
            .flatten()
            .filter_map(|child| child.least)
            .chain(own)
            .min();
    }

    fn apply(&mut self, change: Change) {
        self.distance = self.distance.wrapping_add(change.add);
        self.least = self.least.map(|least| least + change.add);
    }
}

/// A rooted forest in which whole subtrees move and change their distances.
#[derive(Debug)]
pub(super) struct Distances(Splay<Checkpoint>);

fn entry(vertex: VertexId) -> usize {
    2 * vertex.index()
}

fn exit(vertex: VertexId) -> usize {
    entry(vertex) + 1
}

impl Distances {
    /// Every vertex alone, at its distance.
    pub(super) fn new(distances: impl ExactSizeIterator<Item = i64>) -> Self {
        let count = distances.len();
        let mut visits = Splay::new(distances.flat_map(|distance| {
            [Checkpoint {
                distance,
                mark: None,
                least: None,
            }; 2]
        }));
        for vertex in (0..count).map(VertexId::new) {
            visits.concatenate(entry(vertex), exit(vertex));
        }
        Self(visits)
    }

    /// Hangs a root below a vertex of another tree.
    pub(super) fn link(&mut self, root: VertexId, parent: VertexId) {
        let rest = self.0.split(entry(parent), 1);
        self.0.concatenate(entry(parent), entry(root));
        if let Some(rest) = rest {
            self.0.concatenate(exit(root), rest);
        }
    }

    /// Makes a vertex a root, if it is none.
    pub(super) fn cut(&mut self, vertex: VertexId) {
        if let (Some(before), Some(after)) = (
            self.0.split(entry(vertex), 0),
            self.0.split(exit(vertex), 1),
        ) {
            self.0.concatenate(before, after);
        }
    }

    /// Adds to every distance in a vertex's tree.
    pub(super) fn add(&mut self, vertex: VertexId, add: i64) {
        self.0.splay(entry(vertex));
        self.0.apply(
            entry(vertex),
            Change {
                reverse: false,
                add,
            },
        );
    }

    pub(super) fn distance(&mut self, vertex: VertexId) -> i64 {
        self.0.splay(entry(vertex)).distance
    }

    pub(super) fn set_mark(&mut self, vertex: VertexId, mark: Option<i64>) {
        self.0.edit(entry(vertex), |visit| visit.mark = mark);
    }

    /// The least mark plus distance in a vertex's tree.
    pub(super) fn least(&mut self, vertex: VertexId) -> Option<i64> {
        self.0.splay(entry(vertex)).least
    }
}
