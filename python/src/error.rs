//! The library's errors and warnings as the package's.

use brickwork::io::{self, Network};
use brickwork::{Error, VertexId, Weight};
use pyo3::prelude::*;
use pyo3::types::PyList;

/// The exception for the solver's error about a network whose vertices are these `nodes`.
pub(crate) fn explain<W: Weight>(
    error: &Error,
    network: &Network<W>,
    nodes: &Bound<'_, PyList>,
) -> PyErr {
    let node = |vertex: VertexId| nodes.get_item(vertex.index()).ok();
    let culprits = match error {
        Error::Disconnected { groups, .. } => groups.concat(),
        Error::Bridge { ends, .. } => ends.to_vec(),
        Error::WalledIn { terminal, .. } => vec![*terminal],
        Error::Refused(refusal) => refusal.vertices().to_vec(),
        Error::NotPlanar(witness) => witness.branch_vertices().to_vec(),
        _ => Vec::new(),
    };
    let message = in_nodes(error, network, nodes);
    exception(
        nodes.py(),
        class(error),
        &message,
        culprits.into_iter().filter_map(node).collect(),
    )
}

/// The cause of the solver's error, with the caller's `nodes` for the vertices.
pub(crate) fn in_nodes<W: Weight>(
    error: &Error,
    network: &Network<W>,
    nodes: &Bound<'_, PyList>,
) -> String {
    let name = |vertex: VertexId| {
        let node = nodes.get_item(vertex.index());
        node.map_or_else(|_| String::new(), |node| format!("{node:?}"))
    };
    with_keywords(network.explain_with(error, &name).cause())
}

/// The exception for the solver's error about a network that has no nodes of Python's.
pub(crate) fn exception_for(py: Python<'_>, error: &Error, message: &str) -> PyErr {
    exception(py, class(error), message, Vec::new())
}

/// The exception for an argument that cannot be used.
pub(crate) fn invalid(py: Python<'_>, message: &str) -> PyErr {
    exception(py, "InvalidInput", message, Vec::new())
}

fn exception(py: Python<'_>, class: &str, message: &str, nodes: Vec<Bound<'_, PyAny>>) -> PyErr {
    let module = py.import("brickwork._errors");
    let exception = module.and_then(|all| all.call_method1(class, (message, nodes)));
    exception.map_or_else(|failure| failure, PyErr::from_value)
}

fn class(error: &Error) -> &'static str {
    match error {
        Error::Disconnected { .. }
        | Error::Bridge { .. }
        | Error::WalledIn { .. }
        | Error::UnreachableGroup { .. }
        | Error::UnreachableQuota { .. }
        | Error::Refused(_)
        | Error::Infeasible => "NoSolution",
        Error::TooLarge { .. }
        | Error::TooWide { .. }
        | Error::OutOfMemory { .. }
        | Error::RelaxationOutOfMemory { .. }
        | Error::Interrupted
        | Error::NoStart => "LimitExceeded",
        Error::Rejected | Error::Contradiction { .. } => "Error",
        _ => "InvalidInput",
    }
}

/// Passes the reader's warnings on, to the line that called the package.
pub(crate) fn warn(py: Python<'_>, warnings: &[String]) -> PyResult<()> {
    let module = py.import("warnings")?;
    let warn = |text: &String| module.call_method1("warn", (with_keywords(text), py.None(), 2));
    warnings
        .iter()
        .map(warn)
        .try_for_each(|sent| sent.map(drop))
}

/// The cause, and then the hint.
pub(crate) fn message_of(error: &io::Error) -> String {
    with_keywords(&Vec::from_iter([error.cause()].into_iter().chain(error.hint())).join("; "))
}

/// A message of the reader, with keywords in place of the command's flags outside quotes.
fn with_keywords(message: &str) -> String {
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
