//! Walking each edge once.

use bitvec::bitvec;
use bitvec::vec::BitVec;

use super::{EdgeId, Graph, Selection, VertexId, spanning_forest};
use crate::Weight;

/// A walk from `home` over each copy of the edges that it reaches, by Hierholzer's algorithm. Each
/// step is the vertex that it leaves and the edge that it takes.
///
/// All degrees should be even, but for those of `home` and one other vertex. Otherwise the steps
/// still take each copy once, but jump now and then. Takes O(n + m) time.
///
/// # Panics
///
/// If the graph lacks `home` or one of the edges.
pub fn euler_walk<W>(
    graph: &Graph<W>,
    edges: &Selection,
    home: VertexId,
) -> Vec<(VertexId, EdgeId)> {
    let mut unused = vec![0; graph.edge_count()];
    for (edge, copies) in edges.iter() {
        unused[edge.index()] = copies;
    }
    let mut exhausted = vec![0u32; graph.vertex_count()];
    let (mut trail, mut steps, mut at) = (Vec::new(), Vec::new(), home);
    loop {
        match graph.neighbours(at).get(exhausted[at.index()] as usize) {
            Some(&(_, edge)) if unused[edge.index()] == 0 => exhausted[at.index()] += 1,
            Some(&(next, edge)) => {
                unused[edge.index()] -= 1;
                trail.push((at, edge));
                at = next;
            }
            None => {
                let Some(step) = trail.pop() else { break };
                steps.push(step);
                at = step.0;
            }
        }
    }
    steps.reverse();
    steps
}

/// Some connected edges, with one more copy of those in a spanning tree that make a walk between two
/// `ends` of theirs, which may be the same.
pub(crate) fn evened<W: Weight>(
    graph: &Graph<W>,
    edges: &Selection,
    ends: [VertexId; 2],
) -> Selection {
    let flip = |set: &mut BitVec, at: VertexId| {
        let was = set[at.index()];
        set.set(at.index(), !was);
    };
    let mut is_odd = bitvec![0; graph.vertex_count()];
    for end in edges
        .repeated()
        .flat_map(|edge| graph.ends(edge))
        .chain(ends)
    {
        flip(&mut is_odd, end);
    }
    if is_odd.not_any() {
        return edges.clone();
    }
    let tree = spanning_forest(graph, edges.edges());
    let round = euler_walk(
        graph,
        &tree.into_iter().map(|edge| (edge, 2)).collect(),
        ends[0],
    );
    // The second pass over a tree edge leaves its subtree for good, and takes an odd parity along.
    let mut is_passed = bitvec![0; graph.edge_count()];
    let mut extra = Vec::new();
    for (from, edge) in round {
        if is_passed.replace(edge.index(), true) && is_odd[from.index()] {
            flip(&mut is_odd, graph.opposite(edge, from));
            extra.push((edge, 1));
        }
    }
    edges.iter().chain(extra).collect()
}
