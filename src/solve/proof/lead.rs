//! What a proof can tell the search for solutions.

use std::sync::Arc;

use crate::dp::{Problem, Reduction};
use crate::graph::two_approximation;
use crate::relaxation::Relaxation;
use crate::{Deadline, EdgeId, Random, Selection, Weight};

// Each proposal draws one value of each of these.

/// How much cheaper a fully bought edge looks.
const DISCOUNT: [f64; 3] = [0.5, 0.9, 0.99];
/// By how much an edge may be stretched.
const NOISE: [f64; 3] = [0.05, 0.2, 0.5];
/// The usage from which an edge is proposed in any case.
const THRESHOLD: [f32; 3] = [0.15, 0.35, 0.6];

/// The longest edge, when weights are rounded for a proposal.
const LONGEST: f64 = (1u64 << 36) as f64;

/// A fractional solution on the smaller graph that a proof has left.
pub(in crate::solve) struct Lead<W> {
    reduction: Arc<Reduction<W>>,
    /// How much of each edge is bought; none of an edge that is ruled out.
    usage: Vec<Option<f32>>,
}

impl<W: Weight> Lead<W> {
    pub(super) fn new(reduction: Arc<Reduction<W>>, relaxation: &Relaxation<W>) -> Self {
        let mut usage = vec![None; relaxation.usage().len()];
        for edge in relaxation.kept() {
            usage[edge.index()] = Some(relaxation.usage()[edge.index()].iter().sum());
        }
        Self { reduction, usage }
    }

    /// Proposes the edges that are mostly bought, and a first solution for which those are cheap.
    pub(in crate::solve) fn propose(
        &self,
        problem: &impl Problem,
        random: &mut Random,
        deadline: &Deadline,
        proposal: &mut Vec<EdgeId>,
    ) {
        let (instance, graph) = (self.reduction.instance(), self.reduction.instance().graph());
        let usage = |edge: EdgeId| self.usage[edge.index()];
        let weight = |edge| graph.weight(edge).approximate();
        let kept = graph.edges().filter(|&edge| usage(edge).is_some());
        let scale = LONGEST / kept.map(weight).fold(f64::MIN_POSITIVE, f64::max);
        let (discount, noise) = (random.pick(&DISCOUNT), random.pick(&NOISE));
        let biased = instance.reweighted(|edge| {
            let price = usage(edge).map_or(2.0, |used| 1.0 - discount * f64::from(used.min(1.0)));
            let stretch = 1.0 + noise * random.unit();
            ((weight(edge) * scale).min(LONGEST) * price * stretch) as u64
        });
        let tree = || Some(two_approximation(&biased).ok()?.into_iter().collect());
        let start: Option<Selection> = problem.start(&biased, deadline).or_else(tree);
        let threshold = Some(random.pick(&THRESHOLD));
        let bought = graph.edges().filter(|&edge| usage(edge) >= threshold);
        let edges = bought.chain(start.iter().flat_map(Selection::edges));
        proposal.extend(self.reduction.lift(&edges.collect()).edges());
    }
}
