//! Guide trees: branch decompositions, which give the order in which the engine joins pieces.

use std::ops::Range;

use arrayvec::ArrayVec;

use super::Hypergraph;
use crate::Error;
use crate::graph::Role;
use crate::problem::{MAX_WIDTH, Slot};

/// A set of slots, one bit each.
pub(super) type SlotSet = u16;

/// A binary tree over some leaves, compiled to the slot operations that the engine performs.
///
/// A node's slots are its vertices in increasing order. Children come before their parent.
#[derive(Clone, Debug, Default)]
pub(crate) struct GuideTree {
    pub(super) nodes: Vec<GuideNode>,
    /// Slots with their vertices. The nodes refer to ranges of this list.
    slots: Vec<(u8, u32)>,
    roles: Vec<Role>,
    pub(super) leaf_count: usize,
    /// The terminals and the groups that are on no leaf.
    pub(super) missed: Vec<Role>,
    width: usize,
}

#[derive(Clone, Debug)]
pub(super) struct GuideNode {
    pub(super) source: Inputs,
    /// How many slots there are before any leave.
    pub(super) width: u8,
    /// The slots whose vertices are on no leaf outside this node, highest first.
    pub(super) leaving: Range<u32>,
}

#[derive(Clone, Debug)]
pub(super) enum Inputs {
    /// A leaf, and the slot of each of its vertices.
    Leaf { leaf: u32, slots: Range<u32> },
    /// Two children, and the slots that each one's boundary takes here.
    Join {
        children: [u32; 2],
        places: [SlotSet; 2],
    },
}

impl GuideTree {
    /// The most slots of any node.
    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(super) fn slots(&self, run: &Range<u32>) -> impl Iterator<Item = (Slot, Role)> + Clone {
        self.slots[run.start as usize..run.end as usize]
            .iter()
            .map(|&(slot, vertex)| (slot.into(), self.roles[vertex as usize]))
    }
}

/// A node that has no parent yet. Joining consumes it.
#[derive(Debug)]
pub(crate) struct Piece {
    node: u32,
    boundary: Range<u32>,
}

#[cfg(test)]
impl Piece {
    pub(crate) fn node(&self) -> usize {
        self.node as usize
    }
}

/// A boundary vertex, and how many of its leaves are inside the piece.
#[derive(Clone, Copy, Debug)]
struct BoundaryVertex {
    vertex: u32,
    leaves: u32,
}

/// Builds a [`GuideTree`] from the leaves up. A vertex leaves as soon as all its leaves are joined.
#[derive(Debug)]
pub(crate) struct GuideBuilder<'a> {
    leaves: &'a Hypergraph,
    /// How many leaves each vertex is on.
    totals: Vec<u32>,
    contacts: Vec<BoundaryVertex>,
    limit: usize,
    tree: GuideTree,
}

impl<'a> GuideBuilder<'a> {
    /// A builder for a tree of at most `limit` slots, which must take each `used` leaf once.
    pub(crate) fn new(leaves: &'a Hypergraph, used: impl Fn(usize) -> bool, limit: usize) -> Self {
        let mut totals = vec![0; leaves.vertex_count()];
        for leaf in (0..leaves.len()).filter(|&leaf| used(leaf)) {
            for &vertex in leaves.vertices(leaf) {
                totals[vertex as usize] += 1;
            }
        }
        let tree = GuideTree {
            nodes: Vec::with_capacity(2 * leaves.len()),
            leaf_count: leaves.len(),
            roles: leaves.roles().to_vec(),
            missed: (leaves.roles().iter().zip(&totals))
                .filter_map(|(&role, &total)| {
                    (total == 0 && (role.demand > 0 || role == Role::GROUP)).then_some(role)
                })
                .collect(),
            ..GuideTree::default()
        };
        Self {
            leaves,
            totals,
            contacts: Vec::new(),
            limit: limit.min(MAX_WIDTH),
            tree,
        }
    }

    /// The piece that is one leaf.
    pub(crate) fn leaf(&mut self, leaf: usize) -> Result<Piece, Error> {
        let vertices = self.leaves.vertices(leaf);
        self.admit(vertices.len())?;
        let mut contacts: ArrayVec<_, MAX_WIDTH> = vertices
            .iter()
            .map(|&vertex| BoundaryVertex { vertex, leaves: 1 })
            .collect();
        contacts.sort_unstable_by_key(|contact| contact.vertex);
        let start = self.tree.slots.len() as u32;
        for &vertex in vertices {
            let slot = vertices.iter().filter(|&&other| other < vertex).count();
            self.tree.slots.push((slot as u8, vertex));
        }
        let slots = start..self.tree.slots.len() as u32;
        Ok(self.add(
            Inputs::Leaf {
                leaf: leaf as u32,
                slots,
            },
            &contacts,
        ))
    }

    /// The piece made of two others.
    pub(crate) fn join(&mut self, left: Piece, right: Piece) -> Result<Piece, Error> {
        let mut contacts = ArrayVec::<BoundaryVertex, { 2 * MAX_WIDTH }>::new();
        let mut places = [0u32; 2];
        let mut sides = [self.contacts(&left), self.contacts(&right)];
        while let Some(vertex) = sides
            .iter()
            .filter_map(|side| Some(side.first()?.vertex))
            .min()
        {
            let mut leaves = 0;
            for (side, place) in sides.iter_mut().zip(&mut places) {
                if let Some((first, rest)) = side
                    .split_first()
                    .filter(|(first, _)| first.vertex == vertex)
                {
                    leaves += first.leaves;
                    *place |= 1 << contacts.len();
                    *side = rest;
                }
            }
            contacts.push(BoundaryVertex { vertex, leaves });
        }
        self.admit(contacts.len())?;
        let places = places.map(|place| place as SlotSet);
        Ok(self.add(
            Inputs::Join {
                children: [left.node, right.node],
                places,
            },
            &contacts,
        ))
    }

    /// The vertices that a piece shares with the rest, in increasing order.
    pub(crate) fn boundary(
        &self,
        piece: &Piece,
    ) -> impl ExactSizeIterator<Item = u32> + Clone + use<'_> {
        self.contacts(piece).iter().map(|contact| contact.vertex)
    }

    /// Joins all the pieces that are left, in order, under one root.
    pub(crate) fn finish(
        mut self,
        pieces: impl IntoIterator<Item = Piece>,
    ) -> Result<GuideTree, Error> {
        let mut pieces = pieces.into_iter();
        if let Some(first) = pieces.next() {
            let root = pieces.try_fold(first, |all, piece| self.join(all, piece))?;
            debug_assert!(root.boundary.is_empty(), "a used leaf was left out");
        }
        Ok(self.tree)
    }

    fn contacts(&self, piece: &Piece) -> &[BoundaryVertex] {
        &self.contacts[piece.boundary.start as usize..piece.boundary.end as usize]
    }

    fn admit(&mut self, width: usize) -> Result<(), Error> {
        self.tree.width = self.tree.width.max(width);
        if width > self.limit {
            Err(Error::TooWide {
                width,
                limit: self.limit,
            })
        } else {
            Ok(())
        }
    }

    fn add(&mut self, source: Inputs, contacts: &[BoundaryVertex]) -> Piece {
        let stays =
            |contact: &BoundaryVertex| contact.leaves < self.totals[contact.vertex as usize];
        let (first_slot, first_contact) =
            (self.tree.slots.len() as u32, self.contacts.len() as u32);
        let leaving = contacts
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, contact)| !stays(contact));
        self.tree
            .slots
            .extend(leaving.map(|(slot, contact)| (slot as u8, contact.vertex)));
        self.contacts.extend(contacts.iter().copied().filter(stays));
        self.tree.nodes.push(GuideNode {
            source,
            width: contacts.len() as u8,
            leaving: first_slot..self.tree.slots.len() as u32,
        });
        Piece {
            node: self.tree.nodes.len() as u32 - 1,
            boundary: first_contact..self.contacts.len() as u32,
        }
    }
}
