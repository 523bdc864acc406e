//! When to give up.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::Error;

/// A time and a cancellation flag, either optional, after which long work should stop.
///
/// The default never passes.
#[derive(Clone, Debug, Default)]
pub struct Deadline {
    time: Option<Instant>,
    flag: Option<Arc<AtomicBool>>,
    /// Whether the caller works on the relaxation itself, so that no time is to go into that.
    pub(crate) is_beside_relaxation: bool,
}

impl Deadline {
    /// Also passes once this long has gone by.
    #[must_use]
    pub fn within(mut self, duration: Duration) -> Self {
        self.time = self
            .time
            .into_iter()
            .chain(Instant::now().checked_add(duration))
            .min();
        self
    }

    /// Also passes once the flag is set, in place of any earlier flag.
    #[must_use]
    pub fn or_when(mut self, flag: Arc<AtomicBool>) -> Self {
        self.flag = Some(flag);
        self
    }

    /// Whether to stop. It reads the clock, so ask every few microseconds at the most.
    pub fn passed(&self) -> bool {
        self.cancelled() || self.time.is_some_and(|time| Instant::now() >= time)
    }

    /// [`passed`](Self::passed), for the `?` operator.
    ///
    /// # Errors
    ///
    /// [`Error::Interrupted`].
    pub fn check(&self) -> Result<(), Error> {
        if self.passed() {
            Err(Error::Interrupted)
        } else {
            Ok(())
        }
    }

    /// A function that tells which part of the time from now until it passes is gone. Without a time
    /// that is always none.
    pub(crate) fn progress(&self) -> impl Fn() -> f64 + use<> {
        let span = self.time.map(|end| (Instant::now(), end));
        move || {
            span.map_or(0.0, |(start, end)| {
                start.elapsed().as_secs_f64() / (end - start).as_secs_f64().max(1e-9)
            })
        }
    }

    /// Whether it can ever pass.
    pub(crate) fn is_set(&self) -> bool {
        self.time.is_some() || self.flag.is_some()
    }

    pub(crate) fn earlier_by(&self, margin: Duration) -> Self {
        let time = self
            .time
            .map(|time| time.checked_sub(margin).unwrap_or(time));
        Self {
            time,
            ..self.clone()
        }
    }

    pub(crate) fn beside_relaxation(mut self, is_beside: bool) -> Self {
        self.is_beside_relaxation = is_beside;
        self
    }

    pub(crate) fn cancelled(&self) -> bool {
        self.flag
            .as_ref()
            .is_some_and(|flag| flag.load(Ordering::Relaxed))
    }
}
