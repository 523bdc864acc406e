//! The work on one node.
//!
//! A node is reduced, and closed at once if its tables are small. Otherwise its relaxation raises
//! the bound and fixes edges. From time to time what is left is reduced again and given to the tables,
//! and if it is far smaller the node restarts there. When the bound levels off, the tables get more work,
//! and failing that the node is branched on.

use super::node::{Decision, Node, NodeState};
use super::tuning::*;
use super::{Relaxation, branching};
use crate::job::{Candidate, Job, Work};
use crate::problem::Reduction;
use crate::tables::{Limits, PASSES_FOR_A_GUIDE, SubgraphSolver};
use crate::{EdgeId, Error, Instance, Selection, Weight};

pub(super) enum Verdict<W> {
    Open,
    /// It holds nothing below the cutoff, but for what was found.
    Pruned,
    /// These two hold all that it does. It can still be closed by its own tables.
    Branched(Box<[Node<W>; 2]>),
}

/// A node at work, in search of a solution that costs less than the cutoff.
pub(super) struct Processor<'a, W> {
    job: &'a Job<'a, W>,
    cutoff: W,
    pub(super) node: Node<W>,
    /// A solution of the job's instance, whose cost has become the cutoff.
    pub(super) found: Option<Candidate<W>>,
}

impl<'a, W: Weight> Processor<'a, W> {
    pub(super) fn new(job: &'a Job<'a, W>, node: Node<W>, cutoff: W) -> Self {
        Self {
            job,
            cutoff,
            node,
            found: None,
        }
    }

    /// Does the next piece of work, and more while the `budget` lasts and the bound proves too little.
    /// With an ε to prove, it returns as soon as the bound has risen.
    pub(super) fn take(&mut self, budget: Work) -> Result<Verdict<W>, Error> {
        let until = self.node.work + budget;
        let (was_enough, before) = (self.is_enough(), self.node.bound);
        loop {
            let verdict = self.next_piece(until.saturating_sub(self.node.work))?;
            if self.node.bound >= self.cutoff {
                return Ok(Verdict::Pruned);
            }
            let edges = self.node.edge_count().unwrap_or(0);
            let is_over =
                self.node.work >= until || !self.job.has_time_for(PASSES_PER_CHECK, edges);
            let is_idle = self.node.obstacle().is_some() || self.is_enough() && !was_enough;
            let has_news = self.job.settings.epsilon.is_some() && self.node.bound > before;
            if is_over || is_idle || has_news || !matches!(verdict, Verdict::Open) {
                return Ok(verdict);
            }
        }
    }

    /// The work of a pair of states.
    fn per_pair(&self) -> Work {
        WORK_PER_PAIR[usize::from(self.job.problem.is_heavy)]
    }

    fn is_enough(&self) -> bool {
        self.job.proof(self.cutoff, Some(self.node.bound)).is_some()
    }

    fn next_piece(&mut self, budget: Work) -> Result<Verdict<W>, Error> {
        let reduction = self.node.reduction.clone();
        let instance = reduction.as_deref().map(Reduction::instance);
        let instance = instance.unwrap_or(self.job.instance);
        let state = std::mem::replace(&mut self.node.state, NodeState::Reduced);
        Ok(match state {
            NodeState::New(decision) => self.begin(instance, decision),
            NodeState::Reduced => self.relax(instance)?,
            NodeState::Relaxed(relaxation, tried) => {
                self.tighten(instance, relaxation, tried, budget)
            }
            NodeState::Tabled(edges) | NodeState::Stuck(edges, _) => {
                self.fill_all(instance, edges, self.node.work)
            }
        })
    }

    fn begin(&mut self, instance: &Instance<W>, decision: Decision) -> Verdict<W> {
        let graph = instance.graph();
        let smaller = match decision {
            Decision::None if self.job.is_reduced => {
                Some(Reduction::on_same_edges(instance.clone()))
            }
            Decision::None => self.reduce(Reduction::basic(instance)),
            Decision::Avoid(vertex) => {
                let avoids = |&edge: &EdgeId| !graph.ends(edge).contains(&vertex);
                self.reduce(Reduction::keeping(instance, graph.edges().filter(avoids)))
            }
            Decision::Visit(vertex) => self.reduce(Reduction::on_same_edges(
                instance.visiting(&[vertex], self.job.problem.waypoint),
            )),
        };
        self.go_on_with(smaller)
    }

    /// Applies the problem's reductions too. There is nothing left if the terminals fall apart.
    fn reduce(&mut self, first: Reduction<W>) -> Option<Reduction<W>> {
        let instance = first.instance();
        self.node.work += PRESOLVE_PER_EDGE * (1 + instance.graph().edge_count() as Work);
        let Job {
            problem, deadline, ..
        } = self.job;
        instance.check_reach(problem.rules.apart).ok()?;
        let both = match problem.reduce(instance, deadline) {
            Some(second) => first.then(second),
            None => first,
        };
        // A path that is too long to measure has gone.
        both.instance().check_reach(problem.rules.apart).ok()?;
        Some(both)
    }

    /// Applies the extended test too, if the model allows it.
    fn reduce_further(&mut self, first: Reduction<W>) -> Reduction<W> {
        let (job, instance) = (self.job, first.instance());
        let is_due = size(instance) < self.node.extend_below
            && job.has_time_for(PASSES_FOR_DISTANCES, size(instance));
        let extended = is_due.then(|| job.problem.reduce_further(instance, &job.deadline));
        let Some((second, lookups)) = extended.flatten() else {
            return first;
        };
        self.node.work += WORK_PER_LOOKUP * lookups;
        let (before, after) = (size(instance), size(second.instance()));
        if after as f64 > FEWER * before as f64 {
            self.node.extend_below = (EXTENDED_AGAIN * before as f64) as usize;
        }
        first.then(second)
    }

    fn go_on_with(&mut self, smaller: Option<Reduction<W>>) -> Verdict<W> {
        let smaller = match (&self.node.reduction, smaller) {
            (Some(earlier), Some(smaller)) => earlier.then(smaller),
            (None, Some(smaller)) => smaller,
            (_, None) => return Verdict::Pruned,
        };
        let Ok(fixed) = smaller.offset(self.job.instance) else {
            return Verdict::Pruned;
        };
        let instance = smaller.instance();
        let (may_be_empty, is_solved) = (instance.may_be_empty(), instance.is_trivial());
        (self.node.reduction, self.node.fixed) = (Some(smaller.into()), fixed);
        self.node.raise(fixed);
        if may_be_empty {
            self.note(&Selection::default());
        }
        if is_solved {
            Verdict::Pruned
        } else {
            Verdict::Open
        }
    }

    fn relax(&mut self, instance: &Instance<W>) -> Result<Verdict<W>, Error> {
        let (job, graph) = (self.job, instance.graph());
        let cutoff = self.cutoff - self.node.fixed;
        let (copies, memory, random) = (
            job.problem.rules.max_copies,
            job.limits().memory,
            &mut self.node.random,
        );
        let relax = |model| {
            Relaxation::new(
                instance,
                &model,
                copies,
                cutoff,
                memory,
                random,
                &job.deadline,
            )
        };
        let relaxation = job.problem.model(instance).and_then(relax);
        self.node.state = match relaxation {
            Some(relaxation) if self.node.is_whole && relaxation.bound() > cutoff => {
                let method = job
                    .problem
                    .methods
                    .own_model(instance)
                    .map_or("flow", |_| "model");
                return Err(Error::Contradiction { method });
            }
            Some(relaxation) => {
                self.node.work += relaxation.work();
                self.raise_by(&relaxation);
                NodeState::Relaxed(relaxation.into(), size(instance))
            }
            None => NodeState::Tabled(graph.edges().collect()),
        };
        self.node.is_whole = false;
        let is_closed = !self.is_enough() && self.fill_small(instance, graph.edges()).is_ok();
        Ok(if is_closed {
            Verdict::Pruned
        } else {
            Verdict::Open
        })
    }

    fn tighten(
        &mut self,
        instance: &Instance<W>,
        mut relaxation: Box<Relaxation<W>>,
        mut tried: usize,
        budget: Work,
    ) -> Verdict<W> {
        let before = relaxation.work();
        relaxation.lower_cutoff(self.cutoff - self.node.fixed);
        let has_ruled = relaxation.advance(budget, &self.job.deadline);
        self.node.work += relaxation.work() - before;
        self.raise_by(&relaxation);
        if has_ruled && self.node.bound < self.cutoff {
            let is_level = relaxation.has_levelled_off();
            if let Some(bought) = is_level.then(|| relaxation.fractional()).flatten() {
                _ = self.fill_small(
                    instance,
                    relaxation
                        .kept()
                        .filter(|edge| bought[edge.index()] > BOUGHT),
                );
            }
            if let Some(verdict) = self.restart(instance, &mut relaxation, &mut tried) {
                return verdict;
            }
            if is_level {
                return self.split(instance, &relaxation);
            }
        }
        self.node.state = NodeState::Relaxed(relaxation, tried);
        Verdict::Open
    }

    /// Reduces what the relaxation has left, if that is much less than when this was last `tried`, and
    /// tries tables on the result. The node restarts there if it is far smaller, or if there is a first
    /// vertex that must be held. Otherwise the relaxation goes on without the deleted edges.
    fn restart(
        &mut self,
        instance: &Instance<W>,
        relaxation: &mut Relaxation<W>,
        tried: &mut usize,
    ) -> Option<Verdict<W>> {
        let held = relaxation.held();
        let doubts = instance.prized().len().saturating_sub(held.len());
        let (all, rest) = (
            size(instance),
            relaxation.kept().count() + EDGES_PER_PRIZE * doubts,
        );
        let finds_root = relaxation.is_rootless() && !held.is_empty();
        let is_due = relaxation.is_slow() && rest < all || (rest as f64) < FEWER * *tried as f64;
        // A reduction would forget the edges that a split requires.
        if !(is_due || finds_root) || relaxation.is_branched() {
            return None;
        }
        let demanding =
            (!held.is_empty()).then(|| instance.visiting(&held, self.job.problem.waypoint));
        let instance = demanding.as_ref().unwrap_or(instance);
        let Some(smaller) = self.reduce(Reduction::keeping(instance, relaxation.kept())) else {
            return Some(Verdict::Pruned);
        };
        // The extended test pays in the last step of a proof. A ratio needs it only once the bound is slow.
        let smaller = match self.job.settings.epsilon.is_none() || relaxation.is_slow() {
            true => self.reduce_further(smaller),
            false => smaller,
        };
        let worthwhile = match relaxation.is_slow() {
            true => FEWER * all as f64,
            false => (OF_THE_KEPT * rest as f64).max(OF_ALL * all as f64),
        };
        let restarts = finds_root || (size(smaller.instance()) as f64) < worthwhile;
        relaxation.keep_only(&smaller.lift(&smaller.instance().graph().edges().collect()));
        *tried = relaxation.kept().count() + EDGES_PER_PRIZE * doubts;

        let before = (self.node.reduction.clone(), self.node.fixed);
        if matches!(self.go_on_with(Some(smaller)), Verdict::Pruned) || self.is_closed_by_tables() {
            return Some(Verdict::Pruned);
        }
        if !restarts {
            (self.node.reduction, self.node.fixed) = before;
        }
        restarts.then_some(Verdict::Open)
    }

    /// Tries wide tables on the node's instance, with a part of the work that it has had.
    fn is_closed_by_tables(&mut self) -> bool {
        let reduction = self.node.reduction.clone().expect("the node has begun");
        let edges = Vec::from_iter(reduction.instance().graph().edges());
        let (width, work) = (
            self.job.problem.exact_width + EXTRA_WIDTH,
            self.node.work / WORK_PER_TRY,
        );
        self.node.bound >= self.cutoff
            || self.fill(reduction.instance(), &edges, width, work).is_ok()
    }

    fn split(&mut self, instance: &Instance<W>, relaxation: &Relaxation<W>) -> Verdict<W> {
        let verdict = self.fill_all(instance, relaxation.kept().collect(), self.node.work / 2);
        if let NodeState::Stuck(_, error @ Error::TooWide { .. }) = &mut self.node.state
            && relaxation.lacks_memory()
        {
            *error = Error::RelaxationOutOfMemory {
                limit: self.job.limits().memory,
            };
        }
        match (verdict, branching::branch(instance, relaxation)) {
            (Verdict::Open, Some(parts)) => {
                Verdict::Branched(parts.map(|part| self.node.part(part)).into())
            }
            (verdict, _) => verdict,
        }
    }

    /// Tries to close the node by tables over all the edges that are left.
    fn fill_all(&mut self, instance: &Instance<W>, edges: Vec<EdgeId>, work: Work) -> Verdict<W> {
        let width = self.job.problem.exact_width + EXTRA_WIDTH;
        self.node.state = match self.fill(instance, &edges, width, work) {
            Ok(()) => return Verdict::Pruned,
            Err(Error::Interrupted) => NodeState::Tabled(edges),
            Err(error) => NodeState::Stuck(edges, error),
        };
        Verdict::Open
    }

    fn fill_small(
        &mut self,
        instance: &Instance<W>,
        edges: impl Iterator<Item = EdgeId>,
    ) -> Result<(), Error> {
        let edges: Vec<_> = edges.collect();
        let mut work = TABLES_PER_EDGE * edges.len() as Work;
        if !self.job.has_model {
            work += PAIRS_WITHOUT_MODEL * self.per_pair();
        }
        self.fill(instance, &edges, self.job.problem.exact_width, work)
    }

    /// Notes the best solution among some edges, if they have any.
    fn fill(
        &mut self,
        instance: &Instance<W>,
        edges: &[EdgeId],
        width: usize,
        work: Work,
    ) -> Result<(), Error> {
        self.node.work += PRESOLVE_PER_EDGE * (1 + edges.len() as Work);
        if !self.job.has_time_for(PASSES_FOR_A_GUIDE, edges.len()) {
            return Err(Error::Interrupted);
        }
        let limits = Limits {
            pairs: work / self.per_pair(),
            ..self.job.limits()
        };
        let mut tables = SubgraphSolver::new(self.job.problem.space, instance).at_most(self.cutoff);
        let optimum = tables.optimum(edges.iter().copied(), width, &limits, &mut self.node.random);
        self.node.work += self.per_pair() * tables.pairs();
        match optimum {
            Ok(edges) => self.note(&edges),
            Err(Error::Infeasible | Error::Overflow) => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }

    /// Keeps a solution of the node's instance if it is below the cutoff.
    fn note(&mut self, edges: &Selection) {
        let (problem, instance) = (self.job.problem, self.job.instance);
        let reduction = self.node.reduction.as_ref().expect("the node has begun");
        let edges = problem.clean_up(instance, reduction.lift(edges));
        if let Ok(found) = Candidate::new(edges, instance)
            && found.cost < self.cutoff
            && instance.admits(&found.edges)
        {
            self.cutoff = found.cost;
            self.found = Some(found);
        }
    }

    fn raise_by(&mut self, relaxation: &Relaxation<W>) {
        let bound = relaxation.bound().checked_plus(self.node.fixed);
        self.node.raise(bound.unwrap_or(self.cutoff));
    }
}

/// How much is left to decide, in edges.
fn size<W: Weight>(instance: &Instance<W>) -> usize {
    instance.graph().edge_count() + EDGES_PER_PRIZE * instance.prized().len()
}
