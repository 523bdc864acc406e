//! How a run ends, and what is proven then.

use std::fmt;

use crate::problem::Reduction;
use crate::{Selection, Weight};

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
    pub(crate) fn of<W: Weight>(cost: W, lower_bound: W, epsilon: Option<f64>) -> Self {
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
pub(crate) fn gap<W: Weight>(cost: W, lower_bound: W) -> f64 {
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
pub(crate) struct Outcome<W> {
    pub(crate) edges: Selection,
    /// Not needed when the reason to stop is a proof of optimality.
    pub(crate) lower_bound: Option<W>,
    pub(crate) stop: Stop,
    pub(crate) rounds: u64,
}

impl<W: Weight> Outcome<W> {
    /// The same answer with its bound in another weight type.
    pub(crate) fn map<V>(self, weight: impl Fn(W) -> V) -> Outcome<V> {
        let Self {
            edges,
            lower_bound,
            stop,
            rounds,
        } = self;
        Outcome {
            edges,
            lower_bound: lower_bound.map(weight),
            stop,
            rounds,
        }
    }

    /// The same answer for the instance that was reduced, of whose cost this much was `fixed`.
    pub(crate) fn lifted(self, reduction: &Reduction<W>, fixed: W) -> Self {
        let lower_bound = match self.lower_bound {
            Some(bound) => bound.checked_plus(fixed),
            None if self.stop == Stop::Optimal => None,
            None => (!fixed.is_zero()).then_some(fixed),
        };
        Self {
            edges: reduction.lift(&self.edges),
            lower_bound,
            ..self
        }
    }

    pub(crate) fn optimal(edges: Selection) -> Self {
        Self {
            edges,
            lower_bound: None,
            stop: Stop::Optimal,
            rounds: 0,
        }
    }
}
