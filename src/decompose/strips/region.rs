//! What is left of the cut-open graph while strips are cut off it.

use std::iter::successors;

use bitvec::bitvec;
use bitvec::vec::BitVec;

use super::{Disc, Strip};
use crate::decompose::cut_open::{corners, wedge};
use crate::decompose::metric::Metric;
use crate::graph::Search;
use crate::planar::{Dart, Embedding};
use crate::{EdgeId, Graph, VertexId, Weight};

/// A plane graph and the closed walk that bounds it.
///
/// A north boundary may touch the far side, and the walk then meets a vertex twice. That needs no
/// special care: the stretch between the two visits is not ε-short, and its shortcut is empty.
#[derive(Debug)]
pub(super) struct Region<'a> {
    disc: &'a Disc,
    /// The disc with its lengths.
    pub(super) graph: Graph<u64>,
    epsilon: f64,
    /// Whether each edge is out of reach.
    removed: BitVec,
    /// For each dart of the boundary, the ones before and after it.
    neighbours: Vec<Option<[Dart; 2]>>,
    /// Some dart of the boundary, and how many there are.
    anchor: Dart,
    size: usize,
    strips: Vec<Strip>,
}

impl<'a> Region<'a> {
    pub(super) fn new<W: Weight>(disc: &'a Disc, metric: &Metric<'_, W>, epsilon: f64) -> Self {
        let embedding = &disc.embedding;
        let length = |edge| metric.length(disc.original(Dart::forward(edge)).edge());
        let (ends, lengths) = embedding
            .edges()
            .map(|edge| (embedding.ends(edge), length(edge)))
            .unzip();
        let mut region = Self {
            disc,
            graph: Graph::from_parts(embedding.vertex_count(), ends, lengths),
            epsilon,
            removed: bitvec![0; embedding.edge_count()],
            neighbours: vec![None; embedding.dart_count()],
            anchor: Dart::default(),
            size: disc.boundary.len(),
            strips: Vec::new(),
        };
        corners(&disc.boundary).for_each(|(before, after)| region.connect(before, after));
        region
    }

    pub(super) fn embedding(&self) -> &'a Embedding {
        &self.disc.embedding
    }

    /// How many darts the boundary has.
    pub(super) fn size(&self) -> usize {
        self.size
    }

    #[inline]
    pub(super) fn contains(&self, edge: EdgeId) -> bool {
        !self.removed[edge.index()]
    }

    pub(super) fn is_boundary(&self, dart: Dart) -> bool {
        self.neighbours[dart.index()].is_some()
    }

    /// The boundary, once around.
    pub(super) fn boundary(&self) -> impl Iterator<Item = Dart> {
        self.around(self.anchor, 0).take(self.size)
    }

    /// The boundary without end, from `back` darts before one of its darts.
    pub(super) fn around(&self, dart: Dart, back: usize) -> impl Iterator<Item = Dart> {
        let step =
            |way: usize| move |dart: &Dart| Some(self.neighbours.get(dart.index()).copied()??[way]);
        successors(successors(Some(dart), step(0)).nth(back), step(1))
    }

    /// A dart's length divided by 1 + ε. A path is ε-short if no shortcut beats its time.
    #[inline]
    pub(super) fn time(&self, dart: Dart) -> u64 {
        let length = self.graph.weight(dart.edge());
        length - (length as f64 * (self.epsilon / (1.0 + self.epsilon))) as u64
    }

    /// The darts from a vertex back to a search's source.
    pub(super) fn path(&self, search: &Search<u64>, from: VertexId) -> Vec<Dart> {
        let mut vertex = from;
        let leaving = |edge| {
            let forward = Dart::forward(edge);
            let dart = if self.embedding().tail(forward) == vertex {
                forward
            } else {
                forward.twin()
            };
            vertex = self.embedding().head(dart);
            dart
        };
        search.path(&self.graph, from).map(leaving).collect()
    }

    /// Cuts off the strip between a minimal stretch of the boundary and its shortcut, and returns
    /// the boundary dart that follows the shortcut, if any is left.
    pub(super) fn cut(&mut self, south: &[Dart], north: &[Dart]) -> Option<Dart> {
        let boundary: Vec<_> = south
            .iter()
            .copied()
            .chain(north.iter().rev().map(|dart| dart.twin()))
            .collect();
        // An edge that the walk takes there and back encloses nothing.
        if !matches!(boundary[..], [there, back] if there == back.twin()) {
            for dart in corners(&boundary)
                .flat_map(|(before, after)| wedge(&self.disc.embedding, before, after))
            {
                self.removed.set(dart.edge().index(), true);
            }
            let boundary = boundary
                .iter()
                .map(|&dart| self.disc.original(dart))
                .collect();
            self.strips.push(Strip {
                boundary,
                south: south.len(),
            });
        }

        let [before, _] = self.neighbours[south[0].index()]?;
        let [_, after] = self.neighbours[south[south.len() - 1].index()]?;
        for dart in south {
            self.removed.set(dart.edge().index(), true);
            self.neighbours[dart.index()] = None;
        }
        self.size = self.size + north.len() - south.len();
        if self.size == 0 {
            return None;
        }
        let mut last = before;
        for &dart in north.iter().chain([&after]) {
            self.connect(last, dart);
            last = dart;
        }
        Some(after)
    }

    pub(super) fn into_strips(self) -> Vec<Strip> {
        self.strips
    }

    fn connect(&mut self, before: Dart, after: Dart) {
        self.neighbours[before.index()].get_or_insert([after; 2])[1] = after;
        self.neighbours[after.index()].get_or_insert([before; 2])[0] = before;
        self.anchor = after;
    }
}
