//! Telling the other problems that SteinLib holds from those that are solved here.

use crate::io::Error;

/// Each problem, and the signs by which a `Problem` line, a section's name or a keyword shows it.
const OTHER_PROBLEMS: [(&str, &[&str]); 8] = [
    (
        "maximum-weight connected subgraph",
        &["maximumnodeweight", "maximumweight", "mwcs"],
    ),
    ("node-weighted", &["nodeweight", "nwst", "nwptspg"]),
    ("degree-constrained", &["degree", "dcst"]),
    ("hop-constrained", &["hop", "hcdst"]),
    ("budget-constrained", &["budget"]),
    ("group Steiner", &["group", "gstp"]),
    ("directed Steiner", &["arborescence"]),
    ("obstacle-avoiding", &["obstacle", "oarsmt"]),
];

pub(super) fn refuse_other_problem(text: &str) -> Result<(), Error> {
    let letters = text.to_ascii_lowercase().replace([' ', '-', '_'], "");
    let is_shown = |(_, signs): &&(_, &[&str])| signs.iter().any(|sign| letters.contains(sign));
    let shown = OTHER_PROBLEMS.iter().find(is_shown);
    shown.map_or(Ok(()), |(problem, _)| Err(other_problem(problem)))
}

fn other_problem(problem: &str) -> Error {
    Error::unsupported(format!(
        "this is an instance of the {problem} problem, which is not supported"
    ))
}

pub(super) fn directed(evidence: &str) -> Error {
    other_problem("directed Steiner").about(evidence)
}
