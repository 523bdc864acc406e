//! The `brickwork` command.

mod args;
mod decompose;
mod demo;
mod extension;
mod failure;
mod generate;
mod load;
mod output;
mod planning;
mod problem;
mod progress;
mod remarks;
mod solve;
mod spanner;
mod stderr;
mod summary;
mod verify;

use std::io::Write;
use std::process::ExitCode;
use std::time::Instant;

use clap::{CommandFactory, Parser};

use args::{Arguments, Command};
use failure::Failure;
use stderr::say;

fn main() -> ExitCode {
    let started = Instant::now();
    let outcome = match Arguments::parse().command {
        Command::Solve(arguments) => solve::run(&arguments, started),
        Command::Verify(arguments) => verify::run(&arguments),
        Command::Decompose(arguments) => decompose::run(&arguments),
        Command::Spanner(arguments) => spanner::run(&arguments, started),
        Command::Demo(arguments) => demo::run(&arguments),
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Completions { shell } => output::Destination::Stdout.write(|out| {
            // The generator panics where a write fails, so it gets a buffer.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "brickwork", &mut script);
            out.write_all(&script)
        }),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
