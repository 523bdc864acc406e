//! Solutions as GeoJSON.

use std::io::{self, Write};

use hashbrown::HashSet;

use super::Report;
use super::json::{write_list, write_text, write_value};
use crate::Weight;
use crate::io::model::Value;

impl<W: Weight> Report<'_, W> {
    /// Writes a feature collection in the file's coordinate system, with a line for each edge. Its
    /// properties are the fields of [`write_json`](Self::write_json) and the file's own attributes.
    /// The features themselves are numbered from one, since pieces of a line share its `id`.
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
        write_list(
            &mut out,
            rows.into_iter().zip(1..),
            |out, (row, number): (_, usize)| {
                write!(
                    out,
                    r#"{{"type": "Feature", "id": {number}, "properties": {{"#
                )?;
                self.write_fields(row, out)?;
                for (name, column) in &attributes {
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
                write!(
                    out,
                    r#"}}, "geometry": {{"type": "LineString", "coordinates": "#
                )?;
                serde_json::to_writer(&mut *out, &self.shape(map, row))?;
                write!(out, "}}}}")
            },
        )?;
        writeln!(out, "\n}}")
    }
}
