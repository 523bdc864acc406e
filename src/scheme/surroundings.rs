//! The part of a solution outside some parcels, condensed to about one piece for each place where it
//! meets them.

use arrayvec::ArrayVec;
use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

use crate::problem::Slot;
use crate::tables::{Limits, StateId, StateSpace};
use crate::{EdgeId, Instance, VertexId, Weight};

/// A fixed part of a solution that meets the rest in one or two vertices.
#[derive(Clone, Debug)]
pub(super) struct Settled {
    /// The vertex of each slot.
    pub(super) vertices: Ends,
    /// Its state, in the numbering that all threads share.
    pub(super) state: StateId,
}

type Ends = ArrayVec<VertexId, 2>;

impl Settled {
    /// The piece that is some copies of an edge, unless it is a loop.
    pub(super) fn of_edge<W: Weight>(
        problem: &StateSpace<'_>,
        instance: &Instance<W>,
        (edge, copies): (EdgeId, u8),
    ) -> Option<Self> {
        let ends = instance.graph().ends(edge);
        let ways = problem.shared(|states| states.ways(ends.map(|end| instance.role(end))));
        let found = ways
            .into_iter()
            .find_map(|way| (way.copies == copies).then_some(way.state));
        Some(Self {
            vertices: ends.into(),
            state: found.filter(|_| ends[0] != ends[1])?,
        })
    }
}

/// Joins pieces that are parallel, in series or dead ends, and forgets the vertices between them unless
/// they are `kept`. Returns `None` if the problem rejects the result, or if the states outgrow the
/// `limits`.
pub(super) fn condense<W: Weight>(
    problem: &StateSpace<'_>,
    instance: &Instance<W>,
    pieces: impl Iterator<Item = Settled>,
    kept: impl Fn(VertexId) -> bool,
    limits: &Limits,
) -> Option<Vec<Settled>> {
    let mut network = SeriesParallel {
        problem,
        states: HashMap::new(),
        stars: HashMap::new(),
    };
    let mut waiting = Vec::new();
    for piece in pieces {
        waiting.extend(piece.vertices.iter().copied());
        network.add(piece)?;
    }
    while let Some(vertex) = waiting.pop() {
        if problem.is_heavy
            && (limits.deadline.passed()
                || problem.shared(|states| states.bytes()) > limits.memory / 4)
        {
            return None;
        }
        let degree = network.stars.get(&vertex).map(|star| star.degree);
        if matches!(degree, Some(1 | 2)) && !kept(vertex) {
            let (neighbours, state) = network.gather(vertex)?;
            waiting.extend(neighbours.iter().copied());
            network.add(Settled {
                state: problem.shared(|states| {
                    states.leave(state, neighbours.len(), instance.role(vertex), &[0, 1])
                })?,
                vertices: neighbours,
            })?;
        }
    }
    let piece = |(vertices, state)| Settled { vertices, state };
    let mut pieces: Vec<_> = network.states.into_iter().map(piece).collect();
    pieces.sort_unstable_by(|a, b| a.vertices.cmp(&b.vertices));
    Some(pieces)
}

/// Pieces of which no two have the same vertices.
struct SeriesParallel<'a> {
    problem: &'a StateSpace<'a>,
    /// By their vertices, in increasing order.
    states: HashMap<Ends, StateId>,
    /// The vertices that are not forgotten.
    stars: HashMap<VertexId, Neighbourhood>,
}

#[derive(Default)]
struct Neighbourhood {
    /// This may still list forgotten ones.
    neighbours: Vec<VertexId>,
    /// How many of them are not forgotten.
    degree: usize,
}

impl SeriesParallel<'_> {
    fn add(&mut self, mut piece: Settled) -> Option<()> {
        if !piece.vertices.is_sorted() {
            piece.vertices.reverse();
            piece.state = self
                .problem
                .shared(|states| states.rename(piece.state, &[1, 0]));
        }
        match self.states.entry(piece.vertices) {
            Entry::Occupied(mut known) => {
                known.insert(
                    self.problem
                        .shared(|states| states.join(*known.get(), piece.state))?,
                );
            }
            Entry::Vacant(place) => {
                if let [u, v] = place.key()[..] {
                    for (vertex, neighbour) in [(u, v), (v, u)] {
                        let star = self.stars.entry(vertex).or_default();
                        star.neighbours.push(neighbour);
                        star.degree += 1;
                    }
                }
                place.insert(piece.state);
            }
        }
        Some(())
    }

    /// Takes out the pieces at a vertex of degree two at most. Returns its neighbours, and the
    /// pieces' joint state, in which its own slot follows theirs.
    fn gather(&mut self, vertex: VertexId) -> Option<(Ends, StateId)> {
        let mut neighbours = Ends::new();
        for neighbour in self.stars.remove(&vertex)?.neighbours {
            if let Some(star) = self.stars.get_mut(&neighbour) {
                star.degree -= 1;
                neighbours.push(neighbour);
            }
        }
        let slot = |end: &VertexId| neighbours.iter().take_while(|&other| other != end).count();
        let links = neighbours
            .iter()
            .map(|&other| Ends::from([other.min(vertex), other.max(vertex)]));
        let mut states = links.chain([Ends::from_iter([vertex])]).filter_map(|ends| {
            let slots: ArrayVec<Slot, 2> = ends.iter().map(slot).collect();
            let state = self.states.remove(&ends)?;
            Some(self.problem.shared(|states| states.rename(state, &slots)))
        });
        let first = states.next()?;
        let state = states.try_fold(first, |all, state| {
            self.problem.shared(|states| states.join(all, state))
        })?;
        Some((neighbours, state))
    }
}
