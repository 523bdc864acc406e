//! Which part of the plane a page shows.

use super::Point;
use super::projection::Projection;
use crate::io::geo::Bounds;

/// The width of a map, and the greatest height.
pub(super) const WIDTH: f64 = 720.0;
/// The space around the outermost points, for their marks.
pub(super) const MARGIN: f64 = 20.0;

/// The way from coordinates in which `y` grows upwards to the page, where it grows downwards.
#[derive(Clone, Debug)]
pub(super) struct Viewport {
    projection: Option<Projection>,
    centre: Point,
    /// Half of the longer side of what is shown, after the projection.
    radius: f64,
    pub(super) height: f64,
    /// About how much of the page the drawing covers.
    pub(super) area: f64,
}

impl Viewport {
    const REACH: f64 = WIDTH / 2.0 - MARGIN;

    /// Shows all of some points, and a `margin` around them as a share of their extent.
    pub(super) fn around(
        points: impl Iterator<Item = Point>,
        projection: Option<Projection>,
        margin: f64,
    ) -> Self {
        let bounds = Bounds::of(points.map(|point| Projection::flatten(projection, point)));
        let [rx, ry] = bounds.radii();
        let border = margin * rx.max(ry);
        let radius = (rx.max(ry) + border).max(f64::MIN_POSITIVE);
        // A long and thin solution gets more of its surroundings.
        let [width, height] = [rx, ry.max(3.0 * border)]
            .map(|own| 2.0 * ((own + border) / radius * Self::REACH + MARGIN));
        Self {
            projection,
            centre: bounds.centre(),
            radius,
            height,
            area: width * height,
        }
    }

    pub(super) fn place(&self, point: Point) -> Point {
        let flat = Projection::flatten(self.projection, point);
        let [x, y] =
            [0, 1].map(|axis| (flat[axis] - self.centre[axis]) / self.radius * Self::REACH);
        [WIDTH / 2.0 + x, self.height / 2.0 - y]
    }

    /// The length on the ground of one unit of the page: metres for degrees, or else coordinate units.
    pub(super) fn scale(&self) -> f64 {
        let unit = self.projection.map_or(1.0, Projection::metres_in_a_degree);
        self.radius / Self::REACH * unit
    }

    /// The parts of a polyline on the page that lie on the map, by the method of Liang and Barsky.
    pub(super) fn clip(&self, points: &[Point]) -> Vec<Vec<Point>> {
        let mut parts: Vec<Vec<Point>> = Vec::new();
        for (&a, &b) in points.iter().zip(points.iter().skip(1)) {
            let (mut enter, mut leave) = (0.0f64, 1.0f64);
            for (axis, side) in [WIDTH, self.height].into_iter().enumerate() {
                let step = b[axis] - a[axis] + 0.0;
                let [low, high] = [-a[axis] / step, (side - a[axis]) / step];
                (enter, leave) = (enter.max(low.min(high)), leave.min(low.max(high)));
            }
            let at = |share: f64| [0, 1].map(|axis| (1.0 - share) * a[axis] + share * b[axis]);
            match parts.last_mut() {
                _ if enter >= leave => {}
                Some(part) if part.last() == Some(&at(enter)) => part.push(at(leave)),
                _ => parts.push(vec![at(enter), at(leave)]),
            }
        }
        parts
    }
}
