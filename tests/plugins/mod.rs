//! The plugins, the test kit, and more plugins written from outside.

// The crate's own plugins, compiled here as well: that proves that they need only the public API.
#[allow(dead_code, unreachable_pub, unused_imports)]
#[path = "../../problems/mod.rs"]
mod problems;

mod certificates;
mod circuits;
pub(crate) mod definitions;
mod leaves;
mod models;
mod oracles;
mod powers;
mod proofs;
#[cfg(feature = "io")]
mod real;
pub(crate) mod released_forest;
mod sabotage;
mod shipped;
mod sizes;
