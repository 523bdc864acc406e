//! The insertion move: add a vertex, and let its edges replace longer paths of the tree.
//!
//! A *key path* is a path of the tree between two junctions or needed vertices, with none between.

use super::Annealer;
use super::tree::{HalfEdge, NONE};
use crate::search::tuning::TRADED_EDGES;
use crate::{Random, Weight};

impl<W: Weight> Annealer<'_, W> {
    /// Joins a vertex to the tree, if there is a way. It counts as needed for the rest of the move.
    pub(super) fn insert(&mut self, vertex: u32, random: &mut Random) -> Option<()> {
        self.forest.hold(vertex);
        self.forest.pinned = vertex;
        self.join_lone(vertex, random)?;
        let (mut tried, mut is_marked) = (0, false);
        for index in 0..self.forest.adjacency.around(vertex).len() {
            let half_edge = self.forest.adjacency.around(vertex)[index];
            self.work += 1;
            if !self.forest.is_held(half_edge.to)
                || self.forest.up(vertex).to == half_edge.to
                || self.forest.up(half_edge.to).to == vertex
            {
                continue;
            }
            if !std::mem::replace(&mut is_marked, true) {
                self.mark_ancestors(vertex);
            }
            is_marked = !self.trade(vertex, half_edge, random);
            tried += 1;
            if tried == TRADED_EDGES {
                break;
            }
        }
        // Another member of its groups may now be spare.
        let instance = self.forest.instance;
        for &group in instance.groups_of(vertex.into()) {
            for member in instance.groups()[group as usize]
                .iter()
                .map(|&member| u32::from(member))
            {
                if self.forest.is_held(member) {
                    self.forest.prune(member);
                }
            }
        }
        Some(())
    }

    fn mark_ancestors(&mut self, mut vertex: u32) {
        self.walk = self.walk.checked_add(1).unwrap_or_else(|| {
            self.marks.fill(0);
            1
        });
        while vertex != NONE {
            self.marks[vertex as usize] = self.walk;
            vertex = self.forest.up(vertex).to;
            self.work += 1;
        }
    }

    /// Takes an edge in place of the dearest key path on the cycle that it closes, if that is no
    /// shorter. Returns whether it did. The vertex's ancestors must be marked.
    fn trade(&mut self, vertex: u32, half_edge: HalfEdge, random: &mut Random) -> bool {
        let (forest, cycle) = (&mut self.forest, &mut self.cycle);
        let climb = |from| std::iter::successors(Some(from), |&at| Some(forest.up(at).to));
        cycle.clear();
        cycle.extend(climb(half_edge.to).take_while(|&at| self.marks[at as usize] != self.walk));
        let (apex, rising) = (
            cycle
                .last()
                .map_or(half_edge.to, |&last| forest.up(last).to),
            cycle.len(),
        );
        cycle.push(apex);
        cycle.extend(climb(vertex).take_while(|&at| at != apex));
        cycle[rising + 1..].reverse();
        self.work += cycle.len() as u64;

        let (mut best, mut saving, mut ties, mut start, mut length) =
            (None, half_edge.length, 1, 0, 0.0);
        for index in 1..cycle.len() {
            let at = cycle[index];
            length += forest
                .up(cycle[if index <= rising { index - 1 } else { index }])
                .length;
            if forest.degree(at) == 2
                && !forest.is_needed(at)
                && forest.adjacency.fees[at as usize] >= 0.0
            {
                length += forest.adjacency.fees[at as usize];
                continue;
            }
            ties = if length == saving {
                ties + 1
            } else if length > saving {
                1
            } else {
                ties
            };
            if length > saving || length == saving && random.below(ties) == 0 {
                (best, saving) = (Some(start), length);
            }
            (start, length) = (index, 0.0);
        }
        let Some(start) = best else {
            return false;
        };
        let [a, b] = [cycle[start], cycle[start + 1]];
        forest.cut(forest.lower(a, b));
        match start < rising {
            true => forest.attach(
                half_edge.to,
                HalfEdge {
                    to: vertex,
                    ..half_edge
                },
            ),
            false => forest.attach(vertex, half_edge),
        }
        for end in [a, b] {
            if forest.is_held(end) {
                forest.prune(end);
            }
        }
        true
    }
}
