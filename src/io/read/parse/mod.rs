//! The formats. Each splits a text into records, and gives no meaning to a name or a value.

mod format;
mod geojson;
mod graphml;
pub(super) mod json;
mod steinlib;
pub(super) mod table;
mod variants;
pub(super) mod wkt;
mod xml;

pub(super) use format::document;
