//! Distances in the plane and on the Earth.

use std::sync::LazyLock;

use geographiclib_rs::{Geodesic, InverseGeodesic};

use crate::io::phrase::rounded;

/// `[x, y]`, or `[longitude, latitude]`.
pub(in crate::io) type Point = [f64; 2];

static WGS_84: LazyLock<Geodesic> = LazyLock::new(Geodesic::wgs84);

/// The point at a `fraction` of the way along a segment.
pub(super) fn along([a, b]: [Point; 2], fraction: f64) -> Point {
    [0, 1].map(|axis| a[axis] + fraction * (b[axis] - a[axis]))
}

/// What coordinates mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Space {
    /// `x` and `y` in a plane. Distances are in the coordinates' own unit.
    Flat,
    /// Longitude and latitude in degrees. Distances are in metres on the WGS 84 ellipsoid.
    LonLat,
}

impl Space {
    pub(in crate::io) fn distance(self, a: Point, b: Point) -> f64 {
        match self {
            Self::Flat => (a[0] - b[0]).hypot(a[1] - b[1]),
            Self::LonLat => WGS_84.inverse(a[1], a[0], b[1], b[0]),
        }
    }

    /// Whether two points are one place that has two longitudes, as on the 180th meridian.
    pub(in crate::io) fn is_seam(self, a: Point, b: Point) -> bool {
        self == Self::LonLat && (a[0] - b[0]).abs() == 360.0 && a[1] == b[1]
    }

    /// The length of the line through some points.
    pub(in crate::io) fn length(self, points: impl Iterator<Item = Point> + Clone) -> f64 {
        let segments = points.clone().zip(points.skip(1));
        segments.fold(0.0, |sum, (a, b)| sum + self.distance(a, b))
    }

    /// The length of one unit of `x` and of `y` near a point.
    pub(in crate::io) fn scale(self, [_, latitude]: Point) -> [f64; 2] {
        if self == Self::Flat {
            return [1.0, 1.0];
        }
        let eccentricity_squared = WGS_84.f * (2.0 - WGS_84.f);
        let (sin, cos) = latitude.to_radians().sin_cos();
        let w = 1.0 - eccentricity_squared * sin * sin;
        let across = WGS_84.a / w.sqrt();
        // The floor keeps east and west apart at the poles.
        [
            across * cos.max(1e-3),
            across * (1.0 - eccentricity_squared) / w,
        ]
        .map(f64::to_radians)
    }

    /// A point for people to read, to about a centimetre or to a thousandth of a unit.
    pub(in crate::io) fn label(self, point: Point) -> String {
        let scale = if self == Self::LonLat { 1e7 } else { 1e3 };
        let [x, y] = point.map(|value| (value * scale).round() / scale + 0.0);
        format!("({x},{y})")
    }

    /// A distance for people to read, with its unit.
    pub(in crate::io) fn describe(self, distance: f64) -> String {
        let rounded = rounded((distance * 1e9).round() / 1e9, 4);
        match self {
            Self::Flat => format!("{rounded} units"),
            Self::LonLat => format!("{rounded} m"),
        }
    }
}
