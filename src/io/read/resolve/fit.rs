//! Whether points are in the network's coordinate system.

use crate::VertexId;
use crate::io::Error;
use crate::io::geo::{Bounds, Map, Point, Shapes, Space, System};
use crate::io::phrase::printable;
use crate::io::tuning::{FAR_OFF, SAME_PLACE};

const REPROJECT: &str = "save the points in the network's coordinate system";

/// A network's map, and how far it extends.
pub(super) struct Extent<'a> {
    map: &'a Map,
    bounds: Bounds,
    size: f64,
}

impl<'a> Extent<'a> {
    pub(super) fn new(map: &'a Map) -> Self {
        let bounds = map.bounds();
        let size = map.space.distance(bounds.low, bounds.high);
        Self { map, bounds, size }
    }

    pub(super) fn is_at(&self, point: Point, vertex: VertexId) -> bool {
        let place = self.map.points[vertex.index()];
        self.map.space.distance(point, place) <= SAME_PLACE * self.size
    }

    /// Refuses a file that declares another system, or all of whose points show one.
    pub(super) fn check_all(&self, shapes: &Shapes) -> Result<(), Error> {
        let (theirs, ours) = (shapes.frame.system.as_ref(), self.map.system.as_ref());
        if let Some((theirs, ours)) = theirs.zip(ours).filter(|(a, b)| a.differs_from(b)) {
            let [theirs, ours] = [theirs, ours].map(|system| printable(&system.name()));
            let cause = format!("the points are in {theirs}, and the network is in {ours}");
            return Err(Error::unsupported(cause).with_hint(REPROJECT));
        }
        let first = self.check(shapes.points[0]);
        if first.is_err() && shapes.points.iter().all(|&point| !self.reaches(point)) {
            return first;
        }
        // On a wide network in metres, degrees all fall on the corner nearest to the origin.
        let around_degrees = Bounds::of([[-1000.0; 2], [1000.0; 2]]);
        let says_degrees = theirs.and_then(System::is_geographic).unwrap_or(false)
            || shapes.frame.says_degrees
                && ours.is_some()
                && theirs.is_none()
                && !self.bounds.overlaps(Bounds::of(&shapes.points));
        let is_projected = self.map.space == Space::Flat && !self.bounds.fits_degrees();
        if is_projected
            && Bounds::of(&shapes.points).fits_degrees()
            && (says_degrees || !self.bounds.overlaps(around_degrees))
        {
            let cause = "the points are in degrees, and the network is in a projected system";
            return Err(Error::unsupported(cause).with_hint(REPROJECT));
        }
        Ok(())
    }

    /// Refuses a point that cannot be one of the map.
    pub(super) fn check(&self, [x, y]: Point) -> Result<(), Error> {
        if self.reaches([x, y]) {
            return Ok(());
        }
        let [low, high] = [self.bounds.low, self.bounds.high].map(|at| self.map.space.label(at));
        let cause = format!(
            "the point ({x}, {y}) is far from the network, which lies between {low} and {high}"
        );
        Err(
            Error::malformed(cause).with_hint(match self.reaches([y, x]) {
                true => {
                    "its coordinates seem to be swapped: x is the longitude, and y the latitude"
                }
                false => REPROJECT,
            }),
        )
    }

    fn reaches(&self, point: Point) -> bool {
        let Self { map, bounds, size } = *self;
        let is_near = || {
            bounds.overlaps(Bounds::of([point]))
                || map.space.distance(point, bounds.centre()) <= FAR_OFF * size
        };
        // Bounds that span half the Earth, as across the 180th meridian, tell no size or centre.
        let is_worldwide = bounds.high[0] - bounds.low[0] > 180.0;
        match map.space {
            Space::Flat => is_near(),
            Space::LonLat => Bounds::of([point]).fits_degrees() && (is_worldwide || is_near()),
        }
    }
}
