//! The library's plugins, by name.

use brickwork::problems::{
    Leaves, PrizeCollecting, Ring, Steiner, Survivable, Tour, TwoEdge, Walk,
};
use brickwork::{Error, Instance, Solution, Solver, Weight};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// One of [`brickwork::problems`].
#[derive(Clone, Copy, Debug)]
pub(crate) enum Problem {
    Steiner,
    Leaves,
    PrizeCollecting,
    TwoEdge,
    Ring,
    Survivable,
    Tour,
    Walk,
}

impl Problem {
    /// What a solution is called.
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Steiner | Self::Leaves => "Steiner tree",
            Self::PrizeCollecting => "Prize-collecting tree",
            Self::TwoEdge => "Two-edge-connected network",
            Self::Ring => "Ring",
            Self::Survivable => "Survivable network",
            Self::Tour => "Tour",
            Self::Walk => "Walk",
        }
    }

    pub(crate) fn largest_requirement(self) -> brickwork::Demand {
        match self {
            Self::Survivable => 3,
            _ => 2,
        }
    }

    /// Runs the solver with this plugin.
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
}

impl FromPyObject<'_, '_> for Problem {
    type Error = PyErr;

    fn extract(name: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        match name.extract()? {
            "steiner" => Ok(Self::Steiner),
            "leaves" => Ok(Self::Leaves),
            "prize-collecting" => Ok(Self::PrizeCollecting),
            "two-edge" => Ok(Self::TwoEdge),
            "ring" => Ok(Self::Ring),
            "survivable" => Ok(Self::Survivable),
            "tour" => Ok(Self::Tour),
            "walk" => Ok(Self::Walk),
            other => Err(PyValueError::new_err(format!("no plugin {other:?}"))),
        }
    }
}
