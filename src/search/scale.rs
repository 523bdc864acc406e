//! Weights as numbers that only guide a search.

use crate::graph::terminal_forest;
use crate::{Instance, Weight};

/// The factor that takes a `length` to `most` or somewhat less. It is a power of two, which keeps
/// equal sums equal.
pub(super) fn factor(length: f64, most: f64) -> f64 {
    (most / length).log2().floor().min(1000.0).exp2()
}

/// A function that rounds weights to integers, at a scale set by a tree on all goals. Edges that are
/// far longer than that tree all get the same large value.
pub(super) fn rounding<W: Weight>(instance: &Instance<W>) -> impl Fn(W) -> u64 + Copy + use<W> {
    const TREE: f64 = (1u64 << 30) as f64;
    const VERY_LONG: f64 = (1u64 << 44) as f64;

    let graph = instance.graph();
    let spanned = instance.tree_on(instance.goals());
    let tree = terminal_forest(&spanned)
        .into_iter()
        .map(|edge| graph.weight(edge));
    let lengths = tree
        .chain(instance.goals().map(|goal| instance.toll(goal)))
        .map(W::approximate);
    let factor = factor(lengths.sum::<f64>().max(f64::MIN_POSITIVE), TREE);
    move |weight| (weight.approximate() * factor).min(VERY_LONG) as u64
}
