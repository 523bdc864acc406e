//! The minimum-degree order, on a graph whose edges are the pieces joined so far.

use std::collections::VecDeque;
use std::ops::Range;

use super::incidence::Incidence;
use crate::graph::DisjointSets;
use crate::tables::tuning::SHUFFLED;
use crate::tables::{Elimination, Hypergraph};
use crate::{Error, Random};

/// A vertex on a piece's boundary.
#[derive(Clone, Copy, Debug)]
struct Contact {
    vertex: u32,
    /// Whether the piece touches the vertex by a leaf that may not be dropped.
    firm: bool,
}

#[derive(Clone, Copy, Debug, Default)]
struct Vertex {
    /// A lower bound on the size of its bag; it is measured when its turn comes.
    size: u32,
    eliminated: bool,
    /// Its place in `bag`, if it is there.
    place: u32,
}

/// Eliminating a vertex joins the pieces at it into one. Its *bag* is the vertices of those pieces.
///
/// When the smallest bag is too large, a vertex can be detached from a piece that touches it by
/// optional leaves alone. That shrinks earlier bags too, so nothing has to be redone.
pub(super) struct MinDegree<'a> {
    optional: &'a [bool],
    aim: usize,
    limit: usize,
    incidence: Incidence,
    /// The leaves of each piece. A piece goes by the number of its representative.
    pieces: DisjointSets,
    boundaries: Vec<Range<u32>>,
    contacts: Vec<Contact>,
    vertices: Vec<Vertex>,
    /// The vertices by `size`; the last queue holds all that are over the limit.
    queues: Vec<VecDeque<u32>>,
    /// The pieces at the vertex last measured, and its bag.
    around: Vec<usize>,
    bag: Vec<Contact>,
    result: Elimination,
}

impl<'a> MinDegree<'a> {
    pub(super) fn new(leaves: &Hypergraph, optional: &'a [bool], aim: usize, limit: usize) -> Self {
        let (mut boundaries, mut contacts) = (
            Vec::with_capacity(leaves.len()),
            Vec::with_capacity(6 * leaves.len()),
        );
        for (leaf, &optional) in optional.iter().enumerate() {
            let start = contacts.len() as u32;
            for &vertex in leaves.vertices(leaf) {
                contacts.push(Contact {
                    vertex,
                    firm: !optional,
                });
            }
            boundaries.push(start..contacts.len() as u32);
        }
        Self {
            optional,
            aim,
            limit,
            incidence: Incidence::new(leaves),
            pieces: DisjointSets::new(leaves.len()),
            boundaries,
            contacts,
            vertices: vec![Vertex::default(); leaves.vertex_count()],
            queues: vec![VecDeque::new(); limit + 2],
            around: Vec::new(),
            bag: Vec::new(),
            result: Elimination {
                order: Vec::with_capacity(leaves.vertex_count()),
                dropped: vec![false; leaves.len()],
            },
        }
    }

    /// Begins with the vertices and the dropped leaves of an unfinished order.
    pub(super) fn after(mut self, partial: Elimination) -> Self {
        self.result.dropped = partial.dropped;
        for vertex in partial.order {
            self.measure(vertex);
            self.eliminate(vertex);
        }
        self
    }

    /// Eliminates all vertices, or fails at the first whose bag is over the limit.
    pub(super) fn finish(mut self, random: &mut Random) -> Result<Elimination, Error> {
        self.enqueue_all(random);
        match self.run(random) {
            None => Ok(self.result),
            Some(width) => Err(Error::TooWide {
                width,
                limit: self.limit,
            }),
        }
    }

    /// Eliminates the vertices whose bags can be kept within the limit, and leaves the others.
    pub(super) fn advance(mut self, random: &mut Random) -> Elimination {
        self.enqueue_all(random);
        while self.run(random).is_some() {}
        self.result
    }

    fn enqueue_all(&mut self, random: &mut Random) {
        let mut vertices: Vec<_> = (0..self.vertices.len() as u32).collect();
        // Ties broken by number would sweep across a grid and leave one long front.
        for block in vertices.chunks_mut(SHUFFLED) {
            random.shuffle(block);
        }
        self.queues[0] = vertices.into();
    }

    /// Goes on until a bag is over the limit, and returns its size. Its vertex is passed over until
    /// the bag may have shrunk to the limit.
    fn run(&mut self, random: &mut Random) -> Option<usize> {
        while let Some((vertex, queue)) = self.next() {
            self.measure(vertex);
            if self.queue_for(self.bag.len() as u32) > queue {
                self.enqueue(vertex, self.bag.len() as u32);
                continue;
            }
            if self.bag.len() > self.aim {
                self.shrink(vertex, random);
            }
            if self.bag.len() > self.limit {
                self.vertices[vertex as usize].size = self.bag.len() as u32;
                return Some(self.bag.len());
            }
            self.eliminate(vertex);
        }
        None
    }

    fn queue_for(&self, size: u32) -> usize {
        (size as usize).min(self.limit + 1)
    }

    fn enqueue(&mut self, vertex: u32, size: u32) {
        let (old, new) = (
            self.queue_for(self.vertices[vertex as usize].size),
            self.queue_for(size),
        );
        self.vertices[vertex as usize].size = size;
        if old != new {
            self.queues[new].push_back(vertex);
        }
    }

    /// Notes that a vertex's bag may have lost one vertex.
    fn lower(&mut self, vertex: u32) {
        self.enqueue(
            vertex,
            self.vertices[vertex as usize].size.saturating_sub(1),
        );
    }

    /// The vertex with the least `size`, and its queue.
    fn next(&mut self) -> Option<(u32, usize)> {
        for queue in 0..self.queues.len() {
            while let Some(vertex) = self.queues[queue].pop_front() {
                let Vertex {
                    size, eliminated, ..
                } = self.vertices[vertex as usize];
                if !eliminated && self.queue_for(size) == queue {
                    return Some((vertex, queue));
                }
            }
        }
        None
    }

    fn boundary(&self, piece: usize) -> Range<usize> {
        self.boundaries[piece].start as usize..self.boundaries[piece].end as usize
    }

    /// Fills `around` and `bag`.
    fn measure(&mut self, vertex: u32) {
        self.around.clear();
        self.bag.clear();
        for &leaf in self.incidence.at(vertex) {
            if !self.result.dropped[leaf as usize] {
                self.around.push(self.pieces.find(leaf as usize));
            }
        }
        self.around.sort_unstable();
        self.around.dedup();
        for &piece in &self.around {
            for &contact in &self.contacts[self.boundary(piece)] {
                let other = &mut self.vertices[contact.vertex as usize];
                match self.bag.get_mut(other.place as usize) {
                    Some(known) if known.vertex == contact.vertex => known.firm |= contact.firm,
                    _ if other.eliminated => {}
                    _ => {
                        other.place = self.bag.len() as u32;
                        self.bag.push(contact);
                    }
                }
            }
        }
    }

    fn eliminate(&mut self, vertex: u32) {
        self.vertices[vertex as usize].eliminated = true;
        self.result.order.push(vertex);
        let Some(&first) = self.around.first() else {
            return;
        };
        for &piece in &self.around[1..] {
            self.pieces.union(first, piece);
        }
        let start = self.contacts.len();
        self.contacts
            .extend(self.bag.iter().filter(|contact| contact.vertex != vertex));
        self.boundaries[self.pieces.find(first)] = start as u32..self.contacts.len() as u32;
        for index in start..self.contacts.len() {
            self.lower(self.contacts[index].vertex);
        }
    }

    /// Drops optional leaves until the bag of the vertex last measured meets the aim, if it can.
    fn shrink(&mut self, vertex: u32, random: &mut Random) {
        let mut loose: Vec<_> = self
            .bag
            .iter()
            .filter(|contact| !contact.firm)
            .map(|contact| contact.vertex)
            .collect();
        random.shuffle(&mut loose);
        let neighbours = loose.iter().filter(|&&other| other != vertex);
        let excess = self.bag.len() - self.aim;
        for &other in neighbours.take(excess) {
            self.detach(other, |around, piece| around.binary_search(&piece).is_ok());
        }
        self.measure(vertex);
        if self.bag.len() > self.aim {
            let is_loose = |&&piece: &&usize| {
                self.contacts[self.boundary(piece)]
                    .iter()
                    .any(|contact| contact.vertex == vertex && !contact.firm)
            };
            let loose: Vec<_> = self.around.iter().filter(is_loose).copied().collect();
            self.detach(vertex, |_, piece| loose.binary_search(&piece).is_ok());
            self.measure(vertex);
        }
    }

    /// Takes a vertex off the boundary of the chosen pieces, which must hold it loosely.
    fn detach(&mut self, vertex: u32, chosen: impl Fn(&[usize], usize) -> bool) {
        for index in 0..self.incidence.at(vertex).len() {
            let leaf = self.incidence.at(vertex)[index] as usize;
            let piece = self.pieces.find(leaf);
            if self.result.dropped[leaf] || !chosen(&self.around, piece) {
                continue;
            }
            debug_assert!(self.optional[leaf]);
            self.result.dropped[leaf] = true;
            let boundary = self.boundary(piece);
            if let Some(place) = boundary
                .clone()
                .find(|&place| self.contacts[place].vertex == vertex)
            {
                self.contacts.swap(place, boundary.end - 1);
                self.boundaries[piece].end -= 1;
                for place in boundary {
                    self.lower(self.contacts[place].vertex);
                }
            }
        }
    }
}
