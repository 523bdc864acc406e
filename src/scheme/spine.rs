//! The tree for Step 1(a), where the solution need not be a Steiner tree in the planar graph.

use super::tuning::NEWCOMERS;
use crate::graph::two_approximation;
use crate::weight::sum;
use crate::{EdgeId, Error, Graph, Instance, Random, Selection, Weight};

/// A Steiner tree instance on the planar graph, and edges that solve it.
pub(super) struct Spine<W> {
    pub(super) instance: Instance<W>,
    pub(super) edges: Vec<EdgeId>,
}

impl<W: Weight> Spine<W> {
    /// Its terminals are the goals that a solution reaches, and a few prizes and group members that it
    /// does not. Only those in one random component of the `planar` graph are kept. That graph has the
    /// instance's edges, but perhaps with other ends.
    pub(super) fn new(
        instance: &Instance<W>,
        planar: &Graph<W>,
        solution: &Selection,
        random: &mut Random,
    ) -> Result<Self, Error> {
        let ends = |edge| {
            instance
                .graph()
                .ends(edge)
                .into_iter()
                .zip(planar.ends(edge))
        };
        let reached = solution
            .edges()
            .flat_map(ends)
            .filter(|&(own, _)| instance.is_goal(own));
        let mut stops: Vec<_> = reached
            .map(|(own, drawn)| (drawn, instance.demand(own).max(1)))
            .collect();
        stops.sort_unstable();
        stops.dedup();
        let mut others = instance.left_out(solution);
        others.extend(instance.groups().iter().flatten());
        random.shuffle(&mut others);
        others.truncate(2 + stops.len() / NEWCOMERS + instance.groups().len());
        if solution.is_empty() {
            others.extend(instance.held(solution));
        }
        stops.extend(others.into_iter().map(|vertex| (vertex, 1)));

        let mut parts = planar.components();
        let part = stops.get(random.below(stops.len()));
        let part = part.map(|(stop, _)| parts.find(stop.index()));
        stops.retain(|(stop, _)| Some(parts.find(stop.index())) == part);
        // Each edge takes on half the toll of each end, so that the stages avoid dear vertices. All
        // lengths are doubled to keep them whole.
        let tolled = |edge| {
            let [u, v] = instance.graph().ends(edge).map(|end| instance.toll(end));
            sum([planar.weight(edge), planar.weight(edge), u, v]).unwrap_or(planar.weight(edge))
        };
        let graph = if instance.has_tolls() {
            planar.reweighted(tolled)
        } else {
            planar.clone()
        };
        let instance = Instance::with_demands(graph, stops)?;
        let edges = solution
            .edges()
            .chain(two_approximation(&instance)?)
            .collect();
        Ok(Self { instance, edges })
    }
}
