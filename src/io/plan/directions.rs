//! Making one edge of the two directions of a street.

use hashbrown::HashMap;

use crate::EdgeId;
use crate::io::model::Draft;
use crate::io::phrase::count;

/// How far the weights of a line and of its reverse may differ by rounding, as a share.
const ROUNDING: f64 = 1e-6;

/// Of two edges with the same ends and shape that run against each other, drops the dearer. Where
/// the file does not say whether it is directed, they must also weigh the same, unless one is built.
pub(in crate::io) fn merge_directions(draft: &mut Draft) {
    if draft.is_directed == Some(false) {
        return;
    }
    let edges = (0..draft.ends.len()).map(EdgeId::new);
    let mut courses = HashMap::<_, [Vec<_>; 2]>::new();
    for (edge, &[u, v]) in edges.clone().zip(&draft.ends) {
        let bends = draft.map.iter().flat_map(|map| map.bends(edge));
        let mut bends = Vec::from_iter(bends.map(|bend| bend.map(f64::to_bits)));
        let is_backward = u > v || u == v && bends.first() > bends.last();
        if is_backward {
            bends.reverse();
        }
        courses.entry((u.min(v), u.max(v), bends)).or_default()[usize::from(is_backward)]
            .push(edge);
    }

    let rank = |edge| (draft.weights.approximate(edge).to_bits(), edge);
    let are_one = |cheap, dear| {
        let [low, high] = [cheap, dear].map(|edge| draft.weights.approximate(edge));
        draft.is_directed.is_some()
            || draft.records.is_built(cheap)
            || high - low <= ROUNDING * high
    };
    let mut is_kept = vec![true; draft.ends.len()];
    for mut ways in courses.into_values() {
        for way in &mut ways {
            way.sort_unstable_by_key(|&edge| rank(edge));
        }
        // From the dearest down. An edge that is too dear for the other way's dearest has no twin.
        while let [Some(&a), Some(&b)] = [ways[0].last(), ways[1].last()] {
            let (cheap, dear, side) = if rank(a) < rank(b) {
                (a, b, 1)
            } else {
                (b, a, 0)
            };
            ways[side].pop();
            if are_one(cheap, dear) {
                ways[1 - side].pop();
                is_kept[dear.index()] = false;
            }
        }
    }

    let kept: Vec<_> = edges.filter(|edge| is_kept[edge.index()]).collect();
    if kept.len() < is_kept.len() {
        let streets = count(is_kept.len() - kept.len(), "street");
        draft.remarks.push(format!(
            "{streets} listed in both directions taken for one edge each"
        ));
        draft.keep(&kept);
    }
}
