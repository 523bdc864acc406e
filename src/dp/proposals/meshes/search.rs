//! The local search: tear down a few paths, mend the network, and keep it if it is no longer.

use super::mesh::Mesh;
use crate::dp::proposals::{Proposer, RandomTours};
use crate::{Deadline, EdgeId, Instance, Random, Selection, VertexId, Weight};

/// The most paths that one move tears down.
const TORN: usize = 5;

/// By how much edges may be stretched while a move mends.
const NOISE: [f32; 3] = [0.0, 0.2, 0.6];

/// A move may add this part of what it tore down, at the start of a proposal.
const HEAT: [f64; 3] = [0.0, 0.03, 0.1];

/// A proposal makes this many moves for each terminal, unless they visit this many vertices for each
/// edge first.
const MOVES: usize = 20;
const WORK_PER_EDGE: usize = 100;

/// Builds networks in which a terminal of demand *r*, up to 3, has *r* edge-disjoint paths to any
/// other of as much.
///
/// As a [`Proposer`] it offers a whole such network, with repeats as copies, which it finds by
/// tearing down a few paths of the current one and mending it, over and over.
#[derive(Debug)]
pub struct RandomMeshes<'a, W>(Mesh<'a, W>);

impl<'a, W: Weight> RandomMeshes<'a, W> {
    /// A source of networks that buy no edge more than `max_copies` times.
    pub fn new(instance: &'a Instance<W>, max_copies: u8) -> Self {
        Self(Mesh::new(instance, max_copies))
    }

    /// A first network, if there is any: a tour through the terminals of demand 2 or more, if there
    /// is time for that, and then the paths that it lacks.
    pub fn first(mut self, deadline: &Deadline) -> Option<Selection> {
        let instance = self.0.instance;
        let tours = RandomTours::new(instance, |vertex| instance.demand(vertex) > 1);
        let tour = tours.and_then(|tours| tours.first(deadline));
        self.0.load(&tour.unwrap_or_default());
        self.0.mend(0.0, i64::MAX, &mut Random::new(0))?;
        Some(self.0.edges())
    }

    /// Tears down some paths that follow each other, or meet.
    fn tear(&mut self, random: &mut Random) {
        let mesh = &mut self.0;
        let mut places = vec![random.pick(mesh.instance.terminals())];
        // Walk a little way first, to reach the paths between junctions too.
        for _ in 0..random.below(4) {
            if let Some(edge) = random_edge(mesh, places[0], random) {
                places[0] = mesh.tear(places[0], edge, 0);
            }
        }
        for _ in 0..=random.below(TORN) {
            let place = random.pick(&places);
            if let Some(edge) = random_edge(mesh, place, random) {
                places.push(mesh.tear(place, edge, random.pick(&[1, 1, 3])));
            }
        }
    }
}

fn random_edge<W: Weight>(mesh: &Mesh<'_, W>, at: VertexId, random: &mut Random) -> Option<EdgeId> {
    let chosen = random.below(mesh.around(at).count());
    mesh.around(at).nth(chosen).map(|(_, edge)| edge)
}

impl<W: Weight> Proposer for RandomMeshes<'_, W> {
    fn propose(
        &mut self,
        current: &Selection,
        random: &mut Random,
        deadline: &Deadline,
        proposal: &mut Vec<EdgeId>,
    ) {
        let instance = self.0.instance;
        let (moves, work) = (
            MOVES * instance.terminals().len(),
            WORK_PER_EDGE * instance.graph().edge_count(),
        );
        let heat = random.pick(&HEAT);
        self.0.load(current);
        for done in 0..moves {
            let progress = f64::max(
                done as f64 / moves as f64,
                self.0.work() as f64 / work as f64,
            );
            if progress >= 1.0 || deadline.passed() {
                break;
            }
            self.tear(random);
            let allowance = (-self.0.change as f64 * heat * (0.7 - progress).max(0.0)) as i64;
            self.0.trim();
            match self.0.mend(random.pick(&NOISE), allowance, random) {
                Some(()) => {
                    self.0.trim();
                    self.0.commit();
                }
                None => self.0.roll_back(),
            }
        }
        proposal.extend(self.0.edges().repeated());
    }
}
