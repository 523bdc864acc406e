//! A depth-first forest, with each vertex's edges in nesting order.

use std::ops::Range;

use crate::planar::Dart;
use crate::{EdgeId, Graph, VertexId};

/// An edge that is not a loop, directed away from the root if it is in the forest and towards the
/// root if it is not. Its ends are *nodes*: vertices, numbered in the order of discovery.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct TreeArc {
    pub(super) dart: Dart,
    pub(super) tail: u32,
    pub(super) head: u32,
    /// The earliest node that a back edge from here on returns to; the tail if none is earlier.
    pub(super) low: u32,
    /// The second earliest, likewise.
    second_low: u32,
}

impl TreeArc {
    pub(super) fn is_back(self) -> bool {
        self.head < self.tail
    }

    /// Whether some back edge from here on returns to a node before the tail.
    pub(super) fn returns(self) -> bool {
        self.low < self.tail
    }

    /// Of two arcs from one node and on one side, that with the lower depth encloses the other.
    fn nesting_depth(self) -> usize {
        2 * self.low as usize + usize::from(self.second_low < self.tail)
    }

    /// Takes account of an arc that leaves this one's head.
    fn absorb(&mut self, child: Self) {
        for low in [child.low, child.second_low] {
            if low < self.low {
                (self.low, self.second_low) = (low, self.low);
            } else if low > self.low {
                self.second_low = self.second_low.min(low);
            }
        }
    }
}

/// The arcs of a graph, sorted by tail and then by nesting depth.
pub(super) struct DepthFirstForest {
    pub(super) arcs: Vec<TreeArc>,
    /// Node `v` owns `arcs[offsets[v]..offsets[v + 1]]`.
    offsets: Vec<u32>,
    roots: Vec<u32>,
}

/// A step of a depth-first walk. Arcs are named by their positions.
pub(super) enum WalkStep {
    /// The walk comes to an arc.
    Enter(usize),
    /// The walk is done with an arc, and with all beyond it.
    Leave {
        arc: usize,
        /// The arc that leads to its tail; none at a root.
        parent: Option<usize>,
    },
}

impl DepthFirstForest {
    pub(super) fn new<W>(graph: &Graph<W>) -> Self {
        let nodes = graph.vertex_count();
        let (arcs, roots) = orient(graph);
        let (arcs, _) = counting_sort(arcs, 2 * nodes, TreeArc::nesting_depth);
        let (arcs, offsets) = counting_sort(arcs, nodes, |arc| arc.tail as usize);
        Self {
            arcs,
            offsets,
            roots,
        }
    }

    pub(super) fn nodes(&self) -> Range<u32> {
        0..self.offsets.len() as u32 - 1
    }

    /// The positions of the arcs that leave a node.
    pub(super) fn leaving(&self, node: u32) -> Range<usize> {
        self.offsets[node as usize] as usize..self.offsets[node as usize + 1] as usize
    }

    /// Walks every tree, taking each node's arcs in their present order.
    pub(super) fn walk(&self) -> impl Iterator<Item = WalkStep> {
        let mut top_arcs = self.roots.iter().flat_map(|&root| self.leaving(root));
        // The arcs from the root to here, each with the arcs after it that are still to be taken.
        let mut path: Vec<(usize, Range<usize>)> = Vec::new();
        std::iter::from_fn(move || {
            let next = match path.last_mut() {
                Some((_, waiting)) => waiting.next(),
                None => top_arcs.next(),
            };
            let Some(index) = next else {
                let (arc, _) = path.pop()?;
                let parent = path.last().map(|&(parent, _)| parent);
                return Some(WalkStep::Leave { arc, parent });
            };
            let arc = self.arcs[index];
            let beyond = (!arc.is_back()).then(|| self.leaving(arc.head));
            path.push((index, beyond.unwrap_or_default()));
            Some(WalkStep::Enter(index))
        })
    }
}

/// Searches depth first; returns the arcs and the roots.
fn orient<W>(graph: &Graph<W>) -> (Vec<TreeArc>, Vec<u32>) {
    const UNSEEN: u32 = u32::MAX;
    let arc = |edge: EdgeId, from: VertexId, tail, head: u32| {
        let forward = Dart::forward(edge);
        let is_forward = graph.ends(edge)[0] == from;
        TreeArc {
            dart: if is_forward { forward } else { forward.twin() },
            tail,
            head,
            low: head.min(tail),
            second_low: tail,
        }
    };
    let mut node = vec![UNSEEN; graph.vertex_count()];
    let mut discovered = 0;
    let (mut arcs, mut roots) = (Vec::with_capacity(graph.edge_count()), Vec::new());
    let mut path = Vec::new();
    for root in graph.vertices() {
        if node[root.index()] != UNSEEN {
            continue;
        }
        node[root.index()] = discovered;
        roots.push(discovered);
        discovered += 1;
        path.push((root, graph.neighbours(root).iter(), None::<TreeArc>));
        while let Some((vertex, waiting, entry)) = path.last_mut() {
            let (vertex, tail) = (*vertex, node[vertex.index()]);
            let finished = match waiting.next() {
                Some(&(far, edge)) if node[far.index()] == UNSEEN => {
                    node[far.index()] = discovered;
                    let entry = arc(edge, vertex, tail, discovered);
                    discovered += 1;
                    path.push((far, graph.neighbours(far).iter(), Some(entry)));
                    None
                }
                Some(&(far, edge)) => {
                    let head = node[far.index()];
                    let is_entry = entry.is_some_and(|entry| entry.dart.edge() == edge);
                    (head < tail && !is_entry).then(|| arc(edge, vertex, tail, head))
                }
                None => path.pop().and_then(|(_, _, entry)| entry),
            };
            if let Some(finished) = finished {
                if let Some((_, _, Some(entry))) = path.last_mut() {
                    entry.absorb(finished);
                }
                arcs.push(finished);
            }
        }
    }
    (arcs, roots)
}

/// Sorts stably by a key below `keys`, and says where each key's run starts.
fn counting_sort(
    arcs: Vec<TreeArc>,
    keys: usize,
    key: impl Fn(TreeArc) -> usize,
) -> (Vec<TreeArc>, Vec<u32>) {
    let mut offsets = vec![0u32; keys + 1];
    for &arc in &arcs {
        offsets[key(arc)] += 1;
    }
    for index in 0..keys {
        offsets[index + 1] += offsets[index];
    }
    let mut sorted = vec![TreeArc::default(); arcs.len()];
    for arc in arcs.into_iter().rev() {
        let offset = &mut offsets[key(arc)];
        *offset -= 1;
        sorted[*offset as usize] = arc;
    }
    (sorted, offsets)
}
