//! Asking a problem whether some edges are a solution.

use super::Plugin;
use crate::graph::Role;
use crate::problem::Problem;
use crate::tables::{Elimination, Engine, Hypergraph, Leaf, Limits, StateSpace, pendants};
use crate::{Deadline, Error, Instance, Random, Selection, VertexId, Weight};

/// Checks that the problem's states accept exactly these edges, and returns their
/// [cost](Instance::cost).
///
/// With fewer than two terminals, no edges are a solution too. Takes near-linear time.
///
/// # Errors
///
/// [`Error::Rejected`], [`Error::UnknownEdge`], [`Error::InvalidDemand`] or [`Error::Overflow`];
/// [`Error::InvalidSetting`] for prizes or tolls that the problem does not take;
/// [`Error::TooWide`] if the edges are so densely meshed that the states cannot hold a boundary.
///
/// ```
/// use brickwork::{EdgeId, Error, Graph, Instance, problems::Steiner, verify};
///
/// let instance = Instance::new(Graph::from_edges([(0, 1, 2), (1, 2, 3)])?, [0, 2])?;
/// let path = [0, 1].map(EdgeId::new);
/// assert_eq!(verify(&Steiner, &instance, &path.into_iter().collect()), Ok(5));
/// assert_eq!(verify(&Steiner, &instance, &path.into_iter().take(1).collect()), Err(Error::Rejected));
/// # Ok::<(), Error>(())
/// ```
pub fn verify<P: Problem, W: Weight>(
    problem: &P,
    instance: &Instance<W>,
    edges: &Selection,
) -> Result<W, Error> {
    let verdict = || problem.is_solution(instance, edges);
    check(
        &StateSpace::new(problem),
        instance,
        edges,
        P::MAX_WIDTH,
        &verdict,
    )
}

impl<W: Weight> Plugin<'_, W> {
    /// [`verify`].
    pub(crate) fn verify(&self, instance: &Instance<W>, edges: &Selection) -> Result<W, Error> {
        self.verify_within(instance, edges, self.max_width)
    }

    /// [`verify`], with tables of at most `width` slots.
    pub(crate) fn verify_within(
        &self,
        instance: &Instance<W>,
        edges: &Selection,
        width: usize,
    ) -> Result<W, Error> {
        let verdict = || self.methods.is_solution(instance, edges);
        check(self.space, instance, edges, width, &verdict)
    }
}

/// Asks for the problem's own `verdict`, and failing that, its states.
fn check<W: Weight>(
    space: &StateSpace<'_>,
    instance: &Instance<W>,
    edges: &Selection,
    width: usize,
    verdict: &dyn Fn() -> Option<bool>,
) -> Result<W, Error> {
    check_demands(space, instance)?;
    let cost = instance.cost(edges)?;
    let is_solution = match verdict() {
        _ if edges.is_empty() && instance.may_be_empty() => true,
        Some(verdict) => {
            verdict
                && edges
                    .iter()
                    .all(|(_, copies)| copies <= space.rules.max_copies)
        }
        None => accepts(space, leaves_of(instance, edges), width)?,
    };
    is_solution.then_some(cost).ok_or(Error::Rejected)
}

fn accepts(
    space: &StateSpace<'_>,
    (leaves, copies): (Hypergraph, Vec<u8>),
    width: usize,
) -> Result<bool, Error> {
    let rest = space.shared(|states| pendants::prune(states, &leaves, &copies));
    let guide = Elimination::whole(
        &rest.leaves,
        width.min(space.max_width),
        &mut Random::new(0),
    )?;
    let limits = Limits::new(Deadline::default(), usize::MAX);
    let leaf = |leaf| match rest.copies.get(leaf) {
        Some(&copies) => Leaf::Fixed { copies },
        None => Leaf::Settled(rest.table(leaf)),
    };
    match Engine::<u64>::new(space, &[]).run(&guide, leaf, &limits) {
        Ok(_) => Ok(true),
        Err(Error::Infeasible) => Ok(false),
        Err(error) => Err(error),
    }
}

/// Checks that the problem gives every demand, prize and toll a meaning.
pub(crate) fn check_demands<W: Weight>(
    space: &StateSpace<'_>,
    instance: &Instance<W>,
) -> Result<(), Error> {
    let is_too_high = |vertex: &&VertexId| instance.demand(**vertex) > space.max_demand;
    match instance.terminals().iter().find(is_too_high) {
        Some(&vertex) => Err(Error::InvalidDemand {
            vertex,
            demand: instance.demand(vertex),
            limit: space.max_demand,
        }),
        None => space.rules.check_charges(instance),
    }
}

/// One leaf for each edge, and its copies. A loop becomes two leaves through a new vertex.
fn leaves_of<W: Weight>(instance: &Instance<W>, edges: &Selection) -> (Hypergraph, Vec<u8>) {
    let (mut leaves, mut all_copies) = (Hypergraph::new(), Vec::with_capacity(edges.len()));
    // One more than each vertex's number, or zero.
    let mut numbers = vec![0; instance.graph().vertex_count()];
    let mut number = |leaves: &mut Hypergraph, vertex: VertexId| {
        let number = &mut numbers[vertex.index()];
        if *number == 0 {
            *number = 1 + leaves.add_vertex(instance.role(vertex).unaccounted());
        }
        *number - 1
    };
    for &terminal in instance.terminals() {
        number(&mut leaves, terminal);
    }
    for (edge, copies) in edges.iter() {
        let [u, mut v] = instance
            .graph()
            .ends(edge)
            .map(|end| number(&mut leaves, end));
        if u == v {
            v = leaves.add_vertex(Role::default());
            leaves.add_leaf(&[u, v]);
            all_copies.push(copies);
        }
        leaves.add_leaf(&[u, v]);
        all_copies.push(copies);
    }
    (leaves, all_copies)
}
