//! The gaps between a network's separate parts.

use super::{Index, Map, Point, Spot};
use crate::graph::DisjointSets;
use crate::{EdgeId, VertexId};

/// How many segments around a vertex are looked at.
const NEIGHBOURS: usize = 32;

/// Two places in a network, and the distance between them.
#[derive(Clone, Copy, Debug)]
pub(in crate::io) struct Gap {
    pub(super) spots: [Spot; 2],
    pub(in crate::io) points: [Point; 2],
    pub(in crate::io) width: f64,
}

/// What keeps groups of terminals apart.
pub(in crate::io) struct Separation {
    /// The gap at which a growing tolerance first joins two groups.
    pub(in crate::io) narrowest: Gap,
    /// The tolerance that joins them all.
    pub(in crate::io) tolerance: f64,
}

/// Closes gaps from the narrowest up, as Kruskal's algorithm would, until the parts that hold the
/// vertices of `groups` are one. The `sources` count as joined.
pub(in crate::io) fn separation(
    map: &Map,
    ends: &[[VertexId; 2]],
    sources: &[VertexId],
    groups: impl ExactSizeIterator<Item = VertexId>,
) -> Option<Separation> {
    let index = Index::new(map, ends);
    let mut parts = Parts::new(&index);
    for pair in sources.windows(2) {
        parts.sets.union(pair[0].index(), pair[1].index());
    }
    let mut gaps = between_parts(&index, &mut parts, f64::INFINITY);
    gaps.sort_by(|a, b| a.width.total_cmp(&b.width));

    let mut apart = groups.len();
    let mut has_group = vec![false; map.points.len()];
    for vertex in groups {
        has_group[parts.of(Spot::Vertex(vertex))] = true;
    }
    let mut first = None;
    for gap in gaps {
        let [a, b] = gap.spots.map(|spot| has_group[parts.of(spot)]);
        if parts.join(&gap) {
            has_group[parts.of(gap.spots[0])] = a || b;
            if a && b {
                let narrowest = *first.get_or_insert(gap);
                apart -= 1;
                if apart == 1 {
                    return Some(Separation {
                        narrowest,
                        tolerance: gap.width,
                    });
                }
            }
        }
    }
    None
}

/// The dead ends that miss another line by no more than `hair`, or touch it and share no point.
pub(in crate::io) fn hairlines(index: &Index<'_>, hair: f64) -> Vec<Point> {
    let Index { map, ends, .. } = *index;
    let mut degrees = vec![0u32; map.points.len()];
    for end in ends.iter().flatten() {
        degrees[end.index()] += 1;
    }
    let tips = (0..).map(EdgeId::new).zip(ends);
    let tips = tips.flat_map(|(edge, ends)| ends.map(|end| (edge, end)));
    let misses = |&(own, end): &(EdgeId, VertexId)| {
        degrees[end.index()] == 1
            && from_vertex(index, end, hair, |edge| edge != own).count() > 0
            && map.length(own, ends) > 2.0 * hair
    };
    let found = tips.filter(misses);
    found.map(|(_, end)| map.points[end.index()]).collect()
}

/// The connected parts of a network, as gaps are closed.
pub(super) struct Parts<'a> {
    ends: &'a [[VertexId; 2]],
    sets: DisjointSets,
}

impl<'a> Parts<'a> {
    pub(super) fn new(index: &Index<'a>) -> Self {
        let mut sets = DisjointSets::new(index.map.points.len());
        for [u, v] in index.ends {
            sets.union(u.index(), v.index());
        }
        Self {
            ends: index.ends,
            sets,
        }
    }

    fn of(&mut self, spot: Spot) -> usize {
        self.sets.find(match spot {
            Spot::Vertex(vertex) => vertex.index(),
            Spot::Inside { edge, .. } => self.ends[edge.index()][0].index(),
        })
    }

    /// Joins the two sides of a gap, and tells whether they were apart.
    pub(super) fn join(&mut self, gap: &Gap) -> bool {
        let [a, b] = gap.spots.map(|spot| self.of(spot));
        self.sets.union(a, b)
    }
}

impl Gap {
    pub(super) fn new(index: &Index<'_>, spots: [Spot; 2]) -> Self {
        let points = spots.map(|spot| index.map.point_at(spot, index.ends));
        Self {
            spots,
            points,
            width: index.map.space.distance(points[0], points[1]),
        }
    }
}

/// The gaps of at most `limit` from a vertex to each of the edges around it that are `wanted`.
pub(super) fn from_vertex(
    index: &Index<'_>,
    vertex: VertexId,
    limit: f64,
    mut wanted: impl FnMut(EdgeId) -> bool,
) -> impl Iterator<Item = Gap> {
    let around = index
        .around(index.map.points[vertex.index()])
        .take(NEIGHBOURS);
    // The bound treats the Earth as flat, so it gets a margin.
    let feet = around
        .take_while(|&(bound, _)| bound <= 1.01 * limit)
        .map(|(_, foot)| foot);
    let mut feet: Vec<_> = feet.filter(|foot| wanted(foot.edge)).collect();
    feet.sort_by_key(|foot| (foot.edge, foot.distance.to_bits()));
    feet.dedup_by_key(|foot| foot.edge);
    let gaps = feet
        .into_iter()
        .map(move |foot| Gap::new(index, [Spot::Vertex(vertex), foot.spot]));
    gaps.filter(move |gap| gap.width <= limit)
}

/// Gaps of at most `limit` between different parts. They hold the narrowest ones from point to
/// point, which are edges of the Delaunay triangulation, and those from a vertex to a line near it.
pub(super) fn between_parts(index: &Index<'_>, parts: &mut Parts<'_>, limit: f64) -> Vec<Gap> {
    let vertices = (0..index.map.points.len()).map(VertexId::new);
    let mut degrees = vec![0u32; vertices.len()];
    let mut sizes = vec![0u32; vertices.len()];
    for &end in index.ends.iter().flatten() {
        degrees[end.index()] += 1;
        sizes[parts.of(Spot::Vertex(end))] += 1;
    }
    let largest = (0..sizes.len()).max_by_key(|&part| sizes[part]);
    let mut gaps = Vec::new();
    let mut is_connected = true;
    for vertex in vertices {
        let part = parts.of(Spot::Vertex(vertex));
        is_connected &= Some(part) == largest;
        if Some(part) != largest || degrees[vertex.index()] == 1 {
            let elsewhere =
                |edge: EdgeId| parts.of(Spot::Vertex(index.ends[edge.index()][0])) != part;
            let found = from_vertex(index, vertex, limit, elsewhere);
            gaps.extend(found.min_by(|a, b| a.width.total_cmp(&b.width)));
        }
    }
    if !is_connected {
        let pairs = neighbouring_points(index).filter(|&[a, b]| parts.of(a) != parts.of(b));
        gaps.extend(
            pairs
                .map(|spots| Gap::new(index, spots))
                .filter(|gap| gap.width <= limit),
        );
    }
    gaps
}

/// The pairs of vertices and bends that coincide, or are neighbours in the Delaunay triangulation.
fn neighbouring_points(index: &Index<'_>) -> impl Iterator<Item = [Spot; 2]> {
    let vertices = (0..index.map.points.len()).map(|vertex| Spot::Vertex(VertexId::new(vertex)));
    let bends = (0..index.ends.len()).map(EdgeId::new).flat_map(|edge| {
        (1..=index.map.bends(edge).len()).map(move |after| Spot::Inside {
            edge,
            after,
            fraction: 0.0,
        })
    });
    let placed = |spot| (index.scaled(index.map.point_at(spot, index.ends)), spot);
    let mut sites: Vec<_> = vertices.chain(bends).map(placed).collect();
    sites.sort_by_key(|(point, _)| point.map(f64::to_bits));
    let mut coincident = Vec::new();
    sites.dedup_by(|later, first| {
        coincident.extend((later.0 == first.0).then_some([first.1, later.1]));
        later.0 == first.0
    });

    let points: Vec<_> = sites
        .iter()
        .map(|&([x, y], _)| delaunator::Point { x, y })
        .collect();
    let delaunator::Triangulation {
        triangles,
        halfedges,
        hull,
    } = delaunator::triangulate(&points);
    // Points in a line make no triangle, only a hull.
    let rim: Vec<_> = hull.windows(2).map(|pair| [pair[0], pair[1]]).collect();
    let sides = (0..triangles.len()).filter(move |&side| side < halfedges[side]);
    let sides =
        sides.map(move |side| [triangles[side], triangles[delaunator::next_halfedge(side)]]);
    sides
        .chain(rim)
        .map(move |pair| pair.map(|site| sites[site].1))
        .chain(coincident)
}
