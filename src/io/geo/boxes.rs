//! A bounding volume hierarchy over segments.
//!
//! Its boxes are turned to lie along their segments. An R-tree's upright boxes would all overlap
//! where many long lines meet in one point.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Bounds, Point};
use crate::io::tuning::SEGMENTS_IN_A_BOX;

/// Segments, each with a value, which can be listed by their distance from a point.
pub(super) struct BoxTree<T> {
    segments: Vec<([Point; 2], T)>,
    /// The children of box `i` are `2i` and `2i + 1`. Each has half of its segments.
    boxes: Vec<TurnedBox>,
}

/// The bounds of some segments, after the plane is turned so that `axis` points along `x`.
#[derive(Clone, Copy, Default)]
struct TurnedBox {
    axis: Point,
    bounds: Bounds,
}

impl<T> BoxTree<T> {
    pub(super) fn new(mut segments: Vec<([Point; 2], T)>) -> Self {
        let leaves = segments.len().div_ceil(SEGMENTS_IN_A_BOX);
        let mut boxes = vec![TurnedBox::default(); 2 * leaves.next_power_of_two()];
        let mut open = vec![(1, segments.as_mut_slice())];
        while let Some((node, own)) = open.pop().filter(|(_, own)| !own.is_empty()) {
            let middle = |([a, b], _): &([Point; 2], T)| [a[0] + b[0], a[1] + b[1]];
            let [width, height] = Bounds::of(own.iter().map(middle)).radii();
            let (half, axis) = (own.len() / 2, usize::from(width < height));
            own.select_nth_unstable_by(half, |a, b| middle(a)[axis].total_cmp(&middle(b)[axis]));
            let [from, to] = own[half].0;
            let (sin, cos) = (to[1] - from[1]).atan2(to[0] - from[0]).sin_cos();
            let tips = own.iter().flat_map(|(tips, _)| tips);
            boxes[node].axis = [cos, sin];
            boxes[node].bounds = Bounds::of(tips.map(|&tip| turned(tip, [cos, sin])));
            if own.len() > SEGMENTS_IN_A_BOX {
                let (low, high) = own.split_at_mut(half);
                open.extend([(2 * node, low), (2 * node + 1, high)]);
            }
        }
        Self { segments, boxes }
    }

    /// Each segment's squared distance from a point and its value, nearest first.
    pub(super) fn around(&self, point: Point) -> impl Iterator<Item = (f64, &T)> {
        /// Stands for the box of an entry in the queue that is a single segment.
        const SEGMENT: usize = 0;
        // Floats that are not negative have the order of their bits.
        let entry = |distance: f64, parts: [usize; 3]| {
            Reverse((distance.to_bits(), parts.map(|part| part as u32)))
        };
        let mut queue = BinaryHeap::with_capacity(64);
        queue.push(entry(0.0, [1, 0, self.segments.len()]));
        std::iter::from_fn(move || {
            loop {
                let Reverse((bits, parts)) = queue.pop()?;
                let [node, start, end] = parts.map(|part| part as usize);
                if node == SEGMENT {
                    return Some((f64::from_bits(bits), &self.segments[start].1));
                } else if end - start <= SEGMENTS_IN_A_BOX {
                    let distance = |at: usize| project(point, self.segments[at].0, [1.0; 2]).1;
                    (start..end).for_each(|at| queue.push(entry(distance(at), [SEGMENT, at, at])));
                    continue;
                }
                let half = start.midpoint(end);
                for child in [[2 * node, start, half], [2 * node + 1, half, end]] {
                    let TurnedBox { axis, bounds } = self.boxes[child[0]];
                    queue.push(entry(bounds.squared_distance(turned(point, axis)), child));
                }
            }
        })
    }
}

fn turned([x, y]: Point, [cos, sin]: Point) -> Point {
    [x * cos + y * sin, y * cos - x * sin]
}

pub(super) fn stretch(point: Point, scale: [f64; 2]) -> Point {
    [point[0] * scale[0], point[1] * scale[1]]
}

/// How far along a segment the place nearest to `point` is, from 0 to 1, and its squared distance.
pub(super) fn project(point: Point, [a, b]: [Point; 2], scale: [f64; 2]) -> (f64, f64) {
    let from_a = |to: Point| stretch([to[0] - a[0], to[1] - a[1]], scale);
    let dot = |u: Point, v: Point| u[0] * v[0] + u[1] * v[1];
    let (along, offset) = (from_a(b), from_a(point));
    let length = dot(along, along).max(f64::MIN_POSITIVE);
    let fraction = (dot(offset, along) / length).clamp(0.0, 1.0);
    let rest = [0, 1].map(|axis| offset[axis] - fraction * along[axis]);
    (fraction, dot(rest, rest))
}
