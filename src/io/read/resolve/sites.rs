//! From records to terminals and sources.

use super::columns::{ID, LABEL, VERTEX, is_free};
use super::finder::Finder;
use super::groups::{Groups, group_column, one_a_row, pair_columns};
use super::ids::vertex_column;
use super::marks::{Marks, ReadFor};
use crate::io::model::{Column, Draft, Number, Site};
use crate::io::phrase::{count, list, quote};
use crate::io::read::layer::{GROUP, Layer, PRIZE};
use crate::io::read::number::is_number;
use crate::io::settings::Reading;
use crate::io::{Error, Grouping, Space};

/// What has come to light in resolving the files of sites.
#[derive(Default)]
pub(in crate::io::read) struct SiteReader {
    /// The sites that are nowhere in the network, each with its name and the reason.
    pub(in crate::io::read) lost: Vec<(String, Error)>,
    /// Whether some file of terminals has the column of prizes.
    pub(in crate::io::read) has_prizes: bool,
    pub(in crate::io::read) groups: Groups,
}

impl SiteReader {
    /// The sites of one file.
    pub(in crate::io::read) fn sites(
        &mut self,
        (layer, file): (&Layer, &str),
        purpose: ReadFor,
        draft: &mut Draft,
        settings: &Reading,
    ) -> Result<Vec<Site>, Error> {
        let pairs = pair_columns(layer, settings).filter(|_| purpose == ReadFor::Terminals);
        let pairs = pairs.map(|ends| one_a_row(layer, ends)).transpose()?;
        let layer = pairs.as_ref().unwrap_or(layer);
        let marks = Marks::new(layer, purpose, settings, &mut draft.warnings)?;
        let (mut taken, mut readers) = (layer.places(), Vec::new());
        taken.extend(marks.flag.into_iter().chain(marks.requirement));
        for name in &settings.amounts {
            let column = layer.named(name).inspect(|column| taken.push(column));
            let read = column.map(|column| layer.amounts(column, name, settings.decimal));
            readers.push(read.transpose()?);
        }
        let prizes = settings.prize.as_ref().and_then(|name| layer.named(name));
        taken.extend(prizes);
        let prizes = prizes.filter(|_| purpose != ReadFor::Sources);
        let prizes = prizes.map(|column| layer.amounts(column, "prize", settings.decimal));
        let prizes = prizes.transpose()?;
        self.has_prizes |= prizes.is_some();
        let (names, warnings) = (&draft.names, &mut draft.warnings);
        let groups = group_column(layer, purpose, settings, warnings);
        taken.extend(groups);
        let is_any_one =
            settings.grouping() == Some(Grouping::AnyOne) && purpose != ReadFor::Sources;
        let unused = unused(layer, purpose, settings).filter(is_free(&taken));
        let unused = unused.chain(marks.requirement.filter(|_| is_any_one));
        warnings.extend(unused.map(|own| format!("{} not used by this problem", layer.cite(own))));
        warnings.extend_from_slice(&layer.warnings);
        let id = vertex_column(layer, &taken, names, settings, warnings)?;
        let finder = Finder::new(layer, purpose, id, (names, &draft.map), settings, warnings)?;
        let labels = labels(layer, id, &taken, finder.goes_by_shapes());
        let (mut sites, mut divided) = (Vec::new(), 0);
        for record in 0..layer.len() {
            let group = groups.and_then(|column| column.filled(record));
            let is_member = group.is_some() && marks.flag.or(marks.requirement).is_none();
            let demand = marks.demand(record)?.max(is_member.into());
            if demand == 0 && purpose != ReadFor::Nodes || finder.passes_over(record) {
                continue;
            }
            let blame = |error| layer.blame(record, error).in_file(file);
            let prize = prizes.as_ref().map(|read| marks.prize(read(record)?));
            let prize = prize.transpose().map_err(blame)?.flatten();
            let demand = if prize.is_some() { 0 } else { demand };
            if demand == 0 && prize.is_none() {
                continue;
            }
            let name = labels.iter().find_map(|column| column.text(record));
            let shown = || name.map_or(format!("number {} of {file}", record + 1), str::to_owned);
            let mut amounts = Vec::new();
            for read in &readers {
                let amount = read.as_ref().map_or(Ok(None), |read| read(record));
                amounts.push(amount.map_err(blame)?);
            }
            match finder.locate(record) {
                Ok(locations) if prize.is_some() && locations.len() > 1 => {
                    let error = Error::ambiguous("it has one prize for several points");
                    return Err(blame(error.with_hint("give each point a prize of its own")));
                }
                Ok(locations) => {
                    let mut group = group.map(|name| self.groups.named(name));
                    if is_any_one && group.is_none() && locations.len() > 1 {
                        group = Some(self.groups.add(&shown()));
                    }
                    let demand = if is_any_one && group.is_some() {
                        0
                    } else {
                        demand
                    };
                    let share = |amount: &Option<Number>| Some((*amount)?.share(locations.len()));
                    let shares: Vec<_> = amounts.iter().map(share).collect();
                    divided += usize::from(shares != amounts);
                    let mut rows = vec![record];
                    sites.extend(locations.into_iter().map(|(at, walls)| Site {
                        at,
                        walls,
                        name: name.map(str::to_owned),
                        rows: std::mem::take(&mut rows),
                        demand,
                        prize,
                        group,
                        is_source: purpose == ReadFor::Sources,
                        is_hub: false,
                        amounts: shares.clone(),
                    }));
                }
                Err(error) if purpose == ReadFor::Sources => return Err(blame(error)),
                Err(error) => self.lost.push((shown(), blame(error))),
            }
        }
        let many = count(divided, "site");
        let warning = format!("the load of {many} shared equally among its points");
        draft.warnings.extend((divided > 0).then_some(warning));
        // Points that fit a map without a coordinate system tell which one it has.
        if let (Some(system), Some(map)) = (finder.system(), &mut draft.map)
            && map.system.is_none()
            && system.is_geographic() == Some(map.space == Space::LonLat)
        {
            draft.warnings.extend(system.distortion(map.bounds()));
            map.system = Some(system);
        }
        Ok(sites)
    }

    /// Tells of all sites that are not in the network at once.
    pub(in crate::io::read) fn check(&self) -> Result<(), Error> {
        match &self.lost[..] {
            [] => Ok(()),
            [(_, error)] => Err(error.clone()),
            [(_, error), more @ ..] => {
                let names = list(more.iter().map(|(name, _)| quote(name)), ", ", 50);
                let more = format!("{} more cannot be found either: {names}", more.len());
                Err(error.clone().and(more))
            }
        }
    }
}

/// The columns of prizes, groups and tolls that the settings do not ask for.
fn unused<'a>(
    layer: &'a Layer,
    purpose: ReadFor,
    settings: &Reading,
) -> impl Iterator<Item = &'a Column> {
    // Among all vertices a group is mostly a community, and tolls have had their remark.
    let is_listed = purpose != ReadFor::Nodes;
    let names = [
        settings.prize.is_none().then_some(PRIZE),
        (is_listed && settings.group.is_none()).then_some(GROUP),
        (is_listed && settings.toll.is_none()).then_some("toll"),
    ];
    names.into_iter().filter_map(|name| layer.named(name?))
}

/// The columns that name sites, best first. Failing the usual ones, points take the only other
/// column, or the first with a different word for each. Numbers name them only under such as `No`.
fn labels<'a>(
    layer: &'a Layer,
    id: Option<&'a Column>,
    taken: &[&Column],
    are_points: bool,
) -> Vec<&'a Column> {
    if !are_points {
        return layer.all(&["name", "label"]).chain(id).collect();
    }
    let free: Vec<_> = layer.columns.iter().filter(is_free(taken)).collect();
    let is_fit = |column: &&Column| {
        let is_code = |end| column.key.ends_with(end);
        let are_names = ["id", "no", "nr", "number"].into_iter().any(is_code)
            || !column.texts().all(|(_, text)| is_number(text));
        are_names && (free.len() == 1 || column.tells_apart(layer.len()))
    };
    let usual = [LABEL, VERTEX, ID].concat();
    let others = free.iter().copied().find(is_fit).into_iter().chain(id);
    layer
        .all(&usual)
        .filter(is_free(taken))
        .chain(others)
        .collect()
}
