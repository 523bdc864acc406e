//! How a solution leads from the sources to the terminals: distances and loads.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;

use crate::io::Network;
use crate::{EdgeId, Selection, VertexId, Weight};

/// The shortest ways along a solution from its sources. In a tree they are the only ways.
#[derive(Clone, Debug, Default)]
pub(in crate::io) struct Supply {
    pub(in crate::io) vertices: HashMap<VertexId, Way>,
    pub(in crate::io) edges: HashMap<EdgeId, Supplied>,
    /// Whether loads were read, and each has just one way or the cycles are forced.
    pub(in crate::io) has_loads: bool,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::io) struct Way {
    /// The source's position among the sources.
    pub(in crate::io) source: usize,
    pub(in crate::io) distance: f64,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::io) struct Supplied {
    /// The way to its far end, through itself.
    pub(in crate::io) way: Way,
    /// The end that is nearer to the source.
    pub(in crate::io) from: VertexId,
    /// Zero for an edge that closes a cycle.
    pub(in crate::io) load: f64,
}

impl<W: Weight> Network<W> {
    /// What each chosen edge carries, in the order of [`Selection::edges`]: the sum of the
    /// [`load`](crate::io::Reader::load) over the terminals that it parts from their source. Where
    /// [forced](crate::io::Reader::forced) streets close a cycle, each load takes its shortest way.
    ///
    /// `None` if no load was read, or if the edges are not trees that hang from one source each.
    pub fn loads(&self, chosen: &Selection) -> Option<Vec<f64>> {
        let supply = Some(self.supply(&self.streets(chosen))).filter(|all| all.has_loads)?;
        let load = |edge| supply.edges.get(&edge).map_or(0.0, |own| own.load);
        Some(chosen.edges().map(load).collect())
    }

    /// Dijkstra's search along some edges of the network as it is drawn.
    pub(in crate::io) fn supply(&self, chosen: &Selection) -> Supply {
        let (graph, mut supply) = (self.as_drawn().graph(), Supply::default());
        // Floats that are not negative have the order of their bits.
        let start = |(source, &at)| Reverse((0, None, source, at));
        let mut queue: BinaryHeap<_> = self.sources().iter().enumerate().map(start).collect();
        let mut tree = Vec::new();
        while let Some(Reverse((bits, arrival, source, at))) = queue.pop() {
            let distance = f64::from_bits(bits);
            if supply
                .vertices
                .try_insert(at, Way { source, distance })
                .is_err()
            {
                continue;
            }
            tree.extend(arrival.map(|edge: EdgeId| (edge, at)));
            for &(far, edge) in graph.neighbours(at) {
                if chosen.copies(edge) > 0 && !supply.edges.contains_key(&edge) {
                    let distance = distance + self.edge_length(edge);
                    let (way, from, load) = (Way { source, distance }, at, 0.0);
                    supply.edges.insert(edge, Supplied { way, from, load });
                    queue.push(Reverse((distance.to_bits(), Some(edge), source, far)));
                }
            }
        }
        let Some(loads) = self.plan.load.as_ref().and_then(|name| self.amounts(name)) else {
            return supply;
        };
        let is_forest = tree.len() == chosen.len() || !self.plan.forced.is_empty();
        supply.has_loads = is_forest && supply.edges.len() == chosen.len();
        let mut behind = loads.to_vec();
        for (edge, far) in tree.into_iter().rev() {
            if let Some(own) = supply.edges.get_mut(&edge) {
                own.load = behind[far.index()];
                behind[own.from.index()] += own.load;
            }
        }
        supply
    }
}
