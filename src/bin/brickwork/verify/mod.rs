//! `brickwork verify`
//!
//! The plugin's own states have the last word. The checks before them are there to name the fault.

mod checker;
mod trees;
mod walks;

use std::io::Write;
use std::str::FromStr;

use brickwork::Weight;
use brickwork::io::{AnyNetwork, Input, Network};

use crate::args::{Task, Verify};
use crate::failure::Failure;
use crate::load;
use crate::output::Destination;
use crate::problem::Plugin;
use crate::summary::amount;
use checker::{Checker, ROUNDING};

pub(crate) fn run(arguments: &Verify) -> Result<(), Failure> {
    load::check_standard_input(
        arguments
            .files
            .paths()
            .chain(arguments.planning.paths())
            .chain([arguments.solution.as_path()]),
    )?;
    let task = &arguments.task;
    task.check()?;
    arguments.planning.check(task)?;
    let (reader, input) = arguments.files.load()?;
    let reader = task.apply(arguments.planning.apply(reader)?);
    let solution = load::open(&arguments.solution)?;
    match reader.read(&input)? {
        AnyNetwork::Integer(network) => verify(task, &network, &solution),
        AnyNetwork::Decimal(network) => verify(task, &network, &solution),
    }
}

fn verify<W: Weight + FromStr>(
    task: &Task,
    network: &Network<W>,
    file: &Input,
) -> Result<(), Failure> {
    let claim = network.read_solution(file)?;
    let checker = Checker {
        plugin: task.plugin(network),
        network,
        claim: &claim,
    };
    let cost = checker
        .check()
        .map_err(|fault| Failure::input(format!("{}: invalid: {fault}", file.name())))?;
    Destination::Stdout.write(|out| writeln!(out, "valid, cost {}", amount(cost)))
}

impl<W: Weight> Checker<'_, W> {
    /// The cost, or the first fault.
    fn check(&self) -> Result<W, String> {
        self.check_copies()?;
        self.check_shape()?;
        let cost = match self.plugin {
            Plugin::Leaves => self.check_leaves().and_then(|()| self.cost()),
            Plugin::Tour | Plugin::Walk => self.check_walk().and_then(|()| self.cost()),
            Plugin::PrizeCollecting => self.check_prizes(),
            _ => self.cost(),
        }?;
        self.check_loads()?;
        let stated = self.claim.cost();
        let is_close =
            (stated.approximate() - cost.approximate()).abs() <= ROUNDING * cost.approximate();
        if stated == cost || W::TOLERANCE > 0.0 && is_close {
            Ok(cost)
        } else {
            let parts = match self.plugin {
                Plugin::PrizeCollecting => "its edges and the prizes left out",
                _ => "its edges",
            };
            Err(format!(
                "it states the cost {stated}, and {parts} add up to {cost}"
            ))
        }
    }
}
