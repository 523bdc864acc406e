//! A forest that changes in small steps, knows its cost, and can take the steps back.

use crate::graph::by_key;
use crate::search::scale;
use crate::{EdgeId, Instance, Weight};

pub(super) const NONE: u32 = u32::MAX;

/// An edge, as one of its ends sees it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct HalfEdge {
    pub(super) to: u32,
    pub(super) length: f32,
    pub(super) edge: EdgeId,
}

/// What never changes: each vertex's edges in order of length, and what each vertex costs.
pub(super) struct SortedAdjacency {
    offsets: Vec<u32>,
    half_edges: Vec<HalfEdge>,
    /// What holding each vertex costs: its toll less its prize.
    pub(super) fees: Vec<f32>,
    pub(super) is_terminal: Vec<bool>,
}

impl SortedAdjacency {
    /// Lengths are scaled so that a typical edge is not too small for `f32`, nor any too large.
    pub(super) fn new<W: Weight>(instance: &Instance<W>) -> Self {
        let graph = instance.graph();
        let all = graph
            .edges()
            .map(|edge| graph.weight(edge))
            .chain(instance.amounts());
        let factor = scale::factor(
            all.map(W::approximate).fold(f64::MIN_POSITIVE, f64::max),
            1e30,
        );
        let scaled = |weight: W| (weight.approximate() * factor) as f32;
        let edges = graph.edges().map(|edge| {
            (
                graph.ends(edge).map(u32::from),
                scaled(graph.weight(edge)),
                edge,
            )
        });
        let both_ways = edges
            .filter(|([u, v], ..)| u != v)
            .flat_map(|([u, v], length, edge)| {
                [
                    (
                        u,
                        HalfEdge {
                            to: v,
                            length,
                            edge,
                        },
                    ),
                    (
                        v,
                        HalfEdge {
                            to: u,
                            length,
                            edge,
                        },
                    ),
                ]
            });
        let (offsets, mut half_edges) = by_key(graph.vertex_count(), both_ways);
        for span in offsets.windows(2) {
            half_edges[span[0] as usize..span[1] as usize]
                .sort_by(|a, b| a.length.total_cmp(&b.length));
        }
        Self {
            offsets,
            half_edges,
            fees: graph
                .vertices()
                .map(|at| scaled(instance.toll(at)) - scaled(instance.prize(at)))
                .collect(),
            is_terminal: graph
                .vertices()
                .map(|at| instance.is_terminal(at))
                .collect(),
        }
    }

    /// A vertex's edges, the shortest first.
    #[inline]
    pub(super) fn around(&self, vertex: u32) -> &[HalfEdge] {
        &self.half_edges
            [self.offsets[vertex as usize] as usize..self.offsets[vertex as usize + 1] as usize]
    }
}

#[derive(Clone, Copy)]
struct ForestNode {
    /// The edge to its parent, if it has one.
    up: HalfEdge,
    degree: u32,
    first_child: u32,
    siblings: [u32; 2],
    /// Its position among the held vertices, if it is held.
    position: u32,
}

const UNHELD: ForestNode = ForestNode {
    up: HalfEdge {
        to: NONE,
        length: 0.0,
        edge: EdgeId::new(0),
    },
    degree: 0,
    first_child: NONE,
    siblings: [NONE; 2],
    position: NONE,
};

#[derive(Clone, Copy)]
enum Undo {
    Hold(u32),
    Release(u32),
    Link(u32, HalfEdge),
    Cut(u32),
}

pub(super) struct RootedForest<'a, W> {
    pub(super) instance: &'a Instance<W>,
    pub(super) adjacency: SortedAdjacency,
    nodes: Vec<ForestNode>,
    pub(super) held: Vec<u32>,
    /// How many members of each group are held.
    members: Vec<u32>,
    /// A vertex that counts as needed for the rest of a move.
    pub(super) pinned: u32,
    journal: Vec<Undo>,
    /// What the steps since the last commit have added to the cost.
    pub(super) change: f32,
}

impl<'a, W: Weight> RootedForest<'a, W> {
    pub(super) fn new(instance: &'a Instance<W>) -> Self {
        Self {
            instance,
            adjacency: SortedAdjacency::new(instance),
            nodes: vec![UNHELD; instance.graph().vertex_count()],
            held: Vec::new(),
            members: vec![0; instance.groups().len()],
            pinned: NONE,
            journal: Vec::new(),
            change: 0.0,
        }
    }

    pub(super) fn clear(&mut self) {
        self.held
            .drain(..)
            .for_each(|vertex| self.nodes[vertex as usize] = UNHELD);
        self.members.fill(0);
        self.commit();
    }

    #[inline]
    pub(super) fn is_held(&self, vertex: u32) -> bool {
        self.nodes[vertex as usize].position != NONE
    }

    /// Whether a held vertex is a terminal, or the only held member of a group.
    #[inline]
    pub(super) fn is_needed(&self, vertex: u32) -> bool {
        let mut groups = self.instance.groups_of(vertex.into()).iter();
        self.adjacency.is_terminal[vertex as usize]
            || vertex == self.pinned
            || groups.any(|&group| self.members[group as usize] == 1)
    }

    #[inline]
    pub(super) fn degree(&self, vertex: u32) -> u32 {
        self.nodes[vertex as usize].degree
    }

    /// The edge to a vertex's parent, which leads to [`NONE`] from a root.
    #[inline]
    pub(super) fn up(&self, vertex: u32) -> HalfEdge {
        self.nodes[vertex as usize].up
    }

    /// A vertex's neighbours in the forest, its parent first.
    #[inline]
    pub(super) fn neighbours(&self, vertex: u32) -> impl Iterator<Item = u32> {
        let some = |vertex| (vertex != NONE).then_some(vertex);
        let ForestNode {
            up, first_child, ..
        } = self.nodes[vertex as usize];
        let children = std::iter::successors(some(first_child), move |&child| {
            some(self.nodes[child as usize].siblings[1])
        });
        some(up.to).into_iter().chain(children)
    }

    /// Of two neighbours, that which is the child.
    #[inline]
    pub(super) fn lower(&self, a: u32, b: u32) -> u32 {
        if self.up(a).to == b { a } else { b }
    }

    pub(super) fn hold(&mut self, vertex: u32) {
        self.nodes[vertex as usize].position = self.held.len() as u32;
        self.held.push(vertex);
        self.instance
            .groups_of(vertex.into())
            .iter()
            .for_each(|&group| self.members[group as usize] += 1);
        self.change += self.adjacency.fees[vertex as usize];
        self.journal.push(Undo::Release(vertex));
    }

    /// The vertex must have no edges.
    pub(super) fn release(&mut self, vertex: u32) {
        let position = std::mem::replace(&mut self.nodes[vertex as usize].position, NONE);
        self.held.swap_remove(position as usize);
        if let Some(&moved) = self.held.get(position as usize) {
            self.nodes[moved as usize].position = position;
        }
        self.instance
            .groups_of(vertex.into())
            .iter()
            .for_each(|&group| self.members[group as usize] -= 1);
        self.change -= self.adjacency.fees[vertex as usize];
        self.journal.push(Undo::Hold(vertex));
    }

    /// Hangs a root below a vertex of another tree.
    fn link(&mut self, root: u32, up: HalfEdge) {
        let parent = &mut self.nodes[up.to as usize];
        parent.degree += 1;
        let next = std::mem::replace(&mut parent.first_child, root);
        if next != NONE {
            self.nodes[next as usize].siblings[0] = root;
        }
        let own = &mut self.nodes[root as usize];
        (own.up, own.siblings, own.degree) = (up, [NONE, next], own.degree + 1);
        self.change += up.length;
        self.journal.push(Undo::Cut(root));
    }

    /// Removes the edge from a vertex to its parent.
    pub(super) fn cut(&mut self, vertex: u32) {
        let own = &mut self.nodes[vertex as usize];
        let (up, [before, after]) = (std::mem::replace(&mut own.up, UNHELD.up), own.siblings);
        own.degree -= 1;
        self.nodes[up.to as usize].degree -= 1;
        match before {
            NONE => self.nodes[up.to as usize].first_child = after,
            _ => self.nodes[before as usize].siblings[1] = after,
        }
        if after != NONE {
            self.nodes[after as usize].siblings[0] = before;
        }
        self.change -= up.length;
        self.journal.push(Undo::Link(vertex, up));
    }

    /// Hangs a vertex's whole tree on another by an edge, in time proportional to the vertex's depth.
    pub(super) fn attach(&mut self, mut vertex: u32, mut half_edge: HalfEdge) {
        loop {
            let up = self.up(vertex);
            if up.to != NONE {
                self.cut(vertex);
            }
            self.link(vertex, half_edge);
            if up.to == NONE {
                return;
            }
            (half_edge, vertex) = (HalfEdge { to: vertex, ..up }, up.to);
        }
    }

    /// Removes a vertex, and then its neighbour, for as long as each is a leaf that is not worth its
    /// edge. Returns the vertex at which that ends.
    pub(super) fn prune(&mut self, mut vertex: u32) -> u32 {
        while self.degree(vertex) == 1 && !self.is_needed(vertex) {
            let next = self.neighbours(vertex).next().expect("it has one");
            let lower = self.lower(vertex, next);
            if self.up(lower).length + self.adjacency.fees[vertex as usize] < 0.0 {
                break;
            }
            self.cut(lower);
            self.release(vertex);
            vertex = next;
        }
        vertex
    }

    pub(super) fn commit(&mut self) {
        self.journal.clear();
        self.pinned = NONE;
        self.change = 0.0;
    }

    pub(super) fn roll_back(&mut self) {
        for index in (0..self.journal.len()).rev() {
            match self.journal[index] {
                Undo::Hold(vertex) => self.hold(vertex),
                Undo::Release(vertex) => self.release(vertex),
                Undo::Link(vertex, up) => self.link(vertex, up),
                Undo::Cut(vertex) => self.cut(vertex),
            }
        }
        self.commit();
    }
}
