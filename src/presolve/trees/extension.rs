//! The extended test, which shows that a small tree is part of no optimal one (Duin 2000; Rehfeldt and
//! Koch 2023).
//!
//! A solution *has* a small tree if it holds its edges, and no others at its inner vertices. None of
//! those is a terminal. The small tree is ruled out if such a solution could be made cheaper, or if each
//! way in which it could go on from some leaf is ruled out in turn.

use std::cmp::{max, min};

use arrayvec::ArrayVec;

use super::steiner_distances::SteinerDistances;
use crate::presolve::tuning::{EXTENDED_DEGREE, EXTENDED_DEPTH, EXTENDED_LOOKUPS, EXTENDED_SIZE};
use crate::{EdgeId, Instance, VertexId};

#[derive(Clone, Copy)]
struct Member {
    vertex: VertexId,
    /// The edge to its parent, who comes earlier. The first member has neither.
    parent: usize,
    edge: Option<EdgeId>,
    weight: u64,
    degree: usize,
}

/// A small tree, which grows and shrinks at its end.
pub(super) struct Extension<'a> {
    instance: &'a Instance<u64>,
    distances: &'a SteinerDistances,
    members: ArrayVec<Member, EXTENDED_SIZE>,
    /// Bounds on the Steiner distance of each member to each earlier one.
    known: [[u64; EXTENDED_SIZE]; EXTENDED_SIZE],
    far: u64,
    /// By how much a weight may have been rounded up.
    rounding: u64,
    /// How many distances it has looked up, and at which count the present test gives up.
    pub(super) lookups: u64,
    limit: u64,
}

impl<'a> Extension<'a> {
    /// No tree is longer than `far`.
    pub(super) fn new(
        instance: &'a Instance<u64>,
        distances: &'a SteinerDistances,
        far: u64,
        rounding: u64,
    ) -> Self {
        Self {
            instance,
            distances,
            members: ArrayVec::new(),
            known: [[far; EXTENDED_SIZE]; EXTENDED_SIZE],
            far,
            rounding,
            lookups: 0,
            limit: 0,
        }
    }

    /// Whether no optimal solution has the star of these edges around a vertex. If they are several, the
    /// vertex must be no terminal.
    pub(super) fn rules_out(
        &mut self,
        centre: VertexId,
        edges: impl Iterator<Item = EdgeId>,
    ) -> bool {
        self.members.clear();
        self.members.push(Member {
            vertex: centre,
            parent: 0,
            edge: None,
            weight: 0,
            degree: 0,
        });
        self.limit = self.lookups + EXTENDED_LOOKUPS;
        self.rules_out_with(0, edges, EXTENDED_DEPTH)
    }

    /// Whether the tree is ruled out once it has these edges at a leaf. It is left as it was.
    fn rules_out_with(
        &mut self,
        leaf: usize,
        edges: impl Iterator<Item = EdgeId>,
        depth: usize,
    ) -> bool {
        let (first, degree) = (self.members.len(), self.members[leaf].degree);
        let mut is_tree = true;
        edges.for_each(|edge| is_tree = is_tree && self.add(leaf, edge));
        let count = self.members.len();
        // A first edge may be extended at either end.
        let newest = if first == 1 { 0 } else { first }..count;
        let is_ruled_out = !is_tree
            || (first..count).any(|new| self.has_short_cut(new))
            || self.has_cheaper_span()
            || depth > 0 && newest.rev().any(|new| self.cannot_go_on(new, depth - 1));
        self.members.truncate(first);
        self.members[leaf].degree = degree;
        is_ruled_out
    }

    /// Adds an edge at a member, unless it would close a cycle.
    fn add(&mut self, parent: usize, edge: EdgeId) -> bool {
        let graph = self.instance.graph();
        let vertex = graph.opposite(edge, self.members[parent].vertex);
        if self.members.iter().any(|member| member.vertex == vertex) {
            return false;
        }
        self.members[parent].degree += 1;
        self.members.push(Member {
            vertex,
            parent,
            edge: Some(edge),
            weight: graph.weight(edge) - self.rounding,
            degree: 1,
        });
        true
    }

    /// Whether a member is a leaf at which no solution can end, and each set of its other edges is ruled out.
    fn cannot_go_on(&mut self, leaf: usize, depth: usize) -> bool {
        let Member {
            vertex,
            edge,
            degree,
            ..
        } = self.members[leaf];
        let around = self.instance.graph().neighbours(vertex);
        let has_room = around.len() <= EXTENDED_DEGREE.min(self.members.remaining_capacity() + 1);
        if degree > 1 || self.instance.is_terminal(vertex) || !has_room || self.lookups > self.limit
        {
            return false;
        }
        let own = edge.or(self.members[1].edge);
        let others = around
            .iter()
            .map(|&(_, edge)| edge)
            .filter(|&edge| Some(edge) != own);
        let others = ArrayVec::<_, EXTENDED_DEGREE>::from_iter(others);
        (1..1 << others.len()).all(|set| self.rules_out_with(leaf, subset(&others, set), depth))
    }

    /// Whether a new leaf is nearer to an earlier member than the longest key path between them is long.
    /// A *key path* has no inner vertex of degree three or more, so a solution could drop it.
    fn has_short_cut(&mut self, new: usize) -> bool {
        // For each member, the last key path on the way there from the new leaf, and the longest.
        let mut ways = [None; EXTENDED_SIZE];
        let step = |(last, longest): (u64, u64), via: &Member, weight: u64| {
            let last = if via.degree > 2 {
                weight
            } else {
                last + weight
            };
            (last, max(longest, last))
        };
        let (mut at, mut way) = (new, (0, 0));
        while at > 0 {
            let member = &self.members[at];
            (at, way) = (member.parent, step(way, member, member.weight));
            ways[at] = Some(way);
        }
        for other in 0..new {
            let Member {
                vertex,
                parent,
                weight,
                degree,
                ..
            } = self.members[other];
            let way =
                ways[other].or_else(|| Some(step(ways[parent]?, &self.members[parent], weight)));
            ways[other] = way;
            if degree == 2 {
                continue;
            }
            self.lookups += 1;
            let distance = self
                .distances
                .between(self.members[new].vertex, vertex, self.far);
            if way.is_some_and(|(_, longest)| distance < longest) {
                return true;
            }
            self.known[new][other] = distance;
        }
        false
    }

    /// Whether the leaves have a spanning tree, by Steiner distances, that is shorter than the tree.
    fn has_cheaper_span(&self) -> bool {
        let leaves = (0..self.members.len()).filter(|&index| self.members[index].degree == 1);
        let mut open = ArrayVec::<_, EXTENDED_SIZE>::from_iter(leaves.map(|leaf| (leaf, self.far)));
        let length = self
            .members
            .iter()
            .fold(0, |sum, member| sum + member.weight);
        // Prim's algorithm.
        let (mut last, mut span) = (open.swap_remove(0).0, 0);
        while span < length && !open.is_empty() {
            for (leaf, distance) in &mut open {
                *distance = min(*distance, self.known[last.max(*leaf)][last.min(*leaf)]);
            }
            let nearest = (0..open.len()).min_by(|&a, &b| open[a].1.cmp(&open[b].1));
            let (leaf, distance) = open.swap_remove(nearest.expect("a leaf is open"));
            (last, span) = (leaf, span + distance);
        }
        span < length
    }
}

/// The edges whose bits are in a set.
pub(super) fn subset(edges: &[EdgeId], set: u32) -> impl Iterator<Item = EdgeId> {
    let chosen = edges
        .iter()
        .zip(0..)
        .filter(move |(_, bit)| set >> bit & 1 == 1);
    chosen.map(|(&edge, _)| edge)
}
