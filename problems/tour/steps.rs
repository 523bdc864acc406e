//! A walk's edges in walking order.

use brickwork::graph::euler_walk;
use brickwork::{EdgeId, Error, Graph, Instance, Selection, VertexId, Weight};

use super::{Tour, Walk};

impl Tour {
    /// The steps of a tour in walking order, each as the vertex that it leaves and the edge that it
    /// takes. The walk starts and ends at the first terminal. Takes O(n + m) time.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownEdge`], or [`Error::Rejected`] if the edges are not one closed walk from there.
    ///
    /// ```
    /// use brickwork::{Graph, Instance, Solver, problems::Tour};
    ///
    /// let graph = Graph::from_edges([(0, 1, 2), (1, 2, 2), (2, 0, 3), (2, 3, 1)])?;
    /// let instance = Instance::new(graph, [0, 1, 3])?;
    /// let solution = Solver::new().solve(&Tour, &instance)?;
    /// let steps = Tour::walk(&instance, solution.edges())?;
    /// let visits: Vec<_> = steps.iter().map(|(vertex, _)| vertex.index()).collect();
    /// assert_eq!((solution.cost(), visits), (9, vec![0, 1, 2, 3, 2]));
    /// # Ok::<(), brickwork::Error>(())
    /// ```
    pub fn walk<W: Weight>(
        instance: &Instance<W>,
        edges: &Selection,
    ) -> Result<Vec<(VertexId, EdgeId)>, Error> {
        let graph = instance.graph();
        // Edges are in order of id, so if the graph has the last one, it has all.
        graph.length(edges.edges().next_back())?;
        let ends = edges.edges().map(|edge| graph.ends(edge)[0]);
        match instance.terminals().iter().copied().chain(ends).next() {
            Some(home) => between(graph, edges, [home; 2]),
            None => Ok(Vec::new()),
        }
    }
}

impl Walk {
    /// The steps of a solution in walking order from `start`, each as the vertex that it leaves and
    /// the edge that it takes. If `start` is no [end](Self::END), the walk must be closed, as a
    /// [`Tour`] is. Takes O(n + m) time.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownEdge`], or [`Error::Rejected`] if the edges are not such a walk.
    pub fn steps<W: Weight>(
        instance: &Instance<W>,
        edges: &Selection,
        start: VertexId,
    ) -> Result<Vec<(VertexId, EdgeId)>, Error> {
        let graph = instance.graph();
        graph.length(edges.edges().next_back())?;
        match Self::ends(instance)[..] {
            [first, last] if start == first => between(graph, edges, [first, last]),
            [first, last] if start == last => between(graph, edges, [last, first]),
            _ if start.index() < graph.vertex_count() => between(graph, edges, [start; 2]),
            _ => Err(Error::Rejected),
        }
    }
}

fn between<W>(
    graph: &Graph<W>,
    edges: &Selection,
    [first, last]: [VertexId; 2],
) -> Result<Vec<(VertexId, EdgeId)>, Error> {
    let steps = euler_walk(graph, edges, first);
    let arrive = |at, &(from, edge)| (at == from).then(|| graph.opposite(edge, from));
    let arrives = steps.iter().try_fold(first, arrive) == Some(last);
    if arrives && steps.len() == edges.repeated().count() {
        Ok(steps)
    } else {
        Err(Error::Rejected)
    }
}
