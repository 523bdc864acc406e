//! Reading a column as numbers, as yes and no, or as shapes.

use crate::io::Error;
use crate::io::geo::{Kind, Shapes};
use crate::io::model::{Column, Number, Value};
use crate::io::phrase::quote;
use crate::io::read::layer::Layer;
use crate::io::read::number::{self, DecimalMark};
use crate::io::read::parse::wkt;

const YES: &str = "true t yes y x ja wahr oui vrai si sí verdadero";
const NO: &str = "false f no n nein falsch non faux falso none null na nan";

/// What a cell says, if it is a kind of yes or no. Access writes -1 for yes.
pub(super) fn truth(text: &str) -> Option<bool> {
    let is_among = |words: &str| words.split(' ').any(|word| word.eq_ignore_ascii_case(text));
    if is_among(YES) || is_among(NO) {
        return Some(is_among(YES));
    }
    let value = number::coordinate(text, None).ok()?.abs();
    (value == 0.0 || value == 1.0).then_some(value == 1.0)
}

impl Layer {
    /// Whether a record says yes or no in a column.
    pub(super) fn says(&self, column: &Column, record: usize) -> Result<Option<bool>, Error> {
        let unclear = |text| {
            let (shown, place) = (quote(text), self.cite(column));
            let error = Error::malformed(format!("{shown} in {place} is neither yes nor no"));
            self.blame(record, error.with_hint("write true or false"))
        };
        let read = |text| truth(text).ok_or_else(|| unclear(text));
        column.filled(record).map(read).transpose()
    }

    /// Each record's number in a column, if it has one. None is negative.
    pub(super) fn amounts<'a>(
        &'a self,
        column: &'a Column,
        noun: &'a str,
        given: Option<DecimalMark>,
    ) -> Result<impl Fn(usize) -> Result<Option<Number>, Error>, Error> {
        let mark = self.mark(&[column], given)?;
        Ok(move |record| {
            let mark = [DecimalMark::Point, mark][usize::from(is_written(column, record))];
            let read = |text| number::amount(text, mark, noun);
            column.filled(record).map(read).transpose()
        })
    }

    fn mark(&self, columns: &[&Column], given: Option<DecimalMark>) -> Result<DecimalMark, Error> {
        let cells = columns.iter().flat_map(|&column| {
            column
                .texts()
                .filter(|&(record, _)| is_written(column, record))
        });
        number::mark_of(cells, self.notation, given, |record, error| {
            self.blame(record, error)
        })
    }

    /// The shapes of the records: the format's `own`, or else those in a column of WKT. Those that
    /// cannot be read are an error, unless there is a count of `faults`.
    pub(super) fn geometry(
        &self,
        own: Shapes,
        mut faults: Option<&mut usize>,
    ) -> Result<Shapes, Error> {
        let Some(column) = self.shape_column() else {
            return Ok(own);
        };
        let (mut shapes, mut declared) = (own, None);
        for (record, text) in column.texts() {
            match wkt::parse(text, record, &mut shapes) {
                Ok(Some(code)) if declared.replace(code) != Some(code) => {
                    let outcome = shapes.frame.declare(&format!("EPSG:{code}"));
                    outcome.map_err(|error| self.blame(record, error))?;
                }
                Ok(_) => {}
                Err(error) => **faults.as_mut().ok_or_else(|| self.blame(record, error))? += 1,
            }
        }
        Ok(shapes)
    }

    /// As [`geometry`](Self::geometry), or the points in columns of coordinates. A building's outline
    /// says more than its point.
    pub(super) fn locations(
        &self,
        prefer_degrees: bool,
        given: Option<DecimalMark>,
    ) -> Result<Shapes, Error> {
        let axes = self
            .axes(prefer_degrees)
            .filter(|_| self.shapes.parts.is_empty());
        let is_polygon = |(_, text): (_, &str)| text.to_ascii_lowercase().contains("polygon");
        let has_outlines = self
            .shape_column()
            .is_some_and(|shapes| shapes.texts().any(is_polygon));
        let Some((axes, in_degrees)) = axes.filter(|_| !has_outlines) else {
            return self.geometry(self.shapes.clone(), None);
        };
        // Degrees have no thousands.
        let mark = (!in_degrees).then(|| self.mark(&axes, given)).transpose()?;
        let mut shapes = self.shapes.clone();
        shapes.frame.says_degrees = in_degrees;
        for record in 0..self.len() {
            let texts = axes.map(|axis| axis.filled(record));
            if texts != [None, None] {
                let [x, y] = texts.map(|text| number::coordinate(text.unwrap_or(""), mark));
                let point = x.and_then(|x| Ok([x, y?]));
                let point = point.map_err(|error| self.blame(record, error))?;
                shapes.push(record, Kind::Points, &[point]);
            }
        }
        Ok(shapes)
    }
}

/// Whether a value is text, and not a number that its format has typed.
fn is_written(column: &Column, record: usize) -> bool {
    matches!(column.value(record), Some(Value::Text(_)))
}
