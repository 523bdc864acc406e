//! Attaching points and buildings to the nearest line.

use crate::io::Error;
use crate::io::geo::{self, Foot, Index, Map, Point, Space};
use crate::io::model::{Draft, Site};
use crate::io::phrase::{count, list, quote};
use crate::io::tuning::HAIRLINE_GAP;

/// Gives each site with walls the vertex where it is nearest to a line, which is split there, and
/// returns the point of each such site that is nearest. While the lines are indexed anyway,
/// `seek_gaps` has it remark on those that all but touch.
pub(super) fn attach(
    draft: &mut Draft,
    map: &mut Map,
    sites: &mut [&mut Site],
    seek_gaps: bool,
) -> Result<Vec<Point>, Error> {
    if sites.is_empty() {
        return Ok(Vec::new());
    }
    let index = Index::of(map, &draft.ends, |edge| {
        !draft.records.terms(edge).is_forbidden
    });
    let nearest =
        |site: &&mut Site| index.nearest(&site.walls, |edge| draft.weights.approximate(edge));
    let feet: Option<Vec<_>> = sites.iter().map(nearest).collect();
    let feet =
        feet.ok_or_else(|| Error::malformed("the network has no line, or only forbidden ones"))?;
    let bounds = map.bounds();
    let size = map.space.distance(bounds.low, bounds.high);
    let way = |(site, foot): (&&mut Site, &Foot)| {
        let name = (site.name.as_deref()).map_or_else(|| map.space.label(foot.from), quote);
        (map.space.distance(foot.from, foot.point), name)
    };
    let ways = sites.iter().zip(&feet).map(way).collect();
    draft.notes.push(farthest(ways, map.space, size));
    let hair = HAIRLINE_GAP.min(10f64.powi(size.max(1e-9).log10() as i32 - 4));
    let gaps = seek_gaps.then(|| geo::hairlines(&index, hair));
    if let Some(gaps @ [first, ..]) = gaps.as_deref() {
        let (ends, place) = (count(gaps.len(), "dead end"), map.space.label(*first));
        draft.warnings.push(format!(
            "{ends} left nearly touching a line, as at {place}: --snap {hair} closes such gaps"
        ));
    }
    let spots: Vec<_> = feet.iter().map(|foot| foot.spot).collect();
    for (site, vertex) in sites.iter_mut().zip(geo::split(draft, map, &spots)) {
        site.at = vertex;
    }
    Ok(feet.iter().map(|foot| foot.from).collect())
}

/// A remark on how far the points are from their lines. It names the farthest, and others that are
/// far for a network of this `size`.
fn farthest(mut points: Vec<(f64, String)>, space: Space, size: f64) -> String {
    let all = count(points.len(), "point");
    let most = points.iter().fold(0.0, |most, point| point.0.max(most));
    points.sort_by(|a, b| b.0.total_cmp(&a.0));
    let far = points.partition_point(|point| point.0 > size / 4.0);
    points.truncate(far.max(usize::from(most > 0.0)));
    let remark = format!(
        "{all} attached, the farthest {} from a line",
        space.describe(most)
    );
    match list(points.iter().map(|(_, name)| name), ", ", 5) {
        names if names.is_empty() => remark,
        names => format!("{remark}: {names}"),
    }
}
