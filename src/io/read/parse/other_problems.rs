//! Telling the other problems that SteinLib holds from those that are solved here.

use crate::io::Error;

/// Each problem, and the signs by which a `Problem` line, a section's name or a keyword shows it.
const OTHER_PROBLEMS: [(&str, &[&str]); 5] = [
    ("degree-constrained", &["degree", "dcst"]),
    ("hop-constrained", &["hop", "hcdst"]),
    ("budget-constrained", &["budget"]),
    ("directed Steiner", &["arborescence"]),
    ("obstacle-avoiding", &["obstacle", "oarsmt"]),
];

/// The signs of a maximum-weight file, in which vertices have weights and edges have none.
pub(super) const MAXIMUM_WEIGHT: &[&str] = &["maximumnodeweight", "maximumweight", "mwcs"];

/// Whether a text has one of these signs, in any case and spacing.
pub(super) fn shows(text: &str, signs: &[&str]) -> bool {
    let letters = text.to_ascii_lowercase().replace([' ', '-', '_'], "");
    signs.iter().any(|sign| letters.contains(sign))
}

pub(super) fn refuse_other_problem(text: &str) -> Result<(), Error> {
    let shown = OTHER_PROBLEMS.iter().find(|(_, signs)| shows(text, signs));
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
