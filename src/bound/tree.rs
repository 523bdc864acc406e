//! Proofs: a lower bound that rises until it meets the best cost.
//!
//! The [`BranchAndBound`] looks for a solution that is cheaper than the best one known. It keeps some open
//! [`Node`]s, each a smaller instance, such that if there is one, an optimal one is in an open node.
//! The least of their bounds is the lower bound, and when none is left the best is optimal.
//!
//! Its work is counted, not timed, so its results are the same on any space and any threads.

use std::sync::Arc;

use super::node::Node;
use super::processing::{Processor, Verdict};
use super::relaxation::closure_bound;
use super::tuning::{
    BATCH, BRANCHES_PER_TRUNK, PASSES_PER_CHECK, PATIENCE, PATIENCE_PER_EDGE, SIGNIFICANT,
};
use crate::job::{Candidate, Job, Work, parallel};
use crate::problem::Reduction;
use crate::{EdgeId, Error, Random, Weight};

pub(crate) struct BranchAndBound<'a, W> {
    job: &'a Job<'a, W>,
    random: Random,
    /// The nodes, the newest last; there is no list before the first work.
    open: Option<Vec<Node<W>>>,
    /// The first node that was split. Now and then its tables get another try at closing all.
    trunk: Option<Node<W>>,
    /// The cheapest solution that it has been shown or has found.
    best: Option<Candidate<W>>,
    /// What [`lower_bound`](crate::dp::Problem::lower_bound) said, or the terminals' closure.
    own_bound: Option<W>,
    work: Work,
    /// The work and the gap when there was last progress.
    progress: (Work, f64),
}

impl<'a, W: Weight> BranchAndBound<'a, W> {
    pub(crate) fn new(job: &'a Job<'a, W>) -> Self {
        Self {
            job,
            random: Random::new(job.settings.seed),
            open: None,
            trunk: None,
            best: None,
            own_bound: None,
            work: 0,
            progress: (0, f64::INFINITY),
        }
    }

    /// Notes a solution, and works until the [`work`](Self::work) reaches `until`, the job's goal is
    /// proven or the deadline passes. It may overshoot by one piece of work, and the first
    /// work always goes on to a first bound.
    ///
    /// Fails with `Contradiction`.
    pub(crate) fn advance(&mut self, known: &Candidate<W>, until: Work) -> Result<(), Error> {
        // While solutions still improve, a higher bound may meet ε with the next one. So it asks for that.
        let is_better = self
            .best
            .as_ref()
            .is_some_and(|best| known.cost < best.cost);
        let before = self
            .lower_bound()
            .filter(|_| is_better && self.job.settings.epsilon.is_some());
        self.offer(known.clone());
        let is_due = |proof: &Self| proof.work < until || until > 0 && !proof.has_begun();
        while is_due(self) && !self.is_idle() && self.has_time() {
            self.work_on_batch(until)?;
            if before.is_some() && self.lower_bound() > before {
                break;
            }
        }
        let best = self.best.as_ref().expect("one was offered");
        if self.own_bound.is_some_and(|own| own > best.cost) {
            return Err(Error::Contradiction {
                method: "lower_bound",
            });
        }
        let gap = (best.cost - self.lower_bound().unwrap_or(W::zero())).approximate();
        if gap < self.progress.1 * (1.0 - SIGNIFICANT) {
            self.progress = (self.work, gap);
        }
        Ok(())
    }

    /// A cost that no solution is below.
    pub(crate) fn lower_bound(&self) -> Option<W> {
        let (open, cost) = (self.open.as_ref()?, self.best.as_ref()?.cost);
        let bounds = open.iter().map(|node| node.bound).chain([cost]);
        let least = bounds.min_by(W::compare);
        let proven = least.filter(|least| !least.is_zero() || cost.is_zero());
        proven.into_iter().chain(self.own_bound).max_by(W::compare)
    }

    /// The cheapest solution that it knows. Closing a node may have found it.
    pub(crate) fn best(&self) -> Option<&Candidate<W>> {
        self.best.as_ref()
    }

    /// The edges of the open nodes, some more than once. If any solution is cheaper than
    /// [`best`](Self::best), an optimal one is among them. There are none before the first work.
    pub(crate) fn remaining(&self) -> Option<Vec<EdgeId>> {
        let edges: Option<Vec<_>> = self.open.as_ref()?.iter().map(Node::edges).collect();
        Some(edges?.concat())
    }

    /// The fractional solution of the most promising node that has one.
    pub(crate) fn fractional_solution(&self) -> Option<(Arc<Reduction<W>>, Vec<f32>)> {
        let open = self
            .open
            .iter()
            .flatten()
            .filter(|node| node.fractional().is_some());
        open.min_by(|a, b| a.bound.compare(&b.bound))?
            .fractional_solution()
    }

    /// The work so far.
    pub(crate) fn work(&self) -> Work {
        self.work
    }

    /// Why nothing more can be done, if that is so and there is no proof.
    pub(crate) fn obstacle(&self) -> Option<&Error> {
        let open = self.open.as_ref()?;
        let mut nodes = open.iter().chain(&self.trunk);
        let is_stuck = nodes.all(|node| node.obstacle().is_some());
        open.first().filter(|_| is_stuck)?.obstacle()
    }

    /// Whether the gap has stopped closing.
    pub(crate) fn has_stalled(&self) -> bool {
        let edges = self.job.instance.graph().edge_count() as Work;
        let patience = (PATIENCE + PATIENCE_PER_EDGE * edges).max(self.progress.0);
        self.is_idle() || self.work - self.progress.0 > patience
    }

    /// Whether work would be of no use: the goal is proven, or every node is stuck.
    pub(crate) fn is_idle(&self) -> bool {
        let proves = |best: &Candidate<W>| self.job.proof(best.cost, self.lower_bound()).is_some();
        self.best.as_ref().is_some_and(proves) || self.obstacle().is_some()
    }

    fn has_time(&self) -> bool {
        let edges = self.job.instance.graph().edge_count();
        let open = self.open.iter().flatten();
        let largest = open.map(|node| node.edge_count().unwrap_or(edges)).max();
        self.job
            .has_time_for(PASSES_PER_CHECK, largest.unwrap_or(edges))
    }

    fn has_begun(&self) -> bool {
        let open = self.open.as_ref();
        open.is_some_and(|open| !open.iter().any(|node| node.is_whole))
    }

    fn offer(&mut self, solution: Candidate<W>) {
        if self
            .best
            .as_ref()
            .is_none_or(|best| solution.cost < best.cost)
        {
            if let Some(open) = &mut self.open {
                open.retain(|node| node.bound < solution.cost);
            }
            self.best = Some(solution);
        }
    }

    fn work_on_batch(&mut self, until: Work) -> Result<(), Error> {
        let (job, best) = (self.job, self.best.as_ref().expect("one was offered"));
        let cost = best.cost;
        let Some(open) = &mut self.open else {
            let deadline = job.deadline.clone().beside_relaxation(job.has_model);
            let closure = |model| closure_bound(job.instance, &model, cost, &deadline);
            let bounds = [
                job.problem
                    .lower_bound(job.instance, &best.edges, &deadline),
                job.problem.model(job.instance).and_then(closure),
            ];
            self.own_bound = bounds.into_iter().flatten().max_by(W::compare);
            self.open = Some(vec![Node::whole(self.random.fork())]);
            return Ok(());
        };
        let mut batch = take_batch(open, job.limits().memory);
        let is_due = |trunk: &mut Node<W>| {
            trunk.obstacle().is_none()
                && (batch.is_empty() || trunk.work * BRANCHES_PER_TRUNK < self.work)
        };
        let trunk = self.trunk.take_if(is_due).map(|trunk| {
            batch.push(trunk);
            batch.len() - 1
        });
        let share = until
            .saturating_sub(self.work)
            .div_ceil(batch.len() as Work);
        let advance = |node: Node<W>| {
            let (before, mut processor) = (node.work, Processor::new(job, node, cost));
            (
                processor.take(share),
                processor.node.work - before,
                processor,
            )
        };
        let mut found = Vec::new();
        for (index, (verdict, work, processor)) in
            parallel::map(batch, &advance).into_iter().enumerate()
        {
            let node = processor.node;
            self.work += work;
            found.extend(processor.found);
            match verdict? {
                Verdict::Open if trunk == Some(index) => self.trunk = Some(node),
                Verdict::Pruned if trunk == Some(index) => open.clear(),
                Verdict::Open => open.push(node),
                Verdict::Pruned => {}
                Verdict::Branched(parts) => {
                    open.extend(*parts);
                    if trunk.is_none() {
                        self.trunk.get_or_insert(node);
                    }
                }
            }
        }
        found.into_iter().for_each(|solution| self.offer(solution));
        Ok(())
    }
}

/// Takes out the nodes to work on: those that are under way, and then those with the least bounds.
/// When memory runs short it takes the newest instead, which end soonest.
fn take_batch<W: Weight>(open: &mut Vec<Node<W>>, memory: usize) -> Vec<Node<W>> {
    let is_full = open.iter().map(Node::memory).sum::<usize>() > memory;
    let mut batch = Vec::new();
    while batch.len() < BATCH {
        let nodes = open.iter().enumerate().rev();
        let workable = nodes.filter(|(_, node)| node.obstacle().is_none());
        let next = workable.min_by(|(_, a), (_, b)| {
            let order = b.is_under_way().cmp(&a.is_under_way());
            if is_full {
                order
            } else {
                order.then(a.bound.compare(&b.bound))
            }
        });
        match next {
            Some((index, _)) => batch.push(open.remove(index)),
            None => break,
        }
    }
    batch
}
