//! The graph of shortest paths between a few terminals.

use std::collections::BTreeMap;

use crate::graph::Search;
use crate::presolve::tuning::{SHORTCUT_SCANS, SHORTCUT_TERMINALS};
use crate::problem::Reduction;
use crate::{Deadline, EdgeId, Graph, Instance, Selection, VertexId, Weight};

impl<W: Weight> Reduction<W> {
    /// One edge for each shortest path from a terminal to the next, or the [`basic`](Self::basic)
    /// reduction where that is smaller or there are prizes, tolls or groups.
    ///
    /// It suits problems that need no junctions but the terminals, such as walks and networks
    /// without bridges (Monma, Munson and Pulleyblank 1990). Paths overlap, so a lifted solution can
    /// have more copies of an edge than it needs.
    pub fn shortcuts(instance: &Instance<W>, deadline: &Deadline) -> Self {
        let basic = Self::basic(instance);
        match shortcuts(basic.instance(), deadline) {
            Some(shortcuts) => basic.then(shortcuts),
            None => basic,
        }
    }
}

fn shortcuts<W: Weight>(instance: &Instance<W>, deadline: &Deadline) -> Option<Reduction<W>> {
    let (graph, terminals) = (instance.graph(), instance.terminals());
    let (count, edges) = (terminals.len(), graph.edge_count());
    let has_junctions =
        count < graph.vertex_count() && instance.charges().is_empty() && !instance.needs_model();
    if !has_junctions
        || count > SHORTCUT_TERMINALS
        || count * count > 2 * edges
        || count * edges > SHORTCUT_SCANS
    {
        return None;
    }
    let mut search = Search::new(graph.vertex_count());
    let mut paths = BTreeMap::new();
    for &source in terminals {
        deadline.check().ok()?;
        search.clear();
        search.offer(source, W::zero(), None);
        search.run(graph);
        for (index, &terminal) in terminals.iter().enumerate() {
            if let Some((other, path)) = last_leg(instance, &search, terminal) {
                let ends = [index.min(other), index.max(other)].map(VertexId::new);
                paths.entry(ends).or_insert(path);
            }
        }
    }
    let edge = |([u, v], path): (&[VertexId; 2], &Vec<EdgeId>)| {
        Some((*u, *v, graph.length(path.iter().copied()).ok()?))
    };
    let smaller = Graph::new(count, paths.iter().map(edge).collect::<Option<Vec<_>>>()?);
    let roles: Vec<_> = terminals.iter().map(|&at| instance.role(at)).collect();
    let smaller = instance.recast(smaller.ok()?, &roles);
    let paths: Vec<_> = paths.into_values().collect();
    Some(Reduction::new(
        smaller,
        Selection::default(),
        |edge, parts| parts.extend(&paths[edge.index()]),
    ))
}

/// The position of the terminal before this one on its path, and the edges between them.
fn last_leg<W: Weight>(
    instance: &Instance<W>,
    search: &Search<W>,
    mut vertex: VertexId,
) -> Option<(usize, Vec<EdgeId>)> {
    let mut path = Vec::new();
    for edge in search.path(instance.graph(), vertex) {
        path.push(edge);
        vertex = instance.graph().opposite(edge, vertex);
        if let Ok(position) = instance.terminals().binary_search(&vertex) {
            return Some((position, path));
        }
    }
    None
}
