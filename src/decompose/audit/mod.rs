//! The paper's lemmas, checked on an actual decomposition.

mod bricks;
mod checks;
mod lengths;
mod parcels;
#[cfg(test)]
mod tests;

use super::Parcels;
use crate::{Error, Weight};
pub use checks::{Audit, Check, Omission};

/// The share of the starting tree's length by which rounding and tie-breaking may move a length.
const ROUNDING: f64 = 1e-9;

impl<W: Weight> Parcels<'_, W> {
    /// Checks the paper's lemmas on this stage and all before it. It takes about as long as they
    /// and the spanner did.
    ///
    /// # Errors
    ///
    /// [`Error::Interrupted`].
    pub fn audit(&self) -> Result<Audit, Error> {
        let portals = self.portals;
        let mut audit = Audit::new(self.tree.length() * ROUNDING.max(W::TOLERANCE));
        lengths::check_spanner(&mut audit, portals)?;
        lengths::check_mortar(&mut audit, portals.bricks.mortar);
        bricks::check_bricks(&mut audit, portals.bricks);
        bricks::check_portals(&mut audit, portals);
        self.tree.deadline.check()?;
        parcels::check_parcels(&mut audit, self);
        Ok(audit)
    }
}
