//! The library's errors as the package's exceptions, in the caller's own nodes.

use brickwork::{Error, VertexId};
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
