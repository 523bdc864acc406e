//! GeoJSON: a collection, a lone feature or geometry, or a sequence of those.
//!
//! Numbers in properties are kept as they are written, so that integers stay exact, and no tree of
//! the whole document is built.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::json::{self, JsonString, RawMembers};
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
    let text = &*json::standard(text)?;
    let mut parser = GeoJsonParser::default();
    parser.frame.says_degrees = true;
    parser.layers = [(); 2].map(|()| Layer::new(Origin::Features, Notation::Free));
    let mut objects = serde_json::Deserializer::from_str(text).into_iter::<Object<'_>>();
    let (mut lines, mut is_whole) = (Lines::default(), Ok(()));
    loop {
        let start = text.len() - text[objects.byte_offset()..].trim_start().len();
        let Some(object) = objects.next() else { break };
        let object = object.map_err(|error| json::faulty(&error).at(error.line()))?;
        if let Some(features) = &object.features {
            parser.declare(&object)?;
            for feature in features {
                let line = lines.at(text, json::offset_in(text, feature));
                parser.add(json::parse(feature), line)?;
            }
            is_whole = check_whole(&object, parser.count);
        } else if object.kind.is_empty() || object.kind.eq_ignore_ascii_case("topology") {
            let error = Error::unsupported("this is JSON, but not GeoJSON");
            return Err(error.with_hint("export the layer as GeoJSON"));
        } else {
            parser.add(Ok(object), lines.at(text, start))?;
        }
    }
    is_whole?;
    let [mut edges, mut nodes] = parser.layers;
    (edges.shapes.frame, nodes.shapes.frame) = (parser.frame.clone(), parser.frame);
    Ok(Document {
        edges,
        nodes,
        ..Document::default()
    })
}

/// Refuses a download whose last page says that the server has more than these `features`.
fn check_whole(page: &Object<'_>, features: usize) -> Result<(), Error> {
    let says_so = |(name, value): &&(Cow<'_, str>, &RawValue)| match &**name {
        "exceededTransferLimit" => value.get() == "true",
        "numberMatched" | "totalFeatures" => value.get().parse().is_ok_and(|n: usize| n > features),
        _ => name == "links" && value.get().contains("\"next\""),
    };
    let Some((sign, _)) = page.others.iter().chain(&page.properties.0).find(says_so) else {
        return Ok(());
    };
    let cause = format!("the file is incomplete: its \"{sign}\" says that there are more features");
    let hint = "download the other pages and append them, or remove that member";
    Err(Error::malformed(cause).with_hint(hint))
}

#[derive(Default)]
struct GeoJsonParser {
    /// The features with lines, and the others. One with both is in both.
    layers: [Layer; 2],
    frame: Frame,
    count: usize,
    /// The current feature's geometry.
    parts: Vec<(Kind, Vec<Point>)>,
    /// The latest `crs` member, which some files repeat for every geometry.
    crs: String,
}

impl GeoJsonParser {
    fn add(&mut self, feature: Result<Object<'_>, Error>, line: usize) -> Result<(), Error> {
        self.count += 1;
        let outcome = feature.and_then(|feature| self.add_feature(&feature, line));
        outcome.map_err(|error| error.about(format_args!("feature {}", self.count)).at(line))
    }

    fn add_feature(&mut self, feature: &Object<'_>, line: usize) -> Result<(), Error> {
        self.parts.clear();
        self.add_geometry(feature)?;
        let id = feature.others.iter().filter(|(name, _)| name == "id");
        let properties = feature.properties.0.iter().chain(id);
        let properties = properties.filter(|(_, value)| value.get() != "null");
        for (layer, has_lines) in self.layers.iter_mut().zip([true, false]) {
            let belongs = |part: &&(Kind, _)| (part.0 == Kind::Line) == has_lines;
            let is_empty = self.parts.is_empty() && !has_lines;
            if !is_empty && !self.parts.iter().any(|part| belongs(&part)) {
                continue;
            }
            let record = layer.begin(line, self.count);
            for (kind, points) in self.parts.iter().filter(belongs) {
                layer.shapes.push(record, *kind, points);
            }
            for (name, value) in properties.clone() {
                let column = layer.column(name)?;
                match value.get().starts_with('"') {
                    true => layer.push(
                        column,
                        Value::Text(&json::parse::<JsonString<'_>>(value)?.0),
                    ),
                    false => layer.push(column, Value::Json(value.get())),
                }
            }
        }
        Ok(())
    }

    /// Recurs into collections, whose depth has been checked.
    fn add_geometry(&mut self, object: &Object<'_>) -> Result<(), Error> {
        self.declare(object)?;
        let name = object.kind.trim_ascii();
        let is = |known: &str| name.eq_ignore_ascii_case(known);
        if is("Feature") || is("GeometryCollection") {
            let mut parts = object.geometries.iter();
            return parts.try_for_each(|part| self.add_geometry(part));
        }
        let unknown = || Error::malformed(format!("GeoJSON has no type {} here", quote(name)));
        let known = GEOMETRIES.into_iter().find(|known| is(known.0));
        let (_, kind, depth) = known.ok_or_else(unknown)?;
        let coordinates = object.coordinates.map_or("[]", RawValue::get);
        let (mut level, mut points) = (0, Vec::new());
        // Each piece is what follows an opening bracket. The JSON is known to be sound.
        for piece in coordinates.split(['[']).skip(1) {
            level += 1;
            let (numbers, after) = piece.split_at(piece.find([']']).unwrap_or(piece.len()));
            if !numbers.trim_ascii().is_empty() {
                if level != depth {
                    return Err(Error::malformed(format!(
                        "its coordinates do not fit a {name}"
                    )));
                }
                let heights = &mut self.frame.has_heights;
                points.push(number::position(numbers.split([',']), heights)?);
            }
            level = level.saturating_sub(after.bytes().filter(|&byte| byte == b']').count());
            if (level + 1 < depth || level == 0) && !points.is_empty() {
                self.parts.push((kind, std::mem::take(&mut points)));
            }
        }
        Ok(())
    }

    fn declare(&mut self, object: &Object<'_>) -> Result<(), Error> {
        let Some(crs) = object.crs.filter(|crs| crs.get() != self.crs) else {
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

/// A collection, a feature or a geometry: the members that any of them has, in any letter case.
#[derive(Default)]
struct Object<'a> {
    kind: Cow<'a, str>,
    crs: Option<&'a RawValue>,
    features: Option<Vec<&'a RawValue>>,
    properties: RawMembers<'a>,
    geometries: Vec<Object<'a>>,
    coordinates: Option<&'a RawValue>,
    others: Vec<(Cow<'a, str>, &'a RawValue)>,
}

impl<'a> Deserialize<'a> for Object<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'a> Visitor<'a> for Object<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a GeoJSON object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(JsonString(key)) = map.next_key()? {
            let is_plain = key.bytes().all(|byte| byte.is_ascii_lowercase());
            let tidied = (!is_plain).then(|| key.trim().to_ascii_lowercase());
            match tidied.as_deref().unwrap_or(&key) {
                "type" => self.kind = map.next_value::<JsonString<'a>>()?.0,
                "crs" => self.crs = map.next_value()?,
                "features" => self.features = map.next_value()?,
                "properties" => {
                    self.properties = map.next_value::<Option<_>>()?.unwrap_or_default()
                }
                "geometry" => self.geometries.extend(map.next_value::<Option<_>>()?),
                "geometries" => self.geometries = map.next_value()?,
                "coordinates" => self.coordinates = map.next_value()?,
                "id" => self.others.push(("id".into(), map.next_value()?)),
                _ => self.others.push((key, map.next_value()?)),
            }
        }
        Ok(self)
    }
}
