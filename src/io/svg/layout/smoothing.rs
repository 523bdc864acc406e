//! Opening up the triangles that springs leave flat or tiny.
//!
//! Springs only pull. Here each triangle also pushes: its energy is `S (1 + (M / A)²)`, where `S` is
//! the sum of the squares of its sides, `A` its area and `M` the mean area. That is the symmetric
//! Dirichlet energy. It is infinite for a flat triangle, so no move that lowers it makes a crossing.

use crate::io::svg::{Point, turn};

/// Moves each point that is not pinned to a better place, `sweeps` times over.
pub(super) fn smooth(triangles: &[[u32; 3]], pinned: &[bool], points: &mut [Point], sweeps: usize) {
    let at = |points: &[Point], node: u32| points[node as usize];
    let areas = triangles
        .iter()
        .map(|corners| turn(corners.map(|node| at(points, node))));
    let mean = areas.sum::<f64>() / triangles.len() as f64;

    let rotations = triangles
        .iter()
        .flat_map(|&[a, b, c]| [[a, b, c], [b, c, a], [c, a, b]]);
    let mut corners: Vec<_> = rotations
        .filter(|&[node, ..]| !pinned[node as usize])
        .collect();
    corners.sort_unstable();
    let mut star = Fan {
        mean,
        rim: Vec::new(),
    };
    for _ in 0..sweeps {
        for around in corners.chunk_by(|a, b| a[0] == b[0]) {
            star.rim.clear();
            star.rim.extend(
                around
                    .iter()
                    .map(|&[_, a, b]| [at(points, a), at(points, b)]),
            );
            let point = &mut points[around[0][0] as usize];
            *point = star.improve(*point);
        }
    }
}

/// The triangles around one point.
struct Fan {
    /// The mean of [`turn`] over the whole mesh.
    mean: f64,
    /// The far side of each triangle, counterclockwise.
    rim: Vec<[Point; 2]>,
}

impl Fan {
    fn energy(&self, point: Point) -> f64 {
        let of = |&[a, b]: &[Point; 2]| match turn([point, a, b]) {
            area if area > 0.0 => squares([point, a, b]) * (1.0 + (self.mean / area).powi(2)),
            _ => f64::INFINITY,
        };
        self.rim.iter().map(of).sum()
    }

    /// Takes a step of Newton's method, shortened until it lowers the energy.
    fn improve(&self, point: Point) -> Point {
        let (mut slope, [mut xx, mut xy, mut yy]) = ([0.0; 2], [0.0; 3]);
        for &[a, b] in &self.rim {
            let area = turn([point, a, b]);
            let squeeze = (self.mean / area).powi(2);
            let (pull, push) = (
                2.0 * (1.0 + squeeze),
                2.0 * squeeze * squares([point, a, b]) / area,
            );
            let normal = [a[1] - b[1], b[0] - a[0]];
            for axis in 0..2 {
                slope[axis] += pull * (2.0 * point[axis] - a[axis] - b[axis]) - push * normal[axis];
            }
            // The mixed terms of the second derivative are left out, which keeps it positive.
            let bend = 3.0 * push / area;
            xx += 2.0 * pull + bend * normal[0] * normal[0];
            xy += bend * normal[0] * normal[1];
            yy += 2.0 * pull + bend * normal[1] * normal[1];
        }
        let step = [xy * slope[1] - yy * slope[0], xy * slope[0] - xx * slope[1]]
            .map(|x| x / (xx * yy - xy * xy));
        let before = self.energy(point);
        // Overshooting speeds up the sweeps, as in successive over-relaxation.
        let trials =
            [1.8, 1.0, 0.3].map(|share| [0, 1].map(|axis| point[axis] + share * step[axis]));
        trials
            .into_iter()
            .find(|&trial| self.energy(trial) < before)
            .unwrap_or(point)
    }
}

/// The sum of the squares of a triangle's sides.
fn squares([a, b, c]: [Point; 3]) -> f64 {
    let square = |p: Point, q: Point| (p[0] - q[0]).powi(2) + (p[1] - q[1]).powi(2);
    square(a, b) + square(b, c) + square(c, a)
}
