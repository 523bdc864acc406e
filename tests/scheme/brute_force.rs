//! Optima, by trying everything.

use brickwork::graph::spanning_forest;
use brickwork::{Graph, Instance, Selection, VertexId, Weight};

/// The least minimum spanning tree of the terminals and any other vertices.
pub(crate) fn optimum<W: Weight>(graph: &Graph<W>, terminals: &[VertexId]) -> Option<W> {
    let required = terminals
        .iter()
        .fold(0u32, |set, terminal| set | 1 << terminal.index());
    let tree = |set: u32| {
        let inside = graph.edges().filter(|&edge| {
            graph
                .ends(edge)
                .iter()
                .all(|end| set >> end.index() & 1 == 1)
        });
        let forest = spanning_forest(graph, inside);
        (forest.len() + 1 == set.count_ones() as usize).then(|| graph.length(forest).unwrap())
    };
    let sets = (0..1 << graph.vertex_count()).filter(|set| set & required == required);
    sets.filter_map(tree).min_by(W::compare)
}

/// The cost of the cheapest solution that has no edge more than twice, if there are few edges.
pub(crate) fn cheapest(
    instance: &Instance<u64>,
    is_solution: fn(&Instance<u64>, &Selection) -> bool,
) -> Option<u64> {
    let (graph, mut least) = (instance.graph(), u64::MAX);
    if graph.edge_count() > 11 {
        return None;
    }
    for code in 0..3u32.pow(graph.edge_count() as u32) {
        let copies = graph.edges().scan(code, |rest, edge| {
            Some((edge, (std::mem::replace(rest, *rest / 3) % 3) as u8))
        });
        let cost = |(edge, copies)| graph.weight(edge) * u64::from(copies);
        let cost = copies.clone().map(cost).sum();
        if cost < least && is_solution(instance, &copies.collect()) {
            least = cost;
        }
    }
    Some(least)
}

/// The same instance with other weights.
pub(crate) fn reweighted<W: Weight>(
    instance: &Instance<u64>,
    mut weight: impl FnMut(u64) -> W,
) -> Instance<W> {
    let graph = instance.graph();
    let edges = graph.edges().map(|edge| {
        (
            graph.ends(edge)[0],
            graph.ends(edge)[1],
            weight(graph.weight(edge)),
        )
    });
    Instance::new(
        Graph::new(graph.vertex_count(), edges).unwrap(),
        instance.terminals().to_vec(),
    )
    .unwrap()
}
