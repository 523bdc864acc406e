//! File formats and pictures.
//!
//! A [`Reader`] turns an [`Input`] into a [`Network`]: an instance, with the names and shapes that
//! its file gave it. A [`Report`] writes a solution in those names, and [`svg`] draws it.
//!
//! # Limits
//!
//! Input is refused with [`ErrorKind::TooLarge`] past any of these, which later versions may raise:
//!
//! - 2 GiB in a file, after unpacking;
//! - gzip that grows to 200 times its size, once it is past 32 MiB;
//! - 64 levels of XML or JSON;
//! - 20,000 columns, attributes or properties;
//! - 4 MiB in a table's first row and all above it;
//! - [`MAX_SIZE`](crate::graph::MAX_SIZE) vertices or edges.

mod account;
mod error;
mod explain;
mod geo;
mod grouping;
mod limits;
mod model;
mod network;
pub(crate) mod phrase;
mod plan;
mod read;
mod settings;
pub mod svg;
mod tuning;
mod write;

pub(crate) use account::Account;
pub(crate) use error::Lack;
pub use error::{Error, ErrorKind};
pub use geo::Space;
pub use grouping::Grouping;
pub use model::{Name, SiteKind};
pub use network::{AnyNetwork, EdgeKind, Network};
pub use phrase::percent;
pub use read::{Claim, DataFrame, Datum, DecimalMark, Input, Reader};
pub use settings::Rate;
#[cfg(feature = "cli")]
pub(crate) use write::{Field, write_object};
pub use write::{Report, write_instance};
