//! From solutions and instances to files.

mod certificate;
mod csv;
mod field;
mod fields;
mod geojson;
mod json;
mod pace;
mod report;
mod totals;

#[cfg(feature = "cli")]
pub(crate) use field::{Field, write_object};
pub use pace::write_instance;
pub use report::Report;
