//! What each problem asks for, in the plainest words that Rust has.

// ANCHOR: tour
use brickwork::graph::DisjointSets;
use brickwork::{EdgeId, Instance, Selection, VertexId, Weight};

/// Whether some edges connect some vertices.
pub(crate) fn connects<W: Weight>(
    instance: &Instance<W>,
    edges: impl Iterator<Item = EdgeId>,
    vertices: impl Iterator<Item = VertexId>,
) -> bool {
    let mut parts = DisjointSets::new(instance.graph().vertex_count());
    for [u, v] in edges.map(|edge| instance.graph().ends(edge)) {
        parts.union(u.index(), v.index());
    }
    let mut roots = vertices.map(|vertex| parts.find(vertex.index()));
    roots
        .next()
        .is_none_or(|first| roots.all(|root| root == first))
}

/// Whether the edges and the terminals are all in one piece.
pub(crate) fn is_connected<W: Weight>(instance: &Instance<W>, edges: &Selection) -> bool {
    let ends = edges.edges().flat_map(|edge| instance.graph().ends(edge));
    connects(
        instance,
        edges.edges(),
        ends.chain(instance.terminals().iter().copied()),
    )
}

pub(crate) fn degree<W: Weight>(instance: &Instance<W>, edges: &Selection, vertex: VertexId) -> u8 {
    let around = instance.graph().neighbours(vertex).iter();
    around.map(|&(_, edge)| edges.copies(edge)).sum()
}

pub(crate) fn is_tour<W: Weight>(instance: &Instance<W>, edges: &Selection) -> bool {
    let is_even = |vertex| degree(instance, edges, vertex).is_multiple_of(2);
    instance.graph().vertices().all(is_even) && is_connected(instance, edges)
}
// ANCHOR_END: tour

// ANCHOR: two_edge
pub(crate) fn survives_any_cut<W: Weight>(instance: &Instance<W>, edges: &Selection) -> bool {
    let survives = |cut: EdgeId| {
        let rest = edges.iter().filter(|&left| left != (cut, 1));
        let core = instance
            .graph()
            .vertices()
            .filter(|&vertex| instance.demand(vertex) == 2);
        connects(instance, rest.map(|(edge, _)| edge), core)
    };
    is_connected(instance, edges) && edges.edges().all(survives)
}
// ANCHOR_END: two_edge

/// By Menger's theorem: no cut is smaller than the lesser of the greatest demands on its two sides.
pub(crate) fn has_no_small_cut<W: Weight>(instance: &Instance<W>, edges: &Selection) -> bool {
    let graph = instance.graph();
    (0..1u32 << (graph.vertex_count() - 1)).all(|side| {
        let is_in = |vertex: VertexId| side >> vertex.index() & 1 == 1;
        let most = |inside| {
            let terminals = instance
                .terminals()
                .iter()
                .filter(|&&at| is_in(at) == inside);
            terminals.map(|&at| instance.demand(at)).max().unwrap_or(0)
        };
        let crosses = |&edge: &EdgeId| is_in(graph.ends(edge)[0]) != is_in(graph.ends(edge)[1]);
        edges.repeated().filter(crosses).count() >= most(true).min(most(false)).into()
    })
}

/// The ends, of demand 2, are the vertices of odd degree.
pub(crate) fn is_walk<W: Weight>(instance: &Instance<W>, edges: &Selection) -> bool {
    let is_end = |&vertex: &VertexId| instance.demand(vertex) == 2;
    let fits = |vertex| is_end(&vertex) != degree(instance, edges, vertex).is_multiple_of(2);
    instance.graph().vertices().all(fits) && is_connected(instance, edges)
}

/// The terminals of demand 1 have one edge each.
pub(crate) fn ends_in_leaves<W: Weight>(instance: &Instance<W>, edges: &Selection) -> bool {
    let mut leaves = instance
        .terminals()
        .iter()
        .filter(|&&at| instance.demand(at) == 1);
    leaves.all(|&leaf| degree(instance, edges, leaf) == 1) && is_connected(instance, edges)
}

/// Whether the terminals of each label are in one piece, unless the label has a penalty.
pub(crate) fn joins_each_label<W: Weight>(instance: &Instance<W>, edges: &Selection) -> bool {
    let terminals = || instance.terminals().iter().copied();
    terminals().map(|at| instance.label(at)).all(|label| {
        let own = terminals().filter(|&at| instance.label(at) == label);
        instance.penalty(label).is_some() || connects(instance, edges.edges(), own)
    })
}
