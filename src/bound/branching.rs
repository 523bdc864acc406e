//! Where to branch.

use super::Relaxation;
use super::node::{Decision, NodeState};
use crate::{Instance, VertexId, Weight};

/// Two nodes that hold all solutions between them.
///
/// Branching inside the relaxation lets it go on from where it is. Branching on a vertex begins anew,
/// but makes way for presolve. It cannot follow the first kind, which the instance does not show.
pub(super) fn branch<W: Weight>(
    instance: &Instance<W>,
    relaxation: &Relaxation<W>,
) -> Option<[NodeState<W>; 2]> {
    let is_open = |&vertex: &VertexId| {
        let is_visited = instance
            .groups_of(vertex)
            .iter()
            .any(|&group| instance.groups()[group as usize].len() == 1);
        !instance.is_terminal(vertex) && !is_visited && !relaxation.is_branched()
    };
    let on = |vertex| [Decision::Avoid(vertex), Decision::Visit(vertex)].map(NodeState::New);
    let inside = || {
        let edges = relaxation.kept().count();
        Some(
            relaxation
                .branch()?
                .map(|part| NodeState::Relaxed(part.into(), edges)),
        )
    };
    let graph = instance.graph();
    let others = graph
        .vertices()
        .filter(is_open)
        .filter(|&vertex| graph.degree(vertex) > 0);
    let first = relaxation.key_vertex().filter(is_open).map(on);
    first
        .or_else(inside)
        .or_else(|| relaxation.doubtful_vertex(others).map(on))
}
