//! `brickwork verify`

use std::io::Write;
use std::str::FromStr;

use super::args::{ProblemArgs, VerifyArgs};
use super::failure::Exit;
use super::load;
use super::output::Destination;
use super::summary::amount;
use crate::Weight;
use crate::io::Input;
use crate::registry::{AnyTask, Task};

pub(super) fn run(arguments: &VerifyArgs, problem: &ProblemArgs<'_>) -> Result<(), Exit> {
    let VerifyArgs { planning, solution } = arguments;
    load::check_standard_input(planning.paths(problem).chain([solution.as_path()]))?;
    match planning.read(problem)? {
        AnyTask::Integer(task) => verify(&task, &load::open(solution)?),
        AnyTask::Decimal(task) => verify(&task, &load::open(solution)?),
    }
}

fn verify<W: Weight + FromStr>(task: &Task<W>, file: &Input) -> Result<(), Exit> {
    let cost = task
        .verify(&task.network().read_solution(file)?)
        .map_err(|error| {
            let fault = task.network().explain(&error);
            Exit::input(format!("{}: invalid: {}", file.name(), fault.cause()))
        })?;
    Destination::Stdout.write(|out| writeln!(out, "valid, cost {}", amount(cost)))
}
