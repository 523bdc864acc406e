//! One thread's steps, and the buffers that they need.

use std::sync::{Mutex, PoisonError};

use super::annealing::Annealer;
use super::tuning::{HEAT, NARROW_BEAM};
use super::{Fractional, RandomTrees, Strategy};
use crate::job::{Candidate, Job, Work};
use crate::problem::Proposer;
use crate::tables::{BEAM, Limits, PASSES_FOR_A_GUIDE, SubgraphSolver};
use crate::{Deadline, EdgeId, Error, Random, Selection, Weight};

/// Idle workers. One is made only when all are busy, so there are no more of them than threads.
pub(super) struct Workers<'a, W: Weight> {
    job: &'a Job<'a, W>,
    strategy: Strategy,
    idle: Mutex<Vec<Worker<'a, W>>>,
}

impl<'a, W: Weight> Workers<'a, W> {
    pub(super) fn new(job: &'a Job<'a, W>, strategy: Strategy) -> Self {
        Self {
            job,
            strategy,
            idle: Mutex::default(),
        }
    }

    /// Lends a worker to a task.
    pub(super) fn with<T>(&self, task: impl FnOnce(&mut Worker<'a, W>) -> T) -> T {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let waiting = idle().pop();
        let mut worker = waiting.unwrap_or_else(|| Worker::new(self.job, self.strategy));
        let result = task(&mut worker);
        idle().push(worker);
        result
    }
}

/// Its results follow from its arguments alone, so it does not matter which worker does a task.
pub(super) struct Worker<'a, W: Weight> {
    job: &'a Job<'a, W>,
    strategy: Strategy,
    tables: SubgraphSolver<'a, W>,
    proposer: Box<dyn Proposer + 'a>,
    annealer: Option<Annealer<'a, W>>,
    proposal: Vec<EdgeId>,
}

impl<'a, W: Weight> Worker<'a, W> {
    fn new(job: &'a Job<'a, W>, strategy: Strategy) -> Self {
        let Job {
            problem, instance, ..
        } = *job;
        let proposer = problem.methods.proposer(instance);
        Self {
            job,
            strategy,
            tables: SubgraphSolver::new(problem.space, instance),
            proposer: proposer.unwrap_or_else(|| Box::new(RandomTrees::new(instance))),
            annealer: None,
            proposal: Vec::new(),
        }
    }

    /// Improves a solution with one proposal: the fractional solution's, or else the problem's.
    pub(super) fn step(
        &mut self,
        current: Candidate<W>,
        fractional: Option<&Fractional<W>>,
        random: &mut Random,
        deadline: &Deadline,
    ) -> Candidate<W> {
        let (problem, proposal) = (self.job.problem, &mut self.proposal);
        match fractional {
            _ if deadline.passed() => return current,
            Some(fractional) => fractional.propose(problem.rounded, random, deadline, proposal),
            None => self
                .proposer
                .propose(&current.edges, random, deadline, proposal),
        }
        let Strategy::WholeProposals { falls_back } = self.strategy else {
            return self.recombine(current, problem.refine_width, BEAM, random, deadline);
        };
        let edges: Selection = self.proposal.iter().copied().collect();
        match self.job.judge(&edges) {
            Err(Error::Rejected) if falls_back => {
                self.recombine(current, problem.refine_width, NARROW_BEAM, random, deadline)
            }
            cost => {
                self.proposal.clear();
                current.or_cheaper(cost.map(|cost| Candidate { edges, cost }))
            }
        }
    }

    /// Anneals a tree for some `work`, and recombines the result with it.
    pub(super) fn anneal(
        &mut self,
        mut current: Candidate<W>,
        work: Work,
        random: &mut Random,
        deadline: &Deadline,
    ) -> Candidate<W> {
        let instance = self.job.instance;
        let annealer = self.annealer.get_or_insert_with(|| Annealer::new(instance));
        let heat = random.pick(&HEAT);
        let tree = annealer.run(
            &instance.best_tree(current.edges.edges()),
            work,
            heat,
            random,
            deadline,
        );
        if let Ok(mut other) = Candidate::new(instance.best_tree(tree), instance) {
            if other.cost <= current.cost {
                std::mem::swap(&mut current, &mut other);
            }
            self.proposal.extend(other.edges.edges());
        }
        self.recombine(
            current,
            self.job.problem.refine_width,
            BEAM,
            random,
            &self.job.deadline,
        )
    }

    /// Improves the best of several solutions with the others' edges.
    pub(super) fn merge(
        &mut self,
        solutions: Vec<Candidate<W>>,
        random: &mut Random,
    ) -> Candidate<W> {
        let best = Candidate::cheapest(solutions, &mut self.proposal).expect("a round has lanes");
        if self.proposal.is_empty() {
            return best;
        }
        self.recombine(
            best,
            self.job.problem.refine_width + 1,
            BEAM,
            random,
            &self.job.deadline,
        )
    }

    /// The best solution that tables find among the current one's edges and the proposal, which is used up.
    fn recombine(
        &mut self,
        current: Candidate<W>,
        width: usize,
        beam: usize,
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
            beam: Some(beam),
            ..self.job.limits()
        };
        let found = self
            .tables
            .improve(&current.edges, proposal, width, &limits, random);
        current.or_cheaper(found.and_then(|edges| Candidate::new(edges, self.job.instance)))
    }
}
