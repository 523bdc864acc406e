//! The best part of a tree (Johnson, Minkoff and Phillips 2000).

use brickwork::graph::spanning_forest;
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

/// What is left of the forest at a vertex, and what has been folded into it.
#[derive(Clone, Copy)]
struct Star<V> {
    degree: u32,
    /// The XOR of its edges, which at a leaf is the one edge.
    edges: u32,
    /// The prizes less the edges of the best tree below it.
    worth: V,
    has_terminal: bool,
    is_chosen: bool,
}

/// The subtree of a forest that is best at these prizes and weights.
pub(super) fn best_subtree<W: Weight, V: Weight>(
    instance: &Instance<W>,
    forest: &[EdgeId],
    mut prize: impl FnMut(VertexId) -> V,
    weight: impl Fn(EdgeId) -> V,
) -> Vec<EdgeId> {
    let (graph, root) = (instance.graph(), instance.terminals().first().copied());
    let blank = Star {
        degree: 0,
        edges: 0,
        worth: V::zero(),
        has_terminal: false,
        is_chosen: false,
    };
    let mut stars = vec![blank; graph.vertex_count()];
    let ends = forest
        .iter()
        .flat_map(|&edge| graph.ends(edge).map(|end| (end, edge)));
    for (end, edge) in ends.clone() {
        let star = &mut stars[end.index()];
        if star.degree == 0 {
            (star.worth, star.has_terminal) = (prize(end), instance.is_terminal(end));
        }
        (star.degree, star.edges) = (star.degree + 1, star.edges ^ u32::from(edge));
    }
    // Each edge that pays for itself, with its lower end; those further down come first.
    let mut paying = Vec::new();
    for (mut tip, _) in ends.clone() {
        while Some(tip) != root
            && let below @ Star { degree: 1, .. } = stars[tip.index()]
        {
            let edge = EdgeId::from(below.edges);
            stars[tip.index()].degree = 0;
            let next = graph.opposite(edge, tip);
            let above = &mut stars[next.index()];
            (above.degree, above.edges) = (above.degree - 1, above.edges ^ below.edges);
            above.has_terminal |= below.has_terminal;
            if below.worth > weight(edge) {
                above.worth = above.worth + (below.worth - weight(edge));
            }
            paying
                .extend((below.has_terminal || below.worth > weight(edge)).then_some((edge, tip)));
            tip = next;
        }
    }
    let worth = |vertex: &VertexId| stars[vertex.index()].worth;
    let best = || {
        ends.map(|(end, _)| end)
            .max_by(|a, b| worth(a).compare(&worth(b)))
    };
    let Some(top) = root.or_else(best) else {
        return Vec::new();
    };
    stars[top.index()].is_chosen = true;
    let hangs_on = |(edge, tip): (EdgeId, VertexId)| {
        let is_chosen = stars[graph.opposite(edge, tip).index()].is_chosen;
        stars[tip.index()].is_chosen |= is_chosen;
        is_chosen.then_some(edge)
    };
    paying.into_iter().rev().filter_map(hangs_on).collect()
}
