//! Step 2: bricks.

use super::cut_open::corners;
use super::mortar::BrickSide;
use super::patch::{Cutter, Patch};
use super::{Mortar, Tree};
use crate::planar::{Dart, FaceId};
use crate::{EdgeId, Weight};

/// A face of the mortar that strictly encloses an edge, with all that it encloses.
///
/// Its boundary is its four sides in turn (Lemma 6.10), each with the brick on its left. Any side
/// but the south may be empty.
#[derive(Clone, Debug)]
pub struct Brick<W> {
    pub(super) face: FaceId,
    pub(super) patch: Patch<W>,
    /// Where the south, east, north and west sides end on the boundary.
    pub(super) ends: [usize; 4],
    /// False where supercolumns meet below the strip's north boundary, and close the brick there.
    pub(super) reaches_north: bool,
}

impl<W> Brick<W> {
    /// The closed walk around the brick, from the start of its south side.
    pub fn boundary(&self) -> &[Dart] {
        &self.patch.darts[..self.ends[3]]
    }

    /// The south side: part of a strip's south boundary, so every proper subpath is ε-short.
    pub fn south(&self) -> &[Dart] {
        &self.patch.darts[..self.ends[0]]
    }

    /// The east side: part of a supercolumn.
    pub fn east(&self) -> &[Dart] {
        &self.patch.darts[self.ends[0]..self.ends[1]]
    }

    /// The north side: part of a strip's north boundary, so a shortest path.
    pub fn north(&self) -> &[Dart] {
        &self.patch.darts[self.ends[1]..self.ends[2]]
    }

    /// The west side: part of a supercolumn.
    pub fn west(&self) -> &[Dart] {
        &self.patch.darts[self.ends[2]..self.ends[3]]
    }

    /// The edges that the boundary strictly encloses.
    pub fn interior(&self) -> impl ExactSizeIterator<Item = EdgeId> + Clone {
        self.patch.darts[self.ends[3]..]
            .iter()
            .map(|dart| dart.edge())
    }
}

/// Step 2: the bricks, which hold every edge of the terminals' component that is not mortar.
#[derive(Clone, Debug)]
pub struct Bricks<'a, W> {
    pub(super) tree: &'a Tree<'a, W>,
    pub(super) mortar: &'a Mortar<'a, W>,
    pub(super) bricks: Vec<Brick<W>>,
}

impl<W: Weight> Mortar<'_, W> {
    /// Step 2, in linear time.
    pub fn bricks(&self) -> Bricks<'_, W> {
        Bricks::new(self)
    }
}

impl<'a, W: Weight> Bricks<'a, W> {
    fn new(mortar: &'a Mortar<'a, W>) -> Self {
        let tree = mortar.tree;
        let role = |dart: Dart| mortar.roles[dart.index()];
        let side = |dart| role(dart).map_or(BrickSide::South, |role| role.side);
        let (mut cutter, mut walk) = (Cutter::new(tree.embedding), Vec::new());
        let brick = |face| {
            walk.clear();
            walk.extend(
                mortar
                    .faces
                    .boundary(face)
                    .iter()
                    .filter_map(|&dart| mortar.original_dart(dart)),
            );
            let starts_south = |(before, after)| {
                side(after) == BrickSide::South
                    && role(before)
                        .is_some_and(|role| role.side != BrickSide::South || role.reaches_north)
            };
            let start = corners(&walk).position(starts_south);
            walk.rotate_left(start.unwrap_or(0));
            let patch = cutter.cut(&walk, |edge| tree.instance.graph().weight(edge))?;
            let ends = [
                BrickSide::South,
                BrickSide::East,
                BrickSide::North,
                BrickSide::West,
            ]
            .map(|last| walk.partition_point(|&dart| side(dart) <= last));
            let reaches_north = walk[..ends[1]]
                .last()
                .and_then(|&dart| role(dart))
                .is_some_and(|role| role.reaches_north);
            Some(Brick {
                face,
                patch,
                ends,
                reaches_north,
            })
        };
        Self {
            tree,
            mortar,
            bricks: mortar.faces.ids().filter_map(brick).collect(),
        }
    }

    /// The stage before.
    pub fn mortar(&self) -> &'a Mortar<'a, W> {
        self.mortar
    }

    /// The bricks. Other stages name them by their positions here.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Brick<W>> + Clone {
        self.bricks.iter()
    }

    /// The sum of the lengths of the bricks' boundaries.
    pub fn length(&self) -> f64 {
        self.tree.metric.weigh(
            self.iter()
                .flat_map(Brick::boundary)
                .map(|dart| dart.edge()),
        )
    }
}
