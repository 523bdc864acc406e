//! A decomposition as JSON.

use std::io::{self, Write};

use brickwork::decompose::Limit;
use brickwork::io::Name;
use brickwork::{EdgeId, VertexId, Weight};
use serde_json::{Value, json};

use super::findings::Findings;

impl<W: Weight> Findings<'_, W> {
    pub(super) fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let (construction, portals) = (&self.arguments.construction, self.parcels.portals());
        writeln!(out, "{{\n  \"epsilon\": {},", construction.epsilon)?;
        writeln!(out, "  \"portals\": {},", limit(construction.portals))?;
        write!(out, "  \"depth\": {}", limit(self.arguments.depth))?;

        let stages = self.measures.iter().map(|measure| {
            json!({
                "name": measure.stage,
                "size": measure.size,
                "length": measure.length,
                "seconds": measure.seconds,
            })
        });
        write_member(out, "stages", stages)?;

        let checks = self.audit.checks().iter().map(|check| {
            json!({
                "lemma": check.lemma,
                "claim": check.claim,
                "value": check.value,
                "bound": check.bound,
                "holds": check.holds,
            })
        });
        write_member(out, "checks", checks)?;

        let omissions = self.audit.omissions().iter().map(|omission| {
            json!({
                "lemma": omission.lemma,
                "claim": omission.claim,
                "reason": omission.reason,
            })
        });
        write_member(out, "left_out", omissions)?;

        if !self.losses.is_empty() {
            let losses = self.losses.iter().map(|row| {
                let [stage, loss, gap] = [json!(row.stage), json!(row.loss), json!(row.gap)];
                let cost = row.cost;
                format!(r#"{{"stage":{stage},"cost":{cost},"loss":{loss},"proven_gap":{gap}}}"#)
            });
            write_member(out, "losses", losses)?;
        }

        let bricks = portals.bricks().iter().enumerate().map(|(index, brick)| {
            json!({
                "boundary_edges": brick.boundary().len(),
                "interior_edges": brick.interior().len(),
                "portals": self.vertices(portals.of(index)),
            })
        });
        write_member(out, "bricks", bricks)?;

        let parcels = self.parcels.iter().map(|parcel| {
            json!({
                "parent": parcel.parent(),
                "bricks": parcel.bricks(),
                "mortar_edges": parcel.edges().len(),
                "terminals": self.vertices(parcel.terminals().map(|(vertex, _)| vertex)),
                "new_terminals": self.vertices(parcel.new_terminal()),
            })
        });
        write_member(out, "parcels", parcels)?;

        let mortar = portals.bricks().mortar().edges().iter();
        write_member(out, "mortar", mortar.map(|&edge| self.edge(edge)))?;
        writeln!(out, "\n}}")
    }

    fn vertices(&self, vertices: impl IntoIterator<Item = VertexId>) -> Value {
        let names = vertices.into_iter().map(|v| self.network.vertex_name(v));
        names.map(name).collect()
    }

    /// An edge as a solution has it.
    fn edge(&self, edge: EdgeId) -> String {
        let (network, graph) = (self.network, self.network.instance().graph());
        let id = network.edge_id(edge).map_or(Value::Null, name);
        let [source, target] = graph.ends(edge).map(|end| name(network.vertex_name(end)));
        let weight = graph.weight(edge);
        format!(r#"{{"id":{id},"source":{source},"target":{target},"weight":{weight},"copies":1}}"#)
    }
}

fn name(name: Name<'_>) -> Value {
    match name {
        Name::Number(number) => number.into(),
        Name::Text(text) => text.into(),
    }
}

fn limit(limit: Limit) -> Value {
    match limit {
        Limit::AtMost(number) => number.into(),
        Limit::All => "all".into(),
    }
}

/// Writes an array with one item a line, as a member that is not the first.
fn write_member(
    out: &mut impl Write,
    name: &str,
    items: impl Iterator<Item = impl std::fmt::Display>,
) -> io::Result<()> {
    write!(out, ",\n  \"{name}\": [")?;
    for (position, item) in items.enumerate() {
        // JSON allows the later control characters in a name, and a terminal would obey them.
        let escaped = |c: char| match c.is_control() {
            true => format!("\\u{:04x}", u32::from(c)),
            false => c.to_string(),
        };
        let item: String = item.to_string().chars().map(escaped).collect();
        write!(out, "{}\n    {item}", if position == 0 { "" } else { "," })?;
    }
    write!(out, "\n  ]")
}
