//! Telling which terminals can be reached.

use std::cmp::Reverse;

use hashbrown::{HashMap, HashSet};

use crate::io::model::Site;

/// Whether each site, given its part of the network, lies in one that has a source or the `start` of a walk; or, if
/// there are none, in the first part with the most terminals and groups. One that may be left out passes
/// anyway, and so does a whole group if one of it does.
pub(super) fn reachable(parts: &[usize], sites: &[Site], start: Option<usize>) -> Vec<bool> {
    let (mut sizes, mut served) = (HashMap::<_, usize>::new(), HashSet::new());
    let placed = || sites.iter().zip(parts.iter().copied());
    let members: HashSet<_> = placed()
        .filter_map(|(site, part)| Some((site.group?, part)))
        .collect();
    let required = placed().filter(|(site, _)| site.demand > 0);
    for part in required
        .map(|own| own.1)
        .chain(members.iter().map(|own| own.1))
    {
        *sizes.entry(part).or_default() += 1;
    }
    served.extend(placed().filter(|(site, _)| site.is_source).map(|own| own.1));
    let largest = parts.iter().min_by_key(|&part| Reverse(sizes.get(part)));
    served.extend(start.or(largest.copied().filter(|_| served.is_empty())));
    let touched = members.iter().filter(|(_, part)| served.contains(part));
    let touched: HashSet<_> = touched.map(|own| own.0).collect();
    let passes = |(site, part): (&Site, usize)| match site.group {
        Some(group) => touched.contains(&group),
        None => served.contains(&part) || site.demand == 0,
    };
    placed().map(passes).collect()
}

/// For a forest: whether each site lies in the first part that has the most of its group.
pub(super) fn with_their_groups(parts: &[usize], sites: &[Site]) -> Vec<bool> {
    let placed = || {
        sites
            .iter()
            .map(|site| site.group)
            .zip(parts.iter().copied())
    };
    let (mut sizes, mut homes) = (HashMap::<_, usize>::new(), HashMap::new());
    placed().for_each(|place| *sizes.entry(place).or_default() += 1);
    for (group, part) in placed() {
        let home = homes.entry(group).or_insert(part);
        if sizes[&(group, part)] > sizes[&(group, *home)] {
            *home = part;
        }
    }
    Vec::from_iter(placed().map(|(group, part)| group.is_none() || homes[&group] == part))
}
