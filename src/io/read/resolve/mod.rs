//! What records mean: which values are ends, weights, places and terminals.
//!
//! Each guess adds a remark. Where two readings would give different answers, the error names the
//! setting that chooses.

mod columns;
mod doubts;
mod edge_table;
mod edges;
mod ends;
mod finder;
mod fit;
mod groups;
mod header;
mod ids;
mod marks;
mod nodes;
mod site_table;
mod sites;
mod terms;
mod tolls;
mod values;
mod weighing;

pub(super) use doubts::slips;
pub(super) use edge_table::read_network;
pub(super) use edges::network;
pub(super) use marks::ReadFor;
pub(super) use site_table::read_sites;
pub(super) use sites::SiteReader;
