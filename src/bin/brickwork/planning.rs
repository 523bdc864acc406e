//! What the flags for planning mean for each problem, and what a planner should hear of a result.

use std::path::{Path, PathBuf};

use brickwork::io::{Network, Reader};
use brickwork::{Selection, Weight};

use crate::args::{Builder, Format, Planning, Problem};
use crate::failure::Failure;
use crate::load::open;

impl Planning {
    /// Every file that is read.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.sources.iter().map(PathBuf::as_path)
    }

    /// Refuses flags that mean nothing for the problem, before any file is read.
    pub(crate) fn check(&self, problem: Problem) -> Result<(), Failure> {
        let (flag, reason) = match problem {
            Problem::Tour if !self.sources.is_empty() => (
                "sources",
                "it is one closed walk, so list its depot as a terminal",
            ),
            Problem::Tour if self.built.is_some() => {
                ("built", "it pays for walking an edge, not for building it")
            }
            Problem::TwoEdge if self.built.is_some() => (
                "built",
                "a second copy of a built edge would be free as well",
            ),
            Problem::Tour | Problem::TwoEdge if self.load.is_some() => (
                "load",
                "only in a tree is each terminal behind an edge or not",
            ),
            _ if self.load.is_some() && self.sources.is_empty() => {
                return Err(Failure::usage(
                    "--load needs --sources, towards which it adds up",
                ));
            }
            _ => return Ok(()),
        };
        let problem = problem.title().to_lowercase();
        Err(Failure::usage(format!(
            "--{flag} means nothing for a {problem}: {reason}"
        )))
    }

    /// Loads the sources, and hands the flags to a reader.
    pub(crate) fn apply(&self, mut reader: Reader) -> Result<Reader, Failure> {
        for path in self.paths() {
            reader = reader.sources(open(path)?);
        }
        Ok(reader
            .with(self.built.as_deref(), Reader::built)
            .with(self.load.as_deref(), Reader::load)
            .service_lines(self.service_lines)
            .skip_unreachable(self.skip_unreachable))
    }
}

/// The reader's remarks, and what the result hides in this format.
pub(crate) fn remarks<W: Weight>(
    network: &Network<W>,
    chosen: &Selection,
    problem: Problem,
    format: Format,
) -> Vec<String> {
    let mut remarks = Vec::new();
    let doubled = if problem == Problem::TwoEdge {
        doubled(network, chosen)
    } else {
        0
    };
    if doubled > 0 {
        let (edges, survive) = if doubled == 1 {
            ("edge", "it survives")
        } else {
            ("edges", "they survive")
        };
        remarks.push(format!(
            "{doubled} {edges} bought twice, so {survive} the loss of a cable and not of its trench"
        ));
    }
    remarks.extend_from_slice(network.remarks());
    // The other formats have fields for these, on the edges.
    if format == Format::Pace || chosen.is_empty() {
        let names = network.other_names().iter();
        let names = names
            .map(|(at, name)| format!("{name:?} is at {:?}", network.vertex_name(*at).to_string()));
        remarks.extend(Some(Vec::from_iter(names).join(", ")).filter(|all| !all.is_empty()));
    }
    if format == Format::Pace && network.loads(chosen).is_some() {
        remarks.push("loads are written in every --format but pace".to_owned());
    }
    remarks
}

/// How many edges are chosen twice, or together with a twin such as a street's other direction.
fn doubled<W: Weight>(network: &Network<W>, chosen: &Selection) -> usize {
    let graph = network.as_drawn().graph();
    let street = |edge| {
        let [u, v] = graph.ends(edge);
        let mut bends = Vec::from_iter(
            network
                .bends(edge)
                .iter()
                .map(|bend| bend.map(f64::to_bits)),
        );
        bends.sort_unstable();
        (
            u.min(v),
            u.max(v),
            (graph.weight(edge).approximate() as f32).to_bits(),
            bends,
        )
    };
    let mut streets: Vec<_> = chosen.repeated().map(street).collect();
    streets.sort_unstable();
    streets
        .chunk_by(|a, b| a == b)
        .filter(|copies| copies.len() > 1)
        .count()
}
