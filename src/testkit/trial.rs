//! One instance with its optimum by brute force, to hold answers against.

use super::failure::{Fault, list};
use crate::problem::Problem;
use crate::{EdgeId, Error, Instance, Selection};

/// Says whether some edges are a solution.
pub(super) type Judge<'a> = dyn Fn(&Instance<u32>, &Selection) -> bool + 'a;

pub(super) struct Trial<'a, P> {
    pub(super) problem: &'a P,
    pub(super) instance: &'a Instance<u32>,
    pub(super) max_copies: u8,
    /// The least cost and a solution that has it, if there is any solution.
    pub(super) optimum: Option<(u32, Selection)>,
    is_solution: &'a Judge<'a>,
}

impl<'a, P: Problem> Trial<'a, P> {
    pub(super) fn new(
        problem: &'a P,
        is_solution: &'a Judge<'a>,
        max_copies: u8,
        instance: &'a Instance<u32>,
    ) -> Self {
        let mut trial = Self {
            problem,
            instance,
            max_copies,
            optimum: None,
            is_solution,
        };
        trial.try_all(&mut Vec::new(), 0);
        trial
    }

    /// Tries every way to go on from the copies of the first few edges, while their weight is less than
    /// the best cost.
    fn try_all(&mut self, copies: &mut Vec<(EdgeId, u8)>, cost: u32) {
        let graph = self.instance.graph();
        if self.optimum.as_ref().is_some_and(|best| best.0 <= cost) {
            return;
        }
        let Some(edge) = graph.edges().nth(copies.len()) else {
            let edges = copies.iter().copied().collect();
            let cost = self.instance.cost(&edges).unwrap_or(u32::MAX);
            if self.optimum.as_ref().is_none_or(|best| cost < best.0) && self.is_solution(&edges) {
                self.optimum = Some((cost, edges));
            }
            return;
        };
        for count in 0..=self.max_copies {
            copies.push((edge, count));
            self.try_all(copies, cost + u32::from(count) * graph.weight(edge));
            copies.pop();
        }
    }

    pub(super) fn is_solution(&self, edges: &Selection) -> bool {
        let is_allowed = edges
            .iter()
            .all(|(_, copies)| copies <= P::RULES.max_copies);
        edges.is_empty() && self.instance.may_be_empty()
            || is_allowed && (self.is_solution)(self.instance, edges)
    }

    /// Checks that an answer is a solution, and returns its cost.
    pub(super) fn expect_solution(&self, source: &str, edges: &Selection) -> Result<u32, Fault> {
        match self.instance.cost(edges) {
            Ok(cost) if self.is_solution(edges) => Ok(cost),
            _ => Err(self.fault(format!("{source}: not a solution"), self.describe(edges))),
        }
    }

    /// Checks that an answer is the optimum, or else that there is none.
    pub(super) fn expect_optimum(
        &self,
        source: &str,
        answer: Result<Selection, Error>,
    ) -> Result<(), Fault> {
        let least = self.optimum.as_ref().map(|optimum| optimum.0);
        let actual = match answer {
            Ok(edges) => match self.expect_solution(source, &edges)? {
                cost if Some(cost) == least => return Ok(()),
                cost if least.is_none_or(|least| cost < least) => {
                    let summary = format!("{source}: better than brute force; raise `max_copies`");
                    return Err(self.fault(summary, self.describe(&edges)));
                }
                _ => self.describe(&edges),
            },
            Err(
                Error::Infeasible
                | Error::Refused(_)
                | Error::Bridge { .. }
                | Error::WalledIn { .. },
            ) if least.is_none() => {
                return Ok(());
            }
            Err(error) => error.to_string(),
        };
        Err(self.fault(format!("{source}: not the optimum"), actual))
    }

    /// Checks that a lower bound is one.
    pub(super) fn expect_bound(&self, source: &str, bound: Option<u32>) -> Result<(), Fault> {
        match (bound, &self.optimum) {
            (Some(bound), Some((least, _))) if bound > *least => Err(self.fault(
                format!("{source}: above the optimum"),
                format!("a bound of {bound}"),
            )),
            _ => Ok(()),
        }
    }

    /// A fault in which the optimum was expected.
    pub(super) fn fault(&self, summary: String, actual: String) -> Fault {
        let expected = match &self.optimum {
            Some((_, edges)) => self.describe(edges),
            None => Error::Infeasible.to_string(),
        };
        Fault {
            summary,
            expected,
            actual,
        }
    }

    pub(super) fn describe(&self, edges: &Selection) -> String {
        let graph = self.instance.graph();
        match self.instance.cost(edges) {
            Ok(cost) => format!("cost {cost}, by {}", list(graph, edges)),
            Err(error) => error.to_string(),
        }
    }
}
