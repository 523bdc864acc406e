//! Checking the proof that a graph is not planar.

use hashbrown::HashSet;

use super::{EdgeId, Graph, Kuratowski, VertexId, Witness};

impl Witness {
    /// Checks, without a planarity test, that this is a subdivision in `graph`: that each path is
    /// there, and that no two meet except at their ends.
    pub fn is_in<W>(&self, graph: &Graph<W>) -> bool {
        let mut seen: HashSet<_> = self.branch_vertices().iter().copied().collect();
        let is_path = |([first, last], edges): ([VertexId; 2], &[EdgeId])| {
            let end = edges.iter().try_fold(first, |at, &edge| {
                let is_new = (at == first && edge == edges[0]) || seen.insert(at);
                let leaves = edge.index() < graph.edge_count() && graph.ends(edge).contains(&at);
                (is_new && leaves).then(|| graph.opposite(edge, at))
            });
            end == Some(last)
        };
        let count = match self.kind() {
            Kuratowski::K5 => 10,
            Kuratowski::K33 => 9,
        };
        self.paths().len() == count && self.paths().all(is_path)
    }
}
