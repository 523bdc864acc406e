//! Edges that some optimal tree holds.

use crate::graph::{DisjointSets, Regions};
use crate::problem::Reduction;
use crate::{EdgeId, Graph, Instance, VertexId, Weight};
use bitvec::bitvec;

/// Contracts short links and edges of no length, if there are any.
pub(super) fn contract<W: Weight>(instance: &Instance<W>) -> Option<Reduction<W>> {
    let graph = instance.graph();
    let links = short_links(instance);
    let free = graph.edges().filter(|&edge| graph.weight(edge).is_zero());
    let mut merged = DisjointSets::new(graph.vertex_count());
    let merges = |&edge: &EdgeId| {
        let [u, v] = graph.ends(edge);
        merged.union(u.index(), v.index())
    };
    let fixed: Vec<_> = free.chain(links.iter().copied()).filter(merges).collect();
    if fixed.is_empty() {
        return None;
    }

    let names: Vec<_> = graph
        .vertices()
        .map(|vertex| VertexId::new(merged.find(vertex.index())))
        .collect();
    let ends = |edge| graph.ends(edge).map(|end| names[end.index()]);
    let kept: Vec<_> = graph
        .edges()
        .filter(|&edge| ends(edge)[0] != ends(edge)[1])
        .collect();
    let smaller = Graph::new(
        graph.vertex_count(),
        kept.iter()
            .map(|&edge| (ends(edge)[0], ends(edge)[1], graph.weight(edge))),
    );
    let terminals = instance
        .terminals()
        .iter()
        .map(|terminal| names[terminal.index()]);
    let smaller = Instance::new(
        smaller.ok()?,
        terminals.chain(links.iter().map(|&link| ends(link)[0])),
    );
    Some(Reduction::new(
        smaller.ok()?,
        fixed.into_iter().collect(),
        |edge, parts| parts.push(kept[edge.index()]),
    ))
}

/// Tests two cuts around each terminal: its own edges, and the border of its region.
fn short_links<W: Weight>(instance: &Instance<W>) -> Vec<EdgeId> {
    let (graph, terminals) = (instance.graph(), instance.terminals());
    let regions = Regions::new(instance);
    let mut borders = vec![ShortestTwo::EMPTY; terminals.len()];
    for edge in graph.edges() {
        if let [Some(a), Some(b)] = graph.ends(edge).map(|end| regions.region(end))
            && a != b
        {
            borders[a].add(edge, graph.weight(edge));
            borders[b].add(edge, graph.weight(edge));
        }
    }

    let mut links = Vec::new();
    // Whether a link has an end in a region. A tie must not trade one link for another.
    let mut linked = bitvec![0; terminals.len()];
    for (region, &terminal) in terminals.iter().enumerate() {
        let mut star = ShortestTwo::EMPTY;
        for &(_, edge) in graph.neighbours(terminal) {
            star.add(edge, graph.weight(edge));
        }
        let path = |edge| way_out(graph, &regions, terminal, edge);
        let across = |edge| Some(regions.link(edge)?.1);
        let link = star
            .short_link(path, linked[region])
            .or_else(|| borders[region].short_link(across, linked[region]));
        if let Some(link) = link {
            links.push(link);
            for region in graph
                .ends(link)
                .into_iter()
                .filter_map(|end| regions.region(end))
            {
                linked.set(region, true);
            }
        }
    }
    links
}

/// The length of some path from a terminal, over one of its edges, to another terminal.
fn way_out<W: Weight>(
    graph: &Graph<W>,
    regions: &Regions<'_, W>,
    terminal: VertexId,
    edge: EdgeId,
) -> Option<W> {
    let vertex = graph.opposite(edge, terminal);
    let outside = |&(other, _): &(VertexId, W)| regions.region(other) != regions.region(terminal);
    let steps = graph
        .neighbours(vertex)
        .iter()
        .take(16)
        .map(|&(next, step)| (next, graph.weight(step)));
    let steps = steps.chain([(vertex, W::zero())]).filter(outside);
    let paths =
        steps.filter_map(|(next, step)| regions.search().distance(next)?.checked_plus(step));
    paths.min_by(W::compare)?.checked_plus(graph.weight(edge))
}

/// The two shortest edges of a cut that parts one terminal from the others.
#[derive(Clone, Copy)]
struct ShortestTwo<W> {
    shortest: Option<(EdgeId, W)>,
    second: Option<W>,
}

impl<W: Weight> ShortestTwo<W> {
    const EMPTY: Self = Self {
        shortest: None,
        second: None,
    };

    fn add(&mut self, edge: EdgeId, weight: W) {
        if self.shortest.is_none_or(|(_, shortest)| weight < shortest) {
            self.second = self
                .shortest
                .replace((edge, weight))
                .map(|(_, weight)| weight);
        } else if self.second.is_none_or(|second| weight < second) {
            self.second = Some(weight);
        }
    }

    /// The shortest edge, if a whole `path` over it between terminals could replace any other.
    fn short_link(self, path: impl Fn(EdgeId) -> Option<W>, strictly: bool) -> Option<EdgeId> {
        let (edge, _) = self.shortest?;
        let replaces = |second| {
            path(edge).is_some_and(|path| {
                if strictly {
                    path < second
                } else {
                    path <= second
                }
            })
        };
        self.second.is_none_or(replaces).then_some(edge)
    }
}
