//! The changes that make an instance of a draft and its sites, in their order.

use hashbrown::{HashMap, HashSet};

use super::attach::attach;
use super::instance;
use super::reach::reachable;
use crate::VertexId;
use crate::graph::MAX_SIZE;
use crate::io::geo::{self, Map, Point};
use crate::io::model::{Draft, Number, Site};
use crate::io::network::Plan;
use crate::io::phrase::{count, quote};
use crate::io::{AnyNetwork, Error};

pub(in crate::io) struct Planner {
    pub(in crate::io) draft: Draft,
    pub(in crate::io) sites: Vec<Site>,
    plan: Plan,
}

impl Planner {
    pub(in crate::io) fn new(draft: Draft, plan: Plan) -> Self {
        Self {
            draft,
            sites: Vec::new(),
            plan,
        }
    }

    /// Gives each site a vertex and each new vertex a name, and closes gaps up to a `tolerance`.
    pub(in crate::io) fn place(
        &mut self,
        mut sites: Vec<Site>,
        tolerance: Option<f64>,
    ) -> Result<(), Error> {
        if tolerance.is_some_and(|tolerance| !(0.0..=f64::MAX).contains(&tolerance)) {
            let cause = "the snapping distance must be finite and not negative";
            return Err(Error::unsupported(cause));
        }
        let Some(mut map) = self.draft.map.take() else {
            let lines = self.plan.service_lines.as_ref().map(|_| "--service-lines");
            if let Some(flag) = tolerance.map(|_| "--snap").or(lines) {
                let cause = format!("{flag} adds lines, and not every vertex has coordinates");
                let hint = format!("give them with --nodes, or leave out {flag}");
                return Err(Error::unsupported(cause).with_hint(hint));
            }
            self.sites.extend(sites);
            return Ok(());
        };
        let seek_gaps = tolerance.is_none() && self.draft.names.len() == 0;
        let mut drawn: Vec<_> = sites
            .iter_mut()
            .filter(|site| !site.walls.is_empty())
            .collect();
        let doors = attach(&mut self.draft, &mut map, &mut drawn, seek_gaps)?;
        // After attaching, so that it sees the very gaps that `Network::explain` would measure.
        if let Some(tolerance) = tolerance {
            let closed = count(geo::snap(&mut self.draft, &mut map, tolerance), "gap");
            let width = map.space.describe(tolerance);
            self.draft
                .notes
                .push(format!("{closed} of up to {width} closed"));
        }
        self.lay_service_lines(&mut map, drawn, doors);
        self.sites.extend(sites);
        self.name_vertices(&map);
        self.draft.map = Some(map);
        Ok(())
    }

    /// Moves each site that is off the street to a new vertex, at the end of a straight edge.
    fn lay_service_lines(&mut self, map: &mut Map, sites: Vec<&mut Site>, doors: Vec<Point>) {
        /// A site this near to its street, as a share of its coordinates, is on it.
        const ROUNDING: f64 = 1e-13;
        let Some(lines) = &mut self.plan.service_lines else {
            return;
        };
        let (rate, earlier) = (self.draft.rate(map), lines.len());
        let mut served = HashMap::new();
        for (Site { at: vertex, .. }, door) in sites.into_iter().zip(doors) {
            let foot = map.points[vertex.index()];
            let is_apart = |axis: usize| {
                (door[axis] - foot[axis]).abs() > ROUNDING * (door[0].abs() + door[1].abs())
            };
            if is_apart(0) || is_apart(1) {
                *vertex = *served.entry(door.map(f64::to_bits)).or_insert_with(|| {
                    let new = VertexId::new(map.points.len());
                    map.points.push(door);
                    let weight = (rate * map.space.distance(foot, door)).min(f64::MAX);
                    lines.push(self.draft.add_edge([*vertex, new], weight, None));
                    new
                });
            }
        }
        if lines.len() > earlier || earlier == 0 {
            let added = format!("{} added", count(lines.len() - earlier, "service line"));
            self.draft.notes.push(match rate {
                1.0 => added,
                _ => format!("{added}, at the network's {rate:.4} for each unit of length"),
            });
        }
    }

    /// Names each vertex that only the map knows: as the first site there, or else by its
    /// coordinates. A name that is taken gets a number.
    fn name_vertices(&mut self, map: &Map) {
        let named = self
            .sites
            .iter()
            .filter_map(|site| Some((site.at, site.name.as_ref()?)));
        let (labels, names): (HashMap<_, _>, _) = (named.rev().collect(), &mut self.draft.names);
        for (index, &point) in map.points.iter().enumerate().skip(names.len()) {
            let vertex = VertexId::new(index);
            let label = labels.get(&vertex).map(|&label| label.clone());
            let mut name = label.unwrap_or_else(|| map.space.label(point));
            while names.insert(&name) != vertex {
                name = format!("{name}#{}", index + 1);
            }
        }
    }

    /// Finds where a walk starts and ends.
    pub(in crate::io) fn route(
        &mut self,
        start: Option<&str>,
        end: Option<&str>,
    ) -> Result<(), Error> {
        self.plan.walk_ends = match (start, end) {
            (None, None) => None,
            (None, Some(_)) => {
                let error = Error::ambiguous("the walk has an end and no start");
                return Err(error.with_hint("give it with --start"));
            }
            (Some(start), end) => {
                let start = self.find(start).map_err(|error| error.about("--start"))?;
                let end = end.map_or(Ok(start), |end| self.find(end));
                Some([start, end.map_err(|error| error.about("--end"))?])
            }
        };
        Ok(())
    }

    /// The vertex of this name, as results give it; or else that of a terminal; or else one that is
    /// nearly called so.
    fn find(&self, name: &str) -> Result<VertexId, Error> {
        let names = &self.draft.names;
        let namesakes = self
            .sites
            .iter()
            .filter(|site| site.name.as_deref() == Some(name));
        let mut places = namesakes.map(|site| site.at);
        let terminal = places
            .next()
            .map(|first| places.all(|at| at == first).then_some(first));
        let found = names.find(name).map(Some).or(terminal);
        match found.or_else(|| names.meant_by(name).map(Some).or(names.aliased(name))) {
            Some(Some(vertex)) => Ok(vertex),
            Some(None) => Err(Error::ambiguous(format!(
                "{} is the name of several places",
                quote(name)
            ))),
            None => Err(names.unknown(name)),
        }
    }

    /// Leaves out the terminals that cannot be reached, and names them after those that are `lost`.
    pub(in crate::io) fn skip_unreachable(
        &mut self,
        lost: impl Iterator<Item = String>,
    ) -> Result<(), Error> {
        let (names, ends) = (&self.draft.names, &self.draft.ends);
        let mut skipped: Vec<_> = lost.collect();
        let start = self.plan.walk_ends.map(|[start, _]| start);
        let mut is_reachable = reachable(names.len(), ends, &self.sites, start).into_iter();
        let apart = self
            .sites
            .extract_if(.., |_| is_reachable.next() == Some(false));
        skipped.extend(apart.map(|site| {
            site.name
                .map_or_else(|| names.quoted(site.at), |name| format!("{name:?}"))
        }));
        if skipped.is_empty() {
            return Ok(());
        }
        let remark = format!(
            "{} out of reach and skipped: {}",
            count(skipped.len(), "terminal"),
            skipped.join(", ")
        );
        if self.sites.iter().all(|site| site.is_source) {
            return Err(Error::malformed(format!(
                "no terminal is left, with {remark}"
            )));
        }
        self.draft.warnings.push(remark);
        Ok(())
    }

    /// The network, with the `amounts` that the sites have under these names.
    pub(in crate::io) fn finish(
        mut self,
        file: &str,
        amounts: &[String],
    ) -> Result<AnyNetwork, Error> {
        let Self { draft, sites, plan } = &mut self;
        if draft.names.len().max(draft.ends.len()) > MAX_SIZE {
            let cause = format!("there are more vertices or edges than the limit of {MAX_SIZE}");
            return Err(Error::too_large(cause));
        }
        let mut seen = HashSet::new();
        let sources = sites
            .iter()
            .filter(|site| site.is_source)
            .map(|site| site.at);
        plan.sources = sources.filter(|&source| seen.insert(source)).collect();
        if plan.load.is_some() && plan.sources.is_empty() {
            let error = Error::ambiguous("loads add up towards a source, and there is none");
            return Err(error.with_hint("give it with --sources"));
        }
        for (column, name) in amounts.iter().enumerate() {
            let (mut sums, mut missing) = (vec![0.0; draft.names.len()], 0);
            for site in sites.iter().filter(|site| !site.is_source) {
                sums[site.at.index()] += site.amounts[column].map_or(0.0, Number::approximate);
                missing += usize::from(site.amounts[column].is_none());
            }
            if !sums.iter().sum::<f64>().is_finite() {
                return Err(Error::too_large(format!(
                    "the sum of {} is over the limit of a float",
                    quote(name)
                )));
            }
            let (terminals, column) = (count(missing, "terminal"), quote(name));
            let warning = format!("{terminals} without {column} counted as 0");
            draft.warnings.extend((missing > 0).then_some(warning));
            plan.amounts.push((name.clone(), sums));
        }
        for site in sites.iter_mut() {
            let is_other = |name: &mut String| draft.names.meant_by(name) != Some(site.at);
            plan.labels
                .extend(site.name.take_if(is_other).map(|name| (site.at, name)));
        }
        plan.labels.sort_by_key(|&(vertex, _)| vertex);
        plan.labels.dedup();
        let required = sites
            .iter()
            .filter(|site| site.demand > 0 && !site.is_source);
        if plan.has_prizes && required.clone().next().is_some() {
            let terminals = count(required.count(), "terminal");
            draft
                .notes
                .push(format!("{terminals} without a prize always connected"));
        }
        instance::network(file, self.draft, &self.sites, self.plan)
    }
}
