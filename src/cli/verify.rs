//! `brickwork verify`

use std::io::Write;
use std::path::PathBuf;
use std::str::FromStr;

use super::args::{ProblemArgs, VerifyArgs};
use super::failure::Exit;
use super::load;
use super::output::Destination;
use super::summary::{amount, certified};
use crate::Weight;
use crate::registry::{AnyTask, Task};

pub(super) fn run(arguments: &VerifyArgs, problem: &ProblemArgs<'_>) -> Result<(), Exit> {
    let claims = arguments.certificate.iter().chain([&arguments.solution]);
    let paths = arguments.planning.paths(problem);
    load::check_standard_input(paths.chain(claims.map(PathBuf::as_path)))?;
    match arguments.planning.read(problem)? {
        AnyTask::Integer(task) => verify(&task, arguments),
        AnyTask::Decimal(task) => verify(&task, arguments),
    }
}

fn verify<W: Weight + FromStr>(task: &Task<W>, arguments: &VerifyArgs) -> Result<(), Exit> {
    let file = load::open(&arguments.solution)?;
    let cost = task
        .verify(&task.network().read_solution(&file)?)
        .map_err(|error| {
            let fault = task.network().explain(&error);
            Exit::input(format!("{}: invalid: {}", file.name(), fault.cause()))
        })?;
    let mut verdict = format!("valid, cost {}", amount(cost));
    if let Some(path) = &arguments.certificate {
        let bound = task.certified_bound(&load::open(path)?)?;
        verdict += &format!("; {}", certified(cost, bound, None));
    }
    Destination::Stdout.write(|out| writeln!(out, "{verdict}"))
}
