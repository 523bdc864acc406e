//! The PACE 2018 formats for solutions and for instances.

use std::io::{self, Write};

use super::Report;
use super::field::Field;
use crate::io::Name;
use crate::{Instance, VertexId, Weight};

impl<W: Weight> Report<'_, W> {
    /// Writes `VALUE cost`, then a line `u v` for each use of an edge. A name with a space or a
    /// quote in it is written as a JSON string. With prizes or groups, a tree of one vertex is a line
    /// with that vertex.
    ///
    /// # Errors
    ///
    /// Those of `out`.
    pub fn write_pace(&self, mut out: impl Write) -> io::Result<()> {
        writeln!(out, "VALUE {}", Field::sum(self.solution.cost()).as_str())?;
        let steps = self.steps().into_iter();
        let words = steps.flat_map(|row| row.ends.into_iter().zip([b" ", b"\n"]));
        for (vertex, separator) in words.chain(self.only_vertex().zip(Some(b"\n"))) {
            match self.network.vertex_name(vertex) {
                name @ Name::Text(text) if needs_quotes(text) => {
                    write!(out, "{}", Field::from(name).inline().as_str())?
                }
                name => write!(out, "{name}")?,
            }
            out.write_all(separator)?;
        }
        Ok(())
    }
}

fn needs_quotes(name: &str) -> bool {
    name.is_empty() || name.contains(|c: char| c.is_whitespace() || c.is_control() || c == '"')
}

/// Writes an instance as a PACE `.gr` file, with vertices numbered from one. `coordinates`, one
/// pair for each vertex, add SteinLib's section for them. Prizes, groups and tolls are SteinLib's `TP`,
/// `TG` and `NW` lines. The format has no place for labels, a quota or a budget.
///
/// # Errors
///
/// Those of `out`.
pub fn write_instance<W: Weight>(
    instance: &Instance<W>,
    coordinates: Option<&[[f64; 2]]>,
    mut out: impl Write,
) -> io::Result<()> {
    let graph = instance.graph();
    let number = |vertex: VertexId| vertex.index() + 1;
    writeln!(out, "SECTION Graph")?;
    writeln!(
        out,
        "Nodes {}\nEdges {}",
        graph.vertex_count(),
        graph.edge_count()
    )?;
    for edge in graph.edges() {
        let [u, v] = graph.ends(edge).map(number);
        writeln!(out, "E {u} {v} {}", graph.weight(edge))?;
    }
    let count =
        instance.terminals().len() + instance.prized().len() + instance.groups().concat().len();
    writeln!(out, "END\n\nSECTION Terminals\nTerminals {count}")?;
    for &terminal in instance.terminals() {
        writeln!(out, "T {}", number(terminal))?;
    }
    for &vertex in instance.prized() {
        writeln!(out, "TP {} {}", number(vertex), instance.prize(vertex))?;
    }
    for (group, members) in (1..).zip(instance.groups()) {
        for &member in members {
            writeln!(out, "TG {} {group}", number(member))?;
        }
    }
    if instance.has_tolls() {
        writeln!(out, "END\n\nSECTION NodeWeights")?;
        for vertex in graph.vertices() {
            writeln!(out, "NW {}", instance.toll(vertex))?;
        }
    }
    if let Some(coordinates) = coordinates {
        writeln!(out, "END\n\nSECTION Coordinates")?;
        for (vertex, [x, y]) in graph.vertices().zip(coordinates) {
            writeln!(out, "DD {} {x} {y}", number(vertex))?;
        }
    }
    writeln!(out, "END\n\nEOF")
}
