//! What a certificate's file proves about a task.

use super::Task;
use crate::Weight;
use crate::io::{self, Input};

impl<W: Weight> Task<W> {
    /// Checks that a [certificate](crate::certificate) can speak of this task.
    ///
    /// # Errors
    ///
    /// The reason why none can.
    pub fn check_certifiable(&self) -> Result<(), io::Error> {
        let outcome = (self.methods).check_certifiable((self.network.instance(), &self.options));
        outcome.map_err(|error| self.network.explain(&error))
    }

    /// The cost that no solution is below, as the certificate in a file proves it.
    ///
    /// # Errors
    ///
    /// Those of [`check_certifiable`](Self::check_certifiable), and any fault of the file.
    pub fn certified_bound(&self, file: &Input) -> Result<W, io::Error> {
        self.check_certifiable()?;
        let certificate = self.network.read_certificate(file)?;
        certificate
            .lower_bound(self.network.instance())
            .map_err(|error| {
                io::Error::malformed(self.network.explain(&error).cause()).in_file(file.name())
            })
    }
}
