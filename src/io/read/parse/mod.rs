//! The formats. Each splits a text into records, and gives no meaning to a name or a value.

mod format;
mod geojson;
mod graphml;
pub(super) mod json;
mod other_problems;
mod sif;
mod steinlib;
pub(super) mod table;
pub(super) mod wkt;
mod xml;

pub(super) use format::document;
