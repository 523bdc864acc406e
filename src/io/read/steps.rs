//! The steps from files to a network, in their order.

use super::layer::{Document, Layer, PRIZE};
use super::resolve::{self, Findings, Role};
use super::settings::Settings;
use super::text;
use crate::io::model::{Draft, Location, Names, Site};
use crate::io::network::Plan;
use crate::io::phrase::{count, quote};
use crate::io::plan::{self, Planner};
use crate::io::{AnyNetwork, Error, Input};

type Sites = Vec<Site<Location>>;

pub(super) fn read(settings: &Settings, input: &Input) -> Result<AnyNetwork, Error> {
    let mut files = Files {
        settings,
        guesses: Vec::new(),
        wanted: settings.amounts.iter().chain(&settings.vertex).collect(),
        findings: Findings::default(),
    };
    files
        .read(input)
        .map_err(|error| match files.guesses.last() {
            Some(guess) if !error.to_string().is_ascii() => {
                error.with_hint(format!("{guess}; --encoding names another code page"))
            }
            _ => error,
        })
}

/// What the settings say about the plan, before any file is read.
fn plan_of(settings: &Settings) -> Plan {
    Plan {
        service_lines: settings.service_lines.then(Vec::new),
        load: settings.load.clone(),
        has_prizes: settings.prize.is_some(),
        has_leaves: settings.leaves,
        no_doubling: settings.no_doubling,
        ..Plan::default()
    }
}

/// The files of one network, and what has been learnt from them.
struct Files<'a> {
    settings: &'a Settings,
    /// A remark on each file whose encoding was guessed.
    guesses: Vec<String>,
    /// The columns of sites that the settings name, and that no file has had so far.
    wanted: Vec<&'a String>,
    findings: Findings,
}

impl Files<'_> {
    fn read(&mut self, input: &Input) -> Result<AnyNetwork, Error> {
        let settings = self.settings;
        let mut document = self.parse(input, |text| resolve::read_network(text, settings))?;
        let table = settings.nodes.as_ref();
        let table = table.map(|file| self.layer(file, Role::Nodes, &Names::default()));
        let table = table.transpose()?;
        let mut draft = resolve::network(&mut document, table.as_ref(), settings)?;
        if settings.no_doubling {
            plan::merge_directions(&mut draft);
        }

        let mut requirements = settings.requirements.as_ref();
        let mut sites = Vec::new();
        for file in &settings.terminals {
            sites.push(self.listed(file, Role::Terminals, &draft)?);
        }
        // Requirements may name the points in a file of terminals, so they wait for those.
        if let Some(file) = requirements.take_if(|_| sites.is_empty()) {
            sites.push(self.listed(file, Role::Requirements, &draft)?);
        }
        let unused = document.unused_features(sites.is_empty());
        let ignored = || format!("{} without lines ignored", count(unused, "feature"));
        self.findings.remarks.extend((unused > 0).then(ignored));
        if sites.is_empty() {
            sites.push(self.own(&document, table.as_ref(), &input.name, &draft)?);
        }
        drop((document, table));
        for file in &settings.sources {
            sites.push(self.listed(file, Role::Sources, &draft)?);
        }

        let mut planner = Planner::new(draft, plan_of(settings));
        planner.place(plan::unite(sites), settings.snap)?;
        if let Some(file) = requirements {
            let sites = self.listed(file, Role::Requirements, &planner.draft)?;
            planner.sites.retain(|site| site.is_source);
            planner.place(sites, None)?;
        }
        if let Some(name) = self.wanted.first() {
            let cause = format!("no file of terminals has a column {}", quote(name));
            return Err(Error::ambiguous(cause));
        }
        if let Some(name) = settings
            .prize
            .as_ref()
            .filter(|_| !self.findings.has_prizes)
        {
            let cause = format!(
                "no file of terminals has prizes, in a column {}",
                quote(name)
            );
            return Err(Error::ambiguous(cause).with_hint("name their column with --prize"));
        }
        planner.route(settings.start.as_deref(), settings.end.as_deref())?;
        planner.draft.remarks.append(&mut self.findings.remarks);
        planner.draft.remarks.extend_from_slice(&self.guesses);
        match settings.skip_unreachable {
            true => planner.skip_unreachable(self.findings.lost.drain(..).map(|lost| lost.0))?,
            false => self.findings.check()?,
        }
        planner.finish(&input.name, &settings.amounts)
    }

    fn parse<T>(
        &mut self,
        input: &Input,
        parse: impl FnOnce(&str) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let name = &input.name;
        let parsed = text::decode(input, self.settings.encoding.as_deref()).and_then(|text| {
            let remark = || format!("what is not UTF-8 in {name} was read as Windows-1252");
            self.guesses.extend(text.guessed.then(remark));
            parse(&text.content)
        });
        parsed.map_err(|error| error.in_file(name))
    }

    fn layer(&mut self, file: &Input, role: Role, names: &Names) -> Result<Layer, Error> {
        let settings = self.settings;
        let layer = self.parse(file, |text| {
            resolve::read_sites(text, role, names, settings)
        })?;
        self.wanted.retain(|name| layer.named(name).is_none());
        Ok(layer)
    }

    /// The sites that a file lists, of which there must be some.
    fn listed(&mut self, file: &Input, role: Role, draft: &Draft) -> Result<Sites, Error> {
        let (layer, name) = (self.layer(file, role, &draft.names)?, &*file.name);
        let lost = self.findings.lost.len();
        let sites = self
            .findings
            .sites((&layer, name), role, draft, self.settings);
        let sites = sites.map_err(|error| error.in_file(name))?;
        if sites.is_empty() && self.findings.lost.len() == lost {
            let noun = ["terminals", "sources"][usize::from(role == Role::Sources)];
            return Err(Error::malformed(format!("the file lists no {noun}")).in_file(name));
        }
        Ok(sites)
    }

    /// The terminals among the network's own points or vertices, or else in its `table` of nodes.
    fn own(
        &mut self,
        document: &Document,
        table: Option<&Layer>,
        file: &str,
        draft: &Draft,
    ) -> Result<Sites, Error> {
        let has_prizes = document.lists_terminals && document.nodes.named(PRIZE).is_some();
        if has_prizes && self.settings.prize.is_none() {
            let error = Error::unsupported("this is an instance of the prize-collecting problem");
            return Err(error.with_hint("solve it with --problem prize-collecting"));
        }
        let role = [Role::Nodes, Role::Points][usize::from(draft.names.len() == 0)];
        for layer in [&document.nodes].into_iter().chain(table) {
            self.wanted.retain(|name| layer.named(name).is_none());
            let sites = self
                .findings
                .sites((layer, file), role, draft, self.settings)?;
            if !sites.is_empty() || document.lists_terminals {
                return Ok(sites);
            }
        }
        let error = Error::ambiguous("the file does not say which vertices are terminals");
        Err(error.with_hint("give them with --terminals"))
    }
}
