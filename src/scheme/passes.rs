//! The solutions that the passes hand on to each other.

use super::drawing::Drawing;
use super::levels::{Constants, PassStart};
use super::pass::{Pass, Purpose, unless_skipped};
use super::remainder::Remainder;
use super::task::PassContext;
use super::{SchemeLog, SchemeReport, Skip, reoptimization};
use crate::job::{Candidate, Job};
use crate::{EdgeId, Error, Random, Weight};

/// The passes so far.
pub(super) struct Passes<'a, W> {
    job: &'a Job<'a, W>,
    drawing: &'a Drawing<W>,
    random: Random,
    start: Candidate<W>,
    last: Candidate<W>,
    pub(super) best: Candidate<W>,
    /// Whether tables have proven it optimal.
    pub(super) is_exact: bool,
    /// How many passes are finished, apart from those at the exact level.
    pub(super) count: u64,
    /// How many passes have gone by since one improved it.
    pub(super) fruitless: u64,
    /// A measure of their time that reads no clock; see [`Pass::work`].
    pub(super) work: usize,
    pub(super) account: SchemeLog<W>,
}

impl<'a, W: Weight> Passes<'a, W> {
    pub(super) fn new(job: &'a Job<'a, W>, drawing: &'a Drawing<W>, start: Candidate<W>) -> Self {
        Self {
            job,
            drawing,
            random: Random::new(job.settings.seed),
            account: SchemeLog {
                first_pass: SchemeReport::new(
                    start.cost,
                    Constants::of(0, job.settings),
                    drawing.set_aside().len(),
                ),
                levels: Vec::new(),
            },
            last: start.clone(),
            best: start.clone(),
            start,
            is_exact: false,
            count: 0,
            fruitless: 0,
            work: 0,
        }
    }

    /// The first pass, on the whole graph. It decomposes that as [`crate::decompose`] does with the
    /// same seed.
    pub(super) fn make_first(&mut self) -> Result<(), Error> {
        let constants = Constants::of(0, self.job.settings);
        let mut pass = Pass {
            seed: self.job.settings.seed,
            ..self.pass(constants)
        };
        self.work += pass.work();
        let result = pass.run(Purpose::Report(&mut self.account.first_pass));
        (self.last, self.is_exact) = (pass.best, pass.is_exact);
        self.best = self.last.clone();
        self.count += u64::from(result.is_ok());
        self.record(constants, result)
    }

    /// The next pass of the climb. Any better solution must be among the `open` edges.
    pub(super) fn make_next(&mut self, open: &[EdgeId]) -> Result<(), Error> {
        match PassStart::of(self.count) {
            PassStart::Start => self.last = self.start.clone(),
            PassStart::Last => {}
            PassStart::Best => self.last = self.best.clone(),
        }
        let (constants, before) = (Constants::of(self.count, self.job.settings), self.best.cost);
        let result = self.make(constants, Purpose::Improve, open);
        self.count += u64::from(!matches!(result, Err(Error::Interrupted)));
        self.fruitless = if self.best.cost < before {
            0
        } else {
            self.fruitless + 1
        };
        self.record(constants, result).or_else(skip)
    }

    /// A pass at the exact level, if the caller allows that and it has at most `width` slots.
    pub(super) fn make_last(&mut self, open: &[EdgeId], width: usize) -> Result<(), Error> {
        let Some(constants) = Constants::last(self.job.settings) else {
            return Ok(());
        };
        self.last = self.best.clone();
        let result = self.make(constants, Purpose::Prove { width }, open);
        self.record(constants, result).or_else(skip)
    }

    /// A pass from the last solution. The best one then takes from the result what it can use.
    fn make(
        &mut self,
        constants: Constants,
        purpose: Purpose<'_, W>,
        open: &[EdgeId],
    ) -> Result<(), Error> {
        let Job {
            problem, instance, ..
        } = *self.job;
        let was_best = self.last.edges == self.best.edges;
        let remainder = Remainder::new(problem, instance, &self.last.edges, open);
        let mut pass = self.pass(constants);
        if let Some(remainder) = &remainder {
            pass.task.instance = remainder.reduction.instance();
            pass.drawing = &remainder.drawing;
            pass.best = Candidate::new(remainder.solution.clone(), pass.task.instance)?;
        }
        self.work += pass.work();
        let result = pass.run(purpose);
        let edges = match &remainder {
            Some(remainder) => remainder.reduction.lift(&pass.best.edges),
            None => pass.best.edges,
        };
        self.last = Candidate::new(edges, instance)?;
        self.is_exact = pass.is_exact;
        if !was_best && !self.is_exact {
            let offer: Vec<_> = self.last.edges.edges().collect();
            let task = PassContext::of(self.job);
            let both =
                reoptimization::improve(&task, self.best.edges.clone(), &offer, &mut self.random);
            self.best.keep_cheaper(Candidate::new(both, instance)?);
        }
        self.best.keep_cheaper(self.last.clone());
        result
    }

    fn pass(&mut self, constants: Constants) -> Pass<'a, W> {
        Pass {
            task: PassContext::of(self.job),
            drawing: self.drawing,
            constants,
            seed: self.random.bits(),
            best: self.last.clone(),
            is_exact: false,
        }
    }

    fn record(&mut self, constants: Constants, result: Result<(), Error>) -> Result<(), Error> {
        let skipped = unless_skipped(result.clone()).map_or(Some(Skip::Stopped), Result::err);
        self.account.record(constants, self.best.cost, skipped);
        result
    }
}

/// After the first pass there is work to lose, so one that does not fit is left out.
fn skip(error: Error) -> Result<(), Error> {
    unless_skipped::<()>(Err(error)).map(drop)
}
