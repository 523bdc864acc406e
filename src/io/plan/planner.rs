//! The changes that make an instance of a draft and its sites, in their order.

use hashbrown::{HashMap, HashSet};

use super::attach::attach;
use super::reach::{reachable, with_their_groups};
use crate::VertexId;
use crate::graph::MAX_SIZE;
use crate::io::geo::{self, Map};
use crate::io::model::{Draft, Number, Site};
use crate::io::network::Plan;
use crate::io::phrase::{count, list, quote};
use crate::io::settings::Reading;
use crate::io::{AnyNetwork, Error, Grouping};

pub(in crate::io) struct Planner<'a> {
    pub(super) settings: &'a Reading,
    pub(in crate::io) draft: Draft,
    pub(in crate::io) sites: Vec<Site>,
    pub(in crate::io) plan: Plan,
}

impl<'a> Planner<'a> {
    pub(in crate::io) fn new(draft: Draft, settings: &'a Reading) -> Self {
        let plan = Plan {
            service_lines: settings.service_lines.then(Vec::new),
            load: settings.load.clone(),
            has_prizes: settings.prize.is_some(),
            grouping: settings.grouping(),
            no_doubling: settings.no_doubling,
            is_asked_for: settings.is_for_a_plan(),
            ..Plan::default()
        };
        Self {
            settings,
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
        let Some(mut map) = self.draft.map.take() else {
            let lines = self.plan.service_lines.as_ref().map(|_| "--service-lines");
            if let Some(flag) = tolerance.map(|_| "--snap").or(lines) {
                let cause = format!("{flag} adds lines, and not every vertex has coordinates");
                let hint = format!("give them with --nodes, or leave out {flag}");
                return Err(Error::unsupported(cause).with_hint(hint));
            }
            self.remove_forbidden();
            self.sites.extend(sites);
            return Ok(());
        };
        let seek_gaps = tolerance.is_none() && self.draft.names.len() == 0;
        let mut drawn = Vec::from_iter(sites.iter_mut().filter(|site| !site.walls.is_empty()));
        let doors = attach(&mut self.draft, &mut map, &mut drawn, seek_gaps)?;
        // After attaching, so that it sees the very gaps that `Network::explain` would measure.
        if let Some(tolerance) = tolerance {
            let closed = count(geo::snap(&mut self.draft, &mut map, tolerance), "gap");
            let width = map.space.describe(tolerance);
            let note = format!("{closed} of up to {width} closed");
            self.draft.notes.push(note);
        }
        // After closing gaps, or a short one would be taken for a gap.
        self.draft.map = Some(map);
        self.remove_forbidden();
        if let Some(mut map) = self.draft.map.take() {
            self.lay_service_lines(&mut map, drawn, doors);
            self.sites.extend(sites);
            self.name_vertices(&map);
            self.draft.map = Some(map);
        }
        Ok(())
    }

    fn remove_forbidden(&mut self) {
        let draft = &mut self.draft;
        let edges = Vec::from_iter(
            draft
                .edges()
                .filter(|&edge| draft.records.terms(edge).is_forbidden),
        );
        for &edge in &edges {
            let ends = draft.ends[edge.index()];
            let shape = draft.map.iter().flat_map(|map| map.shape(edge, ends));
            self.plan.forbidden.push((ends, shape.collect()));
        }
        draft.remove(edges);
    }

    /// Names each vertex that only the map knows: as the first site there, or else by its
    /// coordinates. A name that is taken gets a number.
    fn name_vertices(&mut self, map: &Map) {
        let sites = self.sites.iter();
        let named = sites.filter_map(|site| Some((site.at, site.name.as_ref()?)));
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
    pub(in crate::io) fn route(&mut self) -> Result<(), Error> {
        let find = |name: &String, flag| self.find(name).map_err(|error| error.about(flag));
        self.plan.walk_ends = match (&self.settings.start, &self.settings.end) {
            (None, _) => None,
            (Some(start), None) => Some([find(start, "--start")?; 2]),
            (Some(start), Some(end)) => Some([find(start, "--start")?, find(end, "--end")?]),
        };
        Ok(())
    }

    /// The vertex of this name, as results give it; or else that of a terminal; or else one that is
    /// nearly called so.
    fn find(&self, name: &str) -> Result<VertexId, Error> {
        let names = &self.draft.names;
        let is_namesake = |site: &&Site| site.name.as_deref() == Some(name);
        let mut places = self.sites.iter().filter(is_namesake).map(|site| site.at);
        let first = places.next();
        let terminal = first.map(|first| places.all(|at| at == first).then_some(first));
        let found = names.find(name).map(Some).or(terminal);
        let found = found.or_else(|| names.meant_by(name).map(Some).or(names.aliased(name)));
        let doubt = Error::ambiguous(format!("{} is the name of several places", quote(name)));
        found.ok_or_else(|| names.unknown(name))?.ok_or(doubt)
    }

    /// Leaves out the terminals that cannot be reached, and names them after those that are `lost`.
    pub(in crate::io) fn skip_unreachable(
        &mut self,
        lost: impl Iterator<Item = String>,
    ) -> Result<(), Error> {
        let (names, ends) = (&self.draft.names, &self.draft.ends);
        let skipped = &mut self.plan.skipped;
        skipped.extend(lost);
        let mut sets = geo::components(names.len(), ends);
        let parts = Vec::from_iter(self.sites.iter().map(|site| sets.find(site.at.index())));
        let start = self
            .plan
            .walk_ends
            .map(|[start, _]| sets.find(start.index()));
        let is_reachable = match self.plan.grouping {
            Some(Grouping::Joined) => with_their_groups(&parts, &self.sites),
            _ => reachable(&parts, &self.sites, start),
        };
        let mut is_reachable = is_reachable.into_iter();
        let is_apart = |_: &mut Site| is_reachable.next() == Some(false);
        let name = |site: Site| site.name.unwrap_or_else(|| names.get(site.at).to_string());
        skipped.extend(self.sites.extract_if(.., is_apart).map(name));
        let (terminals, all) = (
            count(skipped.len(), "terminal"),
            list(skipped.iter().map(|name| quote(name)), ", ", 100),
        );
        let remark = format!("{terminals} out of reach and skipped: {all}");
        if skipped.is_empty() {
            return Ok(());
        } else if self.sites.iter().all(|site| site.is_source) {
            return Err(Error::malformed(remark).about("no terminal is left"));
        }
        self.draft.warnings.push(remark);
        Ok(())
    }

    /// Sums up what the sites have, and makes the network.
    pub(in crate::io) fn finish(mut self, file: &str) -> Result<AnyNetwork, Error> {
        let (draft, sites, plan) = (&mut self.draft, &mut self.sites, &mut self.plan);
        if draft.names.len().max(draft.ends.len()) > MAX_SIZE {
            let cause = format!("there are more vertices or edges than the limit of {MAX_SIZE}");
            return Err(Error::too_large(cause));
        }
        let mut seen = HashSet::new();
        for site in sites
            .iter()
            .filter(|site| site.is_source && seen.insert(site.at))
        {
            let is_other = |name: &String| draft.names.meant_by(name) != Some(site.at);
            plan.sources.push(site.at);
            plan.source_names.push(site.name.clone().filter(is_other));
        }
        plan.forced.extend(
            draft
                .edges()
                .filter(|&edge| draft.records.terms(edge).is_forced),
        );
        plan.load_column =
            (self.settings.amounts.iter()).position(|name| Some(name) == plan.load.as_ref());
        for (column, name) in self.settings.amounts.iter().enumerate() {
            let (mut sums, mut missing) = (vec![0.0; draft.names.len() + plan.forced.len()], 0);
            for site in sites.iter().filter(|site| !site.is_source) {
                sums[site.at.index()] += site.amounts[column].map_or(0.0, Number::approximate);
                missing += usize::from(site.amounts[column].is_none());
            }
            let (terminals, column) = (count(missing, "terminal"), quote(name));
            if !sums.iter().sum::<f64>().is_finite() {
                let cause = format!("the sum of {column} is over the limit of a float");
                return Err(Error::too_large(cause));
            }
            let warning = format!("{terminals} without {column} counted as 0");
            draft.warnings.extend((missing > 0).then_some(warning));
            plan.amounts.push((name.clone(), sums));
        }
        let labels = sites
            .iter()
            .filter_map(|site| Some((site.at, site.name.clone()?)));
        (plan.labels).extend(labels.filter(|(at, name)| draft.names.meant_by(name) != Some(*at)));
        plan.labels.sort_by_key(|&(vertex, _)| vertex);
        plan.labels.dedup();
        let is_required = |site: &&Site| site.demand > 0 && !site.is_source;
        if let (true, required @ 1..) = (plan.has_prizes, sites.iter().filter(is_required).count())
        {
            let terminals = count(required, "terminal");
            (draft.notes).push(format!("{terminals} without a prize always connected"));
        }
        self.network(file)
    }
}
