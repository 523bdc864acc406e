//! An answer, and what is proven about it.

use std::fmt;

use super::scheme::{Account, Level, SchemeReport};
use crate::{Instance, Selection, VertexId, Weight};

/// What is proven about a solution's cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// No solution is cheaper. [`Weight`] says what that means for floats.
    Optimal,
    /// The lower bound proves it to be within 1 + ε of the optimum, for the ε that was asked for.
    Certified,
    /// It is a solution; the lower bound, if there is one, says how good.
    Feasible,
}

impl Status {
    pub(super) fn of<W: Weight>(cost: W, lower_bound: W, epsilon: Option<f64>) -> Self {
        if lower_bound >= cost {
            return Self::Optimal;
        }
        match gap(cost, lower_bound) {
            gap if W::TOLERANCE > 0.0 && gap <= W::TOLERANCE => Self::Optimal,
            gap if epsilon.is_some_and(|epsilon| gap <= epsilon) => Self::Certified,
            _ => Self::Feasible,
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Optimal => "optimal",
            Self::Certified => "certified",
            Self::Feasible => "feasible",
        })
    }
}

/// Subtracts first, so that a difference too small for `f64` to see is still no zero.
pub(super) fn gap<W: Weight>(cost: W, lower_bound: W) -> f64 {
    if lower_bound >= cost {
        0.0
    } else {
        (cost - lower_bound).approximate() / lower_bound.approximate()
    }
}

/// Why a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stop {
    /// The solution was proven optimal.
    Optimal,
    /// The solution was proven to be within 1 + ε of the optimum.
    Certified,
    /// No limit was given, and improvements had dried up.
    Converged,
    /// The rounds or passes were used up.
    Rounds,
    /// The time limit passed.
    TimeLimit,
    /// The caller cancelled.
    Cancelled,
}

/// A method's answer, before it is cleaned up and verified.
#[derive(Debug)]
pub(super) struct Outcome<W> {
    pub(super) edges: Selection,
    /// Not needed when the reason to stop is a proof of optimality.
    pub(super) lower_bound: Option<W>,
    pub(super) stop: Stop,
    pub(super) rounds: u64,
}

impl<W> Outcome<W> {
    pub(super) fn optimal(edges: Selection) -> Self {
        Self {
            edges,
            lower_bound: None,
            stop: Stop::Optimal,
            rounds: 0,
        }
    }
}

/// A solution, with what is known about its quality.
#[derive(Clone, Debug)]
pub struct Solution<W> {
    edges: Selection,
    vertices: Vec<VertexId>,
    left_out: Vec<VertexId>,
    cost: W,
    lower_bound: Option<W>,
    status: Status,
    stop: Stop,
    rounds: u64,
    scheme: Option<Account<W>>,
}

impl<W: Weight> Solution<W> {
    pub(super) fn new(
        instance: &Instance<W>,
        outcome: Outcome<W>,
        cost: W,
        epsilon: Option<f64>,
        scheme: Option<Account<W>>,
    ) -> Self {
        let Outcome {
            edges,
            lower_bound,
            stop,
            rounds,
        } = outcome;
        let status = match (stop, lower_bound) {
            (Stop::Optimal, None) => Status::Optimal,
            _ => Status::of(cost, lower_bound.unwrap_or(W::zero()), epsilon),
        };
        // Floats are rounded for the search, and a proof about those may fall short of the true cost.
        let stop = match (stop, status) {
            (Stop::Optimal, Status::Certified) => Stop::Certified,
            (Stop::Optimal | Stop::Certified, Status::Feasible) => Stop::Converged,
            _ => stop,
        };
        let lower_bound = if status == Status::Optimal {
            Some(cost)
        } else {
            lower_bound
        };
        Self {
            vertices: instance.held(&edges),
            left_out: instance.left_out(&edges),
            edges,
            cost,
            lower_bound,
            status,
            stop,
            rounds,
            scheme,
        }
    }

    /// The chosen edges, with their copies.
    pub fn edges(&self) -> &Selection {
        &self.edges
    }

    /// The terminals and the ends of the chosen edges, in increasing order; with neither, the one
    /// vertex whose prize it keeps, if there is any.
    pub fn vertices(&self) -> &[VertexId] {
        &self.vertices
    }

    /// The vertices whose prizes it pays, in increasing order.
    pub fn left_out(&self) -> &[VertexId] {
        &self.left_out
    }

    /// The total weight of the chosen edges, with any prizes and tolls that it pays.
    pub fn cost(&self) -> W {
        self.cost
    }

    /// A cost that no solution is below, if the problem proved one in time.
    pub fn lower_bound(&self) -> Option<W> {
        self.lower_bound
    }

    /// The proven gap: the cost is at most `1 + gap` times the optimum.
    pub fn gap(&self) -> Option<f64> {
        Some(gap(self.cost, self.lower_bound?)).filter(|gap| gap.is_finite())
    }

    /// What is proven about the cost.
    pub fn status(&self) -> Status {
        self.status
    }

    /// Why the run ended.
    pub fn stop(&self) -> Stop {
        self.stop
    }

    /// How many rounds or passes were finished.
    pub fn rounds(&self) -> u64 {
        self.rounds
    }

    /// What the paper's own steps achieved, if the method was the scheme and there were two
    /// terminals to connect.
    pub fn scheme(&self) -> Option<&SchemeReport<W>> {
        self.scheme.as_ref().map(|account| &account.first_pass)
    }

    /// The levels that the scheme ran, in the order in which it reached them; none for the other
    /// methods.
    pub fn levels(&self) -> &[Level<W>] {
        self.scheme.as_ref().map_or(&[], |account| &account.levels)
    }
}
