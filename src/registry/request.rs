//! From a problem's name and flags to its task.

use super::erased::{EntryMethods, Listed};
use super::{AnyTask, Entry, Flag, Options, Shape, Task};
use crate::Weight;
use crate::io::{AnyNetwork, Error, Grouping, Input, Lack, Network, Reader};

/// The problems that can be asked for by name. The first is the default.
#[derive(Default)]
#[must_use]
pub struct Registry(Vec<Listed>);

impl Registry {
    /// A registry without problems. [`problems::registry`](crate::problems::registry) has the crate's own.
    pub fn new() -> Self {
        Self::default()
    }

    /// With one more problem. It takes the place of any that has the same name and variant.
    pub fn with<P: Entry + 'static>(mut self) -> Self {
        let is_same = |known: &&mut Listed| (known.name, known.variant) == (P::NAME, P::VARIANT);
        match self.0.iter_mut().find(is_same) {
            Some(known) => *known = Listed::of::<P>(),
            None => self.0.push(Listed::of::<P>()),
        }
        self
    }

    /// Each problem's name and its line of help, without the variants.
    pub fn problems(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let mains = self.0.iter().filter(|entry| entry.variant.is_none());
        mains.map(|entry| (entry.name, entry.about))
    }

    /// The flags of all entries, each once and with the name of the first entry that takes it.
    pub fn flags(&self) -> Vec<(Flag, &'static str)> {
        let mut seen = hashbrown::HashSet::new();
        let all = self
            .0
            .iter()
            .flat_map(|entry| entry.flags.iter().map(|&flag| (flag, entry.name)));
        all.filter(|(flag, _)| seen.insert(flag.name)).collect()
    }

    /// The problem of a name, as the options vary it.
    ///
    /// # Errors
    ///
    /// [`Usage`](crate::io::ErrorKind::Usage) if there is none, or if it does not take some option.
    pub fn request(&self, name: &str, options: Options) -> Result<Request<'_>, Error> {
        let named = || self.0.iter().filter(|entry| entry.name == name);
        let Some(main) = named().find(|entry| entry.variant.is_none()) else {
            let names = Vec::from_iter(self.problems().map(|(name, _)| name)).join(", ");
            let cause = format!("--problem is {name:?}, and must be one of {names}");
            return Err(Error::usage(cause));
        };
        let variant = named().find(|entry| entry.variant.is_some_and(|flag| options.has(flag)));
        let entry = variant.unwrap_or(main);
        let takes = |entry: &Listed, flag: &str| entry.flags.iter().any(|own| own.name == flag);
        if let Some(flag) = options.0.keys().find(|flag| !takes(entry, flag)) {
            let owner = named().chain(&self.0).find(|other| takes(other, flag));
            let owner = owner.ok_or_else(|| Error::usage(format!("no problem takes --{flag}")))?;
            return Err(Error::usage(
                match owner.variant.filter(|_| owner.name == name) {
                    Some(variant) => format!("--{flag} needs --{variant}"),
                    None => format!("--{flag} is for --problem {}, not {name}", owner.name),
                },
            ));
        }
        Ok(Request {
            registry: self,
            entries: [*entry, *main],
            options,
        })
    }
}

/// A problem and its options, before any file is read.
pub struct Request<'a> {
    registry: &'a Registry,
    /// The entry that the options choose, and the main one of its name.
    entries: [Listed; 2],
    options: Options,
}

impl Request<'_> {
    /// Reads the problem's instance.
    ///
    /// # Errors
    ///
    /// Those of [`Reader::read`], and [`Usage`](crate::io::ErrorKind::Usage) if the reader has a
    /// setting that means nothing for this problem.
    pub fn read(self, mut reader: Reader, input: &Input) -> Result<AnyTask, Error> {
        let entry = self.entries[0];
        if entry.requirements > 1 {
            reader = reader.default_requirement(2);
            reader = reader.largest_requirement(entry.requirements);
        }
        let reader = (entry.reader)(reader, &self.options);
        check_planning(&entry, (entry.most_copies)(&self.options), &reader)?;
        match reader.read(input).map_err(|error| self.advise(error))? {
            AnyNetwork::Integer(own) => self.task(own, |of| of.integer).map(AnyTask::Integer),
            AnyNetwork::Decimal(own) => self.task(own, |of| of.decimal).map(AnyTask::Decimal),
        }
    }

    /// Names a problem that takes what the files have, and this one lacks.
    fn advise(&self, error: Error) -> Error {
        let offers = |entry: &&Listed| match error.lack() {
            Some(Lack::Prizes) => entry.rules.prizes,
            Some(Lack::Groups(grouping)) => {
                (entry.reader)(Reader::new(), &Options::new()).grouping() == Some(grouping)
            }
            Some(Lack::Requirement(wanted)) => entry.requirements >= wanted,
            None => false,
        };
        match self.registry.0.iter().find(offers) {
            Some(entry) => error.with_hint(format!("solve it with --problem {}", entry.name)),
            None => error,
        }
    }

    fn task<W: Weight>(
        self,
        mut network: Network<W>,
        methods_of: fn(Listed) -> &'static dyn EntryMethods<W>,
    ) -> Result<Task<W>, Error> {
        let entry = self.entries[usize::from(!methods_of(self.entries[0]).is_needed(&network))];
        let (methods, options) = (methods_of(entry), self.options);
        let outcome = methods.complete(&mut network, &options);
        outcome.map_err(|error| network.explain(&error))?;
        let most_copies = (entry.most_copies)(&options);
        Ok(Task {
            network,
            options,
            methods,
            entry,
            most_copies,
        })
    }
}

/// Refuses the settings for planning that mean nothing for a problem.
fn check_planning(entry: &Listed, most_copies: u8, reader: &Reader) -> Result<(), Error> {
    let is_apart = entry.rules.apart || reader.grouping() == Some(Grouping::Joined);
    for flag in reader.planning_flags() {
        let reason = match (flag, entry.shape) {
            ("sources", Shape::Walk) => "it is one walk, which has a start in their place",
            ("sources" | "forced", _) if is_apart => "its terminals need not all be connected",
            ("built" | "forced", Shape::Walk) => "it pays for walking an edge, not for building it",
            ("built", _) if most_copies > 1 => "a second copy of such an edge would be free too",
            ("forced", _) if most_copies > 1 => {
                "it may buy an edge again, and only a first copy can be forced"
            }
            ("load", Shape::Walk | Shape::Network) => "loads add up only along a tree",
            ("load", _) if reader.grouping().is_some() => {
                "the tree may hold several vertices of a group"
            }
            _ => continue,
        };
        let verdict = if flag == "forced" {
            "is not offered"
        } else {
            "means nothing"
        };
        let cause = format!("--{flag} {verdict} for --problem {}", entry.name);
        return Err(Error::usage(reason).about(cause));
    }
    Ok(())
}
