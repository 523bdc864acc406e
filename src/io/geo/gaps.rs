//! The gaps between a network's separate parts.

use super::space::along;
use super::{Index, Map, Point, Space, Spot};
use crate::graph::DisjointSets;
use crate::io::tuning::SEGMENTS_AROUND_A_GAP;
use crate::{EdgeId, VertexId};

/// Two places in a network, and the distance between them.
#[derive(Clone, Copy, Debug)]
pub(in crate::io) struct Gap {
    pub(super) spots: [Spot; 2],
    pub(in crate::io) points: [Point; 2],
    pub(in crate::io) width: f64,
}

/// Closes gaps from the narrowest up, as Kruskal's algorithm would, until the parts that hold the
/// vertices of `groups` are one. The `sources` count as joined. Returns the gap that first joins two
/// groups, and the width of the one that joins the last.
pub(in crate::io) fn separation(
    map: &Map,
    ends: &[[VertexId; 2]],
    sources: &[VertexId],
    groups: impl ExactSizeIterator<Item = VertexId>,
) -> Option<(Gap, f64)> {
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
        if parts.join(gap.spots) {
            has_group[parts.of(gap.spots[0])] = a || b;
            if a && b {
                let narrowest = *first.get_or_insert(gap);
                apart -= 1;
                if apart == 1 {
                    return Some((narrowest, gap.width));
                }
            }
        }
    }
    None
}

/// The dead ends that miss another line by no more than `hair`, or touch it and share no point.
pub(in crate::io) fn hairlines(index: &Index<'_>, hair: f64) -> Vec<Point> {
    let Index { map, ends, .. } = *index;
    let degrees = index.degrees();
    let tips = (0..).map(EdgeId::new).zip(ends);
    let tips = tips.flat_map(|(edge, ends)| ends.map(|end| (edge, end)));
    let misses = |&(own, end): &(EdgeId, VertexId)| {
        degrees[end.index()] == 1
            && from_vertex(index, end, hair, |edge| edge != own)
                .next()
                .is_some()
            && map.length(own, ends) > 2.0 * hair
    };
    let found = tips.filter(misses);
    found.map(|(_, end)| map.points[end.index()]).collect()
}

/// The first place where the middle of one drawn line's first segment lies along another line.
pub(in crate::io) fn overlap(map: &Map, ends: &[[VertexId; 2]]) -> Option<String> {
    /// A distance of this share of a segment's length is a slip of rounding.
    const SLIP: f64 = 1e-4;
    let edges = (0..ends.len()).map(EdgeId::new);
    let mut drawn = edges.filter(|&edge| map.is_drawn(edge)).peekable();
    let index = drawn.peek().map(|_| Index::new(map, ends))?;
    drawn.find_map(|edge| {
        // A line that only crosses this one is not near both places.
        let [a, b] = [0.4, 0.6].map(|fraction| {
            let [a, b] = [0, 1].map(|tip| map.shape_point(edge, ends[edge.index()], tip));
            along([a, b], fraction)
        });
        let slip = SLIP * map.space.distance(a, b);
        let others = |place| {
            let around = index.around(place).take(SEGMENTS_AROUND_A_GAP);
            let near = around.take_while(move |&(bound, _)| bound < slip);
            near.map(|(_, foot)| foot.edge)
                .filter(|&other| other != edge && map.is_drawn(other))
        };
        let is_shared = others(a).any(|other| others(b).any(|also| also == other));
        is_shared.then(|| map.space.label(a))
    })
}

pub(in crate::io) fn components(vertex_count: usize, ends: &[[VertexId; 2]]) -> DisjointSets {
    let mut sets = DisjointSets::new(vertex_count);
    for [u, v] in ends {
        sets.union(u.index(), v.index());
    }
    sets
}

/// The connected parts of a network, as gaps are closed.
pub(super) struct Parts<'a> {
    ends: &'a [[VertexId; 2]],
    sets: DisjointSets,
}

impl<'a> Parts<'a> {
    pub(super) fn new(index: &Index<'a>) -> Self {
        let (ends, sets) = (index.ends, components(index.map.points.len(), index.ends));
        Self { ends, sets }
    }

    pub(super) fn of(&mut self, spot: Spot) -> usize {
        self.sets.find(match spot {
            Spot::Vertex(vertex) => vertex.index(),
            Spot::Inside(edge, ..) => self.ends[edge.index()][0].index(),
        })
    }

    /// Joins the two sides of a gap, and tells whether they were apart.
    pub(super) fn join(&mut self, spots: [Spot; 2]) -> bool {
        let [a, b] = spots.map(|spot| self.of(spot));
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

/// The gaps of at most `limit` from a vertex to the edges around it that are `wanted`, narrowest first.
pub(super) fn from_vertex(
    index: &Index<'_>,
    vertex: VertexId,
    limit: f64,
    mut wanted: impl FnMut(EdgeId) -> bool,
) -> impl Iterator<Item = Gap> {
    let around = index
        .around(index.map.points[vertex.index()])
        .take(SEGMENTS_AROUND_A_GAP);
    // The bound treats the Earth as flat, so it gets a margin.
    let feet = around
        .take_while(move |&(bound, _)| bound <= 1.01 * limit)
        .map(|(_, foot)| foot);
    let mut seen = Vec::new();
    let feet = feet.filter(move |foot| {
        let is_new = wanted(foot.edge) && !seen.contains(&foot.edge);
        seen.extend(is_new.then_some(foot.edge));
        is_new
    });
    let gaps = feet.map(move |foot| Gap::new(index, [Spot::Vertex(vertex), foot.spot]));
    gaps.filter(move |gap| gap.width <= limit)
}

/// Gaps of at most `limit` between different parts. They hold the narrowest ones from point to
/// point, and those from a vertex to a line near it.
pub(super) fn between_parts(index: &Index<'_>, parts: &mut Parts<'_>, limit: f64) -> Vec<Gap> {
    let vertices = (0..index.map.points.len()).map(VertexId::new);
    let (degrees, mut sizes) = (index.degrees(), vec![0u32; vertices.len()]);
    for &end in index.ends.iter().flatten() {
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
            gaps.extend(from_vertex(index, vertex, limit, elsewhere).next());
        }
    }
    if !is_connected {
        let spanning = spanning_pairs(index).map(|spots| Gap::new(index, spots));
        gaps.extend(spanning.filter(|gap| gap.width <= limit));
    }
    gaps
}

/// The pairs of vertices and bends that join the parts by a minimum spanning tree. They coincide, or
/// are neighbours in the Delaunay triangulation.
fn spanning_pairs(index: &Index<'_>) -> impl Iterator<Item = [Spot; 2]> {
    let vertices = (0..index.map.points.len()).map(|vertex| Spot::Vertex(VertexId::new(vertex)));
    let bends = (0..index.ends.len()).map(EdgeId::new).flat_map(|edge| {
        (1..=index.map.bends(edge).len()).map(move |after| Spot::Inside(edge, after, 0.0))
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
    let mesh = delaunator::triangulate(&points);
    // Points in a line make no triangle, only a hull.
    let rim = mesh.hull.windows(2).map(|pair| [pair[0], pair[1]]);
    let sides = (0..mesh.triangles.len()).filter(|&side| side < mesh.halfedges[side]);
    let sides =
        sides.map(|side| [side, delaunator::next_halfedge(side)].map(|at| mesh.triangles[at]));
    let width = |[a, b]: [usize; 2]| Space::Flat.distance(sites[a].0, sites[b].0).to_bits();
    let mut pairs = Vec::from_iter(sides.chain(rim).map(|pair| (width(pair), pair)));
    pairs.sort_unstable_by_key(|&(width, _)| width);
    let pairs = pairs
        .into_iter()
        .map(move |(_, pair)| pair.map(|site| sites[site].1));
    let mut parts = Parts::new(index);
    coincident
        .into_iter()
        .chain(pairs)
        .filter(move |&spots| parts.join(spots))
}
