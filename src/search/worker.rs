//! One thread's steps, and the buffers that they need.

use std::sync::{Mutex, PoisonError};

use super::{Fractional, RandomTrees};
use crate::job::{Candidate, Job};
use crate::problem::Proposer;
use crate::tables::{BEAM, Limits, PASSES_FOR_A_GUIDE, SubgraphSolver};
use crate::{Deadline, EdgeId, Random, Weight};

/// Idle workers. One is made only when all are busy, so there are no more of them than threads.
pub(super) struct Workers<'a, W> {
    job: &'a Job<'a, W>,
    idle: Mutex<Vec<Worker<'a, W>>>,
}

impl<'a, W: Weight> Workers<'a, W> {
    pub(super) fn new(job: &'a Job<'a, W>) -> Self {
        Self {
            job,
            idle: Mutex::default(),
        }
    }

    /// Lends a worker to a task.
    pub(super) fn with<T>(&self, task: impl FnOnce(&mut Worker<'a, W>) -> T) -> T {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let waiting = idle().pop();
        let mut worker = waiting.unwrap_or_else(|| Worker::new(self.job));
        let result = task(&mut worker);
        idle().push(worker);
        result
    }
}

/// Its results follow from its arguments alone, so it does not matter which worker does a task.
pub(super) struct Worker<'a, W> {
    job: &'a Job<'a, W>,
    restricted: SubgraphSolver<'a, W>,
    proposer: Box<dyn Proposer + 'a>,
    proposal: Vec<EdgeId>,
}

impl<'a, W: Weight> Worker<'a, W> {
    fn new(job: &'a Job<'a, W>) -> Self {
        let Job {
            problem, instance, ..
        } = *job;
        let proposer = problem
            .methods
            .proposer(instance)
            .unwrap_or_else(|| Box::new(RandomTrees::new(instance)));
        Self {
            job,
            restricted: SubgraphSolver::new(problem.space, instance),
            proposer,
            proposal: Vec::new(),
        }
    }

    /// Improves a solution with one proposal: the fractional's, or else the problem's.
    pub(super) fn step(
        &mut self,
        current: Candidate<W>,
        fractional: Option<&Fractional<W>>,
        random: &mut Random,
        deadline: &Deadline,
    ) -> Candidate<W> {
        let proposal = &mut self.proposal;
        match fractional {
            _ if deadline.passed() => {}
            Some(fractional) => {
                fractional.propose(self.job.problem.rounded, random, deadline, proposal)
            }
            None => self
                .proposer
                .propose(&current.edges, random, deadline, proposal),
        }
        self.improve(current, self.job.problem.refine_width, random, deadline)
    }

    /// Improves the best of several solutions with the others' edges.
    pub(super) fn merge(
        &mut self,
        solutions: Vec<Candidate<W>>,
        random: &mut Random,
    ) -> Candidate<W> {
        let best = Candidate::cheapest(solutions, &mut self.proposal).expect("a round has lanes");
        self.improve(
            best,
            self.job.problem.refine_width + 1,
            random,
            &self.job.deadline,
        )
    }

    /// Uses up the proposal. An equally good solution is taken too, so as to cross plateaus.
    fn improve(
        &mut self,
        current: Candidate<W>,
        width: usize,
        random: &mut Random,
        deadline: &Deadline,
    ) -> Candidate<W> {
        let proposal = self.proposal.drain(..);
        if deadline.passed()
            || !self
                .job
                .has_time_for(PASSES_FOR_A_GUIDE, current.edges.len())
        {
            return current;
        }
        let limits = Limits {
            deadline: deadline.clone(),
            beam: Some(BEAM),
            ..self.job.limits()
        };
        let Job {
            problem, instance, ..
        } = *self.job;
        let found = if problem.rules.whole_proposals {
            let edges = proposal.collect();
            problem
                .verify(instance, &edges)
                .map(|cost| Candidate { edges, cost })
        } else {
            let found = self
                .restricted
                .improve(&current.edges, proposal, width, &limits, random);
            found.and_then(|edges| Candidate::new(edges, instance))
        };
        found
            .ok()
            .filter(|found| found.cost <= current.cost)
            .unwrap_or(current)
    }
}
