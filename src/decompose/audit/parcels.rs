//! The lemmas of Sections 8 and 9 on parcels and their recursion trees.

use rayon::prelude::*;

use super::Audit;
use crate::decompose::{Parcels, RecursionTree, sorted};
use crate::graph::DisjointSets;
use crate::planar::Dart;
use crate::{VertexId, Weight};

pub(super) fn check_parcels<W: Weight>(audit: &mut Audit, parcels: &Parcels<'_, W>) {
    let (mortar, depth) = (parcels.portals.bricks.mortar, parcels.depth);
    audit.lengths(
        "8.2",
        "length of the parcels' boundary",
        [(parcels.length(), mortar.length() / depth as f64)],
    );

    let shared = shared_parts(parcels);
    let pairs = Vec::from_iter(shared.chunk_by(|a, b| a.parcels == b.parcels));
    let mut parts = DisjointSets::new(parcels.iter().len());
    let joining = pairs
        .iter()
        .filter(|pair| parts.union(pair[0].parcels[0], pair[0].parcels[1]))
        .count();
    let (surplus, missing) = (
        pairs.len() - joining,
        parcels.iter().len().saturating_sub(joining + 1),
    );
    audit.counts(
        "8.9",
        "edges by which the parcel graph is no tree",
        [surplus + missing],
        0,
    );
    audit.counts(
        "8.9",
        "adjacent parcels that share no simple cycle",
        [pairs.iter().filter(|pair| !is_simple_cycle(pair)).count()],
        0,
    );

    let measure = |parcel| {
        let tree = RecursionTree::new(parcels, parcel);
        let degrees = tree
            .nodes
            .iter()
            .map(|node| node.children + usize::from(node.cut > 0));
        [
            Some(tree.dual_depth),
            degrees.max(),
            tree.nodes.iter().map(|node| node.cut).max(),
        ]
        .map(|most| most.unwrap_or(0))
    };
    let measures: Vec<_> = parcels.parcels.par_iter().map(measure).collect();
    let column = |index: usize| measures.iter().map(move |measure| measure[index]);
    audit.counts("8.10", "depth of a parcel's dual", column(0), depth + 1);
    audit.counts("9.2", "degree of a recursion tree", column(1), 3);
    audit.counts(
        "9.3",
        "edges that leave a subtree",
        column(2),
        2 * parcels.portals.most().max(1) * (depth + 1) + 1,
    );
}

/// A vertex of the split mortar that two parcels share, and where their shared edges lead from it.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Shared {
    parcels: [usize; 2],
    vertex: VertexId,
    neighbours: Vec<VertexId>,
}

/// What parcels share, in order, found from their faces alone.
fn shared_parts<W: Weight>(parcels: &Parcels<'_, W>) -> Vec<Shared> {
    let mortar = parcels.portals.bricks.mortar;
    let mut owners = vec![0; mortar.faces.count()];
    for (index, parcel) in parcels.iter().enumerate() {
        parcel
            .faces
            .iter()
            .for_each(|face| owners[face.index()] = index);
    }
    let sides = |dart: Dart| {
        let [left, right] =
            [mortar.faces.left(dart), mortar.faces.right(dart)].map(|face| owners[face.index()]);
        [left.min(right), left.max(right)]
    };
    // At degree three, any two faces at a vertex have an edge in common there.
    let mut shared = Vec::new();
    for vertex in mortar.plane.vertices() {
        let darts = mortar.plane.rotation(vertex);
        for parcels in sorted(darts.clone().map(sides).filter(|[a, b]| a != b)) {
            let neighbours = darts
                .clone()
                .filter(|&dart| sides(dart) == parcels)
                .map(|dart| mortar.plane.head(dart))
                .collect();
            shared.push(Shared {
                parcels,
                vertex,
                neighbours,
            });
        }
    }
    sorted(shared)
}

fn is_simple_cycle(vertices: &[Shared]) -> bool {
    let (mut parts, mut joined) = (DisjointSets::new(vertices.len()), 1);
    for (index, shared) in vertices.iter().enumerate() {
        for &neighbour in &shared.neighbours {
            joined += usize::from(parts.union(
                index,
                vertices.partition_point(|other| other.vertex < neighbour),
            ));
        }
    }
    joined == vertices.len() && vertices.iter().all(|shared| shared.neighbours.len() == 2)
}
