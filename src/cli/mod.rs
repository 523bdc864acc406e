//! The command, as a library over a [`Registry`] of problems.
//!
//! A plugin with an [`Entry`](crate::registry::Entry) gets `solve` and `verify`, with every format,
//! the flags for planning, the progress bar and pictures:
//!
//! ```no_run
//! # use brickwork::problems::Tour as MyProblem;
//! use brickwork::{cli, registry::Registry};
//!
//! fn main() -> std::process::ExitCode {
//!     cli::run(&Registry::new().with::<MyProblem>())
//! }
//! ```

mod args;
mod decompose;
mod demo;
mod extension;
mod failure;
mod generate;
mod load;
mod output;
mod planar;
mod progress;
mod remarks;
mod solve;
mod spanner;
mod summary;
mod verify;

use std::io::Write;
use std::process::ExitCode;
use std::time::Instant;

use clap::{FromArgMatches, Subcommand};

use self::args::{Command, Tool};
use self::failure::Exit;
use crate::problems;
use crate::registry::Registry;

/// Runs the command that the process's arguments name: `solve`, `verify` or `completions`.
pub fn run(registry: &Registry) -> ExitCode {
    execute(args::command(registry), registry)
}

/// Runs the `brickwork` command: the crate's own problems, and the tools for the paper's stages.
pub fn main() -> ExitCode {
    let registry = problems::registry();
    let command = Tool::augment_subcommands(args::command(&registry));
    execute(args::with_examples(command), &registry)
}

fn execute(command: clap::Command, registry: &Registry) -> ExitCode {
    let started = Instant::now();
    // A negative number is then refused as a value, and not as an unknown flag.
    let command = command.mut_subcommands(|own| own.allow_negative_numbers(true));
    let matches = command.clone().get_matches();
    let all = &matches;
    let (name, matches) = all.subcommand().unwrap_or(("", all));
    let dispatch = move || {
        if Tool::has_subcommand(name) {
            return match Tool::from_arg_matches(all).map_err(Exit::usage)? {
                Tool::Decompose(arguments) => decompose::run(&arguments),
                Tool::Spanner(arguments) => spanner::run(&arguments, started),
                Tool::Demo(arguments) => demo::run(&arguments),
                Tool::Generate(arguments) => generate::run(&arguments),
            };
        }
        let problem = args::ProblemArgs { registry, matches };
        match Command::from_arg_matches(all).map_err(Exit::usage)? {
            Command::Solve(arguments) => solve::run(&arguments, &problem, started),
            Command::Verify(arguments) => verify::run(&arguments, &problem),
            Command::Completions { shell } => {
                // The generator panics where a write fails, so it gets a buffer.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut { command }, args::program(), &mut script);
                output::Destination::Stdout.write(|out| out.write_all(&script))
            }
        }
    };
    dispatch().map_or_else(Exit::report, |()| ExitCode::SUCCESS)
}
