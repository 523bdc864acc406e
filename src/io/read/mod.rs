//! From files to networks.
//!
//! Each format in [`parse`] only splits a file into records. What they mean is decided in
//! [`resolve`], by the same rules for every format and every setting that names a file.

mod certificate;
mod frame;
mod input;
mod layer;
mod number;
mod parse;
mod reader;
mod resolve;
mod solution;
mod steps;
mod text;

pub use frame::{DataFrame, Datum};
pub use input::Input;
pub use number::DecimalMark;
pub use reader::Reader;
pub use solution::Claim;
