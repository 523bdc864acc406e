//! What the caller has chosen.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use super::{Progress, SchemeSettings};
use crate::{Deadline, Error, Selection};

const DEFAULT_MEMORY: usize = 1 << 30;

/// How to look for a solution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Round after round, the best solution among the current one's edges and some promising
    /// others. It takes any graph, and never gets worse.
    #[default]
    Refine,
    /// Goes on until the optimum is proven, or a limit ends it with the best so far and a bound.
    ///
    /// It fails with [`Error::TooWide`](crate::Error::TooWide) only if the tables do not fit and the problem's
    /// [model](crate::dp::Problem::model) gives nothing more to branch on.
    Exact,
    /// The Borradaile–Klein–Mathieu approximation scheme, for graphs that are planar but for a few
    /// edges; see [`PlanarPart`](crate::planar::PlanarPart).
    Scheme,
}

type Callback = dyn Fn(&Progress) + Send + Sync;

/// The settings of a [`Solver`](crate::Solver), whose methods describe them.
#[derive(Clone, Default)]
pub(crate) struct Settings {
    pub(crate) method: Method,
    pub(crate) epsilon: Option<f64>,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) rounds: Option<u64>,
    pub(crate) certifies: bool,
    /// Whether a certificate is to prove ε afterwards, so that the search ends when it has converged.
    pub(crate) leaves_proof: bool,
    pub(crate) seed: u64,
    pub(crate) threads: Option<usize>,
    pub(crate) memory_limit: Option<usize>,
    pub(crate) scheme: SchemeSettings,
    pub(crate) start: Option<Selection>,
    pub(crate) cancel: Option<Arc<AtomicBool>>,
    pub(crate) progress: Option<Arc<Callback>>,
}

impl Settings {
    /// When a run that `began` then must end.
    pub(crate) fn deadline(&self, began: Instant) -> Deadline {
        let left = self
            .time_limit
            .map(|limit| limit.saturating_sub(began.elapsed()));
        let timed = left.into_iter().fold(Deadline::default(), Deadline::within);
        self.cancel.iter().cloned().fold(timed, Deadline::or_when)
    }

    pub(crate) fn memory(&self) -> usize {
        self.memory_limit.unwrap_or(DEFAULT_MEMORY)
    }

    /// Whether the caller asked for a proof.
    pub(crate) fn wants_proof(&self) -> bool {
        self.epsilon.is_some() && !self.leaves_proof || self.method == Method::Exact
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        match self.epsilon {
            Some(epsilon) if !(epsilon.is_finite() && epsilon >= 0.0) => {
                Err(Error::InvalidSetting {
                    name: "epsilon",
                    expected: "a finite number that is not negative",
                })
            }
            _ => Ok(()),
        }
    }
}
