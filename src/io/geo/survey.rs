//! Coordinates for a graph whose file gives its edges by the names of their ends.

use std::collections::VecDeque;
use std::ops::Range;

use super::{Bounds, Frame, Kind, Map, Point, Shapes, Space, System};
use crate::VertexId;
use crate::io::Error;
use crate::io::model::Draft;
use crate::io::tuning::PARTS_TO_CHAIN;

/// What has been read so far about places and shapes. It becomes a map if it places every vertex.
#[derive(Debug, Default)]
pub(in crate::io) struct Survey {
    places: Vec<Option<Point>>,
    points: Vec<Point>,
    /// Each edge's part of `points`, ends included, in either direction.
    shapes: Vec<Range<usize>>,
    frame: Frame,
}

impl Survey {
    /// Starts from the lines of the edges' records.
    pub(in crate::io) fn new(shapes: Shapes) -> Self {
        let mut survey = Self::default();
        for parts in shapes.parts.chunk_by(|a, b| a.record == b.record) {
            let (record, start) = (parts[0].record, survey.points.len());
            let lines = parts.iter().filter(|part| part.kind == Kind::Line);
            let mut lines = lines.map(|part| &shapes.points[part.span.clone()]);
            match parts {
                [_] => survey.points.extend(lines.next().unwrap_or_default()),
                _ => survey.points.extend(chain(lines.collect())),
            }
            survey.shapes.resize(record, 0..0);
            survey.shapes.push(start..survey.points.len());
        }
        survey.frame = shapes.frame;
        survey
    }

    /// Puts the vertex of each record at that record's point.
    pub(in crate::io) fn place(
        &mut self,
        shapes: &Shapes,
        vertices: &[VertexId],
    ) -> Result<(), Error> {
        for part in shapes.parts.iter().filter(|part| part.kind == Kind::Points) {
            let vertex = vertices[part.record].index();
            self.places.resize(self.places.len().max(vertex + 1), None);
            self.places[vertex] = Some(shapes.points[part.span.start]);
        }
        self.frame.says_degrees = shapes.frame.says_degrees;
        let system = shapes.frame.system.as_ref().map(System::name);
        system.map_or(Ok(()), |name| self.frame.declare(&name))
    }

    /// A vertex that neither a point nor a shape places, as `vertex "name"`.
    pub(in crate::io) fn unplaced(&mut self, draft: &Draft) -> Option<String> {
        self.places.resize(draft.names.len(), None);
        if self.places.contains(&None) {
            self.place_by_shapes(&draft.ends);
        }
        let vertex = VertexId::new(self.places.iter().position(Option::is_none)?);
        Some(format!("vertex {}", draft.names.quoted(vertex)))
    }

    /// Gives the draft a map, or else a remark on why the coordinates were of no use.
    pub(in crate::io) fn apply(
        mut self,
        draft: &mut Draft,
        chosen: Option<Space>,
    ) -> Result<(), Error> {
        if self.places.is_empty() && self.points.is_empty() {
            return Ok(());
        }
        if let Some(vertex) = self.unplaced(draft) {
            let warning = format!("coordinates not used, because {vertex} has none");
            draft.warnings.push(warning);
            return Ok(());
        }
        let places: Vec<_> = self.places.into_iter().flatten().collect();
        for (shape, ends) in self.shapes.iter_mut().zip(&draft.ends) {
            let ends = ends.map(|end| places[end.index()]);
            *shape = inner_points(&mut self.points, shape.clone(), ends);
        }
        let bounds = Bounds::of(places.iter().chain(&self.points));
        let likely = looks_like_degrees(&places, bounds);
        draft.map = Some(Map {
            space: self
                .frame
                .space(chosen, likely, bounds, &mut draft.warnings)?,
            points: places,
            bends: self.points,
            spans: self.shapes,
            system: self.frame.system,
        });
        Ok(())
    }

    /// Puts each vertex that has no place at an end of its edges' shapes. Some tools draw shapes
    /// against their edges' direction, so the end that the shapes have in common is taken.
    fn place_by_shapes(&mut self, ends: &[[VertexId; 2]]) {
        let drawn = ends.iter().zip(&self.shapes);
        let tips = drawn.filter_map(|(&ends, shape)| {
            let points = &self.points[shape.clone()];
            Some((ends, *points.first()?, *points.last()?))
        });
        // For each vertex the likelier place, and the other one while that is still possible.
        let mut options = Vec::from_iter(self.places.iter().map(|&at| Some((at?, None))));
        for ([u, v], first, last) in tips.clone() {
            for (vertex, near, far) in [(u, first, last), (v, last, first)] {
                let (likelier, other) = options[vertex.index()].get_or_insert((near, Some(far)));
                if ![near, far].contains(likelier) {
                    *likelier = other.take().unwrap_or(*likelier);
                } else if other.is_some_and(|other| ![near, far].contains(&other)) {
                    *other = None;
                }
            }
        }
        for ([u, v], ..) in tips {
            for (open, settled) in [(u, v), (v, u)] {
                if let (Some((likelier, Some(other))), Some((taken, None))) =
                    (options[open.index()], options[settled.index()])
                    && likelier == taken
                {
                    options[open.index()] = Some((other, None));
                }
            }
        }
        self.places = Vec::from_iter(options.into_iter().map(|option| Some(option?.0)));
    }
}

/// Strings the parts of a line together by their nearest tips, whatever their order and direction.
fn chain(mut parts: Vec<&[Point]>) -> VecDeque<Point> {
    parts.reverse();
    let mut line: VecDeque<_> = parts.pop().unwrap_or_default().iter().copied().collect();
    while let (Some(&front), Some(&back)) = (line.front(), line.back()) {
        let ways = (0..parts.len())
            .rev()
            .take(PARTS_TO_CHAIN)
            .flat_map(|index| {
                let (first, last) = (parts[index][0], parts[index][parts[index].len() - 1]);
                let pairs = [(back, first), (back, last), (front, first), (front, last)];
                (0..4)
                    .map(move |way| (Space::Flat.distance(pairs[way].0, pairs[way].1), index, way))
            });
        let Some((gap, index, way)) = ways.min_by(|a, b| a.0.total_cmp(&b.0)) else {
            break;
        };
        let mut part = parts.remove(index).to_vec();
        if way % 2 == 1 {
            part.reverse();
        }
        let add = [VecDeque::push_back, VecDeque::push_front][way / 2];
        let points = part.into_iter().skip(usize::from(gap == 0.0));
        points.for_each(|point| add(&mut line, point));
    }
    line
}

/// Turns a shape to run from the first end to the second, and leaves out the ends themselves.
fn inner_points(
    points: &mut [Point],
    mut shape: Range<usize>,
    [from, to]: [Point; 2],
) -> Range<usize> {
    let line = &mut points[shape.clone()];
    let (Some(&first), Some(&last)) = (line.first(), line.last()) else {
        return shape;
    };
    let apart = |a, b| Space::Flat.distance(a, b);
    if apart(first, to) + apart(last, from) < apart(first, from) + apart(last, to) {
        line.reverse();
    }
    shape.start += usize::from(points[shape.start] == from);
    shape.end -= usize::from(!shape.is_empty() && points[shape.end - 1] == to);
    shape
}

/// Unlabelled coordinates are taken for degrees if they look like a town or a region: fractions,
/// close together and away from the origin. Drawings start at the origin or use whole numbers.
fn looks_like_degrees(places: &[Point], Bounds { low, high }: Bounds) -> bool {
    let size = Space::Flat.distance(low, high);
    let is_fine = |value: &f64| (value * 100.0 - (value * 100.0).round()).abs() > 1e-6;
    Space::Flat.distance(low, [0.0; 2]) > 3.0 * size && places.iter().flatten().any(is_fine)
}
