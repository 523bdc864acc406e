//! How much memory the tables of a run would have taken, had it gone on.

use super::GuideTree;
use super::guide::GuideNode;
use super::tuning::LEAST_GROWTH;
use crate::problem::MAX_WIDTH;

/// Estimates the bytes of all tables of a guide tree. `filled` has the sizes of the finished ones, and
/// `entries` entries have taken `bytes` so far.
///
/// A table is taken to be as large as the filled ones of its width are on average. Wider ones grow
/// from slot to slot as the filled ones did.
pub(super) fn memory(
    guide: &GuideTree,
    filled: impl ExactSizeIterator<Item = usize>,
    entries: usize,
    bytes: usize,
) -> usize {
    let width = |node: &GuideNode| usize::from(node.width) - node.leaving.len();
    let (done, to_do) = guide.nodes.split_at(filled.len());
    let mut totals = [(0.0, 0.0); MAX_WIDTH + 1];
    for (node, size) in done.iter().zip(filled) {
        let (tables, sum) = &mut totals[width(node)];
        (*tables, *sum) = (*tables + 1.0, *sum + size as f64);
    }
    let (mut sizes, mut growth) = ([1.0; MAX_WIDTH + 1], LEAST_GROWTH);
    for (slots, &(tables, sum)) in totals.iter().enumerate().skip(1) {
        if sum > 0.0 {
            sizes[slots] = sum / tables;
            growth = f64::powf(sizes[slots], 1.0 / slots as f64).max(LEAST_GROWTH);
        } else {
            sizes[slots] = sizes[slots - 1] * growth;
        }
    }
    let to_come: f64 = to_do.iter().map(|node| sizes[width(node)]).sum();
    bytes.saturating_add((to_come * bytes as f64 / entries.max(1) as f64) as usize)
}
