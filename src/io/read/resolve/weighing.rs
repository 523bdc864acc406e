//! What each edge weighs: a column's value, its length, or one.

use super::columns::{EDGE, same};
use crate::EdgeId;
use crate::io::Error;
use crate::io::geo::Space;
use crate::io::model::{Column, Draft, Number, Weights};
use crate::io::phrase::quote;
use crate::io::read::layer::{Layer, Origin};
use crate::io::read::number::is_number;
use crate::io::read::settings::Settings;

pub(super) struct Weighing<'a> {
    layer: &'a Layer,
    settings: &'a Settings,
    ends: Option<[&'a Column; 2]>,
    pub(super) column: Option<&'a Column>,
    /// Whether each record exists already, if that was asked.
    pub(super) built: Vec<bool>,
}

impl<'a> Weighing<'a> {
    pub(super) fn new(
        layer: &'a Layer,
        ends: Option<[&'a Column; 2]>,
        settings: &'a Settings,
    ) -> Result<Self, Error> {
        let is_numeric = |column: &&Column| column.text(0).is_some_and(is_number);
        let numeric: Vec<_> = layer.columns.iter().skip(2).filter(is_numeric).collect();
        let column = match (layer.origin, settings.weight.as_deref(), &numeric[..]) {
            // Lines have been cut and joined too often for a stored length to be trusted.
            (Origin::Features, None, _) => None,
            (Origin::BareRows, None, &[only]) if only.name == "3" => {
                Some(only).filter(|_| !ends.iter().flatten().any(|end| same(end, only)))
            }
            (_, given, _) => layer.weight(given)?,
        };
        let mut built = Vec::new();
        if let Some(name) = &settings.built {
            let flags = layer.given(name, "--built")?;
            for record in 0..layer.len() {
                built.push(layer.says(flags, record)? == Some(true));
            }
        }
        Ok(Self {
            layer,
            settings,
            ends,
            column,
            built,
        })
    }

    /// The column, if the output's own `weight` would only repeat it.
    pub(super) fn repeated(&self) -> Option<&'a Column> {
        let is_ours = |column: &&Column| column.name.eq_ignore_ascii_case("weight");
        self.column
            .filter(is_ours)
            .filter(|_| self.built.is_empty())
    }

    pub(super) fn remark(&self) -> Option<String> {
        Some(format!("weights from {}", self.layer.cite(self.column?)))
    }

    /// Reads the column, if there is one. Only a record that `is_edge` and is not built needs a value.
    pub(super) fn read(
        &self,
        is_edge: impl Fn(usize) -> bool,
        about: impl Fn(usize, Error) -> Error,
    ) -> Result<Option<Weights>, Error> {
        let (layer, Some(column)) = (self.layer, self.column) else {
            return Ok(None);
        };
        let read = layer.amounts(column, "weight", self.settings.decimal)?;
        let missing = || {
            format!(
                "it has no {}, or that is empty or null",
                quote(&column.name)
            )
        };
        let mut weights = Weights::default();
        for record in 0..layer.len() {
            let is_needed = is_edge(record) && self.built.get(record) != Some(&true);
            let outcome = match read(record) {
                Ok(Some(weight)) => weights.push(weight),
                _ if !is_needed => weights.push(Number::Integer(0)),
                Ok(None) => Err(Error::malformed(missing())),
                Err(error) => Err(error),
            };
            outcome.map_err(|error| layer.blame(record, about(record, error)))?;
        }
        Ok(Some(weights))
    }

    /// Gives weights to edges that are one record each.
    pub(super) fn apply(&self, draft: &mut Draft) -> Result<(), Error> {
        let about = |record: usize, error: Error| {
            let [source, target] = draft.ends[record].map(|end| draft.names.quoted(end));
            error.about(format_args!("the edge from {source} to {target}"))
        };
        let edges = (0..draft.ends.len()).map(EdgeId::new);
        draft.weights = match (self.read(|_| true, about)?, &draft.map) {
            (Some(weights), _) => weights,
            _ if self.is_in_doubt() => {
                return Err(self
                    .layer
                    .lacks("weight, cost, length or distance", "--weight"));
            }
            (_, Some(map)) => Weights::Decimal(edges.map(|e| map.length(e, &draft.ends)).collect()),
            (_, None) => Weights::Integer(vec![1; edges.len()]),
        };
        let remark = self.remark().unwrap_or_else(|| measured(draft));
        draft.remarks.insert(0, remark);
        Ok(())
    }

    /// Whether a column with an unusual name may hold the weights, and not every edge has a shape.
    fn is_in_doubt(&self) -> bool {
        let is_amount = |text: &str| text.starts_with(|c: char| c.is_ascii_digit() || c == '.');
        let may_be_meant = |column: &Column| {
            let is_end = self.ends.iter().flatten().any(|end| same(end, column));
            let is_id = column.key.is_empty() || EDGE.contains(&&*column.key);
            !is_end
                && !is_id
                && (0..self.layer.len())
                    .filter_map(|at| column.text(at))
                    .any(is_amount)
        };
        let shapes = self
            .layer
            .shape_column()
            .map(|shapes| shapes.texts().count());
        shapes != Some(self.layer.len()) && self.layer.columns.iter().any(may_be_meant)
    }
}

/// The remark on weights that no column gives.
pub(super) fn measured(draft: &Draft) -> String {
    String::from(match draft.map.as_ref().map(|map| map.space) {
        Some(Space::LonLat) => "weights are lengths in metres on WGS 84",
        Some(Space::Flat) => "weights are lengths in coordinate units",
        None => "no weights, so each edge counts 1",
    })
}
