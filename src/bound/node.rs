//! One part of a proof: a smaller instance, and what is known of its solutions.

use std::sync::Arc;

use super::Relaxation;
use crate::job::Work;
use crate::problem::Reduction;
use crate::{EdgeId, Error, Random, VertexId, Weight};

pub(super) struct Node<W> {
    /// The way back to the job's instance; none for that instance itself.
    pub(super) reduction: Option<Arc<Reduction<W>>>,
    /// What the reduction has spent.
    pub(super) fixed: W,
    /// No solution of interest costs less, the fixed edges included.
    pub(super) bound: W,
    pub(super) state: NodeState<W>,
    /// Whether nothing has been ruled out yet, so that it still holds an optimal solution.
    pub(super) is_whole: bool,
    /// The work since it was split off.
    pub(super) work: Work,
    /// The extended test is made only on fewer edges than this, since it last did little.
    pub(super) extend_below: usize,
    pub(super) random: Random,
}

pub(super) enum NodeState<W> {
    /// To be changed and reduced.
    New(Decision),
    /// To be relaxed, unless small tables close it.
    Reduced,
    /// To be tightened. It had this size when reductions were last tried.
    Relaxed(Box<Relaxation<W>>, usize),
    /// To be given ever more work for tables over these edges.
    Tabled(Vec<EdgeId>),
    /// Those tables do not fit.
    Stuck(Vec<EdgeId>, Error),
}

#[derive(Clone, Copy)]
pub(super) enum Decision {
    None,
    Avoid(VertexId),
    Visit(VertexId),
}

impl<W: Weight> Node<W> {
    /// The job's instance.
    pub(super) fn whole(random: Random) -> Self {
        Self {
            reduction: None,
            fixed: W::zero(),
            bound: W::zero(),
            state: NodeState::New(Decision::None),
            is_whole: true,
            work: 0,
            extend_below: usize::MAX,
            random,
        }
    }

    /// A part of this node.
    pub(super) fn part(&mut self, state: NodeState<W>) -> Self {
        Self {
            reduction: self.reduction.clone(),
            state,
            work: 0,
            random: self.random.fork(),
            ..*self
        }
    }

    pub(super) fn raise(&mut self, bound: W) {
        if bound > self.bound {
            self.bound = bound;
        }
    }

    /// How many edges its instance has, once it has begun.
    pub(super) fn edge_count(&self) -> Option<usize> {
        Some(self.reduction.as_ref()?.instance().graph().edge_count())
    }

    /// Roughly how many bytes it holds.
    pub(super) fn memory(&self) -> usize {
        let per_edge = match self.state {
            NodeState::Relaxed(..) => 500,
            _ => 50,
        };
        let fixed = self.reduction.as_ref().map_or(0, |all| all.fixed().len());
        per_edge * self.edge_count().unwrap_or(0) + 8 * fixed
    }

    /// The edges of the job's instance that it has not ruled out, once it has begun.
    pub(super) fn edges(&self) -> Option<Vec<EdgeId>> {
        let reduction = self.reduction.as_ref()?;
        let kept = match &self.state {
            NodeState::Relaxed(relaxation, _) => relaxation.kept().collect(),
            NodeState::Tabled(edges) | NodeState::Stuck(edges, _) => {
                edges.iter().copied().collect()
            }
            NodeState::New(_) | NodeState::Reduced => {
                reduction.instance().graph().edges().collect()
            }
        };
        Some(reduction.lift(&kept).edges().collect())
    }

    pub(super) fn is_under_way(&self) -> bool {
        matches!(self.state, NodeState::Relaxed(..)) && self.work > 0
    }

    pub(super) fn obstacle(&self) -> Option<&Error> {
        match &self.state {
            NodeState::Stuck(_, error) => Some(error),
            _ => None,
        }
    }

    /// Its relaxation, if that has a fractional solution.
    pub(super) fn fractional(&self) -> Option<&Relaxation<W>> {
        match &self.state {
            NodeState::Relaxed(relaxation, _) if relaxation.has_run() => Some(relaxation),
            _ => None,
        }
    }

    /// Its instance, and how much of each edge its fractional solution buys.
    pub(super) fn fractional_solution(&self) -> Option<(Arc<Reduction<W>>, Vec<f32>)> {
        Some((self.reduction.clone()?, self.fractional()?.fractional()?))
    }
}
