//! From the arguments that name files to a network or a task.

use std::io;
use std::path::{Path, PathBuf};

use super::args::{Builder, Files, Planning, ProblemArgs, is_dash};
use super::failure::Exit;
use crate::io::{AnyNetwork, Input, Reader};
use crate::registry::{AnyTask, Argument, Options, Takes};

impl Files {
    /// Every file that is read.
    pub(super) fn paths(&self) -> impl Iterator<Item = &Path> {
        let sites = self.terminals.iter().chain(&self.requirements);
        let all = sites.chain(&self.nodes).chain([&self.file]);
        all.map(PathBuf::as_path)
    }

    /// A picture's heading: what it shows, and of which file.
    pub(super) fn title(&self, subject: &str) -> String {
        match self.file.file_name().filter(|_| !is_dash(&self.file)) {
            Some(name) => format!("{subject} in {}", name.display()),
            None => subject.to_owned(),
        }
    }

    /// The network of a plain Steiner tree problem.
    pub(super) fn read(&self) -> Result<AnyNetwork, Exit> {
        check_standard_input(self.paths())?;
        let network = open(&self.file)?;
        let network = self.reader()?.read(&network)?;
        let has_tolls = match &network {
            AnyNetwork::Integer(own) => own.instance().has_tolls(),
            AnyNetwork::Decimal(own) => own.instance().has_tolls(),
        };
        if has_tolls {
            let cause = "the vertices have tolls, which the paper's stages do not count";
            let exit = Exit::input(format!("{}: {cause}", self.file.display()));
            return Err(exit.with_hint("solve takes them"));
        }
        Ok(network)
    }

    /// A reader that holds all files but the network's own.
    fn reader(&self) -> Result<Reader, Exit> {
        Ok(Reader::new()
            .with(open_all(&self.terminals)?, Reader::more_terminals)
            .with(open_all(&self.requirements)?, Reader::requirements)
            .with(open_all(&self.nodes)?, Reader::nodes)
            .with(&self.weight, Reader::weight)
            .with(&self.source, Reader::source)
            .with(&self.target, Reader::target)
            .with(&self.vertex, Reader::vertex)
            .with(self.snap, Reader::snap)
            .with(self.coordinates, Reader::coordinates)
            .with(self.decimal, Reader::decimal)
            .with(&self.encoding, Reader::encoding))
    }
}

impl Planning {
    /// Every file that is read for a problem.
    pub(super) fn paths<'a>(
        &'a self,
        problem: &'a ProblemArgs<'_>,
    ) -> impl Iterator<Item = &'a Path> {
        let sources = self.sources.iter().map(PathBuf::as_path);
        self.files.paths().chain(sources).chain(problem.paths())
    }

    pub(super) fn read(&self, problem: &ProblemArgs<'_>) -> Result<AnyTask, Exit> {
        let (ProblemArgs { registry, matches }, mut options) = (problem, Options::new());
        for (flag, _) in registry.flags() {
            let argument = match flag.takes {
                Takes::Nothing => matches.get_flag(flag.name).then_some(Argument::On),
                Takes::Number => matches.get_one(flag.name).copied().map(Argument::Number),
                Takes::Vertex | Takes::Column | Takes::Groups => {
                    matches.get_one(flag.name).cloned().map(Argument::Text)
                }
                Takes::Sites => open_all(matches.get_one(flag.name))?
                    .pop()
                    .map(Argument::Sites),
            };
            if let Some(argument) = argument {
                options = options.with(flag.name, argument);
            }
        }
        let name = matches.get_one("problem").map_or("", String::as_str);
        let request = registry.request(name, options)?;
        let network = open(&self.files.file)?;
        let reader = (self.files.reader()?)
            .with(open_all(&self.sources)?, Reader::sources)
            .with(&self.toll, Reader::toll)
            .with(&self.built, Reader::built)
            .with(&self.forbidden, Reader::forbidden)
            .with(&self.forced, Reader::forced)
            .with(self.rate.as_deref(), Reader::rate)
            .with(self.service_rate, Reader::service_rate)
            .with(&self.load, Reader::load)
            .service_lines(self.service_lines)
            .skip_unreachable(self.skip_unreachable);
        Ok(request.read(reader, &network)?)
    }
}

pub(super) fn open(path: &Path) -> Result<Input, Exit> {
    match is_dash(path) {
        true => Ok(Input::new("standard input", io::stdin().lock())?),
        false => Ok(Input::open(path)?),
    }
}

fn open_all<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> Result<Vec<Input>, Exit> {
    paths.into_iter().map(|path| open(path)).collect()
}

pub(super) fn check_standard_input<'a>(paths: impl Iterator<Item = &'a Path>) -> Result<(), Exit> {
    match paths.filter(|path| is_dash(path)).count() {
        0 | 1 => Ok(()),
        _ => Err(Exit::usage("only one file can be standard input")),
    }
}
