//! Telling which terminals can be reached.

use std::cmp::Reverse;

use crate::VertexId;
use crate::io::geo::components;
use crate::io::model::Site;

/// Whether each site lies in a part of the network that has a source or the `start` of a walk; or, if
/// there are none, in the first part with the most terminals. One that may be left out passes anyway.
pub(super) fn reachable(
    vertex_count: usize,
    ends: &[[VertexId; 2]],
    sites: &[Site],
    start: Option<VertexId>,
) -> Vec<bool> {
    let mut sets = components(vertex_count, ends);
    let parts: Vec<_> = sites
        .iter()
        .map(|site| sets.find(site.at.index()))
        .collect();
    let (mut sizes, mut is_served) = (vec![0u32; vertex_count], vec![false; vertex_count]);
    for (site, &part) in sites.iter().zip(&parts) {
        sizes[part] += u32::from(site.demand > 0);
        is_served[part] |= site.is_source;
    }
    let largest = parts.iter().min_by_key(|&&part| Reverse(sizes[part]));
    let largest = largest.filter(|_| !sites.iter().any(|site| site.is_source));
    let home = start.map(|start| sets.find(start.index()));
    if let Some(home) = home.or(largest.copied()) {
        is_served[home] = true;
    }
    let passes = |(site, part): (&Site, usize)| is_served[part] || site.demand == 0;
    sites.iter().zip(parts).map(passes).collect()
}
