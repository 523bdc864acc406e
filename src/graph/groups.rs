//! Sets of vertices, of each of which a solution must hold one.

use super::{VertexId, by_key};

/// The groups of an instance, with an index from each vertex to its groups.
#[derive(Clone, Debug, Default)]
pub(super) struct Groups {
    pub(super) members: Vec<Vec<VertexId>>,
    /// Vertex `v` is in `groups[offsets[v]..offsets[v + 1]]`. Without groups there are no offsets.
    offsets: Vec<u32>,
    groups: Vec<u32>,
}

impl Groups {
    pub(super) fn new(vertex_count: usize, mut members: Vec<Vec<VertexId>>) -> Self {
        if members.is_empty() {
            return Self::default();
        }
        for group in &mut members {
            group.sort_unstable();
            group.dedup();
        }
        let pairs = (0..)
            .zip(&members)
            .flat_map(|(index, group)| group.iter().map(move |&at| (at.into(), index)));
        let (offsets, groups) = by_key(vertex_count, pairs);
        Self {
            members,
            offsets,
            groups,
        }
    }

    /// The positions of the groups that a vertex is in.
    #[inline]
    pub(super) fn of(&self, vertex: VertexId) -> &[u32] {
        match self.offsets.get(vertex.index()..) {
            Some(&[start, end, ..]) => &self.groups[start as usize..end as usize],
            _ => &[],
        }
    }
}
