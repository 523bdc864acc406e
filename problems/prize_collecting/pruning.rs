//! The best part of a tree (Johnson, Minkoff and Phillips 2000).

use bitvec::bitvec;
use brickwork::graph::{peel, spanning_forest};
use brickwork::{EdgeId, Instance, Selection, VertexId, Weight};

/// The best solution in a minimum spanning forest of some edges, which must join all terminals.
pub(super) fn best_tree<W: Weight>(
    instance: &Instance<W>,
    edges: impl IntoIterator<Item = EdgeId>,
) -> Selection {
    let forest = spanning_forest(instance.graph(), edges);
    let (prize, weight) = (|v| instance.prize(v), |e| instance.graph().weight(e));
    let tree = best_subtree(instance, &forest, prize, weight)
        .into_iter()
        .collect();
    // The best vertex may lie off the forest.
    let cost = |edges: &Selection| instance.cost(edges).ok();
    let is_worse = instance.terminals().is_empty() && cost(&tree) > cost(&Selection::default());
    if is_worse { Selection::default() } else { tree }
}

/// The subtree of a forest that is best at these prizes and weights.
pub(super) fn best_subtree<W: Weight, V: Weight>(
    instance: &Instance<W>,
    forest: &[EdgeId],
    prize: impl Fn(VertexId) -> V,
    weight: impl Fn(EdgeId) -> V,
) -> Vec<EdgeId> {
    let (graph, root) = (instance.graph(), instance.terminals().first().copied());
    // For each vertex, the prizes less the edges of the best tree below it.
    let mut worths: Vec<_> = graph.vertices().map(prize).collect();
    let mut is_needed = bitvec![0; graph.vertex_count()];
    let mut paying = peel(graph, forest, |vertex| Some(vertex) == root);
    paying.retain(|&(leaf, edge)| {
        let (above, worth) = (graph.opposite(edge, leaf).index(), worths[leaf.index()]);
        if worth > weight(edge) {
            worths[above] = worths[above] + (worth - weight(edge));
        }
        let has_terminal = is_needed[leaf.index()] || instance.is_terminal(leaf);
        if has_terminal {
            is_needed.set(above, true);
        }
        has_terminal || worth > weight(edge)
    });
    let ends = forest.iter().flat_map(|&edge| graph.ends(edge));
    let best = || ends.max_by(|a, b| worths[a.index()].compare(&worths[b.index()]));
    let mut is_chosen = bitvec![0; graph.vertex_count()];
    if let Some(top) = root.or_else(best) {
        is_chosen.set(top.index(), true);
    }
    let hangs_on = |(leaf, edge): (VertexId, EdgeId)| {
        is_chosen[graph.opposite(edge, leaf).index()].then(|| {
            is_chosen.set(leaf.index(), true);
            edge
        })
    };
    paying.into_iter().rev().filter_map(hangs_on).collect()
}
