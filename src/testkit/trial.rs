//! One instance with its optimum by brute force, to hold answers against.

use super::failure::{Fault, list};
use crate::problem::Problem;
use crate::{EdgeId, Error, Instance, Selection};

/// Says whether some edges are a solution.
pub(super) type Definition<'a> = dyn Fn(&Instance<u32>, &Selection) -> bool + 'a;

pub(super) struct Trial<'a, P> {
    pub(super) problem: &'a P,
    pub(super) instance: &'a Instance<u32>,
    pub(super) max_copies: u8,
    /// The least cost and a solution that has it, if there is any solution.
    pub(super) optimum: Option<(u32, Selection)>,
    is_solution: &'a Definition<'a>,
}

impl<'a, P: Problem> Trial<'a, P> {
    pub(super) fn new(
        problem: &'a P,
        is_solution: &'a Definition<'a>,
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
        trial.optimum = cheapest(instance, max_copies, &|edges| trial.is_solution(edges));
        trial
    }

    pub(super) fn is_solution(&self, edges: &Selection) -> bool {
        let is_allowed = edges
            .iter()
            .all(|(_, copies)| copies <= P::RULES.max_copies);
        edges.is_empty() && self.instance.may_be_empty()
            || is_allowed && self.instance.admits(edges) && (self.is_solution)(self.instance, edges)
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

    /// Checks that a lower bound is not above the optimum.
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

/// The cheapest multiset of edges that passes a test, with its cost, by brute force.
pub(super) fn cheapest(
    instance: &Instance<u32>,
    max_copies: u8,
    test: &dyn Fn(&Selection) -> bool,
) -> Option<(u32, Selection)> {
    let graph = instance.graph();
    let (mut best, mut copies) = (None::<(u32, Selection)>, vec![0u8; graph.edge_count()]);
    let is_hopeless = |best: &Option<(u32, _)>, length: u32| match instance.budget() {
        Some(budget) => length > budget,
        None => best.as_ref().is_some_and(|best| best.0 <= length),
    };
    let mut length = 0;
    loop {
        let edges = graph.edges().zip(copies.iter().copied()).collect();
        let cost = instance.cost(&edges).unwrap_or(u32::MAX);
        if best.as_ref().is_none_or(|best| cost < best.0) && test(&edges) {
            best = Some((cost, edges));
        }
        // The next multiset, like the next number: a digit that cannot rise falls to zero and carries.
        let rises = |edge: EdgeId| {
            let (count, weight) = (&mut copies[edge.index()], graph.weight(edge));
            let rises = *count < max_copies && !is_hopeless(&best, length + weight);
            length = if rises {
                length + weight
            } else {
                length - u32::from(*count) * weight
            };
            *count = if rises { *count + 1 } else { 0 };
            rises
        };
        if !graph.edges().rev().any(rises) {
            return best;
        }
    }
}
