//! The library's errors as the package's exceptions, in the caller's own nodes.

use brickwork::{Error, VertexId, io};
use pyo3::prelude::*;
use pyo3::types::PyList;

/// A message names at most this many nodes of a group, and this many groups.
const SHOWN: usize = 8;

/// The exception for an error about the graph whose vertices are these `nodes`.
pub(crate) fn explain(error: &Error, nodes: &Bound<'_, PyList>) -> PyErr {
    let exception = || {
        let culprits = culprits(error).into_iter();
        let culprits = culprits.map(|vertex| nodes.get_item(vertex.index()));
        let culprits = culprits.collect::<PyResult<Vec<_>>>()?;
        let class = nodes
            .py()
            .import("brickwork._errors")?
            .getattr(class(error))?;
        class.call1((message(error, nodes), culprits))
    };
    exception().map_or_else(|failure| failure, PyErr::from_value)
}

/// The exception for an argument that cannot be used.
pub(crate) fn invalid(py: Python<'_>, message: &str) -> PyErr {
    let module = py.import("brickwork._errors");
    let exception = module.and_then(|all| all.call_method1("InvalidInput", (message,)));
    exception.map_or_else(|failure| failure, PyErr::from_value)
}

/// The exception for an error of the reader that is about no edge or node.
pub(crate) fn unreadable(py: Python<'_>, error: &io::Error) -> PyErr {
    invalid(py, &message_of(error))
}

/// The cause, and then the hint.
pub(crate) fn message_of(error: &io::Error) -> String {
    with_keywords(&Vec::from_iter([error.cause()].into_iter().chain(error.hint())).join("; "))
}

/// A message of the reader, with keywords in place of the command's flags outside quotes.
pub(crate) fn with_keywords(message: &str) -> String {
    let keyword = |word: &str| match word.strip_prefix("--") {
        Some(flag) => {
            let end = flag.find(|c: char| !c.is_ascii_lowercase() && c != '-');
            let (name, rest) = flag.split_at(end.unwrap_or(flag.len()));
            format!("`{}`{rest}", name.replace('-', "_"))
        }
        None => word.to_owned(),
    };
    let pieces = message
        .split('"')
        .enumerate()
        .map(|(index, piece)| match index % 2 {
            0 => piece.split_inclusive(' ').map(keyword).collect(),
            _ => piece.to_owned(),
        });
    Vec::from_iter(pieces).join("\"")
}

fn class(error: &Error) -> &'static str {
    match error {
        Error::Disconnected { .. }
        | Error::Bridge { .. }
        | Error::WalledIn { .. }
        | Error::Infeasible => "NoSolution",
        Error::TooLarge { .. }
        | Error::TooWide { .. }
        | Error::OutOfMemory { .. }
        | Error::Interrupted
        | Error::NoStart => "LimitExceeded",
        Error::Rejected | Error::Contradiction { .. } => "Error",
        _ => "InvalidInput",
    }
}

fn culprits(error: &Error) -> Vec<VertexId> {
    match error {
        Error::Disconnected { groups, .. } => groups.concat(),
        Error::Bridge { ends, .. } => ends.to_vec(),
        Error::WalledIn { terminal, .. } => vec![*terminal],
        Error::NotPlanar(witness) => witness.branch_vertices().to_vec(),
        _ => Vec::new(),
    }
}

fn message(error: &Error, nodes: &Bound<'_, PyList>) -> String {
    let name = |vertex: VertexId| match nodes.get_item(vertex.index()) {
        Ok(node) => format!("{node:?}"),
        Err(_) => vertex.to_string(),
    };
    match error {
        Error::Disconnected { groups, .. } => {
            let braced = |group: &Vec<_>| format!("{{{}}}", some(group, ", ", |&at| name(at)));
            let (count, groups) = (groups.len(), some(groups, " and ", braced));
            format!("the terminals lie in {count} groups that cannot reach each other: {groups}")
        }
        Error::Bridge { ends, .. } => {
            let [u, v] = ends.map(name);
            format!("there is no ring: the edge ({u}, {v}) is the only way between some terminals")
        }
        Error::WalledIn { terminal, .. } => {
            let terminal = name(*terminal);
            format!("{terminal} can only be reached through a terminal that must be a leaf")
        }
        Error::NotPlanar(witness) => {
            let witness = witness.describe(name);
            format!("the graph is not planar: it contains {witness}; \"refine\" takes any graph")
        }
        Error::Overflow => "the cost is too large for 64 bits; scale the weights down".to_owned(),
        Error::NoStart => "found no first solution, though there may be one".to_owned(),
        _ => error.to_string(),
    }
}

/// The first few items, and how many more there are.
fn some<T>(items: &[T], separator: &str, show: impl Fn(&T) -> String) -> String {
    let more = (items.len() > SHOWN).then(|| format!("{} more", items.len() - SHOWN));
    let shown: Vec<_> = items.iter().take(SHOWN).map(show).chain(more).collect();
    shown.join(separator)
}
