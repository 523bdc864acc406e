//! Step 1(e): supercolumns, and the mortar graph.

use bitvec::bitvec;

use super::columns::StripForest;
use super::{Columns, Strip, Tree, sorted};
use crate::planar::{Dart, Embedding, Faces};
use crate::{EdgeId, VertexId, Weight};

/// The side of a brick that a dart is on, in counterclockwise order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum BrickSide {
    South,
    East,
    North,
    West,
}

/// What a dart of the mortar is to the face on its left.
#[derive(Clone, Copy, Debug)]
pub(super) struct DartRole {
    pub(super) side: BrickSide,
    /// Whether a south or east dart ends on its strip's north boundary.
    pub(super) reaches_north: bool,
}

/// Step 1(e) and Definition 6.7: the tree, the strips' north boundaries and the supercolumns.
#[derive(Clone, Debug)]
pub struct Mortar<'a, W> {
    pub(super) tree: &'a Tree<'a, W>,
    pub(super) columns: &'a Columns<'a, W>,
    pub(super) edges: Vec<EdgeId>,
    supercolumns: Vec<EdgeId>,
    /// For each strip, the sum of its supercolumns' lengths.
    pub(super) supercolumn_lengths: Vec<f64>,
    supercolumn_count: usize,
    /// For each dart of the input that is in the mortar.
    pub(super) roles: Vec<Option<DartRole>>,
    /// The mortar, split to degree three. Its first edges are `edges`; the rest have length zero.
    pub(super) plane: Embedding,
    pub(super) faces: Faces,
    /// The input's vertex for each vertex of `plane`, where the input's own keep their numbers.
    originals: Vec<VertexId>,
}

impl<W: Weight> Columns<'_, W> {
    /// Step 1(e), in linear time.
    pub fn mortar(&self) -> Mortar<'_, W> {
        Mortar::new(self)
    }
}

impl<'a, W: Weight> Mortar<'a, W> {
    fn new(columns: &'a Columns<'a, W>) -> Self {
        let (tree, strips) = (columns.tree, columns.strips);
        let mut roles = vec![None; tree.embedding.dart_count()];
        let (mut supercolumns, mut supercolumn_lengths, mut supercolumn_count) =
            (Vec::new(), Vec::new(), 0);
        for (strip, forest) in strips.iter().zip(&columns.forests) {
            mark_strip(strip, &mut roles);
            let feet = lightest_class(forest, spacing(strips.epsilon));
            supercolumn_count += feet.len();
            supercolumn_lengths.push(
                feet.iter()
                    .fold(0.0, |sum, &foot| sum + forest.steps[foot as usize].height),
            );
            mark_columns(forest, &feet, &mut roles, &mut supercolumns);
        }
        // An edge with no strip on either side is a bridge of a tree with nothing around it.
        let mut in_mortar: Vec<_> = roles
            .chunks(2)
            .map(|darts| darts.iter().any(Option::is_some))
            .collect();
        tree.edges()
            .iter()
            .for_each(|edge| in_mortar[edge.index()] = true);
        let edges = Vec::from_iter(
            tree.embedding
                .edges()
                .filter(|edge| in_mortar[edge.index()]),
        );
        let split = tree.embedding.restrict(&edges).split_to_degree_three();
        let plane = split.embedding().clone();
        Self {
            tree,
            columns,
            edges,
            supercolumns: sorted(supercolumns),
            supercolumn_lengths,
            supercolumn_count,
            roles,
            faces: plane.faces(),
            originals: plane
                .vertices()
                .map(|vertex| split.original_vertex(vertex))
                .collect(),
            plane,
        }
    }

    /// The stage before.
    pub fn columns(&self) -> &'a Columns<'a, W> {
        self.columns
    }

    /// The mortar's edges, in increasing order.
    pub fn edges(&self) -> &[EdgeId] {
        &self.edges
    }

    /// The mortar's length.
    pub fn length(&self) -> f64 {
        self.tree.metric.weigh(self.edges.iter().copied())
    }

    /// The edges that are on a supercolumn, in increasing order. Only a strip with about κ columns
    /// or more has any, and κ = 4ε⁻²(1 + ε⁻¹) is 48 at ε = ½.
    pub fn supercolumn_edges(&self) -> &[EdgeId] {
        &self.supercolumns
    }

    /// How many supercolumns there are, apart from the empty ones at the ends of strips.
    pub fn supercolumn_count(&self) -> usize {
        self.supercolumn_count
    }

    /// The sum of the supercolumns' lengths.
    pub fn supercolumn_length(&self) -> f64 {
        self.supercolumn_lengths
            .iter()
            .fold(0.0, |sum, length| sum + length)
    }

    /// The input's edge for an edge of `plane`, unless splitting added it.
    pub(super) fn original_edge(&self, edge: EdgeId) -> Option<EdgeId> {
        self.edges.get(edge.index()).copied()
    }

    pub(super) fn original_dart(&self, dart: Dart) -> Option<Dart> {
        Some(dart.along(self.original_edge(dart.edge())?))
    }

    pub(super) fn original_vertex(&self, vertex: VertexId) -> VertexId {
        self.originals[vertex.index()]
    }

    /// The dart of `plane` for a dart of the input that is in the mortar.
    pub(super) fn plane_dart(&self, dart: Dart) -> Dart {
        let place = self.edges.partition_point(|&edge| edge < dart.edge());
        dart.along(EdgeId::new(place))
    }
}

/// The paper's κ (Equation 4), rounded up.
pub(super) fn spacing(epsilon: f64) -> usize {
    (4.0 / (epsilon * epsilon) * (1.0 + 1.0 / epsilon)).ceil() as usize
}

/// The feet of every κ-th column, from the offset that makes them shortest.
fn lightest_class(forest: &StripForest, spacing: usize) -> Vec<u32> {
    if forest.feet.len() < spacing {
        return Vec::new();
    }
    let mut classes = vec![0.0; spacing];
    for (column, length) in forest.lengths().enumerate() {
        classes[column % spacing] += length;
    }
    let lightest = (0..spacing).min_by(|&a, &b| f64::total_cmp(&classes[a], &classes[b]));
    forest
        .feet
        .iter()
        .copied()
        .skip(lightest.unwrap_or(0))
        .step_by(spacing)
        .collect()
}

fn mark_strip(strip: &Strip, roles: &mut [Option<DartRole>]) {
    for (place, dart) in strip.boundary.iter().enumerate() {
        let side = if place < strip.south {
            BrickSide::South
        } else {
            BrickSide::North
        };
        roles[dart.index()] = Some(DartRole {
            side,
            reaches_north: place + 1 == strip.south,
        });
    }
}

/// A column is the east side of the face on its left, and the west side of the one on its right.
fn mark_columns(
    forest: &StripForest,
    feet: &[u32],
    roles: &mut [Option<DartRole>],
    edges: &mut Vec<EdgeId>,
) {
    let mut marked = bitvec![0; forest.steps.len()];
    for &foot in feet {
        let mut cursor = Some(foot);
        while let Some(index) = cursor.filter(|&index| !marked.replace(index as usize, true)) {
            let step = forest.steps[index as usize];
            let sides = [
                (step.dart, BrickSide::East),
                (step.dart.twin(), BrickSide::West),
            ];
            for ((dart, side), _) in sides
                .into_iter()
                .zip(step.inside)
                .filter(|&(_, inside)| inside)
            {
                roles[dart.index()] = Some(DartRole {
                    side,
                    reaches_north: step.next.is_none(),
                });
            }
            edges.push(step.dart.edge());
            cursor = step.next;
        }
    }
}
