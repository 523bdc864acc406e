//! Subgraphs in the form that the engine takes.

use std::ops::Range;

use super::{Hypergraph, Leaf};
use crate::graph::{Role, Tracking};
use crate::problem::Slots;
use crate::{EdgeId, Graph, Instance, Selection, VertexId, Weight};

/// A subgraph without dead ends, in which each path through plain vertices of degree two is one
/// *link*. Link `l` is leaf `l`. A plain vertex has no demand, prize, toll or group. Every terminal
/// is a vertex, on a link or not.
#[derive(Clone, Debug)]
pub(crate) struct Skeleton<W> {
    leaves: Hypergraph,
    links: Vec<Link<W>>,
    edges: Vec<EdgeId>,
}

#[derive(Clone, Debug)]
struct Link<W> {
    weight: W,
    /// How many copies the current solution has.
    copies: u8,
    /// The ends whose penalty the current solution pays.
    given_up: Slots,
    edges: Range<u32>,
}

impl<W: Weight> Skeleton<W> {
    pub(crate) fn leaves(&self) -> &Hypergraph {
        &self.leaves
    }

    pub(crate) fn leaf<'a>(&self, link: usize) -> Leaf<'a, W> {
        let Link {
            weight,
            copies,
            given_up,
            ..
        } = self.links[link];
        Leaf::Edge {
            weight,
            current: copies,
            given_up,
        }
    }

    /// Whether the current solution does without a link.
    pub(crate) fn is_optional(&self, link: usize) -> bool {
        self.links[link].copies == 0
    }

    /// The graph's edges on a link.
    pub(crate) fn path(&self, link: usize) -> &[EdgeId] {
        let edges = &self.links[link].edges;
        &self.edges[edges.start as usize..edges.end as usize]
    }

    /// Adds what [tracked](super::tracked) states need. Each group without a terminal gets a vertex,
    /// with an empty link to each member. The terminals whose penalty the `current` solution pays are
    /// marked.
    pub(super) fn track(&mut self, instance: &Instance<W>, current: &Selection) {
        if instance.has_penalties() {
            let apart = instance.labels_apart(current);
            for (index, link) in self.links.iter_mut().enumerate() {
                let role = |end: usize| self.leaves.role(self.leaves.vertices(index)[end]);
                let is_apart = |role: Role| {
                    role.tracking == Tracking::Service && apart.binary_search(&role.label).is_ok()
                };
                link.given_up = (0..2).filter(|&end| is_apart(role(end))).collect();
            }
        }
        if instance.groups().is_empty() {
            return;
        }
        let (is_held, count) = (
            instance.held_set(current),
            self.leaves.vertex_count() as u32,
        );
        // Each group's vertex, and whether a member of the current solution stands for it yet.
        let open = |group: &Vec<VertexId>| {
            let is_open = !group.iter().any(|&member| instance.is_terminal(member));
            is_open.then(|| (self.leaves.add_vertex(Role::GROUP), false))
        };
        let mut groups: Vec<_> = instance.groups().iter().map(open).collect();
        for member in 0..count {
            let Some(origin) = self.leaves.role(member).origin else {
                continue;
            };
            for &group in instance.groups_of(origin) {
                if let Some((vertex, is_covered)) = &mut groups[group as usize] {
                    let covers = is_held[origin.index()] && !std::mem::replace(is_covered, true);
                    self.leaves.add_leaf(&[member, *vertex]);
                    self.links.push(Link {
                        weight: W::zero(),
                        copies: covers.into(),
                        given_up: Slots::EMPTY,
                        edges: 0..0,
                    });
                }
            }
        }
    }

    /// The graph's edges, given the copies of each link.
    pub(crate) fn expand(&self, copies: &[u32]) -> Selection {
        let used = copies.iter().enumerate().filter(|&(_, &copies)| copies > 0);
        used.flat_map(|(link, &copies)| {
            self.path(link)
                .iter()
                .map(move |&edge| (edge, copies as u8))
        })
        .collect()
    }

    /// The instance whose edges are the links, with these roles of the `whole` one for its vertices.
    pub(crate) fn instance(&self, whole: &Instance<W>, roles: &[Role]) -> Instance<W> {
        let ends = (0..self.links.len())
            .map(|link| [0, 1].map(|end| self.leaves.vertices(link)[end].into()));
        let graph = Graph::from_parts(
            roles.len(),
            ends.collect(),
            self.links.iter().map(|link| link.weight).collect(),
        );
        whole.recast(graph, roles)
    }
}

/// A vertex's edges in the subgraph.
#[derive(Clone, Copy, Debug, Default)]
struct Star {
    degree: u32,
    /// The XOR of their ids: the edge itself at degree one, and at degree two the way onwards.
    edges: u32,
    /// One more than its number in the skeleton, or zero.
    number: u32,
}

/// Makes [`Skeleton`]s of one instance, each in time proportional to its own size.
#[derive(Debug)]
pub(crate) struct Compressor<'a, W> {
    instance: &'a Instance<W>,
    stars: Vec<Star>,
    /// Each edge's copies in the current solution, if it is in the subgraph and in no link yet.
    pending: Vec<Option<u8>>,
    members: Vec<EdgeId>,
}

impl<'a, W: Weight> Compressor<'a, W> {
    pub(crate) fn new(instance: &'a Instance<W>) -> Self {
        let graph = instance.graph();
        Self {
            instance,
            stars: vec![Star::default(); graph.vertex_count()],
            pending: vec![None; graph.edge_count()],
            members: Vec::new(),
        }
    }

    /// The skeleton of the `current` solution and some `other` edges, which may repeat.
    ///
    /// A link too long for the weight type is left out, since no answer could hold it.
    pub(crate) fn compress(
        &mut self,
        current: &Selection,
        other: impl IntoIterator<Item = EdgeId>,
    ) -> Skeleton<W> {
        let graph = self.instance.graph();
        current
            .iter()
            .for_each(|(edge, copies)| self.insert(edge, copies));
        other.into_iter().for_each(|edge| self.insert(edge, 0));
        let mut members = std::mem::take(&mut self.members);
        for mut vertex in members.iter().flat_map(|&edge| graph.ends(edge)) {
            while self.stars[vertex.index()].degree == 1 && !self.instance.is_goal(vertex) {
                let edge = self.stars[vertex.index()].edges.into();
                self.remove(edge);
                vertex = graph.opposite(edge, vertex);
            }
        }

        let mut skeleton = Skeleton {
            leaves: Hypergraph::new(),
            links: Vec::new(),
            edges: Vec::with_capacity(members.len()),
        };
        for &edge in &members {
            self.add_link(edge, &mut skeleton);
        }
        for &terminal in self.instance.terminals() {
            self.number(terminal, &mut skeleton.leaves);
        }

        let touched = members.drain(..).flat_map(|edge| graph.ends(edge));
        for vertex in touched.chain(self.instance.terminals().iter().copied()) {
            self.stars[vertex.index()] = Star::default();
        }
        self.members = members;
        skeleton
    }

    fn insert(&mut self, edge: EdgeId, copies: u8) {
        let [u, v] = self.instance.graph().ends(edge);
        if u != v && self.pending[edge.index()].is_none() {
            self.pending[edge.index()] = Some(copies);
            self.members.push(edge);
            for end in [u, v] {
                self.stars[end.index()].degree += 1;
                self.stars[end.index()].edges ^= u32::from(edge);
            }
        }
    }

    fn remove(&mut self, edge: EdgeId) {
        self.pending[edge.index()] = None;
        for end in self.instance.graph().ends(edge) {
            self.stars[end.index()].degree -= 1;
            self.stars[end.index()].edges ^= u32::from(edge);
        }
    }

    /// A vertex's number in the skeleton. Numbers go by first use, which keeps neighbours close.
    fn number(&mut self, vertex: VertexId, leaves: &mut Hypergraph) -> u32 {
        let number = &mut self.stars[vertex.index()].number;
        if *number == 0 {
            *number = 1 + leaves.add_vertex(self.instance.role(vertex));
        }
        *number - 1
    }

    /// Adds the link through an edge, unless it has been added or is a loop.
    fn add_link(&mut self, first: EdgeId, skeleton: &mut Skeleton<W>) {
        let Some(copies) = self.pending[first.index()].take() else {
            return;
        };
        let graph = self.instance.graph();
        let start = skeleton.edges.len();
        skeleton.edges.push(first);
        let ends = graph.ends(first).map(|mut vertex| {
            let mut edge = first;
            loop {
                let star = self.stars[vertex.index()];
                if star.degree != 2 || self.instance.role(vertex) != Role::default() {
                    return Some(vertex);
                }
                edge = (star.edges ^ u32::from(edge)).into();
                // On a cycle with no junction, the walk meets an edge that it has taken.
                self.pending[edge.index()].take()?;
                skeleton.edges.push(edge);
                vertex = graph.opposite(edge, vertex);
            }
        });
        match (ends, graph.length(skeleton.edges[start..].iter().copied())) {
            ([Some(u), Some(v)], Ok(weight)) if u != v => {
                let ends = [u, v].map(|end| self.number(end, &mut skeleton.leaves));
                skeleton.leaves.add_leaf(&ends);
                skeleton.links.push(Link {
                    weight,
                    copies,
                    given_up: Slots::EMPTY,
                    edges: start as u32..skeleton.edges.len() as u32,
                });
            }
            _ => skeleton.edges.truncate(start),
        }
    }
}
