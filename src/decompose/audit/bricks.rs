//! Lemma 6.10 on bricks, and the lemmas of Section 7 on their portals.

use std::ops::Range;

use bitvec::bitvec;
use rayon::prelude::*;

use super::Audit;
use crate::decompose::mortar::spacing;
use crate::decompose::portals::entrances;
use crate::decompose::{Brick, Bricks, Portals};
use crate::graph::Search;
use crate::{EdgeId, VertexId, Weight};

pub(super) fn check_bricks<W: Weight>(audit: &mut Audit, bricks: &Bricks<'_, W>) {
    let (strips, instance, embedding) = (
        bricks.mortar.columns.strips,
        bricks.tree.instance,
        bricks.tree.embedding,
    );
    let hollow = bricks.iter().filter(|brick| brick.interior().len() == 0);
    audit.counts("6.10", "bricks that enclose no edge", [hollow.count()], 0);

    // A supercolumn can run along the south, so this asks for the strip's sides, not the brick's.
    let mut on_side = bitvec![0; embedding.vertex_count()];
    for &dart in strips.iter().flat_map(|strip| &strip.boundary) {
        on_side.set(embedding.tail(dart).index(), true);
    }
    let vertices = bricks
        .iter()
        .flat_map(|brick| &brick.patch.darts)
        .flat_map(|dart| embedding.ends(dart.edge()));
    let stray = crate::decompose::sorted(
        vertices.filter(|&vertex| instance.is_terminal(vertex) && !on_side[vertex.index()]),
    );
    audit.counts(
        "6.10",
        "terminals on no north or south side",
        [stray.len()],
        0,
    );

    let (epsilon, tolerance) = (strips.epsilon, audit.tolerance);
    let measure = |brick| {
        let survey = BrickMeasure(brick);
        let [south, east, north, _] = brick.ends;
        let proper = f64::max(
            survey.excess(0..south.saturating_sub(1), epsilon),
            survey.excess(1..south, epsilon),
        );
        (
            survey.excess(east..north, 0.0),
            proper,
            survey.column_count(epsilon, tolerance),
        )
    };
    let measures: Vec<_> = bricks.bricks.par_iter().map(measure).collect();
    audit.lengths(
        "6.10",
        "excess of a north side over a shortest path",
        measures.iter().map(|measure| (measure.0, 0.0)),
    );
    audit.lengths(
        "6.10",
        "excess of part of a south side over an ε-short path",
        measures.iter().map(|measure| (measure.1, 0.0)),
    );
    audit.counts(
        "6.10",
        "columns needed along a south side",
        measures.iter().map(|measure| measure.2),
        spacing(epsilon),
    );
}

pub(super) fn check_portals<W: Weight>(audit: &mut Audit, portals: &Portals<'_, W>) {
    let limit = portals.limit.or(portals.most());
    let cover = |(brick, corners): (_, &Vec<_>)| {
        let survey = BrickMeasure(brick);
        let perimeter =
            (0..brick.boundary().len()).fold(0.0, |sum, edge| sum + survey.length(edge));
        (
            survey.furthest_entrance(corners).min(f64::MAX),
            perimeter / limit as f64,
        )
    };
    audit.lengths(
        "7.1",
        "way from an entrance of a brick to a portal",
        portals.bricks.iter().zip(&portals.corners).map(cover),
    );
    audit.counts(
        "7.2",
        "portals of a brick",
        portals.corners.iter().map(Vec::len),
        limit,
    );
}

/// Measures one brick in `f64`.
struct BrickMeasure<'a, W>(&'a Brick<W>);

impl<W: Weight> BrickMeasure<'_, W> {
    fn length(&self, edge: usize) -> f64 {
        self.0.patch.graph.weight(EdgeId::new(edge)).approximate()
    }

    /// The distance to each corner from some corners, each with a head start, over the first
    /// `edge_count` edges. Corners are counted around and around.
    fn distances(
        &self,
        sources: impl IntoIterator<Item = (usize, f64)>,
        edge_count: usize,
    ) -> impl Fn(usize) -> f64 {
        let (graph, size) = (&self.0.patch.graph, self.0.boundary().len());
        let (mut search, mut unsettled) = (Search::new(graph.vertex_count()), size);
        for (corner, start) in sources {
            search.offer(VertexId::new(corner % size), start, None);
        }
        while let Some((vertex, distance)) = search.settle().filter(|_| unsettled > 0) {
            unsettled -= usize::from(vertex.index() < size);
            for &(next, edge) in graph
                .neighbours(vertex)
                .iter()
                .filter(|(_, edge)| edge.index() < edge_count)
            {
                search.offer(next, distance + self.length(edge.index()), None);
            }
        }
        move |corner| {
            search
                .distance(VertexId::new(corner % size))
                .unwrap_or(f64::INFINITY)
        }
    }

    /// The most by which a subpath of some boundary edges exceeds 1 + ε times its ends' distance.
    fn excess(&self, edges: Range<usize>, epsilon: f64) -> f64 {
        let mut times = vec![(edges.start, 0.0)];
        for edge in edges {
            times.push((
                edge + 1,
                times[times.len() - 1].1 + self.length(edge) / (1.0 + epsilon),
            ));
        }
        let earliest = self.distances(times.iter().copied(), usize::MAX);
        times
            .iter()
            .map(|&(corner, time)| (time - earliest(corner)) * (1.0 + epsilon))
            .fold(0.0, f64::max)
    }

    /// The k of the lemma's fourth part. No path leads north in a brick that does not reach there.
    fn column_count(&self, epsilon: f64, tolerance: f64) -> usize {
        let [south, east, north, _] = self.0.ends;
        if !self.0.reaches_north {
            return 0;
        }
        let height = self.distances((east..=north).map(|corner| (corner, 0.0)), usize::MAX);
        let (mut count, mut along) = (1, 0.0);
        for corner in 1..south {
            along += self.length(corner - 1);
            if along > epsilon * height(corner) + tolerance {
                (count, along) = (count + 1, 0.0);
            }
        }
        count
    }

    /// The longest way along the boundary from an entrance to the nearest portal.
    fn furthest_entrance(&self, portals: &[VertexId]) -> f64 {
        let way = self.distances(
            portals.iter().map(|portal| (portal.index(), 0.0)),
            self.0.boundary().len(),
        );
        entrances(self.0)
            .iter()
            .map(|entrance| way(entrance.index()))
            .fold(0.0, f64::max)
    }
}
