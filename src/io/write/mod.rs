//! From solutions and instances to files.

mod csv;
mod geojson;
mod json;
mod pace;
mod report;
mod scheme;

pub use pace::write_instance;
pub use report::Report;
