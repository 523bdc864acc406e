//! The cut-open graph itself, laid out for the searches that find strips.

use std::collections::VecDeque;

use bitvec::bitvec;

use crate::decompose::CutOpen;
use crate::decompose::cut_open::{corners, wedge};
use crate::decompose::tuning::TILE;
use crate::planar::{Dart, Embedding};
use crate::{EdgeId, VertexId};

/// The paper's G₁, with numbers of its own.
#[derive(Debug)]
pub(super) struct Disc {
    pub(super) embedding: Embedding,
    /// A simple cycle, with the graph on its left.
    pub(super) boundary: Vec<Dart>,
    /// The input's edge that each edge is or copies, in the same direction.
    originals: Vec<EdgeId>,
}

impl Disc {
    /// Numbers the vertices tile by tile, and the edges by their first vertex. The front of a
    /// search in a large graph then stays on few pages of memory.
    pub(super) fn new<W>(cut_open: &CutOpen<'_, W>) -> Self {
        let cut = Cut::new(cut_open.tree.embedding, &cut_open.boundary);
        let mut renamed = vec![None; cut.embedding.edge_count()];
        let mut originals = Vec::with_capacity(renamed.len());
        let (mut tails, mut next) = (Vec::new(), Vec::new());
        let tiles = cut.tiles();
        let mut around = Vec::new();
        for (number, &vertex) in tiles.iter().enumerate() {
            around.clear();
            around.extend(cut.embedding.rotation(vertex).map(|dart| {
                let edge = renamed[dart.edge().index()].get_or_insert_with(|| {
                    originals.push(cut.original(dart.edge()));
                    EdgeId::new(originals.len() - 1)
                });
                dart.along(*edge)
            }));
            tails.resize(2 * originals.len(), VertexId::default());
            next.resize(tails.len(), Dart::default());
            for (dart, after) in corners(&around) {
                (tails[dart.index()], next[dart.index()]) = (VertexId::new(number), after);
            }
        }
        let rename = |dart: &Dart| Some(dart.along(renamed[dart.edge().index()]?));
        Self {
            embedding: Embedding::from_parts(tiles.len(), tails, next),
            boundary: cut.boundary.iter().filter_map(rename).collect(),
            originals,
        }
    }

    /// The input's dart that this one is, or is a copy of.
    pub(super) fn original(&self, dart: Dart) -> Dart {
        dart.along(self.originals[dart.edge().index()])
    }
}

/// G₁ in the input's numbers. The tree's second copies follow the input's edges.
struct Cut {
    embedding: Embedding,
    boundary: Vec<Dart>,
    /// The original of each second copy.
    copies: Vec<EdgeId>,
}

impl Cut {
    fn new(input: &Embedding, walk: &[Dart]) -> Self {
        let (mut tails, mut next): (Vec<_>, Vec<_>) = input
            .darts()
            .map(|dart| (input.tail(dart), input.next(dart)))
            .unzip();
        let mut copies = Vec::new();
        let own_edge = |&dart: &Dart| {
            if dart.is_forward() {
                return dart;
            }
            copies.push(dart.edge());
            dart.along(EdgeId::new(input.edge_count() + copies.len() - 1))
        };
        let boundary: Vec<_> = walk.iter().map(own_edge).collect();
        tails.resize(tails.len() + 2 * copies.len(), VertexId::default());
        next.resize(tails.len(), Dart::default());

        // Each corner of the walk becomes a vertex. The input's own are left without edges.
        for (corner, &leaving) in boundary.iter().enumerate() {
            let before = corner.checked_sub(1).unwrap_or(boundary.len() - 1);
            let inside = wedge(input, walk[before], walk[corner]);
            let mut last = leaving;
            for dart in inside.chain([boundary[before].twin(), leaving]) {
                tails[dart.index()] = VertexId::new(input.vertex_count() + corner);
                next[last.index()] = dart;
                last = dart;
            }
        }
        Self {
            embedding: Embedding::from_parts(input.vertex_count() + boundary.len(), tails, next),
            boundary,
            copies,
        }
    }

    fn original(&self, edge: EdgeId) -> EdgeId {
        let originals = self.embedding.edge_count() - self.copies.len();
        (edge.index().checked_sub(originals)).map_or(edge, |copy| self.copies[copy])
    }

    /// The boundary's component, as one small breadth-first search after another.
    fn tiles(&self) -> Vec<VertexId> {
        let embedding = &self.embedding;
        let mut placed = bitvec![0; embedding.vertex_count()];
        let mut order = Vec::with_capacity(placed.len());
        let mut seeds = Vec::from_iter(self.boundary.first().map(|&dart| embedding.tail(dart)));
        let mut front = VecDeque::new();
        while let Some(seed) = seeds.pop() {
            let full = order.len() + TILE;
            front.push_back(seed);
            while let Some(vertex) = front.pop_front() {
                if placed.replace(vertex.index(), true) {
                    continue;
                }
                order.push(vertex);
                let heads = embedding.rotation(vertex).map(|dart| embedding.head(dart));
                front.extend(heads.filter(|head| !placed[head.index()]));
                if order.len() == full {
                    seeds.extend(front.drain(..));
                }
            }
        }
        order
    }
}
