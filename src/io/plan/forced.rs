//! Streets that a solution must hold and pay for.
//!
//! In the instance, such a street is two edges. One keeps its id and its weight, and leads to a new
//! terminal, so every solution buys it. The other, its *twin*, joins its ends at no cost, and those
//! must be connected too. So the solver's cost, bound and status are true as they are.

use hashbrown::HashMap;

use crate::graph::DisjointSets;
use crate::io::Network;
use crate::{EdgeId, Selection, VertexId, Weight};

/// The ends of all edges of the instance, after those of the drawing.
pub(super) struct Forcing {
    pub(super) ends: Vec<[VertexId; 2]>,
    /// The street of each twin. The twins follow the drawing's edges, in this order.
    pub(super) twinned: Vec<EdgeId>,
    /// The vertices that must be connected, and may be passed through.
    pub(super) hubs: Vec<VertexId>,
}

impl Forcing {
    /// A street at a vertex that `is_leaf` needs no twin, once the other edges there are loops.
    ///
    /// # Errors
    ///
    /// A leaf at which two forced streets end.
    pub(super) fn new(
        mut ends: Vec<[VertexId; 2]>,
        vertex_count: usize,
        forced: &[EdgeId],
        is_leaf: impl Fn(VertexId) -> bool,
    ) -> Result<Self, VertexId> {
        let (mut twinned, mut hubs, mut taken) = (Vec::new(), Vec::new(), HashMap::new());
        for &edge in forced {
            for end in ends[edge.index()] {
                if !is_leaf(end) {
                    hubs.push(end);
                } else if taken.insert(end, edge).is_some() {
                    return Err(end);
                }
            }
            twinned.extend((!ends[edge.index()].into_iter().any(&is_leaf)).then_some(edge));
        }
        for (own, edge) in ends.iter_mut().zip((0..).map(EdgeId::new)) {
            let is_barred = |end: &VertexId| taken.get(end).is_some_and(|&only| only != edge);
            *own = own
                .iter()
                .copied()
                .find(is_barred)
                .map_or(*own, |leaf| [leaf; 2]);
        }
        for (edge, new) in twinned.iter().zip((vertex_count..).map(VertexId::new)) {
            ends.push(ends[edge.index()]);
            ends[edge.index()][1] = new;
            hubs.push(new);
        }
        Ok(Self {
            ends,
            twinned,
            hubs,
        })
    }
}

impl<W: Weight> Network<W> {
    /// A solution's edges that are [drawn](Self::as_drawn): all but the free twins that the instance
    /// has for [forced](crate::io::Reader::forced) streets.
    pub fn streets(&self, chosen: &Selection) -> Selection {
        let twins = self.as_drawn().graph().edge_count()..self.instance.graph().edge_count();
        let streets = chosen
            .iter()
            .filter(|(edge, _)| !twins.contains(&edge.index()));
        streets.collect()
    }

    /// The street that an edge of the instance stands for.
    pub(in crate::io) fn street(&self, edge: EdgeId) -> EdgeId {
        let twin = edge
            .index()
            .checked_sub(self.as_drawn().graph().edge_count());
        twin.map_or(edge, |twin| self.plan.twinned[twin])
    }

    /// Some streets with the twins, as the instance's solution. A `tree` gets none that closes a cycle.
    ///
    /// # Errors
    ///
    /// A forced street that is not among them.
    pub(crate) fn with_twins(&self, streets: &Selection, tree: bool) -> Result<Selection, EdgeId> {
        if let Some(&lacking) = self
            .plan
            .forced
            .iter()
            .find(|&&edge| streets.copies(edge) == 0)
        {
            return Err(lacking);
        }
        let graph = self.instance.graph();
        let mut parts = DisjointSets::new(graph.vertex_count());
        let mut joins = |edge| {
            let [u, v] = graph.ends(edge);
            parts.union(u.index(), v.index())
        };
        streets.edges().for_each(|edge| _ = joins(edge));
        let twins = graph.edges().skip(self.as_drawn().graph().edge_count());
        let twins = twins.filter(|&twin| joins(twin) || !tree);
        Ok(streets.iter().chain(twins.map(|twin| (twin, 1))).collect())
    }
}
