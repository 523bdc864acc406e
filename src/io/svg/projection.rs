//! From longitude and latitude to a plane.

use super::Point;
use crate::io::geo::Bounds;

/// A map projection that keeps shapes true in the middle of a network.
pub(super) struct Projection {
    /// Longitudes are counted from here, so that a network may lie across the 180th meridian.
    meridian: f64,
    /// The length of a degree of longitude, in degrees of latitude.
    stretch: f64,
}

impl Projection {
    pub(super) fn new(points: &[Point]) -> Self {
        let bearings = points
            .iter()
            .map(|[longitude, _]| longitude.to_radians().sin_cos());
        let (sines, cosines) = bearings.fold((0.0, 0.0), |sum, one| (sum.0 + one.0, sum.1 + one.1));
        let [_, latitude] = Bounds::of(points).centre();
        Self {
            meridian: f64::atan2(sines, cosines).to_degrees(),
            stretch: latitude.to_radians().cos(),
        }
    }

    pub(super) fn apply(&self, [x, y]: Point) -> Point {
        let east = (x - self.meridian + 180.0).rem_euclid(360.0);
        [east * self.stretch, y]
    }
}
