//! What the readers fill and the writers draw on.

mod column;
mod draft;
mod lookalikes;
mod names;
mod number;
mod records;
mod site;
mod strings;

pub(super) use column::{Column, Value};
pub(super) use draft::Draft;
pub use names::Name;
pub(super) use names::{Names, without_point_zero};
pub(super) use number::{Number, Weights};
pub(super) use records::Records;
pub(super) use site::{Location, Site};
pub(super) use strings::StringSet;
