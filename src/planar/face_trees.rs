//! Optimal Steiner trees for terminals on one face (Theorem 1.3).

use crate::graph::Search;
use crate::{Deadline, EdgeId, Error, Graph, VertexId, Weight};

/// The most terminals, so that a subset fits in a `u16`.
const MAX_TERMINALS: usize = 16;

/// The most bytes of tables, where the caller sets no limit.
pub(crate) const FACE_MEMORY: usize = 1 << 30;

/// How the cheapest tree on a subset of the terminals and one more vertex reaches that vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Arrival {
    /// By no tree that is part of an optimal one.
    Unreached,
    /// The vertex is the subset's only terminal.
    Terminal,
    Edge(EdgeId),
    /// The tree forks there, and one part spans this smaller subset.
    Fork(u16),
}

/// A path of a tree between two of its terminals or forks.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Branch {
    /// Its two ends, which differ.
    pub ends: [VertexId; 2],
    /// Its edges, in order.
    pub edges: Vec<EdgeId>,
}

/// An optimal Steiner tree for every subset of some terminals that lie on one face, by the
/// algorithm of Erickson, Monma and Veinott.
///
/// A subtree of such a tree spans terminals that are consecutive around the face, so a subset of
/// size s splits in only s − 1 ways. The parts are subsets too, and all subsets share one table:
/// k terminals take 2ᵏ⁻¹ shortest-path searches in all. A subset is a mask, with bit `i` for
/// terminal `i`.
///
/// ```
/// use brickwork::{Deadline, Graph, planar::FaceTrees};
///
/// let wheel = Graph::from_edges([(0, 1, 5), (1, 2, 5), (0, 2, 5), (0, 3, 3), (1, 3, 3), (2, 3, 3)])?;
/// let trees = FaceTrees::new(&wheel, &[0, 1, 2].map(Into::into), &Deadline::default())?;
/// assert_eq!((trees.cost(0b011), trees.cost(0b111)), (Some(5), Some(9)));
/// # Ok::<(), brickwork::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct FaceTrees<'a, W> {
    graph: &'a Graph<W>,
    terminals: Vec<VertexId>,
    /// A row of vertices for each nonempty subset that lacks the last terminal.
    cells: Vec<(W, Arrival)>,
}

impl<'a, W: Weight> FaceTrees<'a, W> {
    /// The trees for `terminals`, listed in their order around a face. For any other list they are
    /// still trees, but may not be optimal.
    ///
    /// # Errors
    ///
    /// [`Error::TooWide`] for more than 16 terminals, [`Error::OutOfMemory`] for tables of more than
    /// 1 GiB, [`Error::UnknownVertex`] or [`Error::Interrupted`].
    pub fn new(
        graph: &'a Graph<W>,
        terminals: &[VertexId],
        deadline: &Deadline,
    ) -> Result<Self, Error> {
        Self::within(graph, terminals, deadline, FACE_MEMORY)
    }

    /// The same, with tables of at most `memory` bytes.
    pub(crate) fn within(
        graph: &'a Graph<W>,
        terminals: &[VertexId],
        deadline: &Deadline,
        memory: usize,
    ) -> Result<Self, Error> {
        let vertex_count = graph.vertex_count();
        if let Some(&vertex) = terminals
            .iter()
            .find(|terminal| terminal.index() >= vertex_count)
        {
            return Err(Error::UnknownVertex {
                vertex,
                vertex_count,
            });
        }
        let rows = Self::rows(vertex_count, terminals.len(), memory)?;
        let cells = Vec::with_capacity(rows * vertex_count);
        let mut trees = Self {
            graph,
            terminals: terminals.to_vec(),
            cells,
        };
        let mut search = Search::new(vertex_count);
        for subset in 1..=rows as u16 {
            deadline.check()?;
            trees.add_row(subset, &mut search);
        }
        Ok(trees)
    }

    /// How many rows the table has, if it fits.
    pub(crate) fn rows(vertex_count: usize, width: usize, memory: usize) -> Result<usize, Error> {
        if width > MAX_TERMINALS {
            return Err(Error::TooWide {
                width,
                limit: MAX_TERMINALS,
            });
        }
        let rows = (1usize << width.saturating_sub(1)) - 1;
        let needed = (rows * size_of::<(W, Arrival)>()).saturating_mul(vertex_count);
        if needed > memory {
            return Err(Error::OutOfMemory {
                width,
                limit: memory,
                needed,
            });
        }
        Ok(rows)
    }

    /// The cost of a subset's tree; none if no tree has a cost that the weight type can hold.
    ///
    /// # Panics
    ///
    /// If the subset names a terminal that does not exist.
    pub fn cost(&self, subset: u16) -> Option<W> {
        let Some((rest, root)) = self.root(subset) else {
            return Some(W::zero());
        };
        let (cost, way) = self.cells[self.place(rest, root)];
        (way != Arrival::Unreached).then_some(cost)
    }

    /// The paths that make up a subset's tree. Only edges of weight zero can be on two of them.
    ///
    /// # Panics
    ///
    /// As for [`cost`](Self::cost).
    pub fn branches(&self, subset: u16) -> Vec<Branch> {
        let (mut branches, mut waiting) = (Vec::new(), Vec::from_iter(self.root(subset)));
        while let Some((subset, start)) = waiting.pop() {
            let (mut vertex, mut edges) = (start, Vec::new());
            while let Arrival::Edge(edge) = self.cells[self.place(subset, vertex)].1 {
                edges.push(edge);
                vertex = self.graph.opposite(edge, vertex);
            }
            if let Arrival::Fork(part) = self.cells[self.place(subset, vertex)].1 {
                waiting.extend([(part, vertex), (subset ^ part, vertex)]);
            }
            if vertex != start {
                branches.push(Branch {
                    ends: [start, vertex],
                    edges,
                });
            }
        }
        branches
    }

    /// A subset without its last terminal, and that terminal, unless it is the only one.
    fn root(&self, subset: u16) -> Option<(u16, VertexId)> {
        let last = subset.checked_ilog2()?;
        Some((subset ^ (1 << last), self.terminals[last as usize])).filter(|&(rest, _)| rest != 0)
    }

    fn place(&self, subset: u16, vertex: VertexId) -> usize {
        (usize::from(subset) - 1) * self.graph.vertex_count() + vertex.index()
    }

    /// The cheapest fork at a vertex, and its first part.
    ///
    /// If both parts arrive by the same edge, forking at its other end is as cheap. That is the usual
    /// case, and skipping it keeps the search's queue short.
    fn fork(&self, subset: u16, prefixes: &[u16], vertex: VertexId) -> Option<(W, u16)> {
        let cost = |&part: &u16| {
            let halves = [part, subset ^ part].map(|half| self.cells[self.place(half, vertex)]);
            match halves {
                [(_, Arrival::Unreached), _] | [_, (_, Arrival::Unreached)] => None,
                [(_, Arrival::Edge(first)), (_, Arrival::Edge(second))] if first == second => None,
                [(first, _), (second, _)] => Some((first.checked_plus(second)?, part)),
            }
        };
        prefixes
            .iter()
            .filter_map(cost)
            .min_by(|a, b| a.0.compare(&b.0))
    }

    fn add_row(&mut self, subset: u16, search: &mut Search<W>) {
        let last = subset.ilog2() as usize;
        let prefixes: Vec<_> = (0..last)
            .filter(|bit| subset >> bit & 1 == 1)
            .map(|bit| subset & ((2 << bit) - 1))
            .collect();
        search.clear();
        if prefixes.is_empty() {
            search.offer(self.terminals[last], W::zero(), None);
        }
        for vertex in self.graph.vertices() {
            if let Some((cost, _)) = self.fork(subset, &prefixes, vertex) {
                search.offer(vertex, cost, None);
            }
        }
        self.cells.resize(
            self.cells.len() + self.graph.vertex_count(),
            (W::zero(), Arrival::Unreached),
        );

        // A tree's root is a later terminal. No optimal tree pays more for this subtree than it
        // would to join the subset to that root directly.
        let (mut roots, mut reach) = (self.terminals[last + 1..].to_vec(), W::zero());
        while let Some((vertex, cost)) = search.settle() {
            if !roots.is_empty() {
                roots.retain(|&root| root != vertex);
                reach = cost;
            } else if cost.approximate() > reach.approximate() * (1.0 + 16.0 * W::TOLERANCE) {
                break;
            }
            let fork = || {
                self.fork(subset, &prefixes, vertex)
                    .map_or(Arrival::Terminal, |(_, part)| Arrival::Fork(part))
            };
            let (place, way) = (
                self.place(subset, vertex),
                search.parent(vertex).map_or_else(fork, Arrival::Edge),
            );
            self.cells[place] = (cost, way);
            search.relax(self.graph, vertex);
        }
    }
}
