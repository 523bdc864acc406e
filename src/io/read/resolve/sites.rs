//! From records to terminals and sources.

use super::columns::{ID, LABEL, VERTEX, same};
use super::fit::Extent;
use super::ids::Directory;
use super::marks::{Marks, Role};
use crate::io::Error;
use crate::io::geo::{Kind, Map, Point, Shapes, Space};
use crate::io::model::{Column, Location, Site};
use crate::io::phrase::quote;
use crate::io::read::layer::{Layer, Origin};
use crate::io::read::number::{Number, is_number};
use crate::io::read::settings::Settings;

/// The sites of one file.
#[derive(Default)]
pub(in crate::io::read) struct Sites {
    pub(in crate::io::read) found: Vec<Site<Location>>,
    /// Those that are nowhere in the network, each with its name and the reason.
    pub(in crate::io::read) lost: Vec<(String, Error)>,
    pub(in crate::io::read) remarks: Vec<String>,
}

impl Sites {
    pub(in crate::io::read) fn new(
        layer: &Layer,
        role: Role,
        directory: &Directory<'_>,
        map: Option<&Map>,
        settings: &Settings,
    ) -> Result<Self, Error> {
        let mut sites = Self::default();
        let marks = Marks::new(layer, role, &mut sites.remarks)?;
        let counted: Vec<_> = settings
            .amounts
            .iter()
            .map(|name| layer.named(name))
            .collect();
        let amounts = counted.iter().zip(&settings.amounts).map(|(column, name)| {
            column
                .map(|column| layer.amounts(column, name, settings.decimal))
                .transpose()
        });
        let amounts = amounts.collect::<Result<Vec<_>, _>>()?;
        let mut taken = layer.places();
        taken.extend(
            [marks.flag, marks.requirement]
                .into_iter()
                .chain(counted)
                .flatten(),
        );

        let id = directory.column(
            layer,
            &taken,
            settings.vertex.as_deref(),
            &mut sites.remarks,
        )?;
        let in_degrees = map.is_some_and(|map| map.space == Space::LonLat);
        let shapes = match role {
            Role::Nodes => Default::default(),
            _ => layer.locations(in_degrees, settings.decimal)?,
        };
        // Points are often numbered 1, 2, 3 with no thought of the vertices.
        let is_small = |text: &str| {
            text.parse()
                .is_ok_and(|n: f64| n <= 2.0 * directory.names.len() as f64)
        };
        let is_sure = id.is_some_and(|id| {
            let is_given = settings
                .vertex
                .as_ref()
                .is_some_and(|name| layer.named(name).is_some());
            is_given || VERTEX.contains(&&*id.key) || !id.texts().all(|(_, text)| is_small(text))
        });
        let mut finder = Finder {
            layer,
            directory,
            id,
            shapes: &shapes,
            extent: None,
            is_sure,
        };
        if !shapes.points.is_empty() {
            finder.use_points(map, &mut sites.remarks)?;
        }
        let labels = labels(layer, id, &taken, finder.extent.is_some());
        for record in 0..layer.len() {
            let demand = marks.demand(record, settings.default_requirement.unwrap_or(1))?;
            if demand == 0 || finder.passes_over(record, role) {
                continue;
            }
            let blame = |error| layer.blame(record, error);
            let name = labels.iter().find_map(|column| column.text(record));
            let values = amounts
                .iter()
                .map(|read| read.as_ref().map_or(Ok(None), |read| read(record)));
            let values = values.map(|value| Ok(value.map_err(blame)?.map(Number::approximate)));
            let amounts = values.collect::<Result<Vec<_>, Error>>()?;
            match finder.locate(record, role) {
                Ok(locations) => sites.found.extend(locations.into_iter().map(|at| Site {
                    at,
                    name: name.map(str::to_owned),
                    demand,
                    is_source: role == Role::Sources,
                    amounts: amounts.clone(),
                })),
                Err(error) => {
                    let shown = id
                        .and_then(|id| id.text(record))
                        .filter(|_| finder.extent.is_none());
                    let shown = shown
                        .or(name)
                        .map_or(format!("number {}", record + 1), quote);
                    sites.lost.push((shown, blame(error)));
                }
            }
        }
        Ok(sites)
    }
}

/// The columns that name sites, best first. Failing the usual ones, points take the only other column,
/// or the first with a different word for each.
fn labels<'a>(
    layer: &'a Layer,
    id: Option<&'a Column>,
    taken: &[&Column],
    are_points: bool,
) -> Vec<&'a Column> {
    let is_free =
        |column: &&Column| !column.key.is_empty() && !taken.iter().any(|taken| same(column, taken));
    if !are_points {
        return layer.all(&["name", "label"]).chain(id).collect();
    }
    let free: Vec<_> = layer.columns.iter().filter(is_free).collect();
    let is_fit = |column: &&Column| match column.texts().any(|(_, text)| is_number(text)) {
        true => {
            free.len() == 1
                && column.tells_apart(layer.len())
                && ["id", "no", "nr", "number"]
                    .iter()
                    .any(|end| column.key.ends_with(end))
        }
        false => free.len() == 1 || column.tells_apart(layer.len()),
    };
    let usual = layer
        .all(LABEL)
        .chain(layer.all(VERTEX))
        .chain(layer.all(ID))
        .filter(is_free);
    usual
        .chain(free.iter().copied().find(is_fit))
        .chain(id)
        .collect()
}

/// Decides for each record whether its name or its shape says where it is.
struct Finder<'a> {
    layer: &'a Layer,
    directory: &'a Directory<'a>,
    id: Option<&'a Column>,
    /// Whether the ids cannot name vertices by mere chance.
    is_sure: bool,
    shapes: &'a Shapes,
    /// `None` unless the shapes are of use.
    extent: Option<Extent<'a>>,
}

impl<'a> Finder<'a> {
    /// Goes by the shapes if they fit the map, or else by ids that cannot have fitted by chance.
    fn use_points(&mut self, map: Option<&'a Map>, remarks: &mut Vec<String>) -> Result<(), Error> {
        let (error, reason) = match map.map(Extent::new) {
            Some(extent) => match extent.check_all(self.shapes) {
                Ok(()) => {
                    self.extent = Some(extent);
                    return Ok(());
                }
                Err(error) => (error, "their coordinates are in another system"),
            },
            None => {
                let cause = "the terminals are points, and the network has no coordinates";
                let hint = "give every vertex coordinates with --nodes, or list terminals by id";
                (
                    Error::ambiguous(cause).with_hint(hint),
                    "the network has no coordinates",
                )
            }
        };
        let id = self
            .id
            .filter(|id| id.texts().any(|(_, text)| self.directory.knows(text)));
        let id = id.ok_or_else(|| error.clone())?;
        if map.is_some() && !self.is_sure {
            let cited = self.layer.cite(id);
            return Err(error.and(format!("if {cited} names vertices, say so with --vertex")));
        }
        remarks.push(format!(
            "points taken by their ids in {}, as {reason}",
            self.layer.cite(id)
        ));
        Ok(())
    }

    /// Whether a record is a comment in a list, or a feature of the network's file that is no point.
    fn passes_over(&self, record: usize, role: Role) -> bool {
        let is_comment = |text: &str| {
            let is_like_id = !text.contains(' ') && self.directory.names.has_hash;
            text.starts_with('#') && !self.directory.knows(text) && !is_like_id
        };
        match self.layer.origin {
            Origin::BareRows => self.layer.columns[0].text(record).is_some_and(is_comment),
            _ => role == Role::Points && self.shapes.of(record, Kind::Points).next().is_none(),
        }
    }

    /// Where a record is: at one place, or at each of several points.
    fn locate(&self, record: usize, role: Role) -> Result<Vec<Location>, Error> {
        let named = self
            .id
            .and_then(|id| Some(self.directory.find(id.text(record)?, id)));
        let parts = |kind| self.shapes.of(record, kind);
        let first = parts(Kind::Points).chain(parts(Kind::Ring)).next();
        let Some((extent, first)) = self.extent.as_ref().zip(first) else {
            return match named {
                _ if self.extent.is_some() && parts(Kind::Line).count() > 0 => Err(not_a_point()),
                Some(Ok(vertex)) if self.extent.is_none() || self.is_sure => {
                    Ok(vec![Location::Vertex(vertex)])
                }
                Some(Err(error)) if self.extent.is_none() => Err(error),
                _ => Err(Error::malformed(
                    "it names no vertex, and has no coordinates",
                )),
            };
        };
        extent.check(first[0])?;
        let walls = parts(Kind::Ring)
            .filter(|_| role != Role::Points)
            .flat_map(walls);
        let walls: Vec<_> = walls.collect();
        if !walls.is_empty() {
            return Ok(vec![Location::Outline(walls)]);
        }
        let locate = |&point: &Point| match named {
            Some(Ok(vertex)) if extent.is_same_place(point, extent.map.points[vertex.index()]) => {
                Ok(Location::Vertex(vertex))
            }
            _ => extent
                .check(point)
                .map(|()| Location::Outline(vec![[point; 2]])),
        };
        parts(Kind::Points).flatten().map(locate).collect()
    }
}

/// The sides of a ring, which need not be closed.
fn walls(ring: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    let pairs = ring.iter().zip(ring.iter().cycle().skip(1));
    pairs
        .map(|(&a, &b)| [a, b])
        .filter(|[a, b]| a != b || ring.len() == 1)
}

pub(super) fn not_a_point() -> Error {
    Error::unsupported("it is a line").with_hint("give a point or a polygon for each")
}
