//! Spanning trees, and the 2-approximate Steiner tree.

use bitvec::bitvec;

use super::{DisjointSets, EdgeId, Graph, Instance, Regions, VertexId};
use crate::{Error, Random, Weight};

/// A minimum spanning forest of some edges, by Kruskal's algorithm; ties go to the lower id.
pub fn spanning_forest<W: Weight>(
    graph: &Graph<W>,
    edges: impl IntoIterator<Item = EdgeId>,
) -> Vec<EdgeId> {
    let mut edges: Vec<_> = edges
        .into_iter()
        .map(|edge| (graph.weight(edge), edge))
        .collect();
    edges.sort_unstable_by(|a, b| a.0.compare(&b.0).then(a.1.cmp(&b.1)));
    let mut parts = DisjointSets::new(graph.vertex_count());
    let joins = |&edge: &EdgeId| {
        let [u, v] = graph.ends(edge);
        parts.union(u.index(), v.index())
    };
    edges
        .into_iter()
        .map(|(_, edge)| edge)
        .filter(joins)
        .collect()
}

/// A minimum spanning forest of some edges, less every branch that leads to no terminal, no
/// prize and no member of a group.
///
/// If the edges connect the terminals, this is a Steiner tree whose leaves are terminals.
pub fn prune_to_tree<W: Weight>(
    instance: &Instance<W>,
    edges: impl IntoIterator<Item = EdgeId>,
) -> Vec<EdgeId> {
    let graph = instance.graph();
    let mut forest = spanning_forest(graph, edges);
    let mut is_gone = bitvec![0; graph.edge_count()];
    for (_, edge) in peel(graph, &forest, |vertex| instance.is_goal(vertex)) {
        is_gone.set(edge.index(), true);
    }
    forest.retain(|edge| !is_gone[edge.index()]);
    forest
}

/// The part of a minimum spanning forest of some edges that lies between the ends of some pair.
pub(crate) fn joining<W: Weight>(
    graph: &Graph<W>,
    edges: impl IntoIterator<Item = EdgeId>,
    pairs: &[[VertexId; 2]],
) -> Vec<EdgeId> {
    let forest = spanning_forest(graph, edges);
    let mut parts = DisjointSets::of_edges(graph, forest.iter().copied());
    // Both ends of a pair get the same random word, so the words below an edge cancel unless a pair crosses it.
    let (mut words, mut random) = (vec![0; graph.vertex_count()], Random::new(0));
    for pair in pairs
        .iter()
        .filter(|[u, v]| parts.find(u.index()) == parts.find(v.index()))
    {
        let word = random.bits();
        pair.iter().for_each(|end| words[end.index()] ^= word);
    }
    let is_crossed = |(leaf, edge): (VertexId, EdgeId)| {
        words[graph.opposite(edge, leaf).index()] ^= words[leaf.index()];
        (words[leaf.index()] != 0).then_some(edge)
    };
    peel(graph, &forest, |_| false)
        .into_iter()
        .filter_map(is_crossed)
        .collect()
}

/// Removes leaf after leaf from some distinct edges, but no vertex that `stays`. Returns each removed
/// vertex with its edge, so that in a tree a vertex comes after all that hang below it.
///
/// # Panics
///
/// If the graph lacks one of the edges.
pub fn peel<W>(
    graph: &Graph<W>,
    edges: &[EdgeId],
    stays: impl Fn(VertexId) -> bool,
) -> Vec<(VertexId, EdgeId)> {
    // For each vertex its degree and the XOR of its edges, which at a leaf is the one edge.
    let mut stars = vec![(0u32, 0u32); graph.vertex_count()];
    for &edge in edges {
        for end in graph.ends(edge) {
            let (degree, around) = &mut stars[end.index()];
            (*degree, *around) = (*degree + 1, *around ^ u32::from(edge));
        }
    }
    let mut leaves = Vec::new();
    for mut vertex in edges.iter().flat_map(|&edge| graph.ends(edge)) {
        while stars[vertex.index()].0 == 1 && !stays(vertex) {
            let (_, edge) = std::mem::take(&mut stars[vertex.index()]);
            leaves.push((vertex, edge.into()));
            vertex = graph.opposite(edge.into(), vertex);
            let (degree, around) = &mut stars[vertex.index()];
            (*degree, *around) = (*degree - 1, *around ^ edge);
        }
    }
    leaves
}

/// A Steiner tree of at most twice the optimal length, by Mehlhorn's algorithm (1988).
///
/// Its leaves are terminals. Takes O(m log n) time and O(n + m) space.
///
/// # Errors
///
/// [`Error::Disconnected`], or [`Error::Overflow`] if a path that it needs is too long to measure.
///
/// ```
/// use brickwork::{Graph, Instance, graph::two_approximation};
///
/// let graph = Graph::from_edges([(0, 1, 1), (1, 2, 1), (0, 2, 5), (2, 3, 1)])?;
/// let instance = Instance::new(graph, [0, 2])?;
/// assert_eq!(instance.graph().length(two_approximation(&instance)?)?, 2);
/// # Ok::<(), brickwork::Error>(())
/// ```
pub fn two_approximation<W: Weight>(instance: &Instance<W>) -> Result<Vec<EdgeId>, Error> {
    let (tree, count) = mehlhorn(instance);
    if count > 1 {
        instance.check_connected()?;
        return Err(Error::Overflow);
    }
    Ok(tree)
}

/// A [`two_approximation`] in each part of the graph that has terminals. A path that is too long to
/// measure counts as none.
pub fn terminal_forest<W: Weight>(instance: &Instance<W>) -> Vec<EdgeId> {
    mehlhorn(instance).0
}

/// The edges of the trees, and how many trees there are.
fn mehlhorn<W: Weight>(instance: &Instance<W>) -> (Vec<EdgeId>, usize) {
    let (graph, terminals) = (instance.graph(), instance.terminals());
    let regions = Regions::new(instance);
    let link = |edge| {
        regions
            .link(edge)
            .map(|(ends, length)| (length, edge, ends.map(|end| end as u32)))
    };
    let mut links: Vec<_> = graph.edges().filter_map(link).collect();
    links.sort_unstable_by(|a, b| a.0.compare(&b.0).then(a.1.cmp(&b.1)));

    let mut parts = DisjointSets::new(terminals.len());
    links.retain(|&(_, _, [a, b])| parts.union(a as usize, b as usize));
    let (mut tree, count) = (Vec::new(), terminals.len() - links.len());
    let mut taken = bitvec![0; graph.edge_count()];
    for (_, edge, _) in links {
        tree.push(edge);
        for end in graph.ends(edge) {
            let is_new = |step: &EdgeId| !taken.replace(step.index(), true);
            tree.extend(regions.search().path(graph, end).take_while(is_new));
        }
    }
    (tree, count)
}
