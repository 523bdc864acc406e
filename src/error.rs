//! Why there is no answer.

use crate::Refusal;
use crate::graph::{EdgeId, VertexId, Witness};

/// A fault in the input or the settings, or a limit that the input exceeds.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An edge's weight is negative, NaN or infinite.
    #[error("edge {edge} ({}-{}) has weight {weight}; weights must be finite and not negative", ends[0], ends[1])]
    #[non_exhaustive]
    InvalidWeight {
        /// The edge.
        edge: EdgeId,
        /// Its ends.
        ends: [VertexId; 2],
        /// Its weight, as text.
        weight: String,
    },

    /// A vertex's prize or toll is negative, NaN or infinite.
    #[error(
        "vertex {vertex} has a prize or toll of {amount}; these must be finite and not negative"
    )]
    #[non_exhaustive]
    InvalidCharge {
        /// The vertex.
        vertex: VertexId,
        /// The prize or toll, as text.
        amount: String,
    },

    /// An edge or a demand names a vertex that the graph lacks.
    #[error("there is no vertex {vertex} in a graph of {vertex_count} vertices")]
    #[non_exhaustive]
    UnknownVertex {
        /// The vertex.
        vertex: VertexId,
        /// How many vertices the graph has.
        vertex_count: usize,
    },

    /// A vertex demands more than the problem knows how to give.
    #[error("vertex {vertex} has demand {demand}; this problem takes demands from 0 to {limit}")]
    #[non_exhaustive]
    InvalidDemand {
        /// The vertex.
        vertex: VertexId,
        /// Its demand.
        demand: u8,
        /// The largest demand allowed.
        limit: u8,
    },

    /// A list of edges names one that the graph lacks.
    #[error("there is no edge {edge} in a graph of {edge_count} edges")]
    #[non_exhaustive]
    UnknownEdge {
        /// The edge.
        edge: EdgeId,
        /// How many edges the graph has.
        edge_count: usize,
    },

    /// The graph has more vertices or edges than [`MAX_SIZE`](crate::graph::MAX_SIZE).
    #[error("{count} vertices or edges are more than the limit of {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// How many there are.
        count: usize,
        /// How many there may be.
        limit: usize,
    },

    /// Some terminals have no path between them.
    #[error("the terminals lie in {} separate parts of the graph: {}", groups.len(), list(groups))]
    #[non_exhaustive]
    Disconnected {
        /// The terminals of each part, in increasing order.
        groups: Vec<Vec<VertexId>>,
    },

    /// No part of the graph holds a member of every group, and the terminals if there are any.
    #[error("no part of the graph holds a vertex of every group: group {group} is out of reach")]
    #[non_exhaustive]
    UnreachableGroup {
        /// The position of a group that the others cannot reach.
        group: usize,
        /// The positions of some groups that it is apart from. If there are none, it is apart from
        /// the terminals, or it is empty.
        from: Vec<usize>,
    },

    /// The prizes that a solution can reach add up to less than the quota.
    #[error("the quota is {quota}, but the prizes within reach add up to {reachable}")]
    #[non_exhaustive]
    UnreachableQuota {
        /// The quota, as text.
        quota: String,
        /// The most that a solution can hold, as text.
        reachable: String,
    },

    /// No edge may be bought twice, and one edge is the only way between two terminals that ask for
    /// two paths.
    #[error("there is no ring: edge {edge} ({}-{}) is a bridge between terminals that need two paths", ends[0], ends[1])]
    Bridge {
        /// The edge.
        edge: EdgeId,
        /// Its ends.
        ends: [VertexId; 2],
    },

    /// Every path from a terminal to the rest leads through one that must be a leaf.
    #[error("terminal {terminal} can be reached only through terminals that must be leaves")]
    WalledIn {
        /// The terminal.
        terminal: VertexId,
    },

    /// The instance has no solution, for a reason that the problem or its model gives.
    #[error(transparent)]
    Refused(#[from] Refusal),

    /// The graph is not planar, and the stage or method needs it to be.
    #[error("the graph is not planar: it contains {0}; the refine method takes any graph")]
    NotPlanar(Box<Witness>),

    /// A caller's rotation system is not a planar embedding of the graph.
    #[error("the rotation at vertex {vertex} {fault}")]
    #[non_exhaustive]
    InvalidRotation {
        /// Where the fault shows.
        vertex: VertexId,
        /// What is wrong there.
        fault: &'static str,
    },

    /// A sum of weights does not fit the weight type.
    #[error("a sum of weights is too large for the weight type")]
    Overflow,

    /// A setting is outside its range.
    #[error("{name} must be {expected}")]
    #[non_exhaustive]
    InvalidSetting {
        /// The setting.
        name: &'static str,
        /// The values that it takes.
        expected: &'static str,
    },

    /// The tables would need a wider boundary than the limit.
    #[error(
        "the tables would have width {width} or more, and the limit is {limit}; use the refine method"
    )]
    #[non_exhaustive]
    TooWide {
        /// A width that the guide tree reaches.
        width: usize,
        /// The largest width allowed.
        limit: usize,
    },

    /// The tables outgrew the memory limit.
    #[error(
        "tables of width {width} would need about {} or more, and the limit is {}; raise it, or use the refine method",
        bytes(*needed),
        bytes(*limit)
    )]
    #[non_exhaustive]
    OutOfMemory {
        /// The guide tree's width.
        width: usize,
        /// The limit, in bytes.
        limit: usize,
        /// An estimate of the bytes that they would take; it is above the limit.
        needed: usize,
    },

    /// The tables are too wide, and the relaxation that would go on without them does not fit.
    #[error(
        "the linear relaxation needs more memory than the limit of {}; raise it, or use the refine method",
        bytes(*limit)
    )]
    #[non_exhaustive]
    RelaxationOutOfMemory {
        /// The limit, in bytes.
        limit: usize,
    },

    /// The time limit passed, or the caller cancelled, before a stage had a result.
    #[error("stopped before there was a result")]
    Interrupted,

    /// The problem's states accept no choice of edges in the whole graph.
    #[error("the instance has no solution")]
    Infeasible,

    /// No first solution was found, though one may exist.
    #[error(
        "found no first solution that the problem accepts; supply one with `Solver::start` or `Problem::start`"
    )]
    NoStart,

    /// The problem's states do not accept the edges that the caller gave as a solution.
    #[error("the given edges are not a solution")]
    Rejected,

    /// No [certificate](crate::certificate) speaks of this problem or this instance.
    #[error("there can be no certificate: {reason}")]
    #[non_exhaustive]
    NoCertificate {
        /// Why not.
        reason: &'static str,
    },

    /// A certificate is malformed, or was made for another instance.
    #[error("the certificate is not valid: vertex {vertex} {fault}")]
    #[non_exhaustive]
    InvalidCertificate {
        /// Where the fault shows.
        vertex: VertexId,
        /// What is wrong there.
        fault: &'static str,
    },

    /// A method of the problem claimed a bound that a known solution is below: a bug in the plugin.
    #[error("the problem's `{method}` is wrong: it gives a bound above the cost of a solution")]
    #[non_exhaustive]
    Contradiction {
        /// The method's name.
        method: &'static str,
    },
}

/// Writes a size in the largest unit of which it has ten.
fn bytes(count: usize) -> String {
    const UNITS: [&str; 5] = ["bytes", "KiB", "MiB", "GiB", "TiB"];
    let unit = ((count / 10).max(1).ilog(1024) as usize).min(UNITS.len() - 1);
    format!(
        "{} {}",
        (count as u64).div_ceil(1 << (10 * unit)),
        UNITS[unit]
    )
}

/// Writes groups as `{0, 1} and {3}`, cutting long lists short.
fn list(groups: &[Vec<VertexId>]) -> String {
    fn shorten(items: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
        const SHOWN: usize = 8;
        let rest = (items.len() > SHOWN).then(|| "…".to_owned());
        items
            .take(SHOWN)
            .chain(rest)
            .collect::<Vec<_>>()
            .join(separator)
    }
    let braced = |group: &Vec<VertexId>| {
        format!(
            "{{{}}}",
            shorten(group.iter().map(VertexId::to_string), ", ")
        )
    };
    shorten(groups.iter().map(braced), " and ")
}
