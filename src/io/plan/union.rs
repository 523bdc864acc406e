//! The union of several files of sites.

use hashbrown::HashMap;

use crate::io::model::{Number, Site};

/// Makes one of the sites that have the same name, place and group. It takes the largest demand. Within a
/// file such sites are neighbours, whose amounts and prizes add up; across files they are one site listed twice.
pub(in crate::io) fn unite(files: Vec<Vec<Site>>) -> Vec<Site> {
    if files.len() == 1 {
        return files.into_iter().flatten().collect();
    }
    let files = files.into_iter().flat_map(|file| merge(file, true));
    merge(files, false)
}

fn merge(sites: impl IntoIterator<Item = Site>, are_neighbours: bool) -> Vec<Site> {
    let combine = if are_neighbours {
        Number::plus
    } else {
        Number::max
    };
    let (mut merged, mut positions) = (Vec::<Site>::new(), HashMap::new());
    for site in sites {
        let place = (site.at, site.outline());
        let key = (place, site.name.clone(), site.group, site.is_source);
        let position = *positions.entry(key).or_insert(merged.len());
        match merged.get_mut(position) {
            Some(known) => {
                known
                    .rows
                    .extend(site.rows.iter().filter(|_| are_neighbours));
                known.is_hub |= site.is_hub;
                known.demand = known.demand.max(site.demand);
                let amounts = known.amounts.iter_mut().zip(site.amounts);
                for (known, new) in amounts.chain([(&mut known.prize, site.prize)]) {
                    *known = known.iter().copied().chain(new).reduce(combine);
                }
            }
            None => merged.push(site),
        }
    }
    merged
}
