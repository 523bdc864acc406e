//! Putting vertices inside edges.

use super::{Map, Spot};
use crate::io::model::Draft;
use crate::{EdgeId, VertexId};

/// The vertex at each spot. An edge with spots inside it is cut there, and its weight is shared
/// among the pieces by their lengths. Its first piece keeps its id.
pub(in crate::io) fn split(draft: &mut Draft, map: &mut Map, spots: &[Spot]) -> Vec<VertexId> {
    let mut vertices = vec![VertexId::default(); spots.len()];
    let mut cuts = Vec::new();
    for (asker, &spot) in spots.iter().enumerate() {
        match spot {
            Spot::Vertex(vertex) => vertices[asker] = vertex,
            Spot::Inside(edge, after, fraction) => cuts.push((edge, after, fraction, asker)),
        }
    }
    cuts.sort_unstable_by_key(|&(edge, after, fraction, _)| (edge, after, fraction.to_bits()));

    for cuts in cuts.chunk_by(|a, b| a.0 == b.0) {
        let edge = cuts[0].0;
        map.spans.resize(draft.ends.len(), 0..0);
        let (span, [mut from, last]) = (map.spans[edge.index()].clone(), draft.ends[edge.index()]);
        let (mut pieces, mut next_bend) = (Vec::new(), span.start);
        for &(_, after, fraction, asker) in cuts {
            let point = map.point_at(spots[asker], &draft.ends);
            let bends_before = span.start + after - usize::from(fraction == 0.0);
            let is_new = bends_before > next_bend || point != map.points[from.index()];
            if is_new {
                let vertex = VertexId::new(map.points.len());
                map.points.push(point);
                pieces.push(([from, vertex], next_bend.min(bends_before)..bends_before));
                (from, next_bend) = (vertex, span.start + after);
            }
            vertices[asker] = from;
        }
        pieces.push(([from, last], next_bend..span.end));

        let origin = draft.records.origin(edge);
        let mut shares = Vec::with_capacity(pieces.len());
        for (position, (ends, span)) in pieces.into_iter().enumerate() {
            let piece = match position {
                0 => edge,
                _ => draft.add_edge(ends, 0.0, origin),
            };
            map.spans.resize(draft.ends.len(), 0..0);
            (draft.ends[piece.index()], map.spans[piece.index()]) = (ends, span);
            shares.push(map.length(piece, &draft.ends));
        }
        let first_added = draft.ends.len() + 1 - shares.len();
        let mut portions = shares.clone();
        share(draft.records.portion(edge), &mut portions);
        let pieces = [edge].into_iter().chain((first_added..).map(EdgeId::new));
        for (piece, portion) in pieces.zip(portions) {
            draft.records.set_portion(piece, portion);
        }
        let weights = draft.weights.decimals();
        share(weights[edge.index()], &mut shares);
        weights[edge.index()] = shares[0];
        weights[first_added..].copy_from_slice(&shares[1..]);
    }
    vertices
}

/// Replaces lengths by their shares of a weight.
pub(super) fn share(weight: f64, lengths: &mut [f64]) {
    let (total, count) = (lengths.iter().sum::<f64>(), lengths.len() as f64);
    // Where the weight is the length, a rate of exactly one keeps round lengths round.
    let is_length = (weight - total).abs() < 4.0 * f64::EPSILON * total;
    let rate = if is_length { 1.0 } else { weight / total };
    for length in lengths {
        *length = if rate.is_finite() {
            (*length * rate).min(weight)
        } else {
            weight / count
        };
    }
}
