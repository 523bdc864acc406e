//! The directed graph of a relaxation, and what must flow in it.

use crate::Graph;

/// A length or a toll. All that is proven is computed in these whole numbers.
pub(crate) type Ticks = u64;

/// Edge `e` is two arcs: `2e` from its first end to its second, and `2e + 1` back.
pub(super) type Arc = u32;

/// Whether a commodity flows towards its terminal or away from it.
///
/// The second is the first in the graph with every arc reversed, which is how all code treats it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Direction {
    Inward,
    Outward,
}

/// One unit of flow between a terminal and any of the terminals that rank before it.
///
/// Those are joined to the root themselves, so this asks as much as a unit from the root would,
/// and it stays near the terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Commodity {
    pub(super) terminal: u32,
    pub(super) direction: Direction,
}

/// The arcs that are still in question.
#[derive(Clone, Debug)]
pub(super) struct Network {
    /// The length of each edge, also of those that were removed.
    lengths: Vec<Ticks>,
    /// Vertex `v` is entered by `arcs[offsets[v]..offsets[v + 1]]`, each with its tail.
    offsets: Vec<u32>,
    arcs: Vec<(u32, Arc)>,
    /// Whether every flow goes both ways. Directions then make no difference, so one commodity
    /// counts for both of a terminal's, and an edge's two arcs are bought as one.
    pub(super) is_symmetric: bool,
    /// The edges that a solution must have, in a symmetric network.
    pub(super) required: Vec<u32>,
}

impl Network {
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
            required: Vec::new(),
        }
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The length of each edge.
    pub(super) fn lengths(&self) -> &[Ticks] {
        &self.lengths
    }

    /// The length of each arc.
    pub(super) fn arc_lengths(&self) -> Vec<Ticks> {
        self.lengths.iter().flat_map(|&ticks| [ticks; 2]).collect()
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
    pub(super) fn worth(&self, distance: Ticks) -> Ticks {
        distance.saturating_mul(1 + Ticks::from(self.is_symmetric))
    }

    /// Removes the edges that are not kept. The others keep their numbers.
    pub(super) fn retain(&mut self, kept: &[bool]) {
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

/// The commodities, the most local first, and each one's sources.
#[derive(Clone, Debug)]
pub(super) struct Order {
    commodities: Vec<Commodity>,
    /// For each vertex and direction, one more than the position of its commodity, or zero.
    /// The root is last.
    turns: Vec<[u32; 2]>,
}

impl Order {
    pub(super) fn new(vertex_count: usize, root: u32, commodities: Vec<Commodity>) -> Self {
        let mut turns = vec![[0; 2]; vertex_count];
        for (turn, commodity) in (1..).zip(&commodities) {
            turns[commodity.terminal as usize][commodity.direction as usize] = turn;
        }
        turns[root as usize] = [u32::MAX; 2];
        Self { commodities, turns }
    }

    pub(super) fn commodities(&self) -> &[Commodity] {
        &self.commodities
    }

    /// The test for the vertices that may supply a commodity.
    #[inline]
    pub(super) fn sources(&self, commodity: Commodity) -> impl Fn(u32) -> bool + use<'_> {
        let turn = move |vertex: u32| self.turns[vertex as usize][commodity.direction as usize];
        let own = turn(commodity.terminal);
        move |vertex| turn(vertex) > own
    }
}
