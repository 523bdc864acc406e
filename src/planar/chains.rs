//! Graphs whose edges stand for paths, so that a long thin graph is tested as a small one.

use bitvec::bitvec;

use crate::{EdgeId, Graph, VertexId};

/// A path of the input graph, seen as one edge.
#[derive(Clone, Debug, Default)]
pub(super) struct Chain {
    pub(super) ends: [VertexId; 2],
    /// From the first end to the second.
    pub(super) edges: Vec<EdgeId>,
    /// Whether the search for a witness should try to do without it.
    pub(super) optional: bool,
}

/// The graph with an edge for each pair, on the vertices that they name, renumbered from zero.
pub(super) fn skeleton(pairs: impl IntoIterator<Item = [VertexId; 2]>) -> Graph<u8> {
    let mut numbers = hashbrown::HashMap::new();
    let mut number = |vertex| {
        let fresh = VertexId::new(numbers.len());
        *numbers.entry(vertex).or_insert(fresh)
    };
    let ends: Vec<_> = (pairs.into_iter().map(|pair| pair.map(&mut number))).collect();
    let weights = vec![0; ends.len()];
    Graph::from_parts(numbers.len(), ends, weights)
}

/// Removes dead ends, and joins the chains that meet at vertices of degree two. Neither changes
/// whether the graph is planar. A joined chain is optional if any part of it was.
pub(super) fn compress(mut chains: Vec<Chain>) -> Vec<Chain> {
    let graph = skeleton(chains.iter().map(|chain| chain.ends));
    let mut degree: Vec<_> = graph.vertices().map(|v| graph.degree(v)).collect();
    let mut gone = bitvec![0; chains.len()];
    let mut take_one_at = |vertex: VertexId| {
        let &(far, link) =
            (graph.neighbours(vertex).iter()).find(|(_, link)| !gone[link.index()])?;
        gone.set(link.index(), true);
        Some((far, link))
    };
    for mut vertex in graph.vertices() {
        while degree[vertex.index()] == 1
            && let Some((far, _)) = take_one_at(vertex)
        {
            degree[vertex.index()] = 0;
            degree[far.index()] -= 1;
            vertex = far;
        }
    }

    let mut compressed = Vec::new();
    for start in graph.vertices().filter(|v| degree[v.index()] > 2) {
        for &(mut far, mut link) in graph.neighbours(start) {
            let (mut near, mut joined) = (start, None::<Chain>);
            while !gone.replace(link.index(), true) {
                let mut part = std::mem::take(&mut chains[link.index()]);
                if graph.ends(link)[0] != near {
                    part.ends.reverse();
                    part.edges.reverse();
                }
                match &mut joined {
                    Some(joined) => joined.extend(part),
                    None => joined = Some(part),
                }
                if degree[far.index()] == 2 {
                    let is_left = |(_, link): &&(_, EdgeId)| !gone[link.index()];
                    if let Some(&onward) = graph.neighbours(far).iter().find(is_left) {
                        (near, (far, link)) = (far, onward);
                    }
                }
            }
            compressed.extend(joined);
        }
    }
    compressed
}

impl Chain {
    /// Adds a chain that starts where this one ends.
    fn extend(&mut self, next: Self) {
        self.ends[1] = next.ends[1];
        self.edges.extend(next.edges);
        self.optional |= next.optional;
    }
}
