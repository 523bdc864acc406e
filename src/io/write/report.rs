//! What every output format says about a solution.

use std::time::Duration;

use hashbrown::{HashMap, HashSet};

use crate::io::geo::{Map, Point};
use crate::io::model::{Column, Value};
use crate::io::{EdgeKind, Network};
use crate::{EdgeId, Solution, VertexId, Weight};

/// A solution in the names of its network's file, ready to be written in any format.
///
/// The writers make many small writes, so give them a buffer.
#[derive(Clone, Debug)]
#[must_use]
pub struct Report<'a, W> {
    pub(super) network: &'a Network<W>,
    pub(super) solution: &'a Solution<W>,
    /// The steps, if the solution is a walk.
    pub(super) walk: Option<Vec<(VertexId, EdgeId)>>,
    pub(super) elapsed: Option<Duration>,
    /// The load on each edge, if there are loads.
    loads: Option<HashMap<EdgeId, f64>>,
}

/// A chosen edge, in the direction in which it is listed.
#[derive(Clone, Copy)]
pub(super) struct Row {
    pub(super) edge: EdgeId,
    pub(super) ends: [VertexId; 2],
    pub(super) copies: u8,
}

/// A vertex that the result lists though no chosen edge is at it: one that is left out, or else the
/// whole tree.
#[derive(Clone, Copy)]
pub(super) struct Loner {
    pub(super) vertex: VertexId,
    pub(super) is_left_out: bool,
}

/// The fields that every format gives to an edge.
const FIELDS: [&str; 6] = ["id", "source", "target", "weight", "copies", "wkt"];

/// A field that edges have only in some plans.
#[derive(Clone, Copy)]
pub(super) enum Extra {
    Kind,
    /// The terminals at one end that are not called as its vertex is.
    Terminals(usize),
    Load,
    /// Of a [`Loner`]; an edge has none.
    Prize,
}

impl Extra {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Kind => "kind",
            Self::Terminals(end) => ["source_terminals", "target_terminals"][end],
            Self::Load => "load",
            Self::Prize => "prize",
        }
    }

    pub(super) fn is_number(self) -> bool {
        matches!(self, Self::Load | Self::Prize)
    }
}

impl<'a, W: Weight> Report<'a, W> {
    /// The report on a solution of `network`'s instance, with its edges in order of id.
    pub fn new(network: &'a Network<W>, solution: &'a Solution<W>) -> Self {
        let (edges, loads) = (solution.edges().edges(), network.loads(solution.edges()));
        Self {
            loads: loads.map(|loads| edges.zip(loads).collect()),
            network,
            solution,
            walk: None,
            elapsed: None,
        }
    }

    /// Lists the edges in the order of a walk. Each step is a vertex and the edge by which it is left.
    pub fn walk(mut self, steps: impl IntoIterator<Item = (VertexId, EdgeId)>) -> Self {
        self.walk = Some(steps.into_iter().collect());
        self
    }

    /// Says how long the run took.
    pub fn elapsed(mut self, elapsed: Duration) -> Self {
        self.elapsed = Some(elapsed);
        self
    }

    /// One row for each use of an edge.
    pub(super) fn steps(&self) -> Vec<Row> {
        let (solved, graph) = (
            self.network.instance.graph(),
            self.network.as_drawn().graph(),
        );
        let row = |edge, is_forward: bool| {
            let [u, v] = graph.ends(edge);
            let ends = if is_forward { [u, v] } else { [v, u] };
            Row {
                edge,
                ends,
                copies: 1,
            }
        };
        match &self.walk {
            Some(walk) => walk
                .iter()
                .map(|&(from, edge)| row(edge, from == solved.ends(edge)[0]))
                .collect(),
            None => self
                .solution
                .edges()
                .repeated()
                .map(|edge| row(edge, true))
                .collect(),
        }
    }

    /// One row for each edge, where it is first used.
    pub(super) fn rows(&self) -> Vec<Row> {
        let (chosen, mut seen) = (self.solution.edges(), HashSet::new());
        let mut rows = self.steps();
        rows.retain(|row| seen.insert(row.edge));
        for row in &mut rows {
            row.copies = chosen.copies(row.edge);
        }
        rows
    }

    /// The vertex that is the whole tree, where there are prizes and no edge is chosen.
    pub(super) fn only_vertex(&self) -> Option<VertexId> {
        let (Network { instance, plan, .. }, chosen) = (self.network, self.solution.edges());
        let held = (plan.has_prizes && chosen.is_empty()).then(|| instance.held(chosen));
        held?.first().copied()
    }

    /// That vertex, and then those that are left out.
    pub(super) fn loners(&self) -> impl Iterator<Item = Loner> + use<W> {
        let loner = |is_left_out| {
            move |vertex| Loner {
                vertex,
                is_left_out,
            }
        };
        let left_out = self.network.instance.left_out(self.solution.edges());
        let whole = self.only_vertex().map(loner(false));
        whole
            .into_iter()
            .chain(left_out.into_iter().map(loner(true)))
    }

    /// A row's points, in its direction and on one side of the 180th meridian.
    pub(super) fn shape(&self, map: &Map, row: Row) -> Vec<Point> {
        let ends = self.network.as_drawn().graph().ends(row.edge);
        let mut shape: Vec<_> = map.shape(row.edge, ends).collect();
        for is_turned in [true, ends == row.ends] {
            if matches!(shape[..], [.., _, a, b] if map.space.is_seam(a, b)) {
                shape.pop();
            }
            if is_turned {
                shape.reverse();
            }
        }
        shape
    }

    /// The fields that this plan adds to every edge.
    pub(super) fn extras(&self) -> impl Iterator<Item = Extra> + use<W> {
        let Network { plan, records, .. } = self.network;
        let has_kinds =
            plan.service_lines.is_some() || !records.built.is_empty() || plan.has_prizes;
        let extras = [
            (Extra::Kind, has_kinds),
            (Extra::Terminals(0), !plan.labels.is_empty()),
            (Extra::Terminals(1), !plan.labels.is_empty()),
            (Extra::Load, self.loads.is_some()),
            (Extra::Prize, plan.has_prizes),
        ];
        extras
            .into_iter()
            .filter_map(|(extra, is_there)| is_there.then_some(extra))
    }

    pub(super) fn extra(&self, extra: Extra, row: Row) -> Option<String> {
        Some(match extra {
            Extra::Kind => String::from(match self.network.edge_kind(row.edge) {
                EdgeKind::New => "new",
                EdgeKind::Built => "built",
                EdgeKind::Service => "service",
            }),
            Extra::Terminals(end) => self.terminals_at(row.ends[end]),
            Extra::Load => total(self.loads.as_ref()?[&row.edge]),
            Extra::Prize => return None,
        })
    }

    pub(super) fn loner_extra(&self, extra: Extra, loner: Loner) -> Option<String> {
        Some(match extra {
            Extra::Kind if loner.is_left_out => "left out".to_owned(),
            Extra::Kind => "alone".to_owned(),
            Extra::Terminals(0) => self.terminals_at(loner.vertex),
            Extra::Prize => total(self.network.instance.prize(loner.vertex)),
            Extra::Terminals(_) | Extra::Load => return None,
        })
    }

    /// The terminals at a vertex that are not called as it is.
    pub(super) fn terminals_at(&self, vertex: VertexId) -> String {
        Vec::from_iter(self.network.names_at(vertex)).join(" | ")
    }

    /// The file's attributes, each with the name under which it is written. One that clashes with a
    /// field of ours, even by case alone, gets `input_` in front; an `id` that gave the ids is left out.
    pub(super) fn attributes(&self) -> Vec<(String, &'a Column)> {
        let records = &self.network.records;
        let is_taken = |name: &str| records.columns.iter().any(|column| column.name == name);
        let rename = |(position, column): (usize, &'a Column)| {
            let mut name = column.name.clone();
            if name.eq_ignore_ascii_case("id") && records.id_column == Some(position) {
                return None;
            }
            let mut ours = FIELDS.into_iter().chain(self.extras().map(Extra::name));
            if ours.any(|field| field.eq_ignore_ascii_case(&name)) {
                while is_taken(&name) {
                    name.insert_str(0, "input_");
                }
            }
            Some((name, column))
        };
        records
            .columns
            .iter()
            .enumerate()
            .filter_map(rename)
            .collect()
    }

    /// What the record of a row has in a column.
    pub(super) fn value(&self, row: Row, column: &'a Column) -> Option<Value<'a>> {
        column.value(self.network.records.origin(row.edge)?)
    }
}

/// A sum of weights as text. Floats are cut to 15 digits, so that 0.1 + 0.2 reads 0.3.
pub(super) fn total<W: Weight>(sum: W) -> String {
    let rounded =
        (W::TOLERANCE > 0.0).then(|| format!("{:.14e}", sum.approximate()).parse::<f64>());
    match rounded {
        Some(Ok(rounded)) if rounded.is_finite() => rounded.to_string(),
        _ => sum.to_string(),
    }
}
