//! A first network, and better ones.

use super::mesh::MeshDraft;
use super::moves::anneal;
use super::window::Window;
use crate::graph::{PathCounter, Search};
use crate::problem::Proposer;
use crate::search::RandomTours;
use crate::search::scale;
use crate::search::tuning::{LEAST_WINDOW_WORK, MESH_WORK_PER_EDGE, WINDOW_TERMINALS};
use crate::{Deadline, EdgeId, Instance, Random, Selection, VertexId, Weight};

/// Builds networks in which a terminal of demand *r*, up to 3, has *r* edge-disjoint paths to any
/// other of as much.
///
/// As a [`Proposer`] it offers a whole such network that is no longer than the current one, with
/// repeats as copies. It finds that by tearing down a few paths and mending, over and over.
#[derive(Debug)]
pub struct RandomMeshes {
    instance: Instance<u64>,
    max_copies: u8,
    /// The terminals of the greatest demand.
    roots: Vec<VertexId>,
    buffers: (Search<u64>, PathCounter),
}

impl RandomMeshes {
    /// A source of networks that buy no edge more than `max_copies` times.
    pub fn new<W: Weight>(instance: &Instance<W>, max_copies: u8) -> Self {
        let (graph, terminals) = (instance.graph(), instance.terminals().iter().copied());
        let rounded = scale::rounding(instance);
        let most = terminals.clone().map(|at| instance.demand(at)).max();
        Self {
            instance: instance.reweighted(|edge| rounded(graph.weight(edge)), |_| 0, |_| 0),
            max_copies,
            roots: terminals
                .filter(|&at| Some(instance.demand(at)) == most)
                .collect(),
            buffers: (
                Search::new(graph.vertex_count()),
                PathCounter::new(graph.vertex_count()),
            ),
        }
    }

    /// A first network, if there is any: a tour through the terminals of demand 2 or more, if there
    /// is time for that, and then the paths that it lacks.
    pub fn first(self, deadline: &Deadline) -> Option<Selection> {
        let instance = &self.instance;
        let tours = RandomTours::new(instance, |vertex| instance.demand(vertex) > 1);
        let tour = tours
            .and_then(|tours| tours.first(deadline))
            .unwrap_or_default();
        let mut mesh = MeshDraft::new(instance, self.copies(&tour), self.max_copies, usize::MAX);
        mesh.mend(0.0, i64::MAX, &mut Random::new(0))?;
        Some(instance.graph().edges().zip(mesh.copies).collect())
    }

    fn copies(&self, edges: &Selection) -> Vec<u8> {
        let mut all = vec![0; self.instance.graph().edge_count()];
        for (edge, copies) in edges.iter() {
            all[edge.index()] = copies.min(self.max_copies);
        }
        all
    }

    /// Improves one window, and returns the work.
    fn improve(&mut self, copies: &mut [u8], random: &mut Random, deadline: &Deadline) -> usize {
        let poles = [
            random.pick(self.instance.terminals()),
            random.pick(&self.roots),
        ];
        let window = Window::new(
            &self.instance,
            copies,
            poles,
            random.pick(&WINDOW_TERMINALS),
            &mut self.buffers,
        );
        let Window {
            instance,
            loose,
            places,
            ..
        } = &window;
        let mut mesh = MeshDraft::new(
            instance,
            window.copies.clone(),
            self.max_copies,
            loose.len(),
        );
        let work = (MESH_WORK_PER_EDGE * copies.len()).max(LEAST_WINDOW_WORK);
        let change = anneal(&mut mesh, places, work, random, deadline);
        let best = if change <= 0 {
            &mesh.copies
        } else {
            &window.copies
        };
        for (edge, &count) in loose.iter().zip(best) {
            copies[edge.index()] = count;
        }
        1 + mesh.work() + self.buffers.1.reached() / 2
    }
}

impl Proposer for RandomMeshes {
    fn propose(
        &mut self,
        current: &Selection,
        random: &mut Random,
        deadline: &Deadline,
        proposal: &mut Vec<EdgeId>,
    ) {
        let (mut copies, mut work) = (self.copies(current), 0);
        while work < MESH_WORK_PER_EDGE * copies.len()
            && !self.roots.is_empty()
            && !deadline.passed()
        {
            work += self.improve(&mut copies, random, deadline);
        }
        let edges = self.instance.graph().edges().zip(copies);
        proposal.extend(edges.flat_map(|(edge, count)| std::iter::repeat_n(edge, count.into())));
    }
}
