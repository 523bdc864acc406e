//! Where things are: shapes, distances, nearest places and gaps.

mod bounds;
mod boxes;
mod frame;
mod gaps;
mod index;
mod lines;
mod map;
mod shapes;
mod snap;
mod space;
mod split;
mod survey;
mod system;

pub(super) use bounds::Bounds;
pub(super) use frame::Frame;
pub(super) use gaps::{components, hairlines, overlap, separation};
pub(super) use index::{Foot, Index};
pub(super) use lines::join;
pub(super) use map::{Map, Spot};
pub(super) use shapes::{Kind, Shapes};
pub(super) use snap::snap;
pub(super) use space::Point;
pub use space::Space;
pub(super) use split::split;
pub(super) use survey::Survey;
pub(super) use system::System;
