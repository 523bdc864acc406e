//! The flags that choose the problem, which are made from the registry.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Arg, ArgAction, ArgMatches, value_parser};

use super::values::not_negative;
use crate::registry::{Flag, Registry, Takes};

/// Adds `--problem`, and the flags of each entry.
pub(super) fn add_flags(command: clap::Command, registry: &Registry) -> clap::Command {
    let value = |(name, about)| PossibleValue::new(name).help(about);
    let names = registry.problems().map(value);
    let problem = Arg::new("problem")
        .long("problem")
        .value_name("PROBLEM")
        .help("What a solution is")
        .value_parser(PossibleValuesParser::new(names))
        .default_value(registry.problems().next().unwrap_or_default().0);
    let flag = |(flag, owner): (Flag, &str)| {
        let help = format!("For {owner}: {}", flag.help);
        let flag_only = Arg::new(flag.name).long(flag.name).help(help);
        match flag.takes {
            Takes::Nothing => flag_only.action(ArgAction::SetTrue),
            Takes::Number => flag_only.value_name("NUMBER").value_parser(not_negative),
            Takes::Vertex | Takes::Column | Takes::Groups => flag_only.value_name("NAME"),
            Takes::Sites => flag_only
                .value_name("FILE")
                .value_parser(value_parser!(PathBuf)),
        }
    };
    let flags = registry.flags().into_iter().map(flag);
    command
        .next_help_heading("The problem")
        .arg(problem)
        .args(flags)
}

/// The values of those flags.
pub(crate) struct ProblemArgs<'a> {
    pub(crate) registry: &'a Registry,
    pub(crate) matches: &'a ArgMatches,
}

impl ProblemArgs<'_> {
    /// The files that they name.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        let flags = self.registry.flags().into_iter();
        let files = flags.filter(|(flag, _)| flag.takes == Takes::Sites);
        files.filter_map(|(flag, _)| self.matches.get_one(flag.name).map(PathBuf::as_path))
    }
}
