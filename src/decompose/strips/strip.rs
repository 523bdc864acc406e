//! One strip.

use crate::planar::Dart;

/// The region between two paths with the same ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Strip {
    /// The south boundary, and then the north one backwards.
    pub(in crate::decompose) boundary: Vec<Dart>,
    pub(in crate::decompose) south: usize,
}

impl Strip {
    /// The south boundary, with the strip on its left. Every proper subpath of it is ε-short.
    pub fn south(&self) -> &[Dart] {
        &self.boundary[..self.south]
    }

    /// The north boundary: a shortest path, from the south's end back to its start. It is empty if
    /// the south is a cycle.
    pub fn north(&self) -> &[Dart] {
        &self.boundary[self.south..]
    }
}
