//! Solutions as GeoJSON.

use std::io::{self, Write};

use hashbrown::HashSet;
use serde::Serialize;

use super::Report;
use super::json::{write_list, write_text, write_value};
use super::report::{Loner, Row};
use crate::Weight;
use crate::io::model::{Column, Value};

enum Feature {
    Line(Row),
    Point(Loner),
}

impl<'a, W: Weight> Report<'a, W> {
    /// Writes a feature collection in the file's coordinate system, with a line for each edge. Its
    /// properties are the fields of [`write_json`](Self::write_json) and the file's own attributes.
    /// The features themselves are numbered from one, since pieces of a line share its `id`.
    /// Where there are prizes, a vertex that is left out or is the whole tree is a point.
    ///
    /// # Errors
    ///
    /// Those of `out`, and [`InvalidInput`](io::ErrorKind::InvalidInput) if the network has no
    /// coordinates.
    pub fn write_geojson(&self, mut out: impl Write) -> io::Result<()> {
        let Some(map) = &self.network.map else {
            let cause = "GeoJSON needs coordinates, and the network has none";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
        };
        writeln!(out, "{{\n  \"type\": \"FeatureCollection\",")?;
        if let Some(system) = &map.system {
            write!(
                out,
                r#"  "crs": {{"type": "name", "properties": {{"name": "#
            )?;
            write_text(&mut out, &system.name())?;
            writeln!(out, "}}}},")?;
        }
        self.write_summary(&mut out)?;
        write!(out, "  \"features\": ")?;
        let (mut attributes, rows) = (self.attributes(), self.rows());
        // A GeoPackage takes `fid` for its key, which the pieces of a line would repeat.
        let mut seen = HashSet::new();
        let mut records = rows.iter().map(|row| self.network.records.origin(row.edge));
        if !records.all(|record| record.is_some() && seen.insert(record)) {
            let keys = attributes
                .iter_mut()
                .filter(|(name, _)| name.eq_ignore_ascii_case("fid"));
            keys.for_each(|(name, _)| name.insert_str(0, "input_"));
        }
        let features = rows.into_iter().map(Feature::Line);
        let features = features.chain(self.loners().map(Feature::Point));
        write_list(
            &mut out,
            features.zip(1usize..),
            |out, (feature, number)| {
                write!(
                    out,
                    r#"{{"type": "Feature", "id": {number}, "properties": {{"#
                )?;
                match feature {
                    Feature::Line(row) => {
                        self.write_fields(row, out)?;
                        self.write_attributes(row, &attributes, out)?;
                        write_geometry(out, "LineString", &self.shape(map, row))
                    }
                    Feature::Point(loner) => {
                        self.write_loner(loner, out)?;
                        write_geometry(out, "Point", &map.points[loner.vertex.index()])
                    }
                }
            },
        )?;
        writeln!(out, "\n}}")
    }

    fn write_attributes(
        &self,
        row: Row,
        attributes: &[(String, &'a Column)],
        out: &mut impl Write,
    ) -> io::Result<()> {
        for (name, column) in attributes {
            let Some(value) = self.value(row, column) else {
                continue;
            };
            write!(out, ", ")?;
            write_text(out, name)?;
            write!(out, ": ")?;
            match value {
                Value::Text(text) => write_text(out, text)?,
                Value::Json(json) => write_value(out, json)?,
            }
        }
        Ok(())
    }
}

/// Ends a feature's properties, and writes the rest of it.
fn write_geometry(
    out: &mut impl Write,
    kind: &str,
    coordinates: &impl Serialize,
) -> io::Result<()> {
    write!(
        out,
        r#"}}, "geometry": {{"type": "{kind}", "coordinates": "#
    )?;
    serde_json::to_writer(&mut *out, coordinates)?;
    write!(out, "}}}}")
}
