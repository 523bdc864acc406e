//! The lines from the streets to the buildings.

use hashbrown::HashMap;

use super::Planner;
use crate::VertexId;
use crate::io::geo::{Map, Point};
use crate::io::model::Site;
use crate::io::phrase::{count, rounded};

/// A site this near to its street, as a share of its coordinates, is on it.
const ROUNDING: f64 = 1e-13;

impl Planner<'_> {
    /// Moves each site that is off the street to a new vertex at its door, at the end of a straight
    /// edge. Only sites with the very same walls share one.
    pub(super) fn lay_service_lines(
        &mut self,
        map: &mut Map,
        sites: Vec<&mut Site>,
        doors: Vec<Point>,
    ) {
        let Some(lines) = &mut self.plan.service_lines else {
            return;
        };
        let given = self.settings.service_rate;
        let (rate, earlier) = (
            given.unwrap_or_else(|| self.draft.median_rate(map)),
            lines.len(),
        );
        let mut served = HashMap::new();
        for (site, door) in sites.into_iter().zip(doors) {
            let foot = map.points[site.at.index()];
            let slip = ROUNDING * (door[0].abs() + door[1].abs());
            if (0..2).any(|axis| (door[axis] - foot[axis]).abs() > slip) {
                site.at = *served.entry(site.outline()).or_insert_with(|| {
                    let new = VertexId::new(map.points.len());
                    map.points.push(door);
                    let weight = (rate * map.space.distance(foot, door)).min(f64::MAX);
                    lines.push(self.draft.add_edge([site.at, new], weight, None));
                    new
                });
            }
        }
        if lines.len() > earlier || earlier == 0 {
            let (added, rate) = (
                count(lines.len() - earlier, "service line"),
                rounded(rate, 7),
            );
            let which = given.map_or("the streets' median", |_| "a");
            (self.draft.notes).push(format!("{added} added, at {which} rate of {rate}"));
        }
    }
}
