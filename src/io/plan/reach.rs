//! Telling which terminals can be reached.

use std::cmp::Reverse;

use crate::VertexId;
use crate::graph::DisjointSets;
use crate::io::model::Site;

/// Whether each site lies in a part of the network that has a source; or, if there are none, in the
/// first part with the most sites.
pub(super) fn reachable(vertex_count: usize, ends: &[[VertexId; 2]], sites: &[Site]) -> Vec<bool> {
    let mut sets = DisjointSets::new(vertex_count);
    for [u, v] in ends {
        sets.union(u.index(), v.index());
    }
    let parts: Vec<_> = sites
        .iter()
        .map(|site| sets.find(site.at.index()))
        .collect();
    let (mut sizes, mut is_served) = (vec![0u32; vertex_count], vec![false; vertex_count]);
    for (site, &part) in sites.iter().zip(&parts) {
        sizes[part] += 1;
        is_served[part] |= site.is_source;
    }
    let largest = parts.iter().min_by_key(|&&part| Reverse(sizes[part]));
    if let Some(&largest) = largest.filter(|_| !sites.iter().any(|site| site.is_source)) {
        is_served[largest] = true;
    }
    parts.into_iter().map(|part| is_served[part]).collect()
}
