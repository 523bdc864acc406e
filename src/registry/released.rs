//! The one setting of the reader that is made for a single plugin.

use super::Entry;
use crate::io::Reader;
use crate::problems::Leaves;

impl Reader {
    /// If `wanted`, gives the [`demands`](Self::demands) that [`Leaves`] reads: each terminal must be
    /// a leaf, and a source need not.
    pub fn leaves(self, wanted: bool) -> Self {
        if wanted {
            self.demands(Leaves::demand)
        } else {
            self
        }
    }
}
