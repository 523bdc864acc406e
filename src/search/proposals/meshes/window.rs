//! A part of a network that can be changed by itself.
//!
//! Without the part's edges, most other vertices still have all their paths to the root. No small cut
//! separates those *safe* vertices, so they are contracted to one, and a move need not look at them.

use hashbrown::HashMap;

use crate::graph::{PathCounter, Role, Search};
use crate::{EdgeId, Graph, Instance, VertexId};

pub(super) struct Window {
    pub(super) instance: Instance<u64>,
    pub(super) copies: Vec<u8>,
    /// The window's first edges are *loose*: they can be changed. This is the whole graph's edge for
    /// each.
    pub(super) loose: Vec<EdgeId>,
    /// The terminals on the loose edges.
    pub(super) places: Vec<VertexId>,
}

impl Window {
    /// The window of `size` terminals around a centre. The `root` must have the greatest demand. The
    /// loose edges are set to zero in `copies`.
    pub(super) fn new(
        whole: &Instance<u64>,
        copies: &mut [u8],
        [centre, root]: [VertexId; 2],
        size: usize,
        (search, counter): &mut (Search<u64>, PathCounter),
    ) -> Self {
        let graph = whole.graph();
        let (mut inside, loose) = ball(whole, copies, centre, size, search);
        let mut own: Vec<_> = loose
            .iter()
            .map(|edge| std::mem::take(&mut copies[edge.index()]))
            .collect();
        counter.count(graph, copies, root);
        let is_safe = |vertex: VertexId| counter.counts[vertex.index()] >= whole.demand(root);

        inside.retain(|&vertex| !is_safe(vertex));
        let ball = inside.len();
        // The safe vertices are number zero.
        let mut numbers: HashMap<_, _> = inside.iter().copied().zip(1u32..).collect();
        let number = |edge| {
            graph
                .ends(edge)
                .map(|end| numbers.get(&end).copied().unwrap_or(0).into())
        };
        let mut ends: Vec<_> = loose.iter().copied().map(number).collect();
        let mut at = 0;
        while let Some(&vertex) = inside.get(at) {
            at += 1;
            for &(next, edge) in graph
                .neighbours(vertex)
                .iter()
                .filter(|(_, edge)| copies[edge.index()] > 0)
            {
                let add = || {
                    inside.push(next);
                    inside.len() as u32
                };
                let other = if is_safe(next) {
                    0
                } else {
                    *numbers.entry(next).or_insert_with(add)
                };
                if other == 0 || other as usize > at {
                    ends.push([VertexId::new(at), other.into()]);
                    own.push(copies[edge.index()]);
                }
            }
        }
        let mut weights: Vec<_> = loose.iter().map(|&edge| graph.weight(edge)).collect();
        weights.resize(ends.len(), 0);
        let roles: Vec<Role> = [root]
            .iter()
            .chain(&inside)
            .map(|&at| whole.role(at))
            .collect();
        let instance = whole.recast(Graph::from_parts(roles.len(), ends, weights), &roles);
        let places = instance.terminals().iter().copied();
        Self {
            places: places.take_while(|place| place.index() <= ball).collect(),
            instance,
            copies: own,
            loose,
        }
    }
}

/// The vertices nearest to a centre, up to `size` terminals, and the edges between them. Distance is
/// counted in edges, so that terminals on costly dead ends are not left out. Bought edges count less.
fn ball(
    whole: &Instance<u64>,
    copies: &[u8],
    centre: VertexId,
    size: usize,
    search: &mut Search<u64>,
) -> (Vec<VertexId>, Vec<EdgeId>) {
    let (graph, mut inside, mut terminals) = (whole.graph(), Vec::new(), 0);
    search.clear();
    search.offer(centre, 0, None);
    while terminals < size
        && let Some((vertex, distance)) = search.settle()
    {
        inside.push(vertex);
        terminals += usize::from(whole.is_terminal(vertex));
        for &(next, edge) in graph.neighbours(vertex) {
            search.offer(
                next,
                distance + if copies[edge.index()] > 0 { 2 } else { 3 },
                None,
            );
        }
    }
    inside.sort_unstable();
    let edges = inside.iter().flat_map(|&vertex| {
        let later = graph
            .neighbours(vertex)
            .iter()
            .filter(move |(next, _)| *next > vertex);
        later.filter_map(|(next, edge)| inside.binary_search(next).ok().map(|_| *edge))
    });
    let edges = edges.collect();
    (inside, edges)
}
