//! What the flags for planning mean for each problem.

use std::path::{Path, PathBuf};

use brickwork::io::Reader;

use crate::args::{Builder, Planning, Problem, Task};
use crate::failure::Failure;
use crate::load::open;

impl Planning {
    /// Every file that is read.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.sources.iter().map(PathBuf::as_path)
    }

    /// Refuses flags that mean nothing for the problem, before any file is read.
    pub(crate) fn check(&self, task: &Task) -> Result<(), Failure> {
        let (flag, reason) = match task.problem {
            Problem::Tour if !self.sources.is_empty() => {
                ("sources", "it is one walk, so name its depot with --start")
            }
            Problem::Tour if self.built.is_some() => {
                ("built", "it pays for walking an edge, not for building it")
            }
            Problem::TwoEdge | Problem::Survivable if self.built.is_some() && !task.no_doubling => {
                (
                    "built",
                    "a second copy of a built edge would be free as well",
                )
            }
            Problem::Tour | Problem::TwoEdge | Problem::Survivable if self.load.is_some() => (
                "load",
                "only in a tree is each terminal behind an edge or not",
            ),
            _ if self.load.is_some() && self.sources.is_empty() => {
                return Err(Failure::usage(
                    "--load needs --sources, towards which it adds up",
                ));
            }
            _ => return Ok(()),
        };
        let problem = task.problem.name();
        Err(Failure::usage(format!(
            "--{flag} means nothing for --problem {problem}: {reason}"
        )))
    }

    /// Loads the sources, and hands the flags to a reader.
    pub(crate) fn apply(&self, mut reader: Reader) -> Result<Reader, Failure> {
        for path in self.paths() {
            reader = reader.sources(open(path)?);
        }
        Ok(reader
            .with(self.built.as_deref(), Reader::built)
            .with(self.load.as_deref(), Reader::load)
            .service_lines(self.service_lines)
            .skip_unreachable(self.skip_unreachable))
    }
}
