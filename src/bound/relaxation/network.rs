//! The directed graph of a relaxation, and what must flow in it.

use std::ops::Range;

use bitvec::slice::BitSlice;
use smallvec::SmallVec;

/// A length or a dual value. All that is proven is computed in these whole numbers.
pub(crate) type Ticks = u64;

/// The known cost has this many bits, in ticks. That leaves room for sums.
pub(super) const BITS: u32 = 56;
/// A length that no solution of interest can pay.
pub(super) const PROHIBITIVE: Ticks = 1 << BITS;

/// Edge `e` is two arcs: `2e` from its first end to its second, and `2e + 1` back.
pub(super) type ArcId = u32;

/// Whether a commodity flows towards its sinks or away from them.
///
/// The second is the first in the graph with every arc reversed, which is how all code treats it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Direction {
    Inward,
    Outward,
}

/// A commodity of the linear program. [`Sources`](super::sources::Sources) says where it may come from.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Shipment {
    pub(super) sinks: SmallVec<[u32; 2]>,
    pub(super) direction: Direction,
    /// How much it is, in half units.
    pub(super) halves: u8,
    /// Shipments of one class have the same sources in the model.
    pub(super) class: u32,
    /// What a solution may pay in place of carrying it.
    pub(super) price: Option<Ticks>,
}

impl Shipment {
    /// One unit that must reach a vertex.
    pub(super) fn unit(sink: u32) -> Self {
        Self {
            sinks: [sink][..].into(),
            direction: Direction::Inward,
            halves: 2,
            class: 0,
            price: None,
        }
    }
}

/// The arcs that are still in question.
///
/// The first edges are those of the graph, once for each *layer*. A formulation may add others.
#[derive(Clone, Debug, Default)]
pub(super) struct FlowNetwork {
    /// The lengths of each edge's two arcs, also of those that were removed.
    pub(super) lengths: Vec<[Ticks; 2]>,
    /// Vertex `v` is entered by `arcs[offsets[v]..offsets[v + 1]]`, each with its tail.
    offsets: Vec<u32>,
    arcs: Vec<(u32, ArcId)>,
    pub(super) layers: usize,
    /// Whether directions make no difference, as when every flow goes both ways. One shipment then
    /// counts for both directions, and an edge's two arcs are bought as one, half each.
    pub(super) is_symmetric: bool,
    /// Whether solutions are trees, directed away from their roots.
    pub(super) has_trees: bool,
    /// The most that is bought of an edge's two arcs together, if the flows would want more.
    pub(super) capacity: Option<u8>,
    /// The edges that branching has required, in a symmetric network.
    pub(super) required: Vec<u32>,
    /// Runs of edges, of each of which a solution takes exactly one.
    pub(super) choices: Vec<Range<u32>>,
    /// What every solution pays beside its arcs, and what the lengths of the choices overstate.
    pub(super) constant: Ticks,
    pub(super) rebate: Ticks,
}

impl FlowNetwork {
    /// Adds the next vertex, with the arcs that enter it and their tails.
    ///
    /// A vertex that its neighbours do not list is *private*: no flow passes it on the way to another.
    pub(super) fn add_vertex(&mut self, entering: impl IntoIterator<Item = (u32, ArcId)>) -> u32 {
        if self.offsets.is_empty() {
            self.offsets.push(0);
        }
        self.arcs.extend(entering);
        self.offsets.push(self.arcs.len() as u32);
        self.offsets.len() as u32 - 2
    }

    /// Adds an edge that leads one way, and returns its arc.
    pub(super) fn add_arc(&mut self, length: Ticks) -> ArcId {
        self.lengths.push([
            length,
            if self.is_symmetric {
                length
            } else {
                PROHIBITIVE
            },
        ]);
        2 * (self.lengths.len() as ArcId - 1)
    }

    /// Adds arcs of these lengths, of which a solution takes exactly one, and with this many `copies`.
    ///
    /// That constraint is dualised: each arc is longer by `much`, which is taken off the bound again.
    pub(super) fn add_choice(
        &mut self,
        lengths: impl IntoIterator<Item = Ticks>,
        much: Ticks,
        copies: u8,
    ) -> Vec<ArcId> {
        let first = self.lengths.len() as u32;
        let arcs = lengths
            .into_iter()
            .map(|length| self.add_arc(much + length))
            .collect();
        self.choices.push(first..self.lengths.len() as u32);
        self.rebate = self
            .rebate
            .saturating_add(much.saturating_mul(copies.into()));
        arcs
    }

    /// Whether any amount of any edge can be bought, at the same length both ways.
    pub(super) fn is_plain(&self) -> bool {
        self.capacity.is_none() && self.lengths.iter().all(|[a, b]| a == b)
    }

    /// The median of the lengths that are not zero.
    pub(super) fn median_length(&self) -> Ticks {
        let mut lengths = Vec::from_iter(self.lengths.iter().map(|&[a, b]| a.min(b)));
        lengths.retain(|&length| length > 0);
        lengths.push(1);
        let middle = lengths.len() / 2;
        *lengths.select_nth_unstable(middle).1
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.offsets.len() - 1
    }

    pub(super) fn edge_count(&self) -> usize {
        self.lengths.len()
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
        self.around(vertex, direction)
            .map(move |(other, arc)| (other, arc & mask))
    }

    /// What some distance of a shipment adds to the bound.
    pub(super) fn worth(&self, shipment: &Shipment, distance: Ticks) -> Ticks {
        let worth =
            (u128::from(distance) * u128::from(shipment.halves)) >> u8::from(!self.is_symmetric);
        Ticks::try_from(worth).unwrap_or(Ticks::MAX)
    }

    /// The greatest distance of a shipment that is worth no more than this.
    pub(super) fn reach(&self, shipment: &Shipment, worth: Ticks) -> Ticks {
        worth.saturating_mul(1 + u64::from(!self.is_symmetric)) / u64::from(shipment.halves)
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
