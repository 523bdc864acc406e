//! What each edge weighs: a column's value, its length, or one.

use super::columns::{EDGE, is_free, is_length, is_unfilled, same};
use super::terms;
use crate::EdgeId;
use crate::io::Error;
use crate::io::geo::Space;
use crate::io::model::{Column, Draft, Lengths, Number, Terms, Weights};
use crate::io::phrase::{count, list, quote};
use crate::io::read::layer::{Layer, Origin};
use crate::io::read::number::is_number;
use crate::io::settings::Reading;

pub(super) struct Weighing<'a> {
    layer: &'a Layer,
    settings: &'a Reading,
    pub(super) column: Option<&'a Column>,
    pub(super) terms: Vec<Terms>,
    /// The columns that the settings name for something else.
    taken: Vec<&'a Column>,
}

impl<'a> Weighing<'a> {
    pub(super) fn new(
        layer: &'a Layer,
        ends: Option<[&'a Column; 2]>,
        settings: &'a Reading,
    ) -> Result<Self, Error> {
        let is_numeric = |column: &&Column| column.text(0).is_some_and(is_number);
        let unnamed = layer.numbered().map_or(&[][..], |all| &all[2..]);
        let numeric: Vec<_> = unnamed.iter().filter(is_numeric).collect();
        let mut taken = terms::columns(layer, settings);
        taken.extend(ends.into_iter().flatten());
        // A rate is for a length, and not for a cost.
        let is_fit = |column: &&Column| {
            let is_rated =
                is_length(column) || layer.lengths().is_none() && !column.key.starts_with("cost");
            is_free(&taken)(column) && (settings.rate.is_none() || is_rated)
        };
        let column = match (layer.origin, settings.weight.as_deref(), &numeric[..]) {
            // Lines have been cut and joined too often for a stored length to be trusted.
            (Origin::Features, None, _) => None,
            (Origin::Graph, Some(name), _) => layer.columns.iter().find(|own| own.name == name),
            (_, None, &[only]) if same(only, &unnamed[0]) => Some(only).filter(is_free(&taken)),
            (_, given, _) => layer.weight(given, is_fit)?,
        };
        let terms = terms::read(layer, settings)?;
        Ok(Self {
            layer,
            settings,
            column,
            terms,
            taken,
        })
    }

    /// The column, if the output's own `weight` would only repeat it.
    pub(super) fn repeated(&self) -> Option<&'a Column> {
        let is_ours = |column: &&Column| column.name.eq_ignore_ascii_case("weight");
        let is_changed = self.settings.built.is_some() || self.settings.rate.is_some();
        self.column.filter(is_ours).filter(|_| !is_changed)
    }

    /// Where the lengths come from, given the draft before any rate or built street changes its weights.
    pub(super) fn lengths(&self, draft: &Draft, has_own_weights: bool) -> Lengths {
        let (layer, settings) = (self.layer, self.settings);
        let is_repriced = settings.rate.is_some() || settings.built.is_some();
        let own = self
            .column
            .filter(|own| is_length(own) || settings.rate.is_some());
        // Lines are measured, since a stored length may be stale.
        let other = layer
            .lengths()
            .filter(|_| draft.names.len() > 0)
            .filter(is_free(&self.taken));
        let stated = own
            .or(other)
            .or(self.column.filter(|_| draft.map.is_none()));
        let is_weight = stated.zip(self.column).is_some_and(|(a, b)| same(a, b));
        match stated.map(|column| layer.amounts(column, "length", settings.decimal)) {
            Some(_) if is_weight && !is_repriced => Lengths::Weights,
            Some(Ok(read)) => {
                let length = |record| read(record).ok()?.map(Number::approximate);
                Lengths::Stated((0..layer.len()).map(length).collect())
            }
            _ if draft.map.is_some() && !has_own_weights => Lengths::Measured,
            _ if is_repriced => Lengths::Stated(
                draft
                    .edges()
                    .map(|edge| Some(draft.weights.approximate(edge)))
                    .collect(),
            ),
            _ => Lengths::Weights,
        }
    }

    /// Says where the weights are from, and which other columns may have been meant.
    pub(super) fn remark(&self, draft: &mut Draft) {
        let layer = self.layer;
        let note = match (self.column, draft.map.as_ref().map(|map| map.space)) {
            (Some(column), _) => &format!("weights from {}", layer.cite(column)),
            (_, Some(Space::LonLat)) => "weights are lengths in metres on WGS 84",
            (_, Some(Space::Flat)) => "weights are lengths in coordinate units",
            (_, None) => "no weights, so each edge counts 1",
        };
        draft.notes.insert(0, note.to_owned());
        draft.rate = (self.column.is_none() && draft.map.is_some()).then_some(1.0);
        if let Some(column) = self
            .column
            .filter(|column| is_unfilled(column) && column.texts().count() > 1)
        {
            let warning = format!("{} was never filled in", layer.cite(column));
            draft.warnings.push(warning);
        }
        let taken = [&self.taken, self.column.as_slice()].concat();
        let is_other = is_free(&taken);
        let others = layer
            .usual_weights()
            .filter(|_| self.settings.weight.is_none());
        let others: Vec<_> = others
            .filter(is_other)
            .map(|other| layer.cite(other))
            .collect();
        let warning = format!(
            "{} not used, unless --weight names it",
            others.join(" and ")
        );
        draft
            .warnings
            .extend((!others.is_empty()).then_some(warning));
    }

    /// Whether a record is an edge of a graph in memory that has an infinite weight.
    fn is_closed(&self, record: usize) -> bool {
        let weight = || self.column?.text(record);
        self.layer.origin == Origin::Graph && weight() == Some("inf")
    }

    /// Whether an edge without a weight counts 1, as in networkx.
    fn has_default(&self) -> bool {
        self.layer.origin == Origin::Graph && self.settings.weight.is_some()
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
        let name = quote(&column.name);
        let missing = |record| match column.text(record) {
            Some(mark) => format!("the weight {} is not a number", quote(mark)),
            None => format!("it has no {name}, or that is empty or null"),
        };
        let mut weights = Weights::default();
        for record in 0..layer.len() {
            let is_needed = is_edge(record)
                && !self
                    .terms
                    .get(record)
                    .is_some_and(|own| own.is_built || own.is_forbidden);
            let outcome = match read(record) {
                Ok(Some(weight)) => weights.push(weight),
                _ if !is_needed => weights.push(Number::Integer(0)),
                Ok(None) if self.has_default() => weights.push(Number::Integer(1)),
                Ok(None) => Err(Error::malformed(missing(record))),
                Err(error) => Err(error),
            };
            outcome.map_err(|error| layer.blame(record, about(record, error)))?;
        }
        Ok(Some(weights))
    }

    /// Gives weights to edges that are one record each, and returns those that are closed.
    pub(super) fn apply(&self, draft: &mut Draft) -> Result<Vec<EdgeId>, Error> {
        let about = |record: usize, error: Error| {
            let [source, target] = draft.ends[record].map(|end| draft.names.quoted(end));
            match self.layer.origin {
                Origin::Graph => error,
                _ => error.about(format_args!("the edge from {source} to {target}")),
            }
        };
        let edges = draft.edges();
        draft.weights = match (self.read(|at| !self.is_closed(at), about)?, &draft.map) {
            (Some(weights), _) => weights,
            _ if self.has_default() => Weights::Integer(vec![1; edges.len()]),
            _ if self.is_in_doubt() => {
                return Err(self
                    .layer
                    .lacks("weight, cost, length or distance", "--weight"));
            }
            (_, Some(map)) => Weights::Decimal(edges.map(|e| map.length(e, &draft.ends)).collect()),
            (_, None) => Weights::Integer(vec![1; edges.len()]),
        };
        self.remark(draft);
        draft
            .warnings
            .extend(self.has_default().then(|| self.defaulted()).flatten());
        Ok(draft
            .edges()
            .filter(|edge| self.is_closed(edge.index()))
            .collect())
    }

    /// The warning on edges that count 1 for lack of a weight, unless the graph plainly has none.
    fn defaulted(&self) -> Option<String> {
        let (name, all) = (self.settings.weight.as_deref()?, self.layer.len());
        let lacking = all - self.column.map_or(0, |column| column.texts().count());
        let edges = match lacking {
            0 => return None,
            _ if lacking < all => format!("{} lacking", count(lacking, "edge")),
            _ if name == "weight" && !self.is_in_doubt() => return None,
            _ => "all edges lacking".to_owned(),
        };
        let names = self.layer.columns.iter().map(|own| quote(&own.name));
        let (name, names) = (quote(name), list(names, ", ", 20));
        Some(format!(
            "{edges} the attribute {name} counted as 1, among [{names}]"
        ))
    }

    /// Whether a column with an unusual name may hold the weights, and not every edge has a shape.
    fn is_in_doubt(&self) -> bool {
        let is_amount = |text: &str| text.starts_with(|c: char| c.is_ascii_digit() || c == '.');
        let may_be_meant = |column: &Column| {
            let is_taken = self.taken.iter().any(|taken| same(taken, column));
            let is_id = column.key.is_empty() || EDGE.contains(&&*column.key);
            let mut texts = (0..self.layer.len()).filter_map(|at| column.text(at));
            !is_taken && !is_id && texts.any(is_amount)
        };
        let shapes = self
            .layer
            .shape_column()
            .map(|shapes| shapes.texts().count());
        shapes != Some(self.layer.len()) && self.layer.columns.iter().any(may_be_meant)
    }
}
