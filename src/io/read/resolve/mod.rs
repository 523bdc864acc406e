//! What records mean: which values are ends, weights, places and terminals.
//!
//! Each guess adds a remark. Where two readings would give different answers, the error names the
//! setting that chooses.

mod columns;
mod edges;
mod finder;
mod fit;
mod ids;
mod layout;
mod marks;
mod nodes;
mod prizes;
mod sites;
mod values;
mod weighing;

pub(super) use edges::network;
pub(super) use layout::{read_network, read_sites};
pub(super) use marks::Role;
pub(super) use sites::Findings;
