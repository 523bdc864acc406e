//! The plugins behind `--problem` and the flags that vary it.

use brickwork::io::{Network, Reader};
use brickwork::problems::{
    Leaves, PrizeCollecting, Ring, Steiner, Survivable, Tour, TwoEdge, Walk,
};
use brickwork::{Error, Instance, Selection, Solution, Solver, Weight, verify};
use clap::ValueEnum;

use crate::args::{Builder, Problem, Task};
use crate::failure::Failure;

impl Task {
    /// Refuses flags that vary another problem, before any file is read.
    pub(crate) fn check(&self) -> Result<(), Failure> {
        let flags = [
            ("leaves", self.leaves, Problem::Steiner),
            ("no-doubling", self.no_doubling, Problem::TwoEdge),
            ("start", self.start.is_some(), Problem::Tour),
            ("prize", self.prize.is_some(), Problem::PrizeCollecting),
        ];
        let is_astray = |&(_, given, owner): &_| given && owner != self.problem;
        let Some((flag, _, owner)) = flags.into_iter().find(is_astray) else {
            return Ok(());
        };
        let [owner, chosen] = [owner, self.problem].map(Problem::name);
        Err(Failure::usage(format!(
            "--{flag} is for --problem {owner}, and means nothing for {chosen}"
        )))
    }

    /// Has a reader make the instance that this problem takes.
    pub(crate) fn apply(&self, reader: Reader) -> Reader {
        match self.problem {
            Problem::Steiner => reader.leaves(self.leaves),
            Problem::TwoEdge => reader.default_requirement(2).no_doubling(self.no_doubling),
            Problem::Survivable => reader.default_requirement(2).largest_requirement(3),
            Problem::PrizeCollecting => reader.prize(self.prize.as_deref().unwrap_or("prize")),
            Problem::Tour => reader
                .with(self.start.as_deref(), Reader::start)
                .with(self.end.as_deref(), Reader::end),
        }
    }

    /// The plugin for a network that was read so.
    pub(crate) fn plugin<W: Weight>(&self, network: &Network<W>) -> Plugin {
        let is_open = network.walk_ends().is_some_and(|[start, end]| start != end);
        match self.problem {
            Problem::Steiner if self.leaves => Plugin::Leaves,
            Problem::Steiner => Plugin::Steiner,
            Problem::PrizeCollecting => Plugin::PrizeCollecting,
            Problem::TwoEdge if self.no_doubling => Plugin::Ring,
            Problem::TwoEdge => Plugin::TwoEdge,
            Problem::Survivable => Plugin::Survivable,
            Problem::Tour if is_open => Plugin::Walk,
            Problem::Tour => Plugin::Tour,
        }
    }
}

impl Problem {
    /// As `--problem` takes it.
    pub(crate) fn name(self) -> String {
        let value = self.to_possible_value();
        value.map_or_else(String::new, |value| value.get_name().to_owned())
    }
}

/// One of the library's problems.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Plugin {
    Steiner,
    Leaves,
    PrizeCollecting,
    TwoEdge,
    Ring,
    Survivable,
    Tour,
    Walk,
}

impl Plugin {
    /// What a solution is called.
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Steiner => "Steiner tree",
            Self::Leaves => "Steiner tree with terminals as leaves",
            Self::PrizeCollecting => "Prize-collecting tree",
            Self::TwoEdge => "Two-edge-connected network",
            Self::Ring => "Ring",
            Self::Survivable => "Survivable network",
            Self::Tour => "Tour",
            Self::Walk => "Walk",
        }
    }

    pub(crate) fn is_tree(self) -> bool {
        matches!(self, Self::Steiner | Self::Leaves | Self::PrizeCollecting)
    }

    pub(crate) fn is_walk(self) -> bool {
        matches!(self, Self::Tour | Self::Walk)
    }

    /// How often a solution may use an edge.
    pub(crate) fn most_copies(self) -> u8 {
        match self {
            Self::Steiner | Self::Leaves | Self::PrizeCollecting | Self::Ring => 1,
            Self::TwoEdge | Self::Tour | Self::Walk => 2,
            Self::Survivable => 3,
        }
    }

    pub(crate) fn solve<W: Weight>(
        self,
        solver: &Solver,
        instance: &Instance<W>,
    ) -> Result<Solution<W>, Error> {
        match self {
            Self::Steiner => solver.solve(&Steiner, instance),
            Self::Leaves => solver.solve(&Leaves, instance),
            Self::PrizeCollecting => solver.solve(&PrizeCollecting, instance),
            Self::TwoEdge => solver.solve(&TwoEdge, instance),
            Self::Ring => solver.solve(&Ring, instance),
            Self::Survivable => solver.solve(&Survivable, instance),
            Self::Tour => solver.solve(&Tour, instance),
            Self::Walk => solver.solve(&Walk, instance),
        }
    }

    pub(crate) fn verify<W: Weight>(
        self,
        instance: &Instance<W>,
        edges: &Selection,
    ) -> Result<W, Error> {
        match self {
            Self::Steiner => verify(&Steiner, instance, edges),
            Self::Leaves => verify(&Leaves, instance, edges),
            Self::PrizeCollecting => verify(&PrizeCollecting, instance, edges),
            Self::TwoEdge => verify(&TwoEdge, instance, edges),
            Self::Ring => verify(&Ring, instance, edges),
            Self::Survivable => verify(&Survivable, instance, edges),
            Self::Tour => verify(&Tour, instance, edges),
            Self::Walk => verify(&Walk, instance, edges),
        }
    }
}
