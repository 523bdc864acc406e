//! The leaves at each vertex.

use crate::tables::Hypergraph;

pub(super) struct Incidence {
    /// Vertex `v` is on `leaves[offsets[v]..offsets[v + 1]]`.
    offsets: Vec<u32>,
    leaves: Vec<u32>,
}

impl Incidence {
    pub(super) fn new(all: &Hypergraph) -> Self {
        let contacts = || {
            (0..all.len())
                .flat_map(|leaf| all.vertices(leaf).iter().map(move |&v| (leaf, v as usize)))
        };
        let mut offsets = vec![0u32; all.vertex_count() + 1];
        contacts().for_each(|(_, vertex)| offsets[vertex] += 1);
        for vertex in 1..offsets.len() {
            offsets[vertex] += offsets[vertex - 1];
        }
        let mut leaves = vec![0; offsets[all.vertex_count()] as usize];
        contacts().for_each(|(leaf, vertex)| {
            offsets[vertex] -= 1;
            leaves[offsets[vertex] as usize] = leaf as u32;
        });
        Self { offsets, leaves }
    }

    pub(super) fn at(&self, vertex: u32) -> &[u32] {
        let vertex = vertex as usize;
        &self.leaves[self.offsets[vertex] as usize..self.offsets[vertex + 1] as usize]
    }
}
