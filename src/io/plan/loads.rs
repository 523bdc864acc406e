//! The load on each edge of a tree.

use hashbrown::HashMap;

use crate::io::Network;
use crate::{EdgeId, Selection, Weight};

impl<W: Weight> Network<W> {
    /// What each chosen edge carries, in the order of [`Selection::edges`]: the sum of the
    /// [`load`](crate::io::Reader::load) over the terminals that it parts from their source.
    ///
    /// `None` if no load was read, or if the edges are not trees that hang from one source each.
    pub fn loads(&self, chosen: &Selection) -> Option<Vec<f64>> {
        let mut behind = self.amounts(self.plan.load.as_ref()?)?.to_vec();
        let graph = self.instance.graph();
        // From the one vertex that the sources are, outwards: each vertex with the edge to it.
        let mut order = vec![(*self.plan.sources.first()?, None)];
        let mut is_reached = vec![false; graph.vertex_count()];
        let mut next = 0;
        while let Some(&(vertex, way)) = order.get(next) {
            if std::mem::replace(&mut is_reached[vertex.index()], true) {
                return None;
            }
            let onward = graph.neighbours(vertex).iter();
            let onward = onward.filter(|&&(_, edge)| Some(edge) != way && chosen.copies(edge) > 0);
            order.extend(onward.map(|&(far, edge)| (far, Some(edge))));
            next += 1;
        }
        let mut loads = HashMap::<EdgeId, f64>::new();
        for (vertex, edge) in order
            .into_iter()
            .rev()
            .filter_map(|(at, way)| Some((at, way?)))
        {
            let load = behind[vertex.index()];
            behind[graph.opposite(edge, vertex).index()] += load;
            loads.insert(edge, load);
        }
        chosen
            .edges()
            .map(|edge| loads.get(&edge).copied())
            .collect()
    }
}
