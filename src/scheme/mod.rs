//! The `scheme` method: Steps 6 and 7 on the stages of [`crate::decompose`], level after level.

mod completion;
mod drawing;
mod fillings;
mod guides;
mod layout;
mod levels;
mod lower_bound;
mod new_terminals;
mod noncrossing;
mod pass;
mod passes;
mod remainder;
mod reoptimization;
mod report;
mod run;
mod spine;
mod surroundings;
mod task;
#[cfg(test)]
mod tests;
mod tuning;
mod union;

pub use report::{Level, SchemeReport, Skip};

pub(crate) use report::SchemeLog;

use crate::decompose::check_epsilon;
use crate::job::{Candidate, Job, Outcome};
use crate::{Error, Weight};
use drawing::Drawing;
use lower_bound::PassBound;
use passes::Passes;
use run::Climb;

pub(crate) fn solve<W: Weight>(
    job: &Job<'_, W>,
    start: Candidate<W>,
) -> Result<(Outcome<W>, Option<SchemeLog<W>>), Error> {
    job.settings.epsilon.map(check_epsilon).transpose()?;
    let drawing = Drawing::of_job(job)?;
    let mut without_epsilon = job.settings.clone();
    without_epsilon.epsilon = None;
    let proof = job.with_settings(&without_epsilon);
    let mut run = Climb {
        job,
        passes: Passes::new(job, &drawing, start),
        bound: PassBound::new(&proof),
    };
    let stop = match (run.finish(), job.interruption()) {
        (Err(Error::Interrupted), Some(stop)) => stop,
        (stop, _) => stop?,
    };
    let Passes { best, is_exact, .. } = run.passes;
    let outcome = Outcome {
        edges: best.edges,
        lower_bound: is_exact.then_some(best.cost).or(run.bound.value()),
        stop,
        rounds: run.passes.count,
    };
    Ok((outcome, Some(run.passes.account)))
}
