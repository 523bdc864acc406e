//! What `decompose` has to show.

use std::time::Instant;

use crate::decompose::{Audit, Parcels};
use crate::io::Network;

use super::losses::Loss;
use crate::cli::args::DecomposeArgs;

pub(super) struct Findings<'a, W> {
    pub(super) arguments: &'a DecomposeArgs,
    pub(super) network: &'a Network<W>,
    pub(super) parcels: &'a Parcels<'a, W>,
    /// How many edges are no part of the planar graph.
    pub(super) set_aside: usize,
    pub(super) audit: Audit,
    pub(super) log: Log,
    /// Empty unless they were asked for.
    pub(super) losses: Vec<Loss<W>>,
}

/// One stage's size, length and time.
pub(super) struct Measure {
    pub(super) stage: &'static str,
    pub(super) size: usize,
    pub(super) unit: &'static str,
    pub(super) length: Option<f64>,
    pub(super) seconds: f64,
}

/// The stages so far, each timed from the end of the one before.
pub(super) struct Log {
    pub(super) measures: Vec<Measure>,
    since: Instant,
}

impl Log {
    pub(super) fn start() -> Self {
        Self {
            measures: Vec::new(),
            since: Instant::now(),
        }
    }

    pub(super) fn add(
        &mut self,
        stage: &'static str,
        size: usize,
        unit: &'static str,
        length: impl Into<Option<f64>>,
    ) {
        let began = std::mem::replace(&mut self.since, Instant::now());
        self.measures.push(Measure {
            stage,
            size,
            unit,
            length: length.into(),
            seconds: (self.since - began).as_secs_f64(),
        });
    }
}
