//! What records mean: which values are ends, weights, places and terminals.
//!
//! Each guess adds a remark. Where two readings would give different answers, the error names the
//! setting that chooses.

mod columns;
mod edges;
mod fit;
mod ids;
mod layout;
mod marks;
mod nodes;
mod sites;
mod values;

pub(super) use edges::network;
pub(super) use ids::{Aliases, Directory};
pub(super) use layout::{read_network, read_sites};
pub(super) use marks::Role;
pub(super) use sites::Sites;
