//! What the steps of one pass share.

use rayon::prelude::*;

use super::tuning::{BEAM, LARGE_STATE};
use crate::job::{Job, Plugin, SchemeSettings};
use crate::tables::{Engine, Limits};
use crate::{Error, Instance, Weight};

/// The instance of one pass, which after the first is only a part of the job's.
pub(super) struct PassContext<'a, W> {
    pub(super) problem: Plugin<'a, W>,
    pub(super) instance: &'a Instance<W>,
    pub(super) settings: &'a SchemeSettings,
    pub(super) limits: Limits,
}

/// Some work on an item that needs an engine.
type EngineTask<'a, 'e, W, T, R> = dyn Fn(&mut Engine<'e, W>, T) -> Result<R, Error> + Sync + 'a;

impl<'a, W: Weight> PassContext<'a, W> {
    pub(super) fn of(job: &Job<'a, W>) -> Self {
        Self {
            problem: job.problem,
            instance: job.instance,
            settings: &job.settings.scheme,
            limits: job.limits(),
        }
    }

    /// The same for another instance.
    pub(super) fn on<'b>(&self, instance: &'b Instance<W>) -> PassContext<'b, W>
    where
        'a: 'b,
    {
        PassContext {
            instance,
            limits: self.limits.clone(),
            ..*self
        }
    }

    /// The limits for tables that need not be exact.
    pub(super) fn narrowed(&self) -> Limits {
        let is_large = self.problem.state_size > LARGE_STATE || self.problem.rules.apart;
        Limits {
            beam: Some(if is_large { BEAM / 4 } else { BEAM }),
            ..self.limits.clone()
        }
    }

    /// The result for each item, in parallel, or the first error by position, which is the same on
    /// any number of threads.
    pub(super) fn with_engines<T: Send, R: Send>(
        &self,
        items: Vec<T>,
        work: &EngineTask<'_, 'a, W, T, R>,
    ) -> Result<Vec<R>, Error> {
        let work = |engine: &mut _, item| {
            self.limits.deadline.check()?;
            work(engine, item)
        };
        let results = items.into_par_iter().map_init(
            || Engine::new(self.problem.space, Some(self.instance)),
            work,
        );
        Vec::from_par_iter(results).into_iter().collect()
    }
}
