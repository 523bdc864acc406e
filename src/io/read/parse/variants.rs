//! Telling the other problems that SteinLib holds from those that are solved here.

use hashbrown::HashSet;

use crate::VertexId;
use crate::io::Error;
use crate::io::model::Weights;

/// The words by which a file's `Problem` line, or a section's name, shows another problem.
const OTHER_PROBLEMS: [(&str, &str); 9] = [
    ("maximum node weight", "maximum-weight connected subgraph"),
    ("maximum weight", "maximum-weight connected subgraph"),
    ("nodeweights", "node-weighted"),
    ("maximumdegrees", "degree-constrained"),
    ("hop constrain", "hop-constrained"),
    ("hop-constrain", "hop-constrained"),
    ("group steiner", "group Steiner"),
    ("arborescence", "directed Steiner"),
    ("obstacles", "obstacle-avoiding"),
];

pub(super) fn refuse_other_problem(text: &str) -> Result<(), Error> {
    let text = text.to_ascii_lowercase();
    match OTHER_PROBLEMS.iter().find(|(sign, _)| text.contains(sign)) {
        Some((_, problem)) => Err(other_problem(problem)),
        None => Ok(()),
    }
}

pub(super) fn other_problem(problem: &str) -> Error {
    Error::unsupported(format!(
        "this is an instance of the {problem} problem, which is not supported"
    ))
}

pub(super) fn directed(evidence: &str) -> Error {
    other_problem("directed Steiner").about(evidence)
}

/// Arcs make an undirected graph if each has an opposite of the same cost.
pub(super) fn check_symmetric(
    arcs: &[(usize, usize)],
    ends: &[[VertexId; 2]],
    weights: &Weights,
) -> Result<(), Error> {
    let bits = |edge: usize| match weights {
        Weights::Integer(all) => all[edge],
        Weights::Decimal(all) => all[edge].to_bits(),
    };
    let known: HashSet<_> = arcs
        .iter()
        .map(|&(edge, _)| (ends[edge], bits(edge)))
        .collect();
    for &(edge, line) in arcs {
        let [u, v] = ends[edge];
        if !known.contains(&([v, u], bits(edge))) {
            return Err(directed("this arc has no opposite of the same cost").at(line));
        }
    }
    Ok(())
}
