//! A Steiner tree as a binary tree of paths.

use crate::graph::peel;
use crate::{EdgeId, Instance, VertexId, Weight};

/// A rooted tree in which every terminal is a leaf and every junction has two children. Paths of no
/// length make it so. Children come before their parent, and the last branch ends at the root.
pub(super) struct Topology {
    pub(super) branches: Vec<Subtree>,
}

/// A subtree, and the path up from it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Subtree {
    pub(super) bottom: Bottom,
    pub(super) top: VertexId,
    pub(super) length: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Bottom {
    Terminal(VertexId),
    Junction([u32; 2]),
}

impl Topology {
    /// Peels a tree from its leaves towards a terminal. Parts with no terminal are left out.
    pub(super) fn new<W: Weight>(instance: &Instance<W>, tree: &[EdgeId], root: VertexId) -> Self {
        let graph = instance.graph();
        let mut shape = Self {
            branches: Vec::with_capacity(2 * instance.terminals().len()),
        };
        // The branch that has grown up to each vertex.
        let mut grown = vec![None; graph.vertex_count()];
        for (leaf, edge) in peel(graph, tree, |vertex| vertex == root) {
            let mut branch = grown[leaf.index()];
            if instance.is_terminal(leaf) {
                let own = shape.add(Bottom::Terminal(leaf), leaf);
                branch = Some(shape.unite(branch, own, leaf));
            }
            if let Some(branch) = branch {
                let (top, longer) = (
                    graph.opposite(edge, leaf),
                    &mut shape.branches[branch as usize],
                );
                longer.top = top;
                longer.length += graph.weight(edge).approximate();
                grown[top.index()] = Some(shape.unite(grown[top.index()], branch, top));
            }
        }
        shape
    }

    /// For each branch, how much longer it can get as its two junctions move to better places.
    ///
    /// A junction gains nothing by moving further than the shorter of its other two paths.
    pub(super) fn leeways(&self) -> Vec<f64> {
        let mut leeways = vec![0.0f64; self.branches.len()];
        for (parent, branch) in self.branches.iter().enumerate() {
            if let Bottom::Junction(children) = branch.bottom {
                let [a, b] = children.map(|child| child as usize);
                for (path, others) in [(parent, [a, b]), (a, [parent, b]), (b, [parent, a])] {
                    let [first, second] = others.map(|other| self.branches[other].length);
                    leeways[path] = leeways[path].max(first.min(second));
                }
            }
        }
        leeways
    }

    fn add(&mut self, bottom: Bottom, top: VertexId) -> u32 {
        self.branches.push(Subtree {
            bottom,
            top,
            length: 0.0,
        });
        self.branches.len() as u32 - 1
    }

    /// The branch that holds `new`, and `old` if there is one.
    fn unite(&mut self, old: Option<u32>, new: u32, at: VertexId) -> u32 {
        old.map_or(new, |old| self.add(Bottom::Junction([old, new]), at))
    }
}
