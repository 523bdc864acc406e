//! Section 3.4: the portal-connected graph.

use hashbrown::HashMap;

use super::{Parcels, Portals};
use crate::{Demand, EdgeId, Graph, Instance, VertexId, Weight};

/// The paper's B⁺(MG): the mortar, a copy of each brick, and an edge of length zero between each
/// portal and its copy.
///
/// By the Structure Theorem its optimum is near the input's, if θ is large enough. The scheme works
/// on it without building it; this is for looking at it, or for another solver.
#[derive(Clone, Debug)]
pub struct PortalGraph<W> {
    instance: Instance<W>,
    originals: Vec<Option<EdgeId>>,
}

impl<W: Weight> Portals<'_, W> {
    /// The portal-connected graph of Section 3.4, in linear time.
    pub fn connected_graph(&self) -> PortalGraph<W> {
        PortalGraph::new(self)
    }
}

impl<W: Weight> Parcels<'_, W> {
    /// The portal-connected graphs of the parcels, tied together at their new terminals, in linear
    /// time. Its optimum is what the paper's Step 6 pays in all.
    pub fn connected_graph(&self) -> PortalGraph<W> {
        PortalGraph::of_parcels(self)
    }
}

impl<W: Weight> PortalGraph<W> {
    fn new(portals: &Portals<'_, W>) -> Self {
        let (mut draft, graph) = (PortalDraft::new(portals), portals.tree.instance.graph());
        for &edge in portals.bricks.mortar.edges() {
            draft.edges.push((graph.ends(edge), Some(edge)));
        }
        for brick in 0..portals.corners.len() {
            draft.add_brick(brick, portals.of(brick));
        }
        draft.finish()
    }

    /// The B⁺(H) of each parcel H that has terminals. They share those, and no other vertex.
    fn of_parcels(parcels: &Parcels<'_, W>) -> Self {
        let (portals, graph) = (parcels.portals, parcels.tree.instance.graph());
        let mut draft = PortalDraft::new(portals);
        for parcel in parcels.iter().filter(|parcel| parcel.terminals().len() > 0) {
            let mut copies = HashMap::new();
            for (terminal, demand) in parcel.terminals() {
                let known = &mut draft.demands[terminal.index()];
                *known = demand.max(*known);
                copies.insert(terminal, terminal);
            }
            for &edge in parcel.edges() {
                let copy = |end| *copies.entry(end).or_insert_with(|| draft.add_vertices(1));
                let ends = graph.ends(edge).map(copy);
                draft.edges.push((ends, Some(edge)));
            }
            for &brick in parcel.bricks() {
                draft.add_brick(brick, portals.of(brick).map(|portal| copies[&portal]));
            }
        }
        draft.finish()
    }

    /// The graph with its demands. The input's vertices keep their numbers, and the copies follow
    /// them.
    pub fn instance(&self) -> &Instance<W> {
        &self.instance
    }

    /// The input's edge that this one is or copies; none for a portal edge (Lemma 3.1).
    pub fn original_edge(&self, edge: EdgeId) -> Option<EdgeId> {
        self.originals.get(edge.index()).copied().flatten()
    }
}

/// The graph while it is built.
struct PortalDraft<'a, W> {
    portals: &'a Portals<'a, W>,
    demands: Vec<Demand>,
    edges: Vec<([VertexId; 2], Option<EdgeId>)>,
}

impl<'a, W: Weight> PortalDraft<'a, W> {
    /// The input's vertices alone.
    fn new(portals: &'a Portals<'a, W>) -> Self {
        let input = portals.tree.instance;
        let demands = input.graph().vertices().map(|vertex| input.demand(vertex));
        Self {
            portals,
            demands: demands.collect(),
            edges: Vec::new(),
        }
    }

    /// Adds some vertices, and returns the first.
    fn add_vertices(&mut self, count: usize) -> VertexId {
        let first = self.demands.len();
        self.demands.resize(first + count, 0);
        VertexId::new(first)
    }

    /// Adds a brick's copy, given the vertex of each portal.
    fn add_brick(&mut self, brick: usize, portals: impl Iterator<Item = VertexId>) {
        let patch = &self.portals.bricks.bricks[brick].patch;
        let first = self.add_vertices(patch.graph.vertex_count());
        let copy = |vertex: VertexId| VertexId::new(first.index() + vertex.index());
        for (edge, dart) in patch.graph.edges().zip(&patch.darts) {
            let ends = patch.graph.ends(edge).map(copy);
            self.edges.push((ends, Some(dart.edge())));
        }
        for (portal, &corner) in portals.zip(&self.portals.corners[brick]) {
            self.edges.push(([portal, copy(corner)], None));
        }
    }

    fn finish(self) -> PortalGraph<W> {
        let input = self.portals.tree.instance.graph();
        let (ends, originals): (_, Vec<_>) = self.edges.into_iter().unzip();
        let weights = originals
            .iter()
            .map(|edge| edge.map_or(W::zero(), |edge| input.weight(edge)));
        let graph = Graph::from_parts(self.demands.len(), ends, weights.collect());
        PortalGraph {
            instance: Instance::from_parts(graph, self.demands),
            originals,
        }
    }
}
