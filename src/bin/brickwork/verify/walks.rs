//! The order in which a walk is listed.

use brickwork::{VertexId, Weight};

use super::checker::Checker;
use crate::problem::Plugin;

impl<W: Weight> Checker<'_, W> {
    pub(super) fn check_walk(&self) -> Result<(), String> {
        let steps = self.claim.steps();
        let is_closed = self.plugin == Plugin::Tour;
        let nexts = steps
            .iter()
            .skip(1)
            .chain(steps.first().filter(|_| is_closed));
        if let Some((step, next)) = steps
            .iter()
            .zip(nexts)
            .find(|(step, next)| step[1] != next[0])
        {
            let [from, to] = self.names([step[1], next[0]]);
            return Err(format!("the walk jumps from {from} to {to}"));
        }
        if let (Some(first), Some(last)) = (steps.first(), steps.last())
            && let Some(ends) = self.network.walk_ends()
            && ends != [first[0], last[1]]
        {
            let [from, to, start, end] = self.names([first[0], last[1], ends[0], ends[1]]);
            return Err(format!(
                "the walk runs from {from} to {to}, and not from {start} to {end}"
            ));
        }
        let graph = self.network.instance().graph();
        let uses = self.claim.edges().repeated().map(|edge| graph.ends(edge));
        if !steps.is_empty() && sorted(steps.iter().copied()) != sorted(uses) {
            return Err("its walk does not follow its edges".to_owned());
        }
        Ok(())
    }
}

/// A multiset of undirected pairs, in a form that can be compared.
fn sorted(pairs: impl Iterator<Item = [VertexId; 2]>) -> Vec<[VertexId; 2]> {
    let mut pairs: Vec<_> = pairs.map(|[u, v]| [u.min(v), u.max(v)]).collect();
    pairs.sort_unstable();
    pairs
}
