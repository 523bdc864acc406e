//! The steps from files to a network, in their order.

use super::input::Content;
use super::layer::{Document, GROUP, Layer, PRIZE};
use super::resolve::{self, ReadFor, SiteReader};
use super::text;
use crate::io::model::{Draft, Names, Site};
use crate::io::phrase::{count, quote};
use crate::io::plan::{self, Planner};
use crate::io::settings::Reading;
use crate::io::{AnyNetwork, Error, Grouping, Input, Lack};

pub(super) fn read(settings: &Reading, input: &Input) -> Result<AnyNetwork, Error> {
    let mut files = FileSet {
        settings,
        guesses: Vec::new(),
        wanted: settings.amounts.iter().chain(&settings.vertex).collect(),
        findings: SiteReader::default(),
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

/// The files of one network, and what has been learnt from them.
struct FileSet<'a> {
    settings: &'a Reading,
    /// A remark on each file whose encoding was guessed.
    guesses: Vec<String>,
    /// The columns of sites that the settings name, and that no file has had so far.
    wanted: Vec<&'a String>,
    findings: SiteReader,
}

impl FileSet<'_> {
    fn read(&mut self, input: &Input) -> Result<AnyNetwork, Error> {
        let settings = self.settings;
        let parse = |text: &str| resolve::read_network(&input.name, text, settings);
        let mut document = self.parse(input, parse)?;
        let table = settings.nodes.as_ref();
        let table = table.map(|file| self.layer(file, ReadFor::Nodes, &Names::default()));
        let table = table.transpose()?;
        let mut draft = resolve::network(&mut document, table.as_ref(), settings)?;
        if settings.no_doubling || settings.forced.is_some() {
            plan::merge_streets(&mut draft, settings.no_doubling);
        }

        let mut requirements = settings.requirements.as_ref();
        let mut sites = Vec::new();
        for file in &settings.terminals {
            sites.push(self.listed(file, ReadFor::Terminals, &mut draft)?);
        }
        // Requirements may name the points in a file of terminals, so they wait for those.
        if let Some(file) = requirements.take_if(|_| sites.is_empty()) {
            sites.push(self.listed(file, ReadFor::Requirements, &mut draft)?);
        }
        let unused = document.unused_features(sites.is_empty());
        let ignored = || format!("{} without lines ignored", count(unused, "feature"));
        draft.warnings.extend((unused > 0).then(ignored));
        if sites.is_empty() {
            sites.push(self.own(&document, table.as_ref(), &input.name, &mut draft)?);
        }
        drop((document, table));
        for file in &settings.hubs {
            let mut hubs = self.listed(file, ReadFor::Terminals, &mut draft)?;
            hubs.iter_mut().for_each(|site| site.is_hub = true);
            sites.push(hubs);
        }
        for file in &settings.sources {
            sites.push(self.listed(file, ReadFor::Sources, &mut draft)?);
        }

        let mut planner = Planner::new(draft, settings);
        planner.place(plan::unite(sites), settings.snap)?;
        if let Some(file) = requirements {
            let sites = self.listed(file, ReadFor::Requirements, &mut planner.draft)?;
            planner.sites.retain(|site| site.is_source);
            planner.place(sites, None)?;
        }
        if let Some(name) = self.wanted.first() {
            let cause = format!("no file of terminals has a column {}", quote(name));
            return Err(Error::ambiguous(cause));
        }
        if let (Some(name), false) = (&settings.prize, self.findings.has_prizes) {
            let column = quote(name);
            let cause = format!("no file of terminals has prizes, in a column {column}");
            return Err(Error::ambiguous(cause).with_hint("name their column with --prize"));
        }
        planner.route()?;
        planner.draft.warnings.extend_from_slice(&self.guesses);
        match settings.skip_unreachable {
            true => planner.skip_unreachable(self.findings.lost.drain(..).map(|lost| lost.0))?,
            false => self.findings.check()?,
        }
        planner
            .draft
            .warnings
            .extend(self.findings.groups.check(settings)?);
        planner.plan.groups = std::mem::take(&mut self.findings.groups.names);
        planner.finish(&input.name)
    }

    fn parse(
        &mut self,
        input: &Input,
        parse: impl FnOnce(&str) -> Result<Document, Error>,
    ) -> Result<Document, Error> {
        let name = &input.name;
        let bytes = match &input.content {
            Content::Bytes(bytes) => bytes,
            Content::Frame(frame) => return Ok(frame.0.clone()),
        };
        let text = text::decode(name, bytes, self.settings.encoding.as_deref());
        let text = text.map_err(|error| error.in_file(name))?;
        let remark = || format!("what is not UTF-8 in {name} was read as Windows-1252");
        self.guesses.extend(text.guessed.then(remark));
        parse(&text.content).map_err(|error| error.in_file(name))
    }

    fn layer(&mut self, file: &Input, purpose: ReadFor, names: &Names) -> Result<Layer, Error> {
        let settings = self.settings;
        let parse =
            |text: &str| resolve::read_sites(text, purpose, names, settings).map(Document::from);
        let layer = self.parse(file, parse)?.edges;
        self.wanted.retain(|name| layer.named(name).is_none());
        Ok(layer)
    }

    /// The sites that a file lists, of which there must be some.
    fn listed(
        &mut self,
        file: &Input,
        purpose: ReadFor,
        draft: &mut Draft,
    ) -> Result<Vec<Site>, Error> {
        let (layer, name) = (self.layer(file, purpose, &draft.names)?, &*file.name);
        let lost = self.findings.lost.len();
        let sites = self
            .findings
            .sites((&layer, name), purpose, draft, self.settings);
        let sites = sites.map_err(|error| error.in_file(name))?;
        let is_file = matches!(file.content, Content::Bytes(_));
        if sites.is_empty() && self.findings.lost.len() == lost && is_file {
            let noun = ["terminals", "sources"][usize::from(purpose == ReadFor::Sources)];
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
        draft: &mut Draft,
    ) -> Result<Vec<Site>, Error> {
        let has = |name| document.lists_terminals && document.nodes.named(name).is_some();
        if has(PRIZE) && self.settings.prize.is_none() {
            let error = Error::unsupported("this is a prize-collecting instance");
            return Err(error.for_lack_of(Some(Lack::Prizes)));
        } else if has(GROUP) && self.settings.group.is_none() {
            let error = Error::unsupported("this is a group Steiner instance");
            return Err(error.for_lack_of(Some(Lack::Groups(Grouping::AnyOne))));
        }
        let purpose = [ReadFor::Nodes, ReadFor::Points][usize::from(draft.names.len() == 0)];
        for layer in [&document.nodes].into_iter().chain(table) {
            self.wanted.retain(|name| layer.named(name).is_none());
            let sites = self
                .findings
                .sites((layer, file), purpose, draft, self.settings)?;
            if !sites.is_empty() || document.lists_terminals {
                return Ok(sites);
            }
        }
        let error = Error::ambiguous("the file does not say which vertices are terminals");
        Err(error.with_hint("give them with --terminals"))
    }
}
