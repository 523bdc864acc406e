//! From longitude and latitude to a plane.

use super::Point;
use crate::io::geo::{Bounds, Space};

/// A map projection that keeps shapes true in the middle of a network.
#[derive(Clone, Copy, Debug)]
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

    /// A point in degrees of latitude, or as it is if there is no projection.
    pub(super) fn flatten(projection: Option<Self>, [x, y]: Point) -> Point {
        let east = |own: Self| (x - own.meridian + 180.0).rem_euclid(360.0) * own.stretch;
        [projection.map_or(x, east), y]
    }

    pub(super) fn metres_in_a_degree(self) -> f64 {
        Space::LonLat.scale([0.0, self.stretch.acos().to_degrees()])[1]
    }
}
