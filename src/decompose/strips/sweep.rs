//! Finding strips with multiple-source shortest paths (Klein 2006).
//!
//! The source of a shortest-path tree walks along the boundary, and the path behind it is kept
//! ε-short. Each vertex of that path is marked with the time at which it was passed, so one query
//! tells whether any of them has a shortcut to the source.

use super::region::Region;
use crate::decompose::metric::TOO_LONG;
use crate::graph::Search;
use crate::planar::{Dart, MovingTree};
use crate::{Deadline, Error, VertexId};

/// Cuts the whole region into strips.
pub(super) fn cut_strips(region: &mut Region<'_>, deadline: &Deadline) -> Result<(), Error> {
    let embedding = region.embedding();
    let mut ahead: Vec<_> = region.boundary().collect();
    let Some(base) = ahead.first().map(|&dart| embedding.tail(dart)) else {
        return Ok(());
    };
    ahead.reverse();
    let length = |edge| {
        if region.contains(edge) {
            region.graph.weight(edge)
        } else {
            TOO_LONG
        }
    };
    let mut tree = MovingTree::new(embedding, embedding.edges().map(length).collect(), base);
    let mut search = Search::new(embedding.vertex_count());
    let (mut behind, mut now) = (Vec::new(), 0);
    while let Some(dart) = ahead.pop() {
        deadline.check()?;
        tree.set_mark(embedding.tail(dart), Some(now));
        tree.advance(dart);
        behind.push(dart);
        now += region.time(dart);
        if tree.least_mark().is_none_or(|least| least >= now) {
            continue;
        }

        // The nearest vertex with a shortcut makes the stretch minimal.
        let (arrival, mut start, mut first) = (now, base, behind.len());
        for &passed in behind.iter().rev() {
            (start, first, now) = (embedding.tail(passed), first - 1, now - region.time(passed));
            tree.set_mark(start, None);
            if now + tree.distance(start) < arrival {
                break;
            }
        }
        let mut north: Vec<_> = tree.path(start).collect();
        if !north.iter().all(|dart| region.contains(dart.edge())) {
            north = path_inside(region, &mut search, start, embedding.head(dart));
        }
        region.cut(&behind[first..], &north);
        behind.truncate(first);
        // The vertices of the shortcut may have shortcuts of their own to earlier ones.
        for &dart in north.iter().rev() {
            tree.advance(dart.twin());
            ahead.push(dart);
        }
    }
    Ok(())
}

/// A shortest path inside the region. It is needed only when a tie leads the tree's path through a
/// finished strip.
fn path_inside(
    region: &Region<'_>,
    search: &mut Search<u64>,
    from: VertexId,
    to: VertexId,
) -> Vec<Dart> {
    search.clear();
    search.offer(to, 0, None);
    while let Some((vertex, distance)) = search.settle().filter(|&(vertex, _)| vertex != from) {
        for &(next, edge) in region.graph.neighbours(vertex) {
            if region.contains(edge) {
                search.offer(next, distance + region.graph.weight(edge), Some(edge));
            }
        }
    }
    region.path(search, from)
}
