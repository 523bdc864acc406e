//! The input of a guide tree.

use super::StateId;
use crate::graph::Role;
use crate::problem::{Partition, Slots};

/// What a leaf of the guide tree offers.
#[derive(Debug)]
pub(crate) enum Leaf<'a, W> {
    /// An edge that may be used in any way; the choice is its number of copies. In the current solution
    /// it has `current` copies, and the ends in `given_up` pay their penalty. Only a beam needs those
    /// two.
    Edge {
        weight: W,
        current: u8,
        given_up: Slots,
    },
    /// An edge with exactly this many copies, at no cost.
    Fixed { copies: u8 },
    /// A fixed part of the solution, at no cost. It may have any of these states, which are in the
    /// [shared](super::StateSpace::shared) numbering.
    Settled(&'a [StateId]),
    /// One of these forests, at its cost; the choice is its index.
    Forests(&'a [(Partition, W)]),
}

impl<W> Leaf<'_, W> {
    /// An edge of which the current solution has these copies.
    pub(crate) fn edge(weight: W, current: u8) -> Self {
        Self::Edge {
            weight,
            current,
            given_up: Slots::EMPTY,
        }
    }
}

/// Which vertices each leaf of a guide tree touches, and the roles of the vertices.
///
/// Vertices and leaves are numbered from zero. An edge touches two vertices; a brick, its portals.
#[derive(Clone, Debug)]
pub(crate) struct Hypergraph {
    roles: Vec<Role>,
    /// Leaf `l` touches `vertices[offsets[l]..offsets[l + 1]]`.
    offsets: Vec<u32>,
    vertices: Vec<u32>,
}

impl Hypergraph {
    pub(crate) fn new() -> Self {
        Self {
            roles: Vec::new(),
            offsets: vec![0],
            vertices: Vec::new(),
        }
    }

    /// Adds a vertex and returns its number.
    pub(crate) fn add_vertex(&mut self, role: Role) -> u32 {
        self.roles.push(role);
        self.roles.len() as u32 - 1
    }

    /// Adds a leaf on distinct vertices. The leaf's own states number them in this order.
    pub(crate) fn add_leaf(&mut self, vertices: &[u32]) {
        self.vertices.extend_from_slice(vertices);
        self.offsets.push(self.vertices.len() as u32);
    }

    pub(crate) fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.roles.len()
    }

    pub(crate) fn roles(&self) -> &[Role] {
        &self.roles
    }

    pub(crate) fn role(&self, vertex: u32) -> Role {
        self.roles[vertex as usize]
    }

    pub(crate) fn vertices(&self, leaf: usize) -> &[u32] {
        &self.vertices[self.offsets[leaf] as usize..self.offsets[leaf + 1] as usize]
    }
}
