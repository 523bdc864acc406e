//! The problems that come with the crate. Each is a plugin that uses the public API alone.

mod forest;
mod group;
mod leaves;
mod prize_collecting;
mod ring;
mod steiner;
mod survivable;
mod tour;
mod two_edge;

pub use forest::Forest;
pub use group::Group;
pub use leaves::Leaves;
pub use prize_collecting::PrizeCollecting;
pub use ring::Ring;
pub use steiner::Steiner;
pub use survivable::Survivable;
pub use tour::{Tour, Walk};
pub use two_edge::TwoEdge;

/// These problems by name, as the command and Python offer them.
#[cfg(feature = "io")]
pub fn registry() -> brickwork::registry::Registry {
    brickwork::registry::Registry::new()
        .with::<Steiner>()
        .with::<Leaves>()
        .with::<TwoEdge>()
        .with::<Ring>()
        .with::<Tour>()
        .with::<Walk>()
        .with::<PrizeCollecting>()
        .with::<Survivable>()
        .with::<Group>()
        .with::<Forest>()
}
