//! The directed graph of a relaxation, and what must flow in it.

use bitvec::slice::BitSlice;

use crate::{Graph, Label, VertexId};

/// A length or a value. All that is proven is computed in these whole numbers.
pub(crate) type Ticks = u64;

/// The known cost has this many bits, in ticks. That leaves room for sums.
pub(super) const BITS: u32 = 56;

/// A length that no solution of interest can pay.
pub(super) const PROHIBITIVE: Ticks = 1 << BITS;

/// Edge `e` is two arcs: `2e` from its first end to its second, and `2e + 1` back.
pub(super) type ArcId = u32;

/// Whether a commodity flows towards its terminal or away from it.
///
/// The second is the first in the graph with every arc reversed, which is how all code treats it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Direction {
    Inward,
    Outward,
}

/// Some flow between a terminal and any of the terminals that rank before it.
///
/// Those are joined to the root themselves, so this asks as much as a flow from the root would,
/// and it stays near the terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Commodity {
    pub(super) terminal: u32,
    pub(super) direction: Direction,
    /// How much it is, in half units.
    pub(super) halves: u8,
    pub(super) group: Label,
    /// What a solution may pay in place of carrying it.
    pub(super) prize: Option<Ticks>,
}

/// The arcs that are still in question.
#[derive(Clone, Debug)]
pub(super) struct FlowNetwork {
    /// The length of each edge, also of those that were removed.
    lengths: Vec<Ticks>,
    /// Vertex `v` is entered by `arcs[offsets[v]..offsets[v + 1]]`, each with its tail.
    offsets: Vec<u32>,
    arcs: Vec<(u32, ArcId)>,
    /// Whether directions make no difference, as when every flow goes both ways. One commodity then
    /// counts for both of a terminal's, and an edge's two arcs are bought as one, half each.
    pub(super) is_symmetric: bool,
    /// The most that is bought of an edge's two arcs together, if the flows would want more.
    pub(super) capacity: Option<u8>,
    /// For each edge, whether its arcs are closed; or nothing if none is.
    closed: Vec<[bool; 2]>,
    /// The edges that a solution must have, in a symmetric network.
    pub(super) required: Vec<u32>,
}

impl FlowNetwork {
    pub(super) fn new<W>(graph: &Graph<W>, lengths: Vec<Ticks>, is_symmetric: bool) -> Self {
        let (mut offsets, mut arcs) = (vec![0], Vec::with_capacity(2 * lengths.len()));
        for head in graph.vertices() {
            let entering = graph.neighbours(head).iter().filter(|arc| arc.0 != head);
            arcs.extend(entering.map(|&(tail, edge)| {
                let is_back = graph.ends(edge)[0] == head;
                (tail.into(), 2 * u32::from(edge) + u32::from(is_back))
            }));
            offsets.push(arcs.len() as u32);
        }
        Self {
            lengths,
            offsets,
            arcs,
            is_symmetric,
            capacity: None,
            closed: Vec::new(),
            required: Vec::new(),
        }
    }

    /// Whether any amount of any arc can be bought.
    pub(super) fn is_plain(&self) -> bool {
        self.capacity.is_none() && self.closed.is_empty()
    }

    /// Closes the arcs out of a vertex.
    pub(super) fn close(&mut self, vertex: VertexId) {
        self.closed.resize(self.lengths.len(), [false; 2]);
        for (_, arc) in Vec::from_iter(self.around(vertex.into(), Direction::Outward)) {
            self.closed[arc / 2][arc % 2] = !self.is_symmetric;
        }
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The length of each edge.
    pub(super) fn lengths(&self) -> &[Ticks] {
        &self.lengths
    }

    /// The lengths of an edge's two arcs.
    #[inline]
    pub(super) fn both_ways(&self, edge: usize) -> [Ticks; 2] {
        let closed = self.closed.get(edge).copied().unwrap_or_default();
        closed.map(|is_closed| {
            if is_closed {
                PROHIBITIVE
            } else {
                self.lengths[edge]
            }
        })
    }

    /// The length of each arc.
    pub(super) fn arc_lengths(&self) -> Vec<Ticks> {
        (0..self.lengths.len())
            .flat_map(|edge| self.both_ways(edge))
            .collect()
    }

    /// The arcs by which a flow in this direction comes to a vertex, each with its other end.
    #[inline]
    pub(super) fn around(
        &self,
        vertex: u32,
        direction: Direction,
    ) -> impl ExactSizeIterator<Item = (u32, usize)> + use<'_> {
        let range = self.offsets[vertex as usize]..self.offsets[vertex as usize + 1];
        let arcs = self.arcs[range.start as usize..range.end as usize].iter();
        arcs.map(move |&(other, arc)| (other, (arc ^ direction as u32) as usize))
    }

    /// [`around`](Self::around), with the arcs whose lengths pay for those.
    #[inline]
    pub(super) fn paying(
        &self,
        vertex: u32,
        direction: Direction,
    ) -> impl Iterator<Item = (u32, usize)> + use<'_> {
        let mask = !usize::from(self.is_symmetric);
        let arcs = self.around(vertex, direction);
        arcs.map(move |(other, arc)| (other, arc & mask))
    }

    /// What a commodity's distance adds to the bound.
    pub(super) fn worth(&self, commodity: Commodity, distance: Ticks) -> Ticks {
        let worth =
            (u128::from(distance) * u128::from(commodity.halves)) >> u8::from(!self.is_symmetric);
        Ticks::try_from(worth).unwrap_or(Ticks::MAX)
    }

    /// Removes the edges that are not kept. The others keep their numbers.
    pub(super) fn retain(&mut self, kept: &BitSlice) {
        let (mut start, mut count) = (0, 0);
        for end in &mut self.offsets[1..] {
            for index in start..*end as usize {
                self.arcs[count] = self.arcs[index];
                count += usize::from(kept[self.arcs[index].1 as usize / 2]);
            }
            (start, *end) = (*end as usize, count as u32);
        }
        self.arcs.truncate(count);
    }
}
