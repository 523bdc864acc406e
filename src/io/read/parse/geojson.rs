//! GeoJSON: a collection, a lone feature or geometry, or a sequence of those.
//!
//! Numbers in properties are kept as they are written, so that integers stay exact, and no tree of
//! the whole document is built.

use serde_json::value::RawValue;

use super::json::{self, Members, Text};
use crate::io::Error;
use crate::io::geo::{Frame, Kind, Point};
use crate::io::model::Value;
use crate::io::phrase::quote;
use crate::io::read::layer::{Document, Layer, Origin};
use crate::io::read::number::{self, Notation};
use crate::io::read::text::Lines;

/// Each type of geometry, with its kind of parts and the depth of its positions in brackets.
const GEOMETRIES: [(&str, Kind, usize); 6] = [
    ("LineString", Kind::Line, 2),
    ("MultiLineString", Kind::Line, 3),
    ("Point", Kind::Points, 1),
    ("MultiPoint", Kind::Points, 2),
    ("Polygon", Kind::Ring, 3),
    ("MultiPolygon", Kind::Ring, 4),
];

pub(super) fn parse(text: &str) -> Result<Document, Error> {
    json::check_depth(text)?;
    let mut parser = Parser::default();
    parser.frame.says_degrees = true;
    parser.layers = [(); 2].map(|()| Layer::new(Origin::Features, Notation::Free));
    let mut objects = serde_json::Deserializer::from_str(text).into_iter::<Members<'_>>();
    let (mut lines, mut last) = (Lines::default(), Members::default());
    loop {
        let start = text.len() - text[objects.byte_offset()..].trim_start().len();
        let Some(object) = objects.next() else { break };
        last = object.map_err(|error| json::faulty(&error).at(error.line()))?;
        let kind = last.parse::<Text<'_>>("type")?.0;
        if let Some(features) = last.parse::<Option<Vec<&RawValue>>>("features")? {
            parser.declare(&last)?;
            for feature in features {
                let line = lines.at(text, json::offset_in(text, feature));
                parser.add(json::parse(feature).as_ref(), line)?;
            }
        } else if kind.is_empty() || kind.eq_ignore_ascii_case("topology") {
            let error = Error::unsupported("this is JSON, but not GeoJSON");
            return Err(error.with_hint("export the layer as GeoJSON"));
        } else {
            parser.add(Ok(&last), lines.at(text, start))?;
        }
    }
    check_complete(&last, parser.count)?;
    let [mut edges, mut nodes] = parser.layers;
    (edges.shapes.frame, nodes.shapes.frame) = (parser.frame.clone(), parser.frame);
    Ok(Document {
        edges,
        nodes,
        ..Document::default()
    })
}

/// Refuses a download whose last page says that the server has more than these `features`.
fn check_complete(page: &Members<'_>, features: usize) -> Result<(), Error> {
    let properties: Members<'_> = page.parse("properties").unwrap_or_default();
    let is_cut = |object: &Members<'_>| object.parse("exceededTransferLimit") == Ok(true);
    let has_more = |total| page.parse::<usize>(total).is_ok_and(|all| all > features);
    let links: Vec<serde_json::Value> = page.parse("links").unwrap_or_default();
    let sign = match ["numberMatched", "totalFeatures"]
        .into_iter()
        .find(|&all| has_more(all))
    {
        Some(member) => member,
        None if is_cut(page) || is_cut(&properties) => "exceededTransferLimit",
        None if links.iter().any(|link| link["rel"] == "next") => "links",
        None => return Ok(()),
    };
    let cause = format!("the file is incomplete: its \"{sign}\" says that there are more features");
    let hint = "download the other pages and append them, or remove that member";
    Err(Error::malformed(cause).with_hint(hint))
}

#[derive(Default)]
struct Parser {
    /// The features with lines, and the others. One with both is in both.
    layers: [Layer; 2],
    frame: Frame,
    count: usize,
    /// The current feature's geometry.
    parts: Vec<(Kind, Vec<Point>)>,
    /// The latest `crs` member, which some files repeat for every geometry.
    crs: String,
}

impl Parser {
    fn add(&mut self, feature: Result<&Members<'_>, &Error>, line: usize) -> Result<(), Error> {
        self.count += 1;
        let outcome = feature
            .map_err(Error::clone)
            .and_then(|feature| self.add_feature(feature, line));
        outcome.map_err(|error| error.about(format_args!("feature {}", self.count)).at(line))
    }

    fn add_feature(&mut self, feature: &Members<'_>, line: usize) -> Result<(), Error> {
        self.parts.clear();
        self.add_geometry(feature)?;
        let mut properties = feature.parse::<Members<'_>>("properties")?.0;
        properties.extend(feature.get("id").map(|id| ("id".into(), id)));
        for (layer, has_lines) in self.layers.iter_mut().zip([true, false]) {
            let belongs = |part: &&(Kind, _)| (part.0 == Kind::Line) == has_lines;
            if self.parts.iter().filter(belongs).count() == 0
                && (has_lines || !self.parts.is_empty())
            {
                continue;
            }
            let record = layer.begin(line, self.count);
            for (kind, points) in self.parts.iter().filter(belongs) {
                layer.shapes.push(record, *kind, points);
            }
            for (name, value) in properties.iter().filter(|(_, value)| value.get() != "null") {
                let column = layer.column(name)?;
                match value.get().starts_with('"') {
                    true => layer.push(column, Value::Text(&json::parse::<Text<'_>>(value)?.0)),
                    false => layer.push(column, Value::Json(value.get())),
                }
            }
        }
        Ok(())
    }

    /// Recurs into collections, whose depth has been checked.
    fn add_geometry(&mut self, object: &Members<'_>) -> Result<(), Error> {
        self.declare(object)?;
        let name = object.parse::<Text<'_>>("type")?.0;
        let is = |known: &str| name.trim().eq_ignore_ascii_case(known);
        if is("Feature") || is("GeometryCollection") {
            let mut inner = object.parse::<Vec<_>>("geometries")?.into_iter();
            let lone = object.parse::<Option<_>>("geometry")?;
            return lone
                .into_iter()
                .chain(&mut inner)
                .try_for_each(|part| self.add_geometry(&part));
        }
        let unknown = || Error::malformed(format!("GeoJSON has no type {} here", quote(&name)));
        let (_, kind, depth) = GEOMETRIES
            .into_iter()
            .find(|known| is(known.0))
            .ok_or_else(unknown)?;
        let coordinates = object.get("coordinates").map_or("[]", RawValue::get);
        let (mut level, mut points) = (0, Vec::new());
        // Each piece is what follows an opening bracket. The JSON is known to be sound.
        for piece in coordinates.split('[').skip(1) {
            level += 1;
            let (numbers, after) = piece.split_at(piece.find(']').unwrap_or(piece.len()));
            if !numbers.trim_ascii().is_empty() {
                if level != depth {
                    return Err(Error::malformed(format!(
                        "its coordinates do not fit a {name}"
                    )));
                }
                points.push(number::position(numbers.split(','))?);
            }
            level = level.saturating_sub(after.matches(']').count());
            if (level + 1 < depth || level == 0) && !points.is_empty() {
                self.parts.push((kind, std::mem::take(&mut points)));
            }
        }
        Ok(())
    }

    fn declare(&mut self, object: &Members<'_>) -> Result<(), Error> {
        let Some(crs) = object.get("crs").filter(|crs| crs.get() != self.crs) else {
            return Ok(());
        };
        crs.get().clone_into(&mut self.crs);
        let crs: serde_json::Value = json::parse(crs)?;
        let name = crs["properties"]["name"].as_str().or(crs.as_str());
        match (name, crs["properties"]["code"].as_u64()) {
            (Some(name), _) => self.frame.declare(name),
            (None, Some(code)) => self.frame.declare(&format!("EPSG:{code}")),
            (None, None) => Ok(()),
        }
    }
}
