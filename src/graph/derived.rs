//! Instances that the solver makes from another.

use super::SideConstraint;
use super::groups::Groups;
use super::{Demand, EdgeId, Graph, Instance, Role, VertexId};
use crate::Weight;

impl<W: Weight> Instance<W> {
    /// An instance on another graph, whose vertices have these roles from this instance. A group keeps
    /// the members that are there.
    pub(crate) fn recast(&self, graph: Graph<W>, roles: &[Role]) -> Self {
        let mut recast = Self::unlisted(graph, roles.iter().map(|role| role.demand).collect());
        if !self.labels.is_empty() {
            recast.labels = roles.iter().map(|role| role.label).collect();
        }
        if !self.charges.is_empty() {
            let charges = |role: &Role| {
                role.origin
                    .map_or([W::zero(); 2], |at| self.charges[at.index()])
            };
            recast.charges = roles.iter().map(charges).collect();
        }
        let mut groups = vec![Vec::new(); self.groups().len()];
        for (vertex, role) in recast.graph.vertices().zip(roles) {
            for &group in role.origin.map_or(&[][..], |origin| self.groups_of(origin)) {
                groups[group as usize].push(vertex);
            }
        }
        recast.groups = Groups::new(roles.len(), groups);
        (recast.banked, recast.side) = (self.banked, self.side);
        recast.penalties = self.penalties.clone();
        recast.listed()
    }

    /// The same instance with other numbers, which must be valid. Tolls and a budget are converted
    /// by `length`; prizes, penalties and a quota by `prize`.
    pub(crate) fn reweighted<V: Weight>(
        &self,
        weight: impl FnMut(EdgeId) -> V,
        length: impl Fn(W) -> V,
        prize: impl Fn(W) -> V,
    ) -> Instance<V> {
        let mut other = Instance::unlisted(self.graph.reweighted(weight), self.demands.clone());
        (other.labels, other.groups) = (self.labels.clone(), self.groups.clone());
        other.charges = self
            .charges
            .iter()
            .map(|both| [prize(both[0]), length(both[1])])
            .collect();
        let penalties = self.penalties.iter();
        other.penalties = penalties
            .map(|&(label, amount, first)| (label, prize(amount), first))
            .collect();
        other.banked = prize(self.banked);
        other.side = self.side.map(|side| match side {
            SideConstraint::Quota(quota) => SideConstraint::Quota(prize(quota)),
            SideConstraint::Budget(budget) => SideConstraint::Budget(length(budget)),
        });
        other.listed()
    }

    /// The same instance with other weights, prizes and tolls, which must be valid.
    pub(crate) fn recharged(&self, weight: impl FnMut(EdgeId) -> W, charges: Vec<[W; 2]>) -> Self {
        let mut other = self.reweighted(weight, |same| same, |same| same);
        other.charges = charges;
        other.listed()
    }

    /// The same instance with another side constraint, or none.
    pub(crate) fn constrained(mut self, side: Option<SideConstraint<W>>) -> Self {
        self.side = side;
        self.listed()
    }

    /// The same instance, but solutions must also hold some vertices. These become terminals of the
    /// `waypoint` demand if the problem has one, and else groups of one vertex.
    pub(crate) fn visiting(&self, vertices: &[VertexId], waypoint: Option<Demand>) -> Self {
        let mut changed = self.clone();
        let mut groups = std::mem::take(&mut changed.groups.members);
        for &vertex in vertices {
            match waypoint {
                Some(demand) => changed.demands[vertex.index()] = self.demand(vertex).max(demand),
                None => groups.push(vec![vertex]),
            }
        }
        groups.retain(|group| group.iter().all(|&member| !changed.is_terminal(member)));
        changed.groups = Groups::new(self.demands.len(), groups);
        changed.listed()
    }

    /// The instance with this one's vertices and demands, and some of its edges in their given order.
    pub(crate) fn on_edges(&self, edges: &[EdgeId]) -> Self {
        let graph = &self.graph;
        let (ends, weights) = edges
            .iter()
            .map(|&edge| (graph.ends(edge), graph.weight(edge)))
            .unzip();
        Self::from_parts(
            Graph::from_parts(graph.vertex_count(), ends, weights),
            self.demands.clone(),
        )
    }

    /// The Steiner tree instance on some terminals, with this one's graph and tolls.
    pub(crate) fn tree_on(&self, terminals: impl IntoIterator<Item = VertexId>) -> Self {
        self.demanding_only(terminals.into_iter().map(|terminal| (terminal, 1)))
    }

    /// The instance with this one's graph and tolls, in which only these vertices have demands.
    pub(crate) fn demanding_only(
        &self,
        demands: impl IntoIterator<Item = (VertexId, Demand)>,
    ) -> Self {
        let mut other = Self::unlisted(self.graph.clone(), vec![0; self.demands.len()]);
        for (vertex, demand) in demands {
            other.demands[vertex.index()] = demand.max(other.demand(vertex));
        }
        other.charges = self
            .charges
            .iter()
            .map(|&[_, toll]| [W::zero(), toll])
            .collect();
        other.listed()
    }

    /// The instance whose only goals are its terminals and some vertices of this `demand`. It keeps
    /// the labels and the tolls.
    pub(crate) fn pinned(&self, vertices: &[VertexId], demand: Demand) -> Self {
        let own = self
            .terminals()
            .iter()
            .map(|&terminal| (terminal, self.demand(terminal)));
        let new = vertices
            .iter()
            .filter(|&&vertex| !self.is_terminal(vertex))
            .map(|&vertex| (vertex, demand));
        let mut pinned = self.demanding_only(own.chain(new));
        pinned.labels = self.labels.clone();
        pinned
    }
}
