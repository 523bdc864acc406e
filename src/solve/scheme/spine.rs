//! The tree to decompose the graph around, where a solution is none that spans the terminals.

use crate::graph::two_approximation;
use crate::{EdgeId, Error, Instance, Random, Selection, Weight};

/// One in this many of the spine's terminals is new to the solution.
const NEWCOMERS: usize = 10;

/// A Steiner tree instance on the same graph, and edges that solve it.
pub(super) struct Spine<W> {
    pub(super) instance: Instance<W>,
    pub(super) edges: Vec<EdgeId>,
}

impl<W: Weight> Spine<W> {
    /// Takes as terminals all that a solution has reached, and some prizes that it has not, so far
    /// as they lie in the same part of the graph as a random one of them.
    pub(super) fn new(
        instance: &Instance<W>,
        solution: &Selection,
        random: &mut Random,
    ) -> Result<Self, Error> {
        let mut stops = instance.held(solution);
        stops.retain(|&vertex| instance.is_goal(vertex));
        let mut others = instance.left_out(solution);
        random.shuffle(&mut others);
        stops.extend(others.into_iter().take(2 + stops.len() / NEWCOMERS));
        let mut parts = instance.components();
        let part = stops.get(random.below(stops.len()));
        let part = part.map(|stop| parts.find(stop.index()));
        stops.retain(|stop| Some(parts.find(stop.index())) == part);
        let demands = stops
            .iter()
            .map(|&stop| (stop, instance.demand(stop).max(1)));
        let instance = Instance::with_demands(instance.graph().clone(), demands)?;
        let edges = solution
            .edges()
            .chain(two_approximation(&instance)?)
            .collect();
        Ok(Self { instance, edges })
    }
}
