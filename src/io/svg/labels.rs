//! Names beside vertices.

use super::Point;
use super::geometry::Geometry;
use super::markup::{Markup, text_width};
use super::style::{INK, PAPER};
use super::viewport::WIDTH;
use crate::io::geo::Bounds;
use crate::{EdgeId, VertexId};

const SIZE: f64 = 13.0;
/// The distance from a vertex's centre to its label, along each axis.
const GAP: f64 = 6.0;

/// Writes each name at the free corner of its vertex that hides the fewest `featured` edges, or
/// not at all.
pub(super) fn draw(
    markup: &mut Markup,
    geometry: &Geometry,
    featured: &[EdgeId],
    names: &[(VertexId, String)],
) {
    let around = |[x, y]: Point| Bounds::of([[x - GAP, y - GAP], [x + GAP, y + GAP]]);
    let mut taken: Vec<_> = names
        .iter()
        .map(|&(v, _)| around(geometry.point(v)))
        .collect();
    for (vertex, name) in names {
        let ([x, y], width) = (geometry.point(*vertex), text_width(name, SIZE));
        let corners =
            [[1.0, -1.0], [-1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]].map(|[dx, dy]: Point| {
                let near = [x + dx * GAP, y + dy * GAP];
                (
                    dx > 0.0,
                    Bounds::of([near, [near[0] + dx * width, near[1] + dy * SIZE]]),
                )
            });
        let is_free = |&(_, place): &(bool, Bounds)| {
            place.low.iter().all(|&low| low >= 0.0)
                && place.high[0] <= WIDTH
                && place.high[1] <= geometry.view.height
                && !taken.iter().any(|&other| other.overlaps(place))
        };
        let hidden = |&(_, place): &(bool, Bounds)| {
            let segments = featured
                .iter()
                .flat_map(|&edge| geometry.shape(edge).windows(2));
            segments
                .filter(|ends| Bounds::of([ends[0], ends[1]]).overlaps(place))
                .count()
        };
        let Some((is_right, place)) = corners.into_iter().filter(is_free).min_by_key(hidden) else {
            continue;
        };
        taken.push(place);
        let (x, anchor) = if is_right {
            (place.low[0], "start")
        } else {
            (place.high[0], "end")
        };
        // First a halo, so that lines do not run through the letters.
        for paint in [
            format!(r#"fill="{PAPER}" stroke="{PAPER}" stroke-width="3" aria-hidden="true""#),
            format!(r#"fill="{INK}""#),
        ] {
            let attributes = format!(r#"text-anchor="{anchor}" {paint}"#);
            markup.text([x, place.high[1] - 2.0], SIZE, &attributes, name);
        }
    }
}
