//! The outlines of strips, bricks and parcels.

use bitvec::bitvec;
use hashbrown::HashMap;

use super::Point;
use super::geometry::Geometry;
use crate::EdgeId;
use crate::graph::DisjointSets;
use crate::planar::{Dart, Embedding, FaceId, Faces};

/// Closed walks. A point is in the region if an odd number of them go round it.
pub(super) type Outline = Vec<Vec<Dart>>;

/// The regions on the left of some closed walks, sorted into `tints` classes so that neighbours
/// differ where they can. The region around all others, if there is one, has a last class to itself.
pub(super) fn tinted(
    geometry: &Geometry,
    embedding: &Embedding,
    walks: Vec<Vec<Dart>>,
    tints: usize,
) -> Vec<Vec<Outline>> {
    let mut classes = vec![Vec::new(); tints + 1];
    let Some(&start) = walks.iter().flatten().next() else {
        return classes;
    };
    let mut owners = vec![None; embedding.dart_count()];
    for (index, walk) in walks.iter().enumerate() {
        walk.iter()
            .for_each(|dart| owners[dart.index()] = Some(index));
    }
    // An embedding has no outside, but its drawing does, and that is cut out of its region.
    let faces = embedding.faces();
    let outside = outside(geometry, embedding, &faces, start);
    let unbounded = outside.and_then(|face| owner(&faces, &owners, face));

    let mut chosen: Vec<usize> = Vec::with_capacity(walks.len());
    for (index, walk) in walks.into_iter().enumerate() {
        if let Some(face) = outside.filter(|_| unbounded == Some(index)) {
            chosen.push(tints);
            classes[tints].push(vec![walk, faces.boundary(face).to_vec()]);
            continue;
        }
        let mut contact = vec![0; tints + 1];
        let neighbours = walk.iter().filter_map(|dart| owners[dart.twin().index()]);
        for &tint in neighbours.filter_map(|other| chosen.get(other)) {
            contact[tint] += 1;
        }
        let tint = (0..tints)
            .min_by_key(|&tint| (contact[tint], classes[tint].len()))
            .unwrap_or(0);
        chosen.push(tint);
        classes[tint].push(vec![walk]);
    }
    classes
}

/// The face of a dart's component whose boundary encloses the most on the page.
fn outside(
    geometry: &Geometry,
    embedding: &Embedding,
    faces: &Faces,
    dart: Dart,
) -> Option<FaceId> {
    let mut components = DisjointSets::new(faces.count());
    for side in embedding.edges().map(Dart::forward) {
        components.union(faces.left(side).index(), faces.right(side).index());
    }
    let component = components.find(faces.left(dart).index());
    let area = |face| {
        let points: Vec<Point> = geometry.trace(faces.boundary(face)).collect();
        let crossed = points
            .windows(2)
            .map(|pair| pair[0][0] * pair[1][1] - pair[0][1] * pair[1][0]);
        (crossed.sum::<f64>().abs(), face)
    };
    let candidates = faces
        .ids()
        .filter(|face| components.find(face.index()) == component);
    Some(candidates.map(area).max_by(|a, b| a.0.total_cmp(&b.0))?.1)
}

/// The region that holds a face: the first whose boundary a flood from there meets.
fn owner(faces: &Faces, owners: &[Option<usize>], face: FaceId) -> Option<usize> {
    let mut seen = bitvec![0; faces.count()];
    let mut waiting = vec![face];
    while let Some(face) = waiting.pop() {
        for &dart in faces.boundary(face) {
            match [dart, dart.twin()].map(|side| owners[side.index()]) {
                [Some(region), _] => return Some(region),
                [None, None] if !seen.replace(faces.right(dart).index(), true) => {
                    waiting.push(faces.right(dart));
                }
                _ => {}
            }
        }
    }
    None
}

/// The outline of every other band between nested cycles, given the cycles' edges.
pub(super) fn bands(embedding: &Embedding, edges: &[EdgeId]) -> Outline {
    let mut leaving: HashMap<_, Vec<_>> = HashMap::new();
    let darts = edges.iter().map(|&edge| Dart::forward(edge));
    for dart in darts.flat_map(|dart| [dart, dart.twin()]) {
        leaving.entry(embedding.tail(dart)).or_default().push(dart);
    }
    let mut used = bitvec![0; embedding.edge_count()];
    // Every degree is even, so a walk can only get stuck where it began.
    let walk = |&edge: &EdgeId| {
        let mut at = embedding.ends(edge)[0];
        let step = || {
            let darts = leaving.get_mut(&at)?;
            let is_new = |dart: &Dart| !used.replace(dart.edge().index(), true);
            let dart = std::iter::from_fn(|| darts.pop()).find(is_new)?;
            at = embedding.head(dart);
            Some(dart)
        };
        Vec::from_iter(std::iter::from_fn(step))
    };
    Vec::from_iter(edges.iter().map(walk).filter(|walk| !walk.is_empty()))
}
