//! The fields of a result's rows, which are the same in every format.

use super::Report;
use super::field::Field;
use super::report::EdgeRow;
use crate::io::Network;
use crate::io::model::{Column, Lengths, Value};
use crate::io::plan::Supplied;
use crate::{VertexId, Weight};

const TOLL: &str = "toll";

/// A chosen edge; or a vertex that is left out, is the whole tree, pays a toll or serves a group.
pub(super) struct Item {
    pub(super) source: VertexId,
    pub(super) row: Option<EdgeRow>,
    pub(super) kind: &'static str,
    /// The position of the group that the vertex serves.
    group: Option<usize>,
}

/// A field's name, and its value for each item.
pub(super) type Getter<'a> = (String, Box<dyn Fn(&Item) -> Field<'a> + 'a>);

impl Item {
    pub(super) fn object<'a>(&self, fields: &'a [Getter<'_>]) -> Field<'a> {
        Field::Object(
            fields
                .iter()
                .map(|(name, get)| (&**name, get(self)))
                .collect(),
        )
    }
}

impl<W: Weight> Report<'_, W> {
    /// Each edge where it is first used, and then the vertices.
    pub(super) fn items(&self) -> Vec<Item> {
        let edge = |row: EdgeRow| Item {
            source: row.ends[0],
            row: Some(row),
            kind: self.network.edge_kind(row.edge).name(),
            group: None,
        };
        let left_out = self.solution.left_out().iter().map(|&at| (at, "left out"));
        let lone = self
            .only_vertex()
            .map(|at| (at, "alone"))
            .into_iter()
            .chain(left_out)
            .chain(self.tolls().map(|(at, _)| (at, TOLL)));
        let vertex = |source, kind, group| Item {
            source,
            row: None,
            kind,
            group,
        };
        let mut items = Vec::from_iter(self.rows().into_iter().map(edge));
        items.extend(lone.map(|(at, kind)| vertex(at, kind, None)));
        items.extend(
            self.members()
                .map(|(at, group)| vertex(at, "group", Some(group))),
        );
        items
    }

    /// The fields of every item, with or without the `attributes` that the input gave its edges.
    pub(super) fn fields<'a>(&'a self, attributes: bool) -> Vec<Getter<'a>> {
        let network @ Network { plan, records, .. } = self.network;
        let name = |vertex| Field::from(network.vertex_name(vertex));
        let weight = |row: EdgeRow| Field::number(network.as_drawn().graph().weight(row.edge));
        let id = |row: EdgeRow| Field::or_null(network.edge_id(row.edge), Field::from);
        let zero = || Field::number(0);
        let mut fields = vec![
            on_edges("id", id, || Field::Null),
            on_all("source", move |item| name(item.source)),
            on_edges("target", move |row| name(row.ends[1]), || Field::Null),
            on_edges("weight", weight, zero),
            on_edges("copies", |row| Field::number(row.copies), zero),
        ];
        let (usual, absent) = (fields.len(), || Field::Absent);
        let drawn = network.as_drawn();
        let has_vertices = network.may_be_one_vertex() || drawn.has_tolls();
        if plan.service_lines.is_some() || !records.terms.is_empty() || has_vertices {
            fields.push(on_all("kind", |item| Field::text(item.kind)));
        }
        if !plan.labels.is_empty() {
            let at_target = |row: EdgeRow| self.terminals_at(row.ends[1]);
            fields.push(on_all("source_terminals", |item| {
                self.terminals_at(item.source)
            }));
            fields.push(on_edges("target_terminals", at_target, absent));
        }
        let supplied = |name, get: fn(&'a Network<W>, EdgeRow, &Supplied) -> Field<'a>| {
            let own =
                move |row: EdgeRow| Some(get(network, row, self.supply.edges.get(&row.edge)?));
            on_edges(name, move |row| own(row).unwrap_or(Field::Null), absent)
        };
        if self.supply.has_loads {
            fields.push(supplied("load", |_, _, own| Field::sum(own.load)));
        }
        if plan.has_prizes {
            fields.push(on_all("prize", |item| match item.row {
                None if item.kind != TOLL => Field::sum(network.instance.prize(item.source)),
                _ => Field::Absent,
            }));
        }
        if drawn.has_tolls() {
            fields.push(on_all("toll", |item| match item.kind {
                TOLL => Field::sum(drawn.toll(item.source)),
                _ => Field::Absent,
            }));
        }
        if !drawn.groups().is_empty() {
            let name = |group: usize| Field::text(&plan.groups[group]);
            fields.push(on_all("group", move |item| {
                item.group.map_or(Field::Absent, name)
            }));
        }
        let has_own_length = records
            .columns
            .iter()
            .any(|own| own.name.eq_ignore_ascii_case("length"));
        if plan.is_asked_for || records.lengths == Lengths::Measured && !has_own_length {
            let length = |row: EdgeRow| Field::sum(network.edge_length(row.edge));
            fields.push(on_edges("length", length, absent));
        }
        if !plan.sources.is_empty() {
            fields.extend([
                supplied("plant", |all, _, own| {
                    all.source_name(own.way.source).into()
                }),
                supplied("distance", |_, _, own| Field::sum(own.way.distance)),
                supplied("flow", |_, row, own| {
                    Field::text(if own.from == row.ends[0] {
                        "forward"
                    } else {
                        "backward"
                    })
                }),
            ]);
        }
        let columns = records.columns.iter().enumerate().filter(|_| attributes);
        let is_id = |position, column: &Column| {
            records.id_column == Some(position) && column.name.eq_ignore_ascii_case("id")
        };
        let columns = columns.filter(|&(position, column)| !is_id(position, column));
        let own: Vec<_> = columns
            .map(|(position, _)| self.attribute(position, &fields))
            .collect();
        fields.splice(usual..usual, own);
        fields
    }

    /// An attribute of the input. If its name is one of `ours`, in any case, it gets `input_` in front.
    /// A piece of a line has its share of a length or a price.
    fn attribute<'a>(&'a self, position: usize, ours: &[Getter<'_>]) -> Getter<'a> {
        let records = &self.network.records;
        let (column, is_sum) = (&records.columns[position], records.sums.contains(&position));
        let mut name = column.name.clone();
        let mut ours = ours.iter().map(|(name, _)| &**name).chain(["wkt"]);
        let clashes = ours.any(|field| field.eq_ignore_ascii_case(&name));
        while clashes && records.columns.iter().any(|column| column.name == name) {
            name.insert_str(0, "input_");
        }
        let value =
            move |row: EdgeRow| match records.origin(row.edge).and_then(|at| column.value(at)) {
                Some(whole) if is_sum && records.portion(row.edge) < 1.0 => {
                    let share = |whole: f64| Field::sum(whole * records.portion(row.edge));
                    whole.text().parse().map_or(Field::Absent, share)
                }
                Some(Value::Json(json)) => Field::Json(json.into()),
                Some(value) => Field::Text(value.text().into()),
                None => Field::Absent,
            };
        on_edges(&name, value, || Field::Absent)
    }

    /// The terminals at a vertex that are not called as it is, if the plan has any such.
    pub(super) fn terminals_at<'a>(&self, vertex: VertexId) -> Field<'a> {
        match self.network.plan.labels.is_empty() {
            true => Field::Absent,
            false => Field::text(Vec::from_iter(self.network.names_at(vertex)).join(" | ")),
        }
    }
}

fn on_all<'a>(name: &str, get: impl Fn(&Item) -> Field<'a> + 'a) -> Getter<'a> {
    (name.to_owned(), Box::new(get))
}

fn on_edges<'a>(
    name: &str,
    get: impl Fn(EdgeRow) -> Field<'a> + 'a,
    otherwise: fn() -> Field<'a>,
) -> Getter<'a> {
    on_all(name, move |item| item.row.map_or_else(otherwise, &get))
}
