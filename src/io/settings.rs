//! What the user has said about the files. [`Reader`](super::Reader) documents each.

use crate::Demand;
use crate::io::{DecimalMark, Input, SiteKind, Space};

#[derive(Clone, Debug, Default)]
pub(super) struct Reading {
    pub(super) ends: [Option<String>; 2],
    pub(super) weight: Option<String>,
    pub(super) built: Option<String>,
    pub(super) vertex: Option<String>,
    pub(super) amounts: Vec<String>,
    pub(super) load: Option<String>,
    pub(super) nodes: Option<Input>,
    pub(super) terminals: Vec<Input>,
    pub(super) sources: Vec<Input>,
    pub(super) requirements: Option<Input>,
    pub(super) default_requirement: Option<Demand>,
    pub(super) largest_requirement: Option<Demand>,
    pub(super) prize: Option<String>,
    pub(super) start: Option<String>,
    pub(super) end: Option<String>,
    pub(super) hubs: Vec<Input>,
    pub(super) demands: Option<fn(SiteKind) -> Demand>,
    pub(super) no_doubling: bool,
    pub(super) snap: Option<f64>,
    pub(super) service_lines: bool,
    pub(super) skip_unreachable: bool,
    pub(super) space: Option<Space>,
    pub(super) decimal: Option<DecimalMark>,
    pub(super) encoding: Option<String>,
}
