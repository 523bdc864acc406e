//! What the readers fill and the writers draw on.

mod column;
mod draft;
mod lookalikes;
mod names;
mod number;
mod records;
mod site;
mod strings;

pub(super) use column::{Column, Value, is_missing};
pub(super) use draft::Draft;
pub(super) use lookalikes::{Lookalikes, as_integer};
pub use names::Name;
pub(super) use names::Names;
pub(super) use number::{Number, Weights};
pub(super) use records::{Lengths, Orientation, Records, Terms};
pub(super) use site::Site;
pub use site::SiteKind;
pub(super) use strings::StringSet;
