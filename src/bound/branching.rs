//! Where to split a node.

use super::Relaxation;
use super::node::{Decision, Stage};
use crate::{Instance, VertexId, Weight};

/// Two parts that hold all solutions between them. A split at an edge lets the relaxation go on
/// from where it is. One at a vertex begins anew, but makes way for the problem's reductions.
pub(super) fn split<W: Weight>(
    has_waypoints: bool,
    instance: &Instance<W>,
    relaxation: &Relaxation<W>,
) -> Option<[Stage<W>; 2]> {
    if let Some(parts) = relaxation.split() {
        let edges = relaxation.kept().count();
        return Some(parts.map(|part| Stage::Relaxed(part.into(), edges)));
    }
    let is_possible = has_waypoints && !relaxation.is_split();
    let vertex = is_possible.then(|| {
        relaxation
            .guessed_root()
            .or_else(|| most_doubtful(instance, relaxation.usage()))
    })??;
    Some([Decision::Avoid(vertex), Decision::Visit(vertex)].map(Stage::New))
}

/// The vertex without a demand that the fractional solution is least sure of, by what is at stake.
fn most_doubtful<W: Weight>(instance: &Instance<W>, usage: &[[f32; 2]]) -> Option<VertexId> {
    let graph = instance.graph();
    let doubt = |vertex| {
        let (mut entering, mut stake) = (0.0, 0.0);
        for &(_, edge) in graph.neighbours(vertex) {
            let usage = usage.get(edge.index())?.map(f64::from);
            entering += usage[usize::from(graph.ends(edge)[0] == vertex)];
            stake += (usage[0] + usage[1]) * graph.weight(edge).approximate();
        }
        let doubt = entering.min(1.0 - entering).max(0.0);
        Some((doubt * stake.sqrt(), vertex))
    };
    let is_free = |&vertex: &VertexId| !instance.is_terminal(vertex) && graph.degree(vertex) > 0;
    let doubts = graph.vertices().filter(is_free).filter_map(doubt);
    let (_, vertex) = doubts.max_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(vertex)
}
