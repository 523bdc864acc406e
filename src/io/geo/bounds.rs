//! Rectangles around points.

use std::borrow::Borrow;

use super::Point;

/// The smallest rectangle around some points.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::io) struct Bounds {
    pub(in crate::io) low: Point,
    pub(in crate::io) high: Point,
}

impl Bounds {
    /// Around the origin if there are no points.
    pub(in crate::io) fn of(points: impl IntoIterator<Item = impl Borrow<Point>>) -> Self {
        let mut points = points.into_iter().map(|point| *point.borrow());
        let first = points.next().unwrap_or_default();
        let (low, high) = points.fold((first, first), |([left, bottom], [right, top]), [x, y]| {
            ([left.min(x), bottom.min(y)], [right.max(x), top.max(y)])
        });
        Self { low, high }
    }

    pub(in crate::io) fn centre(self) -> Point {
        [0, 1].map(|axis| self.low[axis].midpoint(self.high[axis]))
    }

    /// Half the width and half the height, which cannot overflow.
    pub(in crate::io) fn radii(self) -> Point {
        [0, 1].map(|axis| self.high[axis] / 2.0 - self.low[axis] / 2.0)
    }

    pub(super) fn squared_distance(self, point: Point) -> f64 {
        let outside =
            |axis: usize| point[axis] - point[axis].clamp(self.low[axis], self.high[axis]);
        outside(0).powi(2) + outside(1).powi(2)
    }

    pub(in crate::io) fn overlaps(self, other: Self) -> bool {
        (0..2).all(|axis| self.low[axis] < other.high[axis] && other.low[axis] < self.high[axis])
    }

    /// Whether the points could be longitudes, from -180 or from 0, and latitudes.
    pub(in crate::io) fn fits_degrees(self) -> bool {
        let Self { low, high } = self;
        low[0] >= -180.0 && high[0] <= 360.0 && low[1] >= -90.0 && high[1] <= 90.0
    }
}
