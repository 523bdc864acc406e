//! The solver's errors in a file's own names.

use super::geo::{Map, Space, components, separation};
use super::phrase::{list, printable, rounded};
use super::{EdgeKind, Error, ErrorKind, Network};
use crate::io::tuning::STRAY_SHARE;
use crate::{EdgeId, VertexId, Weight};

/// The smallest snapping distance that is suggested. Lines that touch without sharing a point are
/// apart by a rounding error, which is no number to type.
const LEAST_TOLERANCE: f64 = 0.001;

const SKIP: &str = "--skip-unreachable solves for those that can be reached";

impl<W: Weight> Network<W> {
    /// Rewords an error about this network's instance with the file's name and its names for the
    /// vertices. Where terminals cannot reach each other, it also looks for the gap between them.
    pub fn explain(&self, error: &crate::Error) -> Error {
        self.explain_with(error, &|vertex| self.shown(vertex))
    }

    /// As [`explain`](Self::explain), with other names for the vertices.
    pub fn explain_with(&self, error: &crate::Error, name: &dyn Fn(VertexId) -> String) -> Error {
        let explained = match error {
            // A guess in reading may be what keeps them apart.
            crate::Error::Disconnected { groups } => {
                (self.warnings().iter()).fold(self.disconnected(groups, name), Error::and)
            }
            crate::Error::NotPlanar(witness) => {
                let witness = witness.describe(name);
                unsolved(format!("the graph is not planar: it contains {witness}"))
                    .with_hint("solve --method refine takes any graph")
            }
            &crate::Error::Bridge { edge, .. } => {
                let [u, v] = self.as_drawn().graph().ends(self.street(edge)).map(name);
                let is_service = self.edge_kind(edge) == EdgeKind::Service;
                let noun = if is_service { "service line" } else { "edge" };
                unsolved(format!(
                    "there is no ring: the {noun} between {u} and {v} is a bridge, the only way \
                     between terminals that require two paths"
                ))
            }
            &crate::Error::WalledIn { terminal, .. } => unsolved(format!(
                "the terminals cannot all be leaves: {} can be reached only through another one",
                name(terminal)
            )),
            crate::Error::UnreachableGroup { group, from } => {
                let mut others = Vec::from_iter(
                    from.iter()
                        .map(|&other| format!("group {}", self.group_name(other))),
                );
                if !self.instance.terminals().is_empty() {
                    others.insert(0, "the terminals".to_owned());
                }
                let (group, others) = (self.group_name(*group), list(others.iter(), " and ", 10));
                unsolved(format!(
                    "no vertex of group {group} can be joined to {others}"
                ))
                .with_hint(SKIP)
            }
            crate::Error::Infeasible | crate::Error::NoStart
                if self.instance.budget().is_some() =>
            {
                let verdict = match error {
                    crate::Error::Infeasible => "there is no tree",
                    _ => "no tree was found",
                };
                unsolved(format!(
                    "{verdict} within the budget that holds all that is required"
                ))
                .with_hint("sources, forced streets and terminals without a prize are required")
            }
            &crate::Error::InvalidCertificate { vertex, fault } => Error::malformed(format!(
                "the certificate is not valid: {} {fault}",
                name(vertex)
            )),
            crate::Error::Refused(refusal) => unsolved(refusal.describe(name)),
            crate::Error::Overflow => {
                unsolved("the cost is over the limit of a 64-bit number".into())
                    .with_hint("scale the weights down")
            }
            _ => unsolved(error.to_string()),
        };
        explained.in_file(&self.file)
    }

    fn disconnected(&self, groups: &[Vec<VertexId>], name: &dyn Fn(VertexId) -> String) -> Error {
        let graph = self.as_drawn().graph();
        let mut groups = groups.to_vec();
        for group in &mut groups {
            group.retain(|at| at.index() < graph.vertex_count());
        }
        let groups = &groups;
        let names = |group: &[VertexId], most| list(group.iter().copied().map(name), ", ", most);
        let mut cause = match self.sources().first() {
            Some(source) => {
                let apart = groups.iter().filter(|group| !group.contains(source));
                let apart: Vec<_> = apart.flatten().copied().collect();
                format!("these terminals reach no source: {}", names(&apart, 50))
            }
            None => {
                let braced = groups
                    .iter()
                    .map(|group| format!("{{{}}}", names(group, 8)));
                let (count, groups) = (groups.len(), list(braced, " and ", 10));
                // Where terminals have groups, that word is taken.
                let noun = self.plan.grouping.map_or("groups", |_| "parts");
                format!(
                    "the terminals lie in {count} {noun} that cannot reach each other: {groups}"
                )
            }
        };
        if !self.plan.forced.is_empty() {
            cause += "; the ends of forced streets count as terminals";
        }
        let ends: Vec<_> = graph.edges().map(|edge| graph.ends(edge)).collect();
        if self.do_forbidden_streets_part(groups, &ends) {
            return unsolved(cause)
                .and("forbidden streets cut them off")
                .with_hint(SKIP);
        }
        let Some(map) = &self.map else {
            return unsolved(cause).with_hint(SKIP);
        };
        if let Some((vertex, length)) = on_a_scrap(map, &ends, groups) {
            let (name, length) = (name(vertex), map.space.describe(length));
            cause += &format!("; {name} is on a stray part that is only {length} long");
        }
        let firsts = groups.iter().map(|group| group[0]);
        let Some((narrowest, widest)) = separation(map, &ends, self.sources(), firsts) else {
            return unsolved(cause).with_hint(SKIP);
        };
        let width = map.space.describe(narrowest.width);
        let [from, to] = narrowest.points.map(|point| map.space.label(point));
        let least = widest.max(LEAST_TOLERANCE);
        let round = Some(rounded(least, 2)).filter(|&round| round >= least);
        let tolerance = round.unwrap_or(rounded(1.06 * least, 2));
        let doubt = match (map.space, &map.system) {
            (Space::LonLat, None) => {
                "; if the coordinates are not degrees, give --coordinates flat"
            }
            _ => "",
        };
        let gap = match from == to {
            true => format!("at {from}, where lines touch or nearly touch and share no point"),
            false => format!("from {from} to {to}"),
        };
        unsolved(format!(
            "{cause}; the narrowest gap between them is {width} wide, {gap}"
        ))
        .with_hint(format!(
            "--snap {tolerance} would join them all, and {SKIP}{doubt}"
        ))
    }

    /// Whether the forbidden streets would join some of these groups.
    fn do_forbidden_streets_part(&self, groups: &[Vec<VertexId>], ends: &[[VertexId; 2]]) -> bool {
        let mut parts = components(self.names.len(), ends);
        let sources = self.sources().windows(2).map(|pair| [pair[0], pair[1]]);
        for [u, v] in self.plan.forbidden.iter().map(|own| own.0).chain(sources) {
            parts.union(u.index(), v.index());
        }
        let mut seen = hashbrown::HashSet::new();
        !groups
            .iter()
            .all(|group| seen.insert(parts.find(group[0].index())))
    }

    fn shown(&self, vertex: VertexId) -> String {
        if vertex.index() >= self.names.len() {
            return "a forced street".to_owned();
        }
        let name = printable(&self.vertex_name(vertex).to_string());
        match self.names_at(vertex).map(printable).collect::<Vec<_>>() {
            others if others.is_empty() => name,
            others => format!("{name} ({})", list(others.iter(), ", ", 5)),
        }
    }
}

/// A terminal on a part of the network that is far shorter than the whole, and that part's length.
fn on_a_scrap(
    map: &Map,
    ends: &[[VertexId; 2]],
    groups: &[Vec<VertexId>],
) -> Option<(VertexId, f64)> {
    let mut parts = components(map.points.len(), ends);
    let mut lengths = vec![0.0; map.points.len()];
    for (edge, [u, _]) in (0..).map(EdgeId::new).zip(ends) {
        lengths[parts.find(u.index())] += map.length(edge, ends);
    }
    let measured = groups
        .iter()
        .map(|group| (group[0], lengths[parts.find(group[0].index())]));
    let shortest = measured.min_by(|a, b| a.1.total_cmp(&b.1));
    shortest.filter(|&(_, length)| length < STRAY_SHARE * lengths.iter().sum::<f64>())
}

fn unsolved(cause: String) -> Error {
    Error::new(ErrorKind::Unsolved, cause)
}
