//! Drawing a plane graph without crossings, by Tutte's method.
//!
//! Pin the rim of a triangulation to a circle and let every edge be a spring: at rest, no edges
//! cross, however stiff each spring is. Equal springs crowd most graphs into a few spots, so round
//! after round long springs are stiffened and short ones relaxed.

use std::f64::consts::TAU;

use super::laplacian::{self, Spring};
use super::mesh::{Mesh, sides};
use super::smoothing::smooth;
use crate::io::svg::{Point, distance};
use crate::io::tuning::SPRING_WORK;
use crate::planar::Embedding;

/// A point for each vertex of a simple connected graph that has three or more.
pub(super) fn place(embedding: &Embedding, all_edges: usize) -> Vec<Point> {
    let mesh = Mesh::new(embedding);
    let mut points = vec![[0.0, 0.0]; mesh.nodes];
    let mut pinned = vec![false; mesh.nodes];
    for (index, &node) in mesh.rim.iter().enumerate() {
        let (sine, cosine) = (TAU * (index as f64 + 0.5) / mesh.rim.len() as f64).sin_cos();
        (points[node as usize], pinned[node as usize]) = ([-sine, -cosine], true);
    }

    let first = first_springs(&mesh);
    let mut springs = first.clone();
    let rounds = (SPRING_WORK / all_edges).clamp(2, 12);
    for _ in 1..rounds {
        laplacian::settle(&springs, &pinned, &mut points, 1e-10);
        retune(&mut springs, &first, &points);
    }
    // The thinnest triangles come out the right way round only if the last rest is exact.
    laplacian::settle(&springs, &pinned, &mut points, 1e-26);
    smooth(
        &mesh.triangles,
        &pinned,
        &mut points,
        3 * (SPRING_WORK / all_edges).min(100),
    );
    points.truncate(embedding.vertex_count());
    points
}

/// A spring for each side of each triangle. Those of a long face's hub are weak, or it would draw
/// the face's dead ends into a point.
fn first_springs(mesh: &Mesh) -> Vec<Spring> {
    let mut degrees = vec![0.0; mesh.nodes];
    (mesh.triangles.iter().flatten()).for_each(|&node| degrees[node as usize] += 1.0);
    let spring = |ends: [u32; 2]| {
        let degree = f64::max(degrees[ends[0] as usize], degrees[ends[1] as usize]);
        Spring {
            ends,
            stiffness: (8.0 / degree).min(1.0).powi(2),
        }
    };
    mesh.triangles
        .iter()
        .flat_map(|corners| sides(corners))
        .map(spring)
        .collect()
}

/// Scales each spring by its length, against the mean.
fn retune(springs: &mut [Spring], first: &[Spring], points: &[Point]) {
    let length = |spring: &Spring| {
        let [a, b] = spring.ends.map(|end| points[end as usize]);
        distance(a, b)
    };
    let mean = springs.iter().map(length).sum::<f64>() / springs.len() as f64;
    for (spring, first) in springs.iter_mut().zip(first) {
        let factor = (length(spring) / mean).max(0.1);
        let range = [1e-3, 1e3].map(|limit| limit * first.stiffness);
        spring.stiffness = (spring.stiffness * factor).clamp(range[0], range[1]);
    }
}
