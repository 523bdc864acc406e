//! A decomposition as JSON.

use std::io::{self, Write};

use super::findings::Findings;
use crate::decompose::{Brick, Check, Omission, Parcel};
use crate::io::{Field, write_object};
use crate::{EdgeId, VertexId, Weight};

impl<W: Weight> Findings<'_, W> {
    pub(super) fn write_json(&self, out: impl Write) -> io::Result<()> {
        let (construction, portals) = (&self.arguments.construction, self.parcels.portals());
        let stages = self.log.measures.iter().map(|measure| {
            Field::Object(vec![
                ("name", Field::text(measure.stage)),
                ("size", Field::number(measure.size)),
                ("length", Field::or_null(measure.length, float)),
                ("seconds", float(measure.seconds)),
            ])
        });
        let losses = self.losses.iter().map(|row| {
            Field::Object(vec![
                ("stage", Field::text(row.stage)),
                ("cost", Field::number(row.cost)),
                ("loss", float(row.loss)),
                ("proven_gap", Field::or_null(row.gap, float)),
            ])
        });
        let brick = |(index, brick): (usize, &Brick<W>)| {
            Field::Object(vec![
                ("boundary_edges", Field::number(brick.boundary().len())),
                ("interior_edges", Field::number(brick.interior().len())),
                ("portals", self.vertices(portals.of(index))),
            ])
        };
        let (audit, mortar) = (&self.audit, portals.bricks().mortar().edges().iter());
        let mut members = vec![
            ("epsilon", Field::number(construction.epsilon)),
            ("portals", construction.portals.into()),
            ("depth", self.arguments.depth.into()),
            ("set_aside", Field::number(self.set_aside)),
            ("stages", Field::list(stages)),
            ("checks", Field::list(audit.checks().iter().map(check))),
            (
                "left_out",
                Field::list(audit.omissions().iter().map(omission)),
            ),
            (
                "bricks",
                Field::list(portals.bricks().iter().enumerate().map(brick)),
            ),
            (
                "parcels",
                Field::list(self.parcels.iter().map(|one| self.parcel(one))),
            ),
            ("mortar", Field::list(mortar.map(|&edge| self.edge(edge)))),
        ];
        members.extend((!self.losses.is_empty()).then(|| ("losses", Field::list(losses))));
        write_object(out, members)
    }

    fn parcel(&self, parcel: &Parcel) -> Field<'_> {
        let terminals = parcel.terminals().map(|(vertex, _)| vertex);
        Field::Object(vec![
            ("parent", Field::or_null(parcel.parent(), Field::number)),
            (
                "bricks",
                Field::list(parcel.bricks().iter().map(Field::number)),
            ),
            ("mortar_edges", Field::number(parcel.edges().len())),
            ("terminals", self.vertices(terminals)),
            ("new_terminals", self.vertices(parcel.new_terminal())),
        ])
    }

    fn vertices(&self, vertices: impl IntoIterator<Item = VertexId>) -> Field<'_> {
        Field::list(
            vertices
                .into_iter()
                .map(|at| self.network.vertex_name(at).into()),
        )
    }

    /// An edge as a solution has it.
    fn edge(&self, edge: EdgeId) -> Field<'_> {
        let (network, graph) = (self.network, self.network.instance().graph());
        let [source, target] = graph.ends(edge).map(|end| network.vertex_name(end).into());
        Field::Object(vec![
            ("id", Field::or_null(network.edge_id(edge), Field::from)),
            ("source", source),
            ("target", target),
            ("weight", Field::number(graph.weight(edge))),
            ("copies", Field::number(1)),
        ])
    }
}

fn check(check: &Check) -> Field<'_> {
    Field::Object(vec![
        ("lemma", Field::text(check.lemma)),
        ("claim", Field::text(check.claim)),
        ("value", float(check.value)),
        ("bound", float(check.bound)),
        ("holds", Field::number(check.holds)),
    ])
}

fn omission(omission: &Omission) -> Field<'_> {
    Field::Object(vec![
        ("lemma", Field::text(omission.lemma)),
        ("claim", Field::text(omission.claim)),
        ("reason", Field::text(omission.reason)),
    ])
}

fn float(value: f64) -> Field<'static> {
    Field::number(format_args!("{value:?}"))
}
