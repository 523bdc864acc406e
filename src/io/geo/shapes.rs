//! The geometries of a file's records.

use std::ops::Range;

use super::{Frame, Point};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::io) enum Kind {
    /// Separate points.
    Points,
    Line,
    /// The outline of a polygon, or of a hole in one.
    Ring,
}

#[derive(Clone, Debug)]
pub(in crate::io) struct Part {
    pub(in crate::io) record: usize,
    pub(in crate::io) kind: Kind,
    /// Its part of the points, which is not empty.
    pub(super) span: Range<usize>,
}

/// The parts of all geometries, in the order of their records.
#[derive(Clone, Debug, Default)]
pub(in crate::io) struct Shapes {
    pub(in crate::io) points: Vec<Point>,
    pub(in crate::io) parts: Vec<Part>,
    pub(in crate::io) frame: Frame,
}

impl Shapes {
    /// Adds a part to the latest record, without points that repeat the one before.
    pub(in crate::io) fn push(&mut self, record: usize, kind: Kind, points: &[Point]) {
        let start = self.points.len();
        let distinct = points.chunk_by(|a, b| a == b).map(|repeats| repeats[0]);
        self.points.extend(distinct);
        let span = start..self.points.len();
        self.parts
            .extend((!span.is_empty()).then_some(Part { record, kind, span }));
    }

    /// A record's parts of one kind.
    pub(in crate::io) fn of(&self, record: usize, kind: Kind) -> impl Iterator<Item = &[Point]> {
        let parts = &self.parts[self.parts.partition_point(|part| part.record < record)..];
        let own = parts.iter().take_while(move |part| part.record == record);
        let fitting = own.filter(move |part| part.kind == kind);
        fitting.map(|part| &self.points[part.span.clone()])
    }
}
