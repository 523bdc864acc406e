//! The buffers for joining the parts of a tree again after a removal.

use super::tree::HalfEdge;
use crate::graph::Search;

/// The buffers of the moves.
pub(super) struct Mender {
    /// For each vertex, the last move that looked up its fragment, and that fragment.
    pub(super) labels: Vec<(u32, u32)>,
    pub(super) stamp: u32,
    pub(super) fragments: Vec<Fragment>,
    /// Some vertices of each fragment, near where it broke off.
    pub(super) seeds: Vec<u32>,
    pub(super) search: Search<f32>,
    /// For each vertex that the search has reached, the edge back.
    pub(super) back: Vec<HalfEdge>,
    pub(super) pending: Vec<u32>,
}

/// One of the trees that a removal leaves.
#[derive(Clone, Copy)]
pub(super) struct Fragment {
    /// The fragment that it has been joined to, or itself.
    pub(super) leader: u32,
    /// Its range in `seeds`.
    pub(super) seeds: [u32; 2],
    /// How many seeds it has, with those that were joined to it.
    pub(super) size: u32,
    /// Whether its root is far from where it broke off, which would make it slow to root anew.
    pub(super) is_top: bool,
}

impl Mender {
    pub(super) fn new(vertex_count: usize) -> Self {
        Self {
            labels: vec![(0, 0); vertex_count],
            stamp: 0,
            fragments: Vec::new(),
            seeds: Vec::new(),
            search: Search::new(vertex_count),
            back: vec![HalfEdge::default(); vertex_count],
            pending: Vec::new(),
        }
    }

    pub(super) fn begin(&mut self) {
        self.stamp = self.stamp.checked_add(1).unwrap_or_else(|| {
            self.labels.fill((0, 0));
            1
        });
        self.fragments.clear();
        self.seeds.clear();
    }

    pub(super) fn leader(&self, mut fragment: u32) -> u32 {
        while self.fragments[fragment as usize].leader != fragment {
            fragment = self.fragments[fragment as usize].leader;
        }
        fragment
    }
}
