//! The steps from files to a network, in their order.

use super::layer::Layer;
use super::resolve::{self, Aliases, Directory, Role, Sites};
use super::settings::Settings;
use super::text;
use crate::io::model::{Draft, Location, Site};
use crate::io::phrase::{count, list, quote};
use crate::io::plan::{self, Planner};
use crate::io::{AnyNetwork, Error, Input};

pub(super) fn read(settings: &Settings, input: &Input) -> Result<AnyNetwork, Error> {
    let mut files = Files {
        settings,
        guesses: Vec::new(),
        lost: Vec::new(),
        remarks: Vec::new(),
        columns: Vec::new(),
    };
    files.read(input).map_err(|error| {
        match files
            .guesses
            .last()
            .filter(|_| !error.to_string().is_ascii())
        {
            Some(guess) => error.with_hint(format!("{guess}; --encoding names another code page")),
            None => error,
        }
    })
}

/// The files of one network, and what has been learnt from them.
struct Files<'a> {
    settings: &'a Settings,
    /// A remark on each file whose encoding was guessed.
    guesses: Vec<String>,
    lost: Vec<(String, Error)>,
    remarks: Vec<String>,
    /// The columns of sites that the settings name, and that no file has had so far.
    columns: Vec<&'a String>,
}

impl<'a> Files<'a> {
    fn read(&mut self, input: &Input) -> Result<AnyNetwork, Error> {
        let settings = self.settings;
        self.columns
            .extend(settings.amounts.iter().chain(&settings.vertex));
        let mut document = self.parse(input, |text| resolve::read_network(text, settings))?;
        let (mut draft, aliases, table) = resolve::network(&mut document, settings, |names| {
            let directory = Directory {
                names,
                aliases: &Aliases::default(),
            };
            let parse = |text: &str| resolve::read_sites(text, Role::Nodes, &directory, settings);
            settings
                .nodes
                .as_ref()
                .map(|file| self.parse(file, parse))
                .transpose()
        })?;
        table.iter().for_each(|table| self.note_columns(table));

        // Requirements may name the points in a file of terminals, so those get their vertices first.
        let (now, later) = match settings.terminals.is_empty() {
            true => (&settings.requirements, &None),
            false => (&None, &settings.requirements),
        };
        let mut sites = Vec::new();
        let terminals = settings
            .terminals
            .iter()
            .map(|file| (file, Role::Terminals));
        for (file, role) in terminals.chain(now.iter().map(|file| (file, Role::Requirements))) {
            sites.push(self.listed(file, role, &draft, &aliases)?);
        }
        let are_own = sites.is_empty();
        if are_own {
            let own = table.as_ref().filter(|_| !document.lists_terminals());
            sites.push(self.own(own.unwrap_or(&document.nodes), &draft, &aliases)?);
            if sites[0].is_empty() && !document.lists_terminals() {
                let cause = "the file does not say which vertices are terminals";
                return Err(Error::ambiguous(cause).with_hint("give them with --terminals"));
            }
        }
        match document.unused_features(are_own) {
            0 => {}
            unused => draft.remarks.push(format!(
                "{} without lines ignored",
                count(unused, "feature")
            )),
        }
        drop((document, table));
        for file in &settings.sources {
            sites.push(self.listed(file, Role::Sources, &draft, &aliases)?);
        }
        self.check_lost()?;

        let mut planner = Planner::new(draft, settings.service_lines);
        planner.place(plan::unite(sites), settings.snap)?;
        if let Some(file) = later {
            let sites = self.listed(file, Role::Requirements, &planner.draft, &aliases)?;
            self.check_lost()?;
            planner.sites.retain(|site| site.is_source);
            planner.place(sites, None)?;
        }
        if let Some(name) = self.columns.first() {
            let cause = format!(
                "no file of terminals has a column or property {}",
                quote(name)
            );
            return Err(Error::ambiguous(cause));
        }
        planner.draft.remarks.append(&mut self.remarks);
        planner.draft.remarks.extend_from_slice(&self.guesses);
        if settings.skip_unreachable {
            planner.skip_unreachable(self.lost.drain(..).map(|(name, _)| name))?;
        }
        planner.finish(&input.name, &settings.amounts, settings.load.as_deref())
    }

    fn parse<T>(
        &mut self,
        input: &Input,
        parse: impl FnOnce(&str) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let parsed = text::decode(input, self.settings.encoding.as_deref()).and_then(|text| {
            let remark = || {
                format!(
                    "what is not UTF-8 in {} was read as Windows-1252",
                    input.name
                )
            };
            self.guesses.extend(text.guessed.then(remark));
            parse(&text.content)
        });
        parsed.map_err(|error| error.in_file(&input.name))
    }

    /// The sites that a file lists, of which there must be some.
    fn listed(
        &mut self,
        file: &Input,
        role: Role,
        draft: &Draft,
        aliases: &Aliases,
    ) -> Result<Vec<Site<Location>>, Error> {
        let (settings, directory) = (
            self.settings,
            Directory {
                names: &draft.names,
                aliases,
            },
        );
        let layer = self.parse(file, |text| {
            resolve::read_sites(text, role, &directory, settings)
        })?;
        let sites = Sites::new(&layer, role, &directory, draft.map.as_ref(), settings);
        let mut sites = sites.map_err(|error| error.in_file(&file.name))?;
        if layer.len() == 0 || role == Role::Sources && sites.found.len() + sites.lost.len() == 0 {
            let noun = if role == Role::Sources {
                "sources"
            } else {
                "terminals"
            };
            return Err(Error::malformed(format!("the file lists no {noun}")).in_file(&file.name));
        }
        let lost = sites.lost.drain(..);
        self.lost
            .extend(lost.map(|(name, error)| (name, error.in_file(&file.name))));
        self.remarks.append(&mut sites.remarks);
        self.note_columns(&layer);
        Ok(sites.found)
    }

    /// The sites among the network's own points or vertices.
    fn own(
        &mut self,
        layer: &Layer,
        draft: &Draft,
        aliases: &Aliases,
    ) -> Result<Vec<Site<Location>>, Error> {
        let role = if draft.names.len() == 0 {
            Role::Points
        } else {
            Role::Nodes
        };
        let directory = Directory {
            names: &draft.names,
            aliases,
        };
        let mut sites = Sites::new(layer, role, &directory, draft.map.as_ref(), self.settings)?;
        self.lost.append(&mut sites.lost);
        self.remarks.append(&mut sites.remarks);
        self.note_columns(layer);
        Ok(sites.found)
    }

    fn note_columns(&mut self, layer: &Layer) {
        self.columns.retain(|name| layer.named(name).is_none());
    }

    /// Tells of all sites that are not in the network at once, unless they are to be skipped.
    fn check_lost(&self) -> Result<(), Error> {
        match &self.lost[..] {
            _ if self.settings.skip_unreachable => Ok(()),
            [] => Ok(()),
            [(_, error)] => Err(error.clone()),
            [(_, error), more @ ..] => Err(error.clone().and(format_args!(
                "{} more cannot be found either: {}",
                more.len(),
                list(more.iter().map(|(name, _)| name), ", ", 50)
            ))),
        }
    }
}
