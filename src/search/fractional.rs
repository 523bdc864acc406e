//! Proposals that follow the relaxation's fractional solution.

use std::sync::Arc;

use super::RandomTrees;
use super::tuning::{BOUGHT, CERTAIN, SURCHARGE};
use crate::graph::terminal_forest;
use crate::job::Methods;
use crate::problem::Reduction;
use crate::{Deadline, EdgeId, Random, Selection, VertexId, Weight};

/// The longest edge, when weights are rounded for a proposal.
const LONGEST: f64 = (1u64 << 36) as f64;

/// A fractional solution, on the smaller graph that presolve and reduced-cost fixing have left.
pub(crate) struct Fractional<W> {
    reduction: Arc<Reduction<W>>,
    /// How much of each edge is bought.
    values: Vec<f32>,
}

impl<W: Weight> Fractional<W> {
    pub(crate) fn new((reduction, values): (Arc<Reduction<W>>, Vec<f32>)) -> Self {
        Self { reduction, values }
    }

    /// Proposes the edges that are mostly bought, and what the problem would propose if the edges
    /// that are not bought were dear.
    pub(crate) fn propose(
        &self,
        problem: &dyn Methods<u64>,
        random: &mut Random,
        deadline: &Deadline,
        proposal: &mut Vec<EdgeId>,
    ) {
        let instance = self.reduction.instance();
        let edges = instance.graph().edges();
        let weight = |edge| instance.graph().weight(edge).approximate();
        let has = |least: f32| move |edge: &EdgeId| self.values[edge.index()] >= least;
        let longest = edges.clone().filter(has(BOUGHT[0])).map(weight);
        let scale = LONGEST / longest.fold(f64::MIN_POSITIVE, f64::max);
        let (is_bought, surcharge) = (has(random.pick(&BOUGHT)), random.pick(&SURCHARGE));
        let scaled = |weight: f64| (weight * scale).min(LONGEST);
        let length = |edge| scaled(weight(edge)) * if is_bought(&edge) { 1.0 } else { surcharge };
        let charge = |charge: W| scaled(charge.approximate()) as u64;
        let biased = instance.reweighted(|edge| length(edge) as u64, charge, charge);

        // Under a quota or a budget, the prizes that the fractional solution mostly serves become
        // terminals.
        let mut is_served = |&vertex: &VertexId| {
            let edges = instance.graph().neighbours(vertex).iter();
            edges
                .map(|(_, edge)| self.values[edge.index()])
                .sum::<f32>()
                > random.unit() as f32
        };
        let biased = match instance.side_constraint() {
            Some(_) => biased.pinned(&Vec::from_iter(instance.goals().filter(&mut is_served)), 1),
            None => biased,
        };
        let mut found: Vec<_> = edges.filter(has(CERTAIN)).collect();
        let tree = || terminal_forest(&biased).into_iter().collect();
        let start: Option<Selection> = (!biased.is_trivial())
            .then(|| problem.start(&biased, deadline))
            .flatten();
        // A problem without a first solution of its own may not know what to make of a tree.
        let proposer = start.as_ref().and_then(|_| problem.proposer(&biased));
        let mut proposer = proposer.unwrap_or_else(|| Box::new(RandomTrees::new(&biased)));
        proposer.propose(&start.unwrap_or_else(tree), random, deadline, &mut found);
        proposal.extend(self.reduction.lift(&found.into_iter().collect()).edges());
    }
}
