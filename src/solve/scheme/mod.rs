//! The `scheme` method: Steps 6 and 7 on the stages of [`crate::decompose`], level after level.

mod again;
mod alone;
mod beside;
mod bound;
mod fillings;
mod guides;
mod layout;
mod levels;
mod noncrossing;
mod pass;
mod passes;
mod remainder;
mod report;
mod run;
mod settings;
mod spine;
mod surroundings;
mod task;
#[cfg(test)]
mod tests;
mod union;

pub use report::{Level, SchemeReport, Skip};
pub use settings::Guide;

pub(super) use report::Account;
pub(super) use settings::Settings;

use super::job::Job;
use super::solution::Outcome;
use super::start::first_solution;
use crate::decompose::check_epsilon;
use crate::planar::Embedding;
use crate::{Error, Weight};
use bound::Bound;
use passes::Passes;
use run::Run;

pub(super) fn solve<W: Weight>(job: &Job<'_, W>) -> Result<(Outcome<W>, Account<W>), Error> {
    job.solver.epsilon.map(check_epsilon).transpose()?;
    let (settings, graph) = (&job.solver.scheme, job.instance.graph());
    let (embedding, drawn) = match &settings.embedding {
        Some(embedding) => (embedding.clone(), None),
        None => match (Embedding::new(graph), settings.drawn(graph)?) {
            (Err(Error::NotPlanar(_)), Some(drawn)) => {
                (Embedding::new(&drawn)?.into(), Some(drawn))
            }
            (embedding, _) => (embedding?.into(), None),
        },
    };
    let mut aimless = job.solver.clone();
    aimless.epsilon = None;
    let proof = job.with_solver(&aimless);
    let mut run = Run {
        job,
        passes: Passes::new(job, &embedding, drawn.as_ref(), first_solution(job)?)?,
        bound: Bound::new(&proof),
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
    Ok((outcome, run.passes.account))
}
