//! Solutions as JSON.

use std::io::{self, Write};

use super::Report;
use super::report::{Extra, Loner, Row, total};
use super::scheme::write_scheme;
use crate::Weight;
use crate::io::Name;

impl<W: Weight> Report<'_, W> {
    /// Writes an object with `cost`, `lower_bound`, `status`, `seconds` and `edges`. Each edge has
    /// `id`, `source`, `target`, `weight` and `copies`, and in a plan `kind`, `load`,
    /// `source_terminals` and `target_terminals` where they apply. A walk adds `walk`, its vertices in order,
    /// and the scheme adds `scheme`, its [`SchemeReport`](crate::SchemeReport) and its `levels`.
    ///
    /// Prizes add `left_out`, each with `vertex`, `prize` and perhaps `terminals`; and `vertex` if the
    /// tree has only one.
    ///
    /// # Errors
    ///
    /// Those of `out`.
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        writeln!(out, "{{")?;
        self.write_summary(&mut out)?;
        let seconds = self
            .elapsed
            .map(|elapsed| format!("{:.6}", elapsed.as_secs_f64()));
        writeln!(
            out,
            "  \"seconds\": {},",
            seconds.as_deref().unwrap_or("null")
        )?;
        if let Some(scheme) = self.solution.scheme() {
            write_scheme(&mut out, scheme, self.solution.levels())?;
        }
        if self.walk.is_some() {
            self.write_walk(&mut out)?;
        }
        if self.network.plan.has_prizes {
            self.write_prizes(&mut out)?;
        }
        write!(out, "  \"edges\": ")?;
        write_list(&mut out, self.rows(), |out, row| {
            write!(out, "{{")?;
            self.write_fields(row, out)?;
            write!(out, "}}")
        })?;
        writeln!(out, "\n}}")
    }

    pub(super) fn write_summary(&self, out: &mut impl Write) -> io::Result<()> {
        let bound = self.solution.lower_bound().map(total);
        writeln!(out, "  \"cost\": {},", total(self.solution.cost()))?;
        writeln!(
            out,
            "  \"lower_bound\": {},",
            bound.as_deref().unwrap_or("null")
        )?;
        writeln!(out, "  \"status\": \"{}\",", self.solution.status())
    }

    fn write_walk(&self, out: &mut impl Write) -> io::Result<()> {
        write!(out, "  \"walk\": [")?;
        for (position, step) in self.steps().into_iter().enumerate() {
            if position == 0 {
                write_name(out, self.network.vertex_name(step.ends[0]))?;
            }
            write!(out, ", ")?;
            write_name(out, self.network.vertex_name(step.ends[1]))?;
        }
        writeln!(out, "],")
    }

    fn write_prizes(&self, out: &mut impl Write) -> io::Result<()> {
        let network = self.network;
        if let Some(vertex) = self.only_vertex() {
            write!(out, "  \"vertex\": ")?;
            write_name(out, network.vertex_name(vertex))?;
            writeln!(out, ",")?;
        }
        write!(out, "  \"left_out\": ")?;
        let left_out = self.loners().filter(|loner| loner.is_left_out);
        write_list(out, left_out, |out, Loner { vertex, .. }| {
            write!(out, "{{\"vertex\": ")?;
            write_name(out, network.vertex_name(vertex))?;
            write!(
                out,
                ", \"prize\": {}",
                total(network.instance.prize(vertex))
            )?;
            if !network.plan.labels.is_empty() {
                write!(out, ", \"terminals\": ")?;
                write_text(out, &self.terminals_at(vertex))?;
            }
            write!(out, "}}")
        })?;
        writeln!(out, ",")
    }

    pub(super) fn write_fields(&self, row: Row, out: &mut impl Write) -> io::Result<()> {
        write!(out, "\"id\": ")?;
        match self.network.edge_id(row.edge) {
            Some(id) => write_name(out, id)?,
            None => write!(out, "null")?,
        }
        for (field, end) in ["source", "target"].into_iter().zip(row.ends) {
            write!(out, ", \"{field}\": ")?;
            write_name(out, self.network.vertex_name(end))?;
        }
        let weight = self.network.instance.graph().weight(row.edge);
        write!(out, ", \"weight\": {weight}, \"copies\": {}", row.copies)?;
        self.write_extras(out, |extra| self.extra(extra, row))
    }

    /// The fields of an edge, for a vertex that stands among the edges.
    pub(super) fn write_loner(&self, loner: Loner, out: &mut impl Write) -> io::Result<()> {
        write!(out, r#""id": null, "source": "#)?;
        write_name(out, self.network.vertex_name(loner.vertex))?;
        write!(out, r#", "target": null, "weight": 0, "copies": 0"#)?;
        self.write_extras(out, |extra| self.loner_extra(extra, loner))
    }

    fn write_extras(
        &self,
        out: &mut impl Write,
        value: impl Fn(Extra) -> Option<String>,
    ) -> io::Result<()> {
        let mut fields = self
            .extras()
            .filter_map(|extra| Some((extra, value(extra)?)));
        fields.try_for_each(|(extra, text)| {
            write!(out, ", \"{}\": ", extra.name())?;
            match extra.is_number() {
                true => write!(out, "{text}"),
                false => write_text(out, &text),
            }
        })
    }
}

/// Writes an array that is a member of the outermost object, one item a line.
pub(super) fn write_list<O: Write, T>(
    out: &mut O,
    items: impl IntoIterator<Item = T>,
    mut write_item: impl FnMut(&mut O, T) -> io::Result<()>,
) -> io::Result<()> {
    let mut separator = "";
    write!(out, "[")?;
    for item in items {
        write!(out, "{separator}\n    ")?;
        write_item(out, item)?;
        separator = ",";
    }
    write!(out, "{}]", if separator.is_empty() { "" } else { "\n  " })
}

fn write_name(out: &mut impl Write, name: Name<'_>) -> io::Result<()> {
    match name {
        Name::Number(number) => write!(out, "{number}"),
        Name::Text(text) => write_text(out, text),
    }
}

pub(super) fn write_text(out: &mut impl Write, text: &str) -> io::Result<()> {
    write_value(out, &serde_json::to_string(text)?)
}

/// Writes JSON with escapes for the control characters that it allows and a terminal would obey.
pub(super) fn write_value(out: &mut impl Write, json: &str) -> io::Result<()> {
    let is_unsafe = |c: char| matches!(c, '\u{7f}'..='\u{9f}');
    json.split_inclusive(is_unsafe)
        .try_for_each(|piece| match piece.char_indices().next_back() {
            Some((at, last)) if is_unsafe(last) => {
                write!(out, "{}\\u{:04x}", &piece[..at], u32::from(last))
            }
            _ => out.write_all(piece.as_bytes()),
        })
}
