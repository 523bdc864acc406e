//! Deciding for each record whether its name or its shape says where it is.

use super::fit::Extent;
use super::ids;
use super::marks::ReadFor;
use crate::VertexId;
use crate::io::Error;
use crate::io::geo::{Kind, Map, Point, Shapes, Space, System};
use crate::io::model::{Column, Names};
use crate::io::read::layer::{Layer, Origin};
use crate::io::settings::Reading;

/// A site's vertex, or else its walls.
type Location = (VertexId, Vec<[Point; 2]>);

pub(super) struct Finder<'a> {
    layer: &'a Layer,
    purpose: ReadFor,
    names: &'a Names,
    id: Option<&'a Column>,
    /// Whether the ids cannot name vertices by mere chance.
    is_sure: bool,
    /// The shapes, if they are of use, and the map that they fit.
    drawn: Option<(Shapes, Extent<'a>)>,
}

impl<'a> Finder<'a> {
    /// Goes by the shapes if they fit the map, or else by ids that cannot have fitted by chance.
    pub(super) fn new(
        layer: &'a Layer,
        purpose: ReadFor,
        id: Option<&'a Column>,
        (names, map): (&'a Names, &'a Option<Map>),
        settings: &Reading,
        warnings: &mut Vec<String>,
    ) -> Result<Self, Error> {
        // Points are often numbered 1, 2, 3 with no thought of the vertices.
        let is_large =
            |(_, id): (_, &str)| !id.parse().is_ok_and(|n: f64| n <= 2.0 * names.len() as f64);
        let is_sure = ids::sure_column(layer, settings).is_some()
            || id.is_some_and(|id| id.texts().any(is_large));
        let drawn = None;
        let mut finder = Self {
            layer,
            purpose,
            names,
            id,
            is_sure,
            drawn,
        };
        let in_degrees = map.as_ref().is_some_and(|map| map.space == Space::LonLat);
        let shapes = match purpose {
            ReadFor::Nodes => return Ok(finder),
            _ => layer.locations(in_degrees, settings.decimal)?,
        };
        let (error, reason) = match map.as_ref().map(Extent::new) {
            _ if shapes.points.is_empty() => return Ok(finder),
            Some(extent) => {
                let Err(error) = extent.check_all(&shapes) else {
                    finder.drawn = Some((shapes, extent));
                    return Ok(finder);
                };
                (error, "their coordinates are in another system")
            }
            None => {
                let hint = "give every vertex coordinates with --nodes, or list terminals by id";
                let error =
                    Error::ambiguous("these are points, and the network has no coordinates");
                (error.with_hint(hint), "the network has no coordinates")
            }
        };
        let id = id.filter(|id| id.texts().any(|(_, text)| names.knows(text)));
        let cited = layer.cite(id.ok_or_else(|| error.clone())?);
        if map.is_some() && !is_sure {
            return Err(error.and(format!("if {cited} names vertices, say so with --vertex")));
        }
        warnings.push(format!("points taken by their ids in {cited}, as {reason}"));
        Ok(finder)
    }

    pub(super) fn goes_by_shapes(&self) -> bool {
        self.drawn.is_some()
    }

    /// The coordinate system that the shapes declare, if they are of use.
    pub(super) fn system(&self) -> Option<System> {
        self.drawn.as_ref()?.0.frame.system.clone()
    }

    fn parts(&self, record: usize, kind: Kind) -> impl Iterator<Item = &[Point]> {
        self.drawn
            .iter()
            .flat_map(move |(shapes, _)| shapes.of(record, kind))
    }

    /// Whether a record is a comment in a list, or a feature of the network's file that is no point.
    pub(super) fn passes_over(&self, record: usize) -> bool {
        let is_comment = |text: &str| {
            let is_like_id = self.names.has_hash && !text.contains(' ');
            text.starts_with('#') && !self.names.knows(text) && !is_like_id
        };
        match self.layer.origin {
            Origin::BareRows => self.layer.columns[0].text(record).is_some_and(is_comment),
            _ => self.purpose == ReadFor::Points && self.parts(record, Kind::Points).count() == 0,
        }
    }

    /// Where a record is: at one place, or at each of several points.
    pub(super) fn locate(&self, record: usize) -> Result<Vec<Location>, Error> {
        let named = self
            .id
            .and_then(|id| Some(ids::vertex(id.text(record)?, id, self.names)));
        let parts = |kind| self.parts(record, kind);
        let first = parts(Kind::Points).chain(parts(Kind::Ring)).next();
        let Some(((_, extent), first)) = self.drawn.as_ref().zip(first) else {
            return match named.filter(|_| self.drawn.is_none() || self.is_sure) {
                _ if parts(Kind::Line).count() > 0 => Err(not_a_point()),
                Some(Ok(vertex)) => Ok(vec![(vertex, Vec::new())]),
                Some(Err(error)) if self.drawn.is_none() => Err(error),
                _ => Err(Error::malformed(
                    "it has no coordinates, and names no vertex",
                )),
            };
        };
        let walls: Vec<_> = parts(Kind::Ring).flat_map(walls).collect();
        let walled = |corner, walls| extent.check(corner).map(|()| (VertexId::default(), walls));
        if !walls.is_empty() {
            return Ok(vec![walled(first[0], walls)?]);
        }
        let locate = |&point: &Point| match named {
            Some(Ok(vertex)) if extent.is_at(point, vertex) => Ok((vertex, Vec::new())),
            _ => walled(point, vec![[point; 2]]),
        };
        parts(Kind::Points).flatten().map(locate).collect()
    }
}

/// The sides of a ring, which need not be closed.
fn walls(ring: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    let next = ring.iter().cycle().skip(1);
    let sides = ring.iter().zip(next).map(|(&a, &b)| [a, b]);
    sides.filter(|[a, b]| a != b || ring.len() == 1)
}

pub(super) fn not_a_point() -> Error {
    Error::unsupported("it is a line").with_hint("give a point or a polygon for each")
}
