//! How many edge-disjoint paths, up to three, join each vertex to a root.
//!
//! Each edge outside a depth-first tree gets a random word, and each tree edge the XOR of the words of
//! the edges whose cycles pass through it. A bridge then has zero, and two edges that form a cut have
//! the same word (Pritchard and Thurimella 2011). So no cut is missed. A false one is reported with a
//! chance of about m² in 2⁶⁴.

use super::{EdgeId, Graph, Selection, VertexId};
use crate::Random;

/// For each vertex, how many edge-disjoint paths join it to `root` among some edges and their
/// copies. Three stands for three or more, and is the root's own. Takes O(n + m log m) time.
///
/// # Panics
///
/// If the graph lacks `root` or one of the edges.
///
/// ```
/// use brickwork::{Graph, graph::path_counts};
///
/// let graph = Graph::new(5, [(0, 1, 1), (1, 2, 1), (2, 0, 1), (2, 3, 1)])?;
/// assert_eq!(path_counts(&graph, &graph.edges().collect(), 0.into()), [3, 2, 2, 1, 0]);
/// # Ok::<(), brickwork::Error>(())
/// ```
pub fn path_counts<W>(graph: &Graph<W>, edges: &Selection, root: VertexId) -> Vec<u8> {
    let mut copies = vec![0; graph.edge_count()];
    edges
        .iter()
        .for_each(|(edge, count)| copies[edge.index()] = count);
    let mut counter = PathCounter::new(graph.vertex_count());
    counter.count(graph, &copies, root);
    counter.counts
}

/// Counts paths again and again, each time in proportion to what the root reaches.
#[derive(Clone, Debug)]
pub(crate) struct PathCounter {
    pub(crate) counts: Vec<u8>,
    /// One more than each vertex's position in `visits`, or zero.
    numbers: Vec<u32>,
    visits: Vec<Visit>,
    granted: Vec<VertexId>,
    /// The word of each edge that has one copy, with the visit below it, or else [`OFF_TREE`].
    words: Vec<(u64, u32)>,
}

const OFF_TREE: u32 = u32::MAX;

/// A vertex of the tree, and the edge up from it.
#[derive(Clone, Copy, Debug)]
struct Visit {
    vertex: VertexId,
    parent: u32,
    edge: Option<EdgeId>,
    /// How many of its neighbours have been looked at.
    scanned: u32,
    word: u64,
    /// How many more cuts of two edges separate it from the root than separate its parent.
    cuts: i32,
}

impl PathCounter {
    pub(crate) fn new(vertex_count: usize) -> Self {
        Self {
            counts: vec![0; vertex_count],
            numbers: vec![0; vertex_count],
            visits: Vec::new(),
            granted: Vec::new(),
            words: Vec::new(),
        }
    }

    /// How many vertices the root reached.
    pub(crate) fn reached(&self) -> usize {
        self.visits.len()
    }

    /// Notes that a vertex has got more paths since they were counted.
    pub(crate) fn grant(&mut self, vertex: VertexId, count: u8) {
        self.counts[vertex.index()] = count;
        self.granted.push(vertex);
    }

    /// Fills `counts`, given the copies of each edge.
    pub(crate) fn count<W>(&mut self, graph: &Graph<W>, copies: &[u8], root: VertexId) {
        let visited = self.visits.drain(..).map(|visit| visit.vertex);
        for vertex in visited.chain(self.granted.drain(..)) {
            (self.numbers[vertex.index()], self.counts[vertex.index()]) = (0, 0);
        }
        self.explore(graph, copies, root);
        // Edges with the same word lie on one path down the tree, but for at most one edge outside the
        // tree.
        self.words.sort_unstable();
        for ring in self.words.chunk_by(|a, b| a.0 == b.0) {
            if let [(_, first), .., (_, last)] = *ring
                && first != OFF_TREE
            {
                self.visits[first as usize].cuts += 1;
                if last != OFF_TREE {
                    self.visits[last as usize].cuts -= 1;
                }
            }
        }
        self.counts[root.index()] = 3;
        for index in 1..self.visits.len() {
            let Visit {
                vertex,
                parent,
                edge,
                word,
                ..
            } = self.visits[index];
            let parent = self.visits[parent as usize];
            let across = edge
                .filter(|_| word == 0)
                .map_or(3, |edge| copies[edge.index()]);
            self.visits[index].cuts += parent.cuts + i32::from(across == 2);
            self.counts[vertex.index()] = match self.visits[index].cuts {
                _ if across == 1 || self.counts[parent.vertex.index()] == 1 => 1,
                0 => 3,
                _ => 2,
            };
        }
    }

    /// Makes the tree and the words.
    fn explore<W>(&mut self, graph: &Graph<W>, copies: &[u8], root: VertexId) {
        let mut random = Random::new(0);
        self.words.clear();
        let mut at = self.visit(root, 0, None);
        loop {
            let here = &mut self.visits[at as usize];
            let mut rest = graph.neighbours(here.vertex)[here.scanned as usize..].iter();
            let is_new = |(_, edge): &&(_, EdgeId)| {
                here.scanned += 1;
                copies[edge.index()] > 0 && Some(*edge) != here.edge
            };
            let Some(&(next, edge)) = rest.find(is_new) else {
                let Visit {
                    parent,
                    edge: Some(edge),
                    word,
                    ..
                } = *here
                else {
                    return;
                };
                self.words
                    .extend((copies[edge.index()] == 1 && word != 0).then_some((word, at)));
                self.visits[parent as usize].word ^= word;
                at = parent;
                continue;
            };
            match self.numbers[next.index()].checked_sub(1) {
                None => at = self.visit(next, at, Some(edge)),
                Some(above) if above < at => {
                    let word = random.bits();
                    self.visits[at as usize].word ^= word;
                    self.visits[above as usize].word ^= word;
                    self.words
                        .extend((copies[edge.index()] == 1).then_some((word, OFF_TREE)));
                }
                Some(_) => {}
            }
        }
    }

    fn visit(&mut self, vertex: VertexId, parent: u32, edge: Option<EdgeId>) -> u32 {
        self.visits.push(Visit {
            vertex,
            parent,
            edge,
            scanned: 0,
            word: 0,
            cuts: 0,
        });
        self.numbers[vertex.index()] = self.visits.len() as u32;
        self.visits.len() as u32 - 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Menger's theorem: the number of paths is the size of the smallest cut.
    #[test]
    fn the_counts_are_the_smallest_cuts() {
        let mut random = Random::new(0);
        for _ in 0..3000 {
            let vertices = 2 + random.below(7);
            let mut end = || VertexId::new(random.below(vertices));
            let edges: Vec<_> = (0..2 * vertices).map(|_| (end(), end(), 1u8)).collect();
            let graph = Graph::new(vertices, edges).unwrap();
            let copies = |edge| (edge, random.pick(&[0, 1, 1, 1, 1, 1, 2, 3]));
            let chosen: Selection = graph.edges().map(copies).collect();
            let size = |side: usize| {
                let is_in = |edge| graph.ends(edge).map(|end| side >> end.index() & 1);
                let across = chosen
                    .repeated()
                    .filter(|&edge| is_in(edge)[0] != is_in(edge)[1]);
                across.count().min(3) as u8
            };
            let smallest = |vertex: usize| {
                let sides =
                    (0..1 << vertices).filter(|side| side & 1 == 0 && side >> vertex & 1 == 1);
                sides.map(size).min().unwrap_or(3)
            };
            let expected: Vec<_> = (0..vertices).map(smallest).collect();
            assert_eq!(path_counts(&graph, &chosen, 0.into()), expected);
        }
    }
}
