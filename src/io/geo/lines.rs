//! From lines to a graph: they join where they share a point.

use hashbrown::HashMap;

use super::{Bounds, Kind, Map, Point, Shapes, Space, split};
use crate::io::Error;
use crate::io::model::{Draft, Records, Weights};
use crate::{EdgeId, VertexId};

/// Cuts the lines into edges at every shared point. An edge weighs its length, or its share by
/// length of its record's weight.
pub(in crate::io) fn join(
    mut shapes: Shapes,
    weights: Option<Weights>,
    chosen: Option<Space>,
) -> Result<Draft, Error> {
    shapes.parts.retain(|part| part.kind == Kind::Line);
    let mut draft = Draft::default();
    let bounds = Bounds::of(&shapes.points);
    let space = shapes
        .frame
        .space(chosen, true, bounds, &mut draft.warnings)?;
    let (places, junctions) = junctions(&shapes, space);

    let (mut spans, mut lengths, mut origins) = (Vec::new(), Vec::new(), Vec::new());
    for part in &shapes.parts {
        // A line of one point becomes a loop, so that every record keeps an edge.
        let mut start = part.span.start;
        for end in (start + 1).min(part.span.end - 1)..part.span.end {
            let (Some(u), Some(v)) = (junctions[start], junctions[end]) else {
                continue;
            };
            let edge = EdgeId::new(draft.ends.len());
            draft.records.set_origin(edge, Some(part.record));
            draft.ends.push([u, v]);
            origins.push(part.record);
            lengths.push(space.length(shapes.points[start..=end].iter().copied()));
            // A tip stays as a bend where its vertex has the other longitude of the 180th meridian.
            let is_at = |tip: usize, at: VertexId| shapes.points[tip] == places[at.index()];
            let past = end + usize::from(!is_at(end, v));
            spans.push((start + usize::from(is_at(start, u))).min(past)..past);
            start = end;
        }
    }
    let mut start = 0;
    for count in origins.chunk_by(|a, b| a == b).map(<[_]>::len) {
        if count > 1 {
            let mut portions = lengths[start..start + count].to_vec();
            split::share(1.0, &mut portions);
            let pieces = (start..).map(EdgeId::new).zip(portions);
            pieces.for_each(|(piece, portion)| draft.records.set_portion(piece, portion));
        }
        start += count;
    }
    draft.weights = match weights {
        Some(weights) => share_out(weights, &origins, &draft.records),
        None => Weights::Decimal(lengths),
    };
    draft.map = Some(Map {
        points: places,
        bends: shapes.points,
        spans,
        space,
        system: shapes.frame.system,
    });
    Ok(draft)
}

/// The places of the vertices, and the vertex at each point that ends a line or occurs twice.
fn junctions(shapes: &Shapes, space: Space) -> (Vec<Point>, Vec<Option<VertexId>>) {
    let count = shapes.points.len();
    let (mut is_junction, mut firsts) = (vec![false; count], Vec::from_iter(0..count));
    let mut first_seen = HashMap::new();
    for span in shapes.parts.iter().map(|part| &part.span) {
        for index in span.clone() {
            let [x, y] = shapes.points[index];
            let is_seam = space.is_seam([x, y], [180.0, y]);
            let place = [if is_seam { 180.0 } else { x }, y];
            let first = *first_seen.entry(place.map(f64::to_bits)).or_insert(index);
            is_junction[first] |= first != index || index == span.start || index + 1 == span.end;
            firsts[index] = first;
        }
    }
    drop(first_seen);
    let (mut places, mut junctions) = (Vec::new(), Vec::with_capacity(count));
    for (index, first) in firsts.into_iter().enumerate() {
        junctions.push(if first < index {
            junctions[first]
        } else {
            is_junction[index].then(|| {
                places.push(shapes.points[index]);
                VertexId::new(places.len() - 1)
            })
        });
    }
    (places, junctions)
}

/// Integers stay integers if no record is cut.
fn share_out(mut weights: Weights, origins: &[usize], records: &Records) -> Weights {
    if let Weights::Integer(all) = &weights
        && origins.is_sorted_by(|a, b| a < b)
    {
        return Weights::Integer(origins.iter().map(|&record| all[record]).collect());
    }
    let (weights, pieces) = (weights.decimals(), (0..).map(EdgeId::new).zip(origins));
    let share = |(piece, &record): (_, &usize)| weights[record] * records.portion(piece);
    Weights::Decimal(pieces.map(share).collect())
}
