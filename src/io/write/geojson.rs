//! Solutions as GeoJSON.

use std::io::{self, Write};

use hashbrown::HashSet;
use serde_json::json;

use super::Report;
use super::field::{Field, Members, write_object};
use super::fields::Item;
use crate::Weight;

impl<W: Weight> Report<'_, W> {
    /// Writes a feature collection in the file's coordinate system, with a line for each edge. Its
    /// properties are the fields of [`write_json`](Self::write_json) and the file's own attributes.
    /// The features themselves are numbered from one, since pieces of a line share its `id`.
    /// Where there are prizes, a vertex that is left out or is the whole tree is a point.
    ///
    /// # Errors
    ///
    /// Those of `out`, and [`InvalidInput`](io::ErrorKind::InvalidInput) if the network has no
    /// coordinates.
    pub fn write_geojson(&self, out: impl Write) -> io::Result<()> {
        let Some(map) = &self.network.map else {
            let cause = "GeoJSON needs coordinates, and the network has none";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
        };
        let (mut fields, items) = (self.fields(true), self.items());
        // A GeoPackage takes `fid` for its key, which the pieces of a line would repeat.
        let (rows, mut seen) = (items.iter().filter_map(|item| item.row), HashSet::new());
        let mut records = rows.map(|row| self.network.records.origin(row.edge));
        if !records.all(|record| record.is_some() && seen.insert(record)) {
            let keys = (fields.iter_mut()).filter(|(name, _)| name.eq_ignore_ascii_case("fid"));
            keys.for_each(|(name, _)| name.insert_str(0, "input_"));
        }
        let feature = |(item, number): (&Item, usize)| {
            let (kind, coordinates) = match item.row {
                Some(row) => ("LineString", json!(self.shape(map, row))),
                None => ("Point", json!(map.points[item.source.index()])),
            };
            let geometry = vec![("coordinates", Field::number(coordinates))];
            let members = vec![
                ("id", Field::number(number)),
                ("properties", item.object(&fields)),
                ("geometry", typed(kind, geometry)),
            ];
            typed("Feature", members)
        };
        let mut members = vec![("type", Field::text("FeatureCollection"))];
        if let Some(name) = self.network.crs() {
            let properties = Field::Object(vec![("name", Field::text(name))]);
            members.push(("crs", typed("name", vec![("properties", properties)])));
        }
        members.extend(self.summary());
        members.push(("features", Field::list(items.iter().zip(1..).map(feature))));
        write_object(out, members)
    }
}

fn typed<'a>(kind: &str, mut members: Members<'a>) -> Field<'a> {
    members.insert(0, ("type", Field::text(kind)));
    Field::Object(members)
}
