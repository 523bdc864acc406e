//! From solutions and instances to files.

mod csv;
mod field;
mod fields;
mod geojson;
mod json;
mod pace;
mod report;

pub use pace::write_instance;
pub use report::Report;
