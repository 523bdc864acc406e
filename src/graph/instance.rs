//! A graph, and what its vertices ask and cost.

use super::role::{Charges, Role};
use super::{Demand, EdgeId, Graph, Label, VertexId};
use crate::weight::sum;
use crate::{Error, Weight};

/// A graph and a [`Demand`] for each vertex. The vertices with a demand are the *terminals*.
///
/// For a problem whose [`Rules`](crate::dp::Rules) allow it, a vertex can also have a *prize*, which
/// a solution pays if it leaves the vertex out, and a *toll*, which it pays if it holds it.
#[derive(Clone, Debug)]
pub struct Instance<W> {
    graph: Graph<W>,
    demands: Vec<Demand>,
    terminals: Vec<VertexId>,
    /// One for each vertex, or none at all.
    labels: Vec<Label>,
    /// Likewise. A terminal has no prize.
    charges: Vec<Charges<W>>,
    prized: Vec<VertexId>,
}

impl<W: Weight> Instance<W> {
    /// The instance in which each of `terminals` has demand 1. Repeats are harmless.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownVertex`].
    pub fn new<V: Into<VertexId>>(
        graph: Graph<W>,
        terminals: impl IntoIterator<Item = V>,
    ) -> Result<Self, Error> {
        Self::with_demands(graph, terminals.into_iter().map(|vertex| (vertex, 1)))
    }

    /// The instance with these demands. A vertex that is listed twice takes the larger one.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownVertex`].
    pub fn with_demands<V: Into<VertexId>>(
        graph: Graph<W>,
        demands: impl IntoIterator<Item = (V, Demand)>,
    ) -> Result<Self, Error> {
        let mut all = vec![0; graph.vertex_count()];
        for (vertex, demand) in demands {
            let known = entry(&mut all, vertex.into())?;
            *known = demand.max(*known);
        }
        Ok(Self::from_parts(graph, all))
    }

    /// With these labels. Each of their vertices becomes a terminal, of demand 1 unless it has
    /// another. A vertex that is listed twice takes the later label.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownVertex`].
    pub fn with_labels<V: Into<VertexId>>(
        mut self,
        labels: impl IntoIterator<Item = (V, Label)>,
    ) -> Result<Self, Error> {
        self.labels.resize(self.demands.len(), 0);
        for (vertex, label) in labels {
            let vertex = vertex.into();
            *entry(&mut self.labels, vertex)? = label;
            self.demands[vertex.index()] = self.demand(vertex).max(1);
        }
        Ok(self.listed())
    }

    /// With these prizes added. That of a terminal is never paid, so it is dropped.
    ///
    /// ```
    /// use brickwork::{Graph, Instance, Selection};
    ///
    /// let graph = Graph::from_edges([(0, 1, 3), (1, 2, 20)])?;
    /// let instance = Instance::new(graph, [0])?.with_prizes([(1, 10), (2, 6)])?;
    /// let first: Selection = instance.graph().edges().take(1).collect();
    /// assert_eq!((instance.cost(&first)?, instance.left_out(&first)), (9, vec![2.into()]));
    /// # Ok::<(), brickwork::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::UnknownVertex`] or [`Error::InvalidCharge`]; [`Error::Overflow`] unless the sum of
    /// all prizes and tolls fits the weight type.
    pub fn with_prizes<V: Into<VertexId>>(
        self,
        prizes: impl IntoIterator<Item = (V, W)>,
    ) -> Result<Self, Error> {
        self.with_charges(false, prizes)
    }

    /// With these tolls added.
    ///
    /// # Errors
    ///
    /// As for [`with_prizes`](Self::with_prizes).
    pub fn with_tolls<V: Into<VertexId>>(
        self,
        tolls: impl IntoIterator<Item = (V, W)>,
    ) -> Result<Self, Error> {
        self.with_charges(true, tolls)
    }

    fn with_charges<V: Into<VertexId>>(
        mut self,
        if_held: bool,
        amounts: impl IntoIterator<Item = (V, W)>,
    ) -> Result<Self, Error> {
        self.charges.resize(self.demands.len(), [W::zero(); 2]);
        for (vertex, amount) in amounts {
            let vertex = vertex.into();
            let known = &mut entry(&mut self.charges, vertex)?[usize::from(if_held)];
            if !amount.is_valid() {
                let amount = amount.to_string();
                return Err(Error::InvalidCharge { vertex, amount });
            }
            *known = known.checked_plus(amount).ok_or(Error::Overflow)?;
        }
        let listed = self.listed();
        sum(listed.charges.iter().flatten().copied()).ok_or(Error::Overflow)?;
        Ok(listed)
    }

    /// Builds an instance from one demand for each vertex.
    pub(crate) fn from_parts(graph: Graph<W>, demands: Vec<Demand>) -> Self {
        let unlisted = Self {
            graph,
            demands,
            terminals: Vec::new(),
            labels: Vec::new(),
            charges: Vec::new(),
            prized: Vec::new(),
        };
        unlisted.listed()
    }

    /// An instance on another graph, each of whose vertices has a role of this one.
    pub(crate) fn recast(&self, graph: Graph<W>, roles: &[Role]) -> Self {
        let charges = |role: &Role| match role.account {
            Some(vertex) => self.charges[vertex.index()],
            None => [W::zero(); 2],
        };
        let like = |own: usize| roles.iter().take(if own == 0 { 0 } else { roles.len() });
        let unlisted = Self {
            graph,
            demands: roles.iter().map(|role| role.demand).collect(),
            terminals: Vec::new(),
            labels: like(self.labels.len()).map(|role| role.label).collect(),
            charges: like(self.charges.len()).map(charges).collect(),
            prized: Vec::new(),
        };
        unlisted.listed()
    }

    /// Brings the lists of vertices up to date.
    fn listed(mut self) -> Self {
        let vertices = self.graph.vertices();
        self.terminals = vertices.clone().filter(|&v| self.is_terminal(v)).collect();
        for terminal in &self.terminals {
            if let Some([prize, _]) = self.charges.get_mut(terminal.index()) {
                *prize = W::zero();
            }
        }
        if self.labels.iter().all(|&label| label == 0) {
            self.labels = Vec::new();
        }
        if self.charges.iter().flatten().all(W::is_zero) {
            self.charges = Vec::new();
        }
        let prizes = vertices.zip(&self.charges);
        self.prized =
            (prizes.filter_map(|(v, [prize, _])| (!prize.is_zero()).then_some(v))).collect();
        self
    }

    /// The same instance with other weights, prizes and tolls, which must be valid.
    pub(crate) fn reweighted<V: Weight>(
        &self,
        weight: impl FnMut(EdgeId) -> V,
        charge: impl Fn(W) -> V,
    ) -> Instance<V> {
        let unlisted = Instance {
            graph: self.graph.reweighted(weight),
            demands: self.demands.clone(),
            terminals: Vec::new(),
            labels: self.labels.clone(),
            charges: self.charges.iter().map(|both| both.map(&charge)).collect(),
            prized: Vec::new(),
        };
        unlisted.listed()
    }

    /// The same instance with this demand at some vertices.
    pub(crate) fn demanding(&self, vertices: &[VertexId], demand: Demand) -> Self {
        let mut changed = self.clone();
        for vertex in vertices {
            changed.demands[vertex.index()] = demand;
        }
        changed.listed()
    }

    /// The graph.
    #[inline]
    pub fn graph(&self) -> &Graph<W> {
        &self.graph
    }

    /// The vertices with a demand, in increasing order.
    #[inline]
    pub fn terminals(&self) -> &[VertexId] {
        &self.terminals
    }

    /// The vertices with a prize, in increasing order. None is a terminal.
    #[inline]
    pub fn prized(&self) -> &[VertexId] {
        &self.prized
    }

    /// A vertex's demand.
    #[inline]
    pub fn demand(&self, vertex: VertexId) -> Demand {
        self.demands[vertex.index()]
    }

    /// Whether a vertex has a demand.
    #[inline]
    pub fn is_terminal(&self, vertex: VertexId) -> bool {
        self.demand(vertex) > 0
    }

    /// A vertex's label.
    #[inline]
    pub fn label(&self, vertex: VertexId) -> Label {
        self.labels.get(vertex.index()).copied().unwrap_or(0)
    }

    /// What a solution pays if it leaves a vertex out.
    #[inline]
    pub fn prize(&self, vertex: VertexId) -> W {
        self.charges.get(vertex.index()).map_or(W::zero(), |c| c[0])
    }

    /// What a solution pays if it holds a vertex.
    #[inline]
    pub fn toll(&self, vertex: VertexId) -> W {
        self.charges.get(vertex.index()).map_or(W::zero(), |c| c[1])
    }

    /// Whether its vertices have nothing but demands.
    pub(crate) fn is_plain(&self) -> bool {
        self.labels.is_empty() && self.charges.is_empty()
    }

    /// Those of each vertex, or none if all are zero.
    pub(crate) fn charges(&self) -> &[Charges<W>] {
        &self.charges
    }

    #[inline]
    pub(crate) fn role(&self, vertex: VertexId) -> Role {
        let charges = self.charges.get(vertex.index());
        Role {
            demand: self.demand(vertex),
            label: self.label(vertex),
            account: charges.and_then(|both| (!both.iter().all(W::is_zero)).then_some(vertex)),
        }
    }

    /// The terminals, and then the vertices with a prize: all that a solution has reason to reach.
    pub(crate) fn goals(&self) -> impl Iterator<Item = VertexId> + Clone {
        self.terminals.iter().chain(&self.prized).copied()
    }

    #[inline]
    pub(crate) fn is_goal(&self, vertex: VertexId) -> bool {
        self.is_terminal(vertex) || !self.prize(vertex).is_zero()
    }

    /// Checks that there is a path between any two terminals.
    ///
    /// # Errors
    ///
    /// [`Error::Disconnected`], with the terminals by group.
    pub fn check_connected(&self) -> Result<(), Error> {
        self.check_connected_by(|_| 0)
    }

    /// Checks that there is a path between any two terminals of the same kind.
    pub(crate) fn check_connected_by(&self, kind: impl Fn(VertexId) -> Label) -> Result<(), Error> {
        let mut parts = self.graph.components();
        let placed = self.terminals.iter();
        let mut placed: Vec<_> = placed
            .map(|&t| (kind(t), parts.find(t.index()), t))
            .collect();
        placed.sort_unstable();
        for alike in placed.chunk_by(|a, b| a.0 == b.0) {
            let groups = alike.chunk_by(|a, b| a.1 == b.1);
            let mut groups: Vec<Vec<_>> = groups.map(|g| g.iter().map(|t| t.2).collect()).collect();
            if groups.len() > 1 {
                groups.sort_unstable();
                return Err(Error::Disconnected { groups });
            }
        }
        Ok(())
    }
}

/// A vertex's place in a list with one for each vertex.
fn entry<T>(all: &mut [T], vertex: VertexId) -> Result<&mut T, Error> {
    let vertex_count = all.len();
    all.get_mut(vertex.index()).ok_or(Error::UnknownVertex {
        vertex,
        vertex_count,
    })
}
