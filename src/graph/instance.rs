//! A graph, and what its vertices ask and cost.

use super::SideConstraint;
use super::groups::Groups;
use super::role::{Charges, Role, Tracking};
use super::{Demand, Graph, Label, VertexId};
use crate::weight::sum;
use crate::{Error, Weight};

/// A graph and a [`Demand`] for each vertex. The vertices with a demand are the *terminals*.
///
/// It can hold more, for a problem that takes it:
///
/// | with | a solution |
/// |---|---|
/// | [prizes](Self::with_prizes) | pays the prize of each vertex that it leaves out |
/// | [tolls](Self::with_tolls) | pays the toll of each vertex that it holds |
/// | [groups](Self::with_groups) | holds a vertex of each group |
/// | [labels](Self::with_labels) | may need to join only terminals of the same label |
/// | [penalties](Self::with_penalties) | pays for each label whose terminals it does not join |
/// | a [quota](Self::with_quota) or a [budget](Self::with_budget) | meets that side constraint |
#[derive(Clone, Debug)]
pub struct Instance<W> {
    pub(super) graph: Graph<W>,
    pub(super) demands: Vec<Demand>,
    /// One for each vertex, or none at all.
    pub(super) labels: Vec<Label>,
    /// One for each vertex, or none at all. A terminal's prize is in `banked` instead.
    pub(super) charges: Vec<Charges<W>>,
    /// The terminals' prizes, which count towards a quota.
    pub(super) banked: W,
    pub(super) groups: Groups,
    /// In order of label, each with the first terminal that has the label.
    pub(super) penalties: Vec<(Label, W, Option<VertexId>)>,
    pub(super) side: Option<SideConstraint<W>>,
    terminals: Vec<VertexId>,
    prized: Vec<VertexId>,
    /// Without terminals, the vertex that a solution with no edges holds.
    pub(super) alone: Option<VertexId>,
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

    /// With these prizes added. That of a terminal is never paid, and only counts towards a quota.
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

    /// With these groups added. A solution must hold at least one vertex of each, and a vertex may be
    /// in several.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownVertex`].
    pub fn with_groups<V: Into<VertexId>>(
        mut self,
        groups: impl IntoIterator<Item = impl IntoIterator<Item = V>>,
    ) -> Result<Self, Error> {
        let mut all = std::mem::take(&mut self.groups.members);
        all.extend(
            groups
                .into_iter()
                .map(|group| group.into_iter().map(V::into).collect()),
        );
        for &member in all.iter().flatten() {
            entry(&mut self.demands, member)?;
        }
        self.groups = Groups::new(self.demands.len(), all);
        Ok(self.listed())
    }

    /// With these penalties. A solution may leave the terminals of such a label apart, and then pays
    /// the penalty. A label that is listed twice takes the later one.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidSetting`] for an amount that is no valid weight; [`Error::Overflow`] unless
    /// the sum of all prizes, tolls and penalties fits the weight type.
    pub fn with_penalties(
        mut self,
        penalties: impl IntoIterator<Item = (Label, W)>,
    ) -> Result<Self, Error> {
        for (label, amount) in penalties {
            self.penalties
                .push((label, valid("a penalty", amount)?, None));
        }
        self.penalties.reverse();
        self.penalties.sort_by_key(|penalty| penalty.0);
        self.penalties.dedup_by_key(|penalty| penalty.0);
        self.listed().with_total_checked()
    }

    /// With a quota, in place of any budget: a solution must hold prizes of at least this much, and
    /// costs only its edges and tolls. With floats, [`Weight::TOLERANCE`] applies.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidSetting`] for an amount that is no valid weight.
    pub fn with_quota(mut self, quota: W) -> Result<Self, Error> {
        self.side = Some(SideConstraint::Quota(valid("the quota", quota)?));
        Ok(self.listed())
    }

    /// With a budget, in place of any quota: a solution's edges and tolls may cost at most this much,
    /// and it costs only the prizes that it leaves out. With floats, [`Weight::TOLERANCE`] applies.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidSetting`] for an amount that is no valid weight.
    pub fn with_budget(mut self, budget: W) -> Result<Self, Error> {
        self.side = Some(SideConstraint::Budget(valid("the budget", budget)?));
        Ok(self.listed())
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
        self.listed().with_total_checked()
    }

    fn with_total_checked(self) -> Result<Self, Error> {
        sum(self.amounts().chain([self.banked])).ok_or(Error::Overflow)?;
        Ok(self)
    }

    /// Builds an instance from one demand for each vertex.
    pub(crate) fn from_parts(graph: Graph<W>, demands: Vec<Demand>) -> Self {
        Self::unlisted(graph, demands).listed()
    }

    pub(super) fn unlisted(graph: Graph<W>, demands: Vec<Demand>) -> Self {
        Self {
            graph,
            demands,
            labels: Vec::new(),
            charges: Vec::new(),
            banked: W::zero(),
            groups: Groups::default(),
            penalties: Vec::new(),
            side: None,
            terminals: Vec::new(),
            prized: Vec::new(),
            alone: None,
        }
    }

    /// Recomputes the fields that follow from the others.
    pub(super) fn listed(mut self) -> Self {
        let vertices = self.graph.vertices();
        self.terminals = vertices.clone().filter(|&v| self.is_terminal(v)).collect();
        self.penalties
            .iter_mut()
            .for_each(|penalty| penalty.2 = None);
        let mut banked = vec![self.banked];
        for &terminal in &self.terminals {
            if let Some([prize, _]) = self.charges.get_mut(terminal.index()) {
                banked.push(std::mem::replace(prize, W::zero()));
            }
            if let Some(index) = self.penalty_index(self.label(terminal)) {
                self.penalties[index].2.get_or_insert(terminal);
            }
        }
        // Prizes whose sum overflows are taken to be the greatest of them.
        let greatest = banked.iter().copied().max_by(W::compare);
        self.banked = sum(banked).or(greatest).unwrap_or(W::zero());
        if self.labels.iter().all(|&label| label == 0) {
            self.labels = Vec::new();
        }
        if self.charges.iter().flatten().all(W::is_zero) {
            self.charges = Vec::new();
        }
        self.prized = vertices
            .take(self.charges.len())
            .filter(|&v| !self.prize(v).is_zero())
            .collect();
        self.alone = self.best_vertex();
        self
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

    /// The groups, each in increasing order.
    pub fn groups(&self) -> &[Vec<VertexId>] {
        &self.groups.members
    }

    /// What a solution pays if it leaves the terminals of a label apart, if it may.
    pub fn penalty(&self, label: Label) -> Option<W> {
        Some(self.penalties[self.penalty_index(label)?].1)
    }

    /// The least sum of prizes that a solution must hold, if there is one.
    pub fn quota(&self) -> Option<W> {
        match self.side? {
            SideConstraint::Quota(quota) => Some(quota),
            SideConstraint::Budget(_) => None,
        }
    }

    /// The most that a solution's edges and tolls may cost, if there is a limit.
    pub fn budget(&self) -> Option<W> {
        match self.side? {
            SideConstraint::Budget(budget) => Some(budget),
            SideConstraint::Quota(_) => None,
        }
    }

    pub(crate) fn side_constraint(&self) -> Option<SideConstraint<W>> {
        self.side
    }

    /// The positions of the groups that a vertex is in.
    #[inline]
    pub(crate) fn groups_of(&self, vertex: VertexId) -> &[u32] {
        self.groups.of(vertex)
    }

    #[inline]
    fn penalty_index(&self, label: Label) -> Option<usize> {
        self.penalties
            .binary_search_by_key(&label, |penalty| penalty.0)
            .ok()
    }

    pub(crate) fn has_labels(&self) -> bool {
        !self.labels.is_empty() || self.has_penalties()
    }

    pub(crate) fn has_penalties(&self) -> bool {
        !self.penalties.is_empty()
    }

    pub(crate) fn has_tolls(&self) -> bool {
        self.charges.iter().any(|[_, toll]| !toll.is_zero())
    }

    /// Whether it has groups, penalties or a side constraint, which only a model can take.
    pub(crate) fn needs_model(&self) -> bool {
        !self.groups().is_empty() || self.has_penalties() || self.side.is_some()
    }

    /// Whether its vertices have nothing but demands.
    pub(crate) fn is_plain(&self) -> bool {
        self.labels.is_empty() && self.charges.is_empty() && !self.needs_model()
    }

    /// Each vertex's prize and toll, or an empty list if all are zero.
    pub(crate) fn charges(&self) -> &[Charges<W>] {
        &self.charges
    }

    /// All prizes, tolls and penalties.
    pub(crate) fn amounts(&self) -> impl Iterator<Item = W> + Clone {
        let penalties = self.penalties.iter().map(|penalty| penalty.1);
        self.charges.iter().flatten().copied().chain(penalties)
    }

    /// What the tables add when a vertex leaves, if it is not held and if it is. A label's penalty
    /// falls on its first terminal, and a terminal pays its toll in either case.
    #[inline]
    pub(crate) fn charges_at(&self, vertex: VertexId) -> Charges<W> {
        let (toll, penalty) = (self.toll(vertex), self.penalty_index(self.label(vertex)));
        match penalty
            .filter(|_| self.is_terminal(vertex))
            .map(|index| self.penalties[index])
        {
            Some((_, penalty, first)) if first == Some(vertex) => [penalty + toll, toll],
            Some(_) => [toll; 2],
            None => [self.prize(vertex), toll],
        }
    }

    #[inline]
    pub(crate) fn role(&self, vertex: VertexId) -> Role {
        let (demand, label) = (self.demand(vertex), self.label(vertex));
        let is_charged = self
            .charges
            .get(vertex.index())
            .is_some_and(|both| !both.iter().all(W::is_zero));
        let is_special = is_charged || !self.groups_of(vertex).is_empty();
        let tracking = match demand {
            0 if is_special => Tracking::Touch,
            1.. if self.penalty_index(label).is_some() => Tracking::Service,
            _ => Tracking::Nothing,
        };
        let origin = (is_special || tracking == Tracking::Service).then_some(vertex);
        Role {
            demand,
            label,
            tracking,
            origin,
        }
    }

    /// The *goals*: the terminals, the vertices with a prize, and the members of the groups. There may
    /// be repeats.
    pub(crate) fn goals(&self) -> impl Iterator<Item = VertexId> + Clone {
        let members = self.groups().iter().flatten();
        self.terminals
            .iter()
            .chain(&self.prized)
            .chain(members)
            .copied()
    }

    #[inline]
    pub(crate) fn is_goal(&self, vertex: VertexId) -> bool {
        self.is_terminal(vertex)
            || !self.prize(vertex).is_zero()
            || !self.groups_of(vertex).is_empty()
    }
}

fn valid<W: Weight>(name: &'static str, amount: W) -> Result<W, Error> {
    let expected = "a finite number that is not negative";
    amount
        .is_valid()
        .then_some(amount)
        .ok_or(Error::InvalidSetting { name, expected })
}

/// A vertex's place in a list with one for each vertex.
fn entry<T>(all: &mut [T], vertex: VertexId) -> Result<&mut T, Error> {
    let vertex_count = all.len();
    all.get_mut(vertex.index()).ok_or(Error::UnknownVertex {
        vertex,
        vertex_count,
    })
}
