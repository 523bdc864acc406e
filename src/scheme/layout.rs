//! A parcel with its bricks, as leaves for the engine (Section 9.3).

use std::ops::Range;

use super::noncrossing;
use crate::decompose::BrickTree;
use crate::graph::Role;
use crate::problem::{Partition, Slot};
use crate::tables::{Engine, GuideTree, Hypergraph, Leaf, Limits, StateSpace};
use crate::{Deadline, EdgeId, Error, Graph, Selection, VertexId, Weight};

/// What a leaf stands for.
#[derive(Debug)]
enum LeafKind<'a, W> {
    /// An edge of the input, or an added one of length zero.
    Edge(Option<EdgeId>),
    /// A branch of a brick's tree.
    Path(&'a [EdgeId], W),
    /// A brick's trees, and the slot of each portal that one of them spans.
    Brick(Vec<&'a BrickTree<W>>, Vec<Option<Slot>>),
}

/// The paper's B⁺(H), with each brick reduced to its optimal trees.
#[derive(Debug)]
pub(super) struct ParcelLeaves<'a, W> {
    graph: &'a Graph<W>,
    /// Whether a brick is one leaf with a table. If not, each branch of each tree is a leaf, and
    /// the engine runs the problem's own operations over them.
    tabulate: bool,
    pub(super) leaves: Hypergraph,
    parts: Vec<LeafKind<'a, W>>,
}

/// A brick's table, and the trees that each row buys.
struct BrickTable<'a, W> {
    rows: Vec<(Partition, W)>,
    trees: Vec<Vec<&'a BrickTree<W>>>,
}

impl<'a, W: Weight> ParcelLeaves<'a, W> {
    pub(super) fn new(problem: &StateSpace<'_>, graph: &'a Graph<W>) -> Self {
        Self {
            graph,
            tabulate: problem.has_forests,
            leaves: Hypergraph::new(),
            parts: Vec::new(),
        }
    }

    /// Adds an edge between two vertices, unless they are the same, and returns the new leaves.
    pub(super) fn add_edge(&mut self, ends: [u32; 2], edge: Option<EdgeId>) -> Range<usize> {
        let first = self.parts.len();
        self.add_link(ends, LeafKind::Edge(edge));
        first..self.parts.len()
    }

    /// Adds a brick, given the vertex of each portal, and returns the new leaves.
    pub(super) fn add_brick(
        &mut self,
        portals: &[u32],
        trees: impl Iterator<Item = &'a BrickTree<W>>,
    ) -> Range<usize> {
        let first = self.parts.len();
        if self.tabulate {
            self.add_table(portals, trees.collect());
        } else {
            trees.for_each(|tree| self.add_branches(portals, tree));
        }
        first..self.parts.len()
    }

    /// Adds a copy of a brick, given the vertex of each portal. In its `edges`, the portals are
    /// numbered by position and the other vertices follow.
    pub(super) fn add_copy(
        &mut self,
        portals: &[u32],
        edges: impl Iterator<Item = ([VertexId; 2], EdgeId)>,
    ) {
        let mut vertices = portals.to_vec();
        for (ends, edge) in edges {
            let ends = ends.map(|end| self.inner_vertex(&mut vertices, end));
            self.add_edge(ends, Some(edge));
        }
    }

    /// Step 6(c): the cheapest edges that the problem accepts.
    pub(super) fn solve(
        &self,
        engine: &mut Engine<'_, W>,
        guide: &GuideTree,
        limits: &Limits,
    ) -> Result<Selection, Error> {
        let needed = self.table_bytes();
        if needed > limits.memory {
            return Err(Error::OutOfMemory {
                width: guide.width(),
                limit: limits.memory,
                needed,
            });
        }
        let table = |part: &LeafKind<'a, W>| match part {
            LeafKind::Brick(trees, slots) => BrickTable::new(trees, slots, &limits.deadline),
            _ => Ok(BrickTable::empty()),
        };
        let tables: Vec<_> = self.parts.iter().map(table).collect::<Result<_, _>>()?;
        let leaf = |leaf: usize| match self.parts[leaf] {
            LeafKind::Edge(edge) => {
                Leaf::edge(edge.map_or(W::zero(), |edge| self.graph.weight(edge)), 0)
            }
            LeafKind::Path(_, weight) => Leaf::edge(weight, 0),
            LeafKind::Brick(..) => Leaf::Forests(&tables[leaf].rows),
        };
        let choices = engine.run(guide, leaf, limits)?;
        let mut edges = Vec::new();
        for ((part, table), choice) in self.parts.iter().zip(&tables).zip(choices) {
            match part {
                LeafKind::Edge(edge) => edges.extend(edge.map(|edge| (edge, choice as u8))),
                LeafKind::Path(path, _) => {
                    edges.extend(path.iter().map(|&edge| (edge, choice as u8)))
                }
                LeafKind::Brick(..) => edges.extend(
                    table.trees[choice as usize]
                        .iter()
                        .flat_map(|tree| tree.edges())
                        .map(|edge| (edge, 1)),
                ),
            }
        }
        Ok(edges.into_iter().collect())
    }

    /// How much memory the bricks' tables take at the most.
    fn table_bytes(&self) -> usize {
        let bytes = |(leaf, part): (usize, &LeafKind<'a, W>)| match part {
            LeafKind::Brick(..) => {
                let portals = self.leaves.vertices(leaf).len();
                let trees = size_of::<Vec<usize>>() + portals / 2 * size_of::<usize>();
                noncrossing::count(portals).saturating_mul(size_of::<(Partition, W)>() + trees)
            }
            _ => 0,
        };
        let sizes = self.parts.iter().enumerate().map(bytes);
        sizes.fold(0, usize::saturating_add)
    }

    fn add_link(&mut self, ends: [u32; 2], part: LeafKind<'a, W>) {
        if ends[0] != ends[1] {
            self.leaves.add_leaf(&ends);
            self.parts.push(part);
        }
    }

    fn add_table(&mut self, portals: &[u32], trees: Vec<&'a BrickTree<W>>) {
        let spanned = trees.iter().fold(0, |all, tree| all | tree.portals);
        let mut vertices = Vec::new();
        let mut slot = |vertex| {
            vertices
                .iter()
                .position(|&known| known == vertex)
                .unwrap_or_else(|| {
                    vertices.push(vertex);
                    vertices.len() - 1
                })
        };
        let slots = (0..)
            .zip(portals)
            .map(|(bit, &vertex)| (spanned >> bit & 1 == 1).then(|| slot(vertex)))
            .collect();
        if vertices.len() > 1 {
            self.leaves.add_leaf(&vertices);
            self.parts.push(LeafKind::Brick(trees, slots));
        }
    }

    /// The vertex that stands for one of a brick's own, given those of the earlier ones.
    fn inner_vertex(&mut self, known: &mut Vec<u32>, vertex: VertexId) -> u32 {
        while known.len() <= vertex.index() {
            known.push(self.leaves.add_vertex(Role::default()));
        }
        known[vertex.index()]
    }

    fn add_branches(&mut self, portals: &[u32], tree: &'a BrickTree<W>) {
        let mut vertices = portals.to_vec();
        for branch in &tree.branches {
            let ends = branch.ends.map(|end| self.inner_vertex(&mut vertices, end));
            if let Ok(weight) = self.graph.length(branch.edges.iter().copied()) {
                self.add_link(ends, LeafKind::Path(&branch.edges, weight));
            }
        }
    }
}

impl<'a, W: Weight> BrickTable<'a, W> {
    fn empty() -> Self {
        Self {
            rows: Vec::new(),
            trees: Vec::new(),
        }
    }

    /// For each noncrossing partition of the portals, the sum of its blocks' optimal trees.
    fn new(
        trees: &[&'a BrickTree<W>],
        slots: &[Option<Slot>],
        deadline: &Deadline,
    ) -> Result<Self, Error> {
        let connect = |blocks: Partition, tree: &&BrickTree<W>| {
            let spanned = (0..)
                .zip(slots)
                .filter(|(bit, _)| tree.portals >> bit & 1 == 1)
                .filter_map(|(_, &slot)| slot);
            spanned
                .clone()
                .zip(spanned.skip(1))
                .fold(blocks, |blocks, (a, b)| blocks.connect(a, b))
        };
        let row = |partition: Vec<usize>| {
            let chosen: Vec<_> = partition.into_iter().map(|block| trees[block]).collect();
            let cost = chosen
                .iter()
                .try_fold(W::zero(), |sum, tree| sum.checked_plus(tree.cost))?;
            Some((
                (chosen.iter().fold(Partition::EMPTY, connect), cost),
                chosen,
            ))
        };
        let blocks: Vec<_> = trees.iter().map(|tree| tree.portals).collect();
        let (rows, trees) = noncrossing::partitions(&blocks, deadline)?
            .into_iter()
            .filter_map(row)
            .unzip();
        Ok(Self { rows, trees })
    }
}
