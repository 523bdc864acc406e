//! Attaching points and buildings to the nearest line.

use crate::VertexId;
use crate::io::Error;
use crate::io::geo::{self, Index, Map, Point, Space};
use crate::io::model::{Draft, Location, Site};
use crate::io::phrase::{count, list, quote};

/// A gap of up to this many metres or units is a slip of rounding, on all but a tiny map.
const HAIR: f64 = 0.02;

/// The vertex where a site meets the network, and the point of the site that is nearest to it.
pub(super) type Meeting = (VertexId, Option<Point>);

/// Splits the lines where they are nearest to each site that is no vertex. While the lines are
/// indexed anyway, `seek_gaps` has it remark on those that all but touch.
pub(super) fn attach(
    draft: &mut Draft,
    map: &mut Map,
    sites: &[Site<Location>],
    seek_gaps: bool,
) -> Result<Vec<Meeting>, Error> {
    let outlines = sites.iter().filter_map(|site| match &site.at {
        Location::Vertex(_) => None,
        Location::Outline(walls) => Some((site, walls)),
    });
    let mut feet = Vec::new();
    if outlines.clone().next().is_some() {
        let index = Index::new(map, &draft.ends);
        for (_, walls) in outlines.clone() {
            let foot = index.nearest(walls, |edge| draft.weights.approximate(edge));
            feet.push(
                foot.ok_or_else(|| {
                    Error::malformed("the network has no line to attach a point to")
                })?,
            );
        }
        let bounds = map.bounds();
        let size = map.space.distance(bounds.low, bounds.high);
        let distances = feet
            .iter()
            .map(|foot| map.space.distance(foot.from, foot.point));
        let named = outlines
            .zip(&feet)
            .map(|((site, _), foot)| (site.name.as_deref(), foot.from));
        draft
            .remarks
            .push(farthest(distances.zip(named).collect(), map.space, size));
        let hair = HAIR.min(10f64.powi(size.max(1e-9).log10() as i32 - 4));
        let gaps = if seek_gaps {
            geo::hairlines(&index, hair)
        } else {
            Vec::new()
        };
        if let Some(&first) = gaps.first() {
            let (ends, place) = (count(gaps.len(), "dead end"), map.space.label(first));
            draft.remarks.push(format!(
                "{ends} left nearly touching a line, as at {place}: --snap {hair} closes such gaps"
            ));
        }
    }
    let spots: Vec<_> = feet.iter().map(|foot| foot.spot).collect();
    let mut met = geo::split(draft, map, &spots).into_iter().zip(feet);
    let meeting = |site: &Site<Location>| match site.at {
        Location::Vertex(vertex) => Some((vertex, None)),
        Location::Outline(_) => met.next().map(|(vertex, foot)| (vertex, Some(foot.from))),
    };
    Ok(sites.iter().filter_map(meeting).collect())
}

/// A remark on how far the points are from their lines. It names the farthest, and others that are
/// far for a network of this `size`.
fn farthest(mut points: Vec<(f64, (Option<&str>, Point))>, space: Space, size: f64) -> String {
    let all = count(points.len(), "point");
    let most = points.iter().fold(0.0, |most, point| point.0.max(most));
    points.sort_by(|a, b| b.0.total_cmp(&a.0));
    let far = points.partition_point(|point| point.0 > size / 4.0);
    points.truncate(far.max(usize::from(most > 0.0)));
    let remark = format!(
        "{all} attached, the farthest {} from a line",
        space.describe(most)
    );
    let names = points
        .iter()
        .map(|&(_, (name, at))| name.map_or_else(|| space.label(at), quote));
    match list(names, ", ", 5) {
        names if names.is_empty() => remark,
        names => format!("{remark}: {names}"),
    }
}
