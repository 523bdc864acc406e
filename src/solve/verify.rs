//! Asking a problem whether some edges are a solution.

use super::twigs;
use crate::dp::{Elimination, Engine, Leaf, Leaves, Limits, Problem};
use crate::graph::Role;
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
    verify_within(problem, instance, edges, P::MAX_WIDTH)
}

/// [`verify`], with tables of at most `width` slots.
pub(super) fn verify_within<P: Problem, W: Weight>(
    problem: &P,
    instance: &Instance<W>,
    edges: &Selection,
    width: usize,
) -> Result<W, Error> {
    check_demands::<P, W>(instance)?;
    let cost = instance.cost(edges)?;
    if edges.is_empty() && instance.may_be_empty() {
        return Ok(cost);
    }
    if let Some(is_solution) = problem.is_solution(instance, edges) {
        let is_allowed = edges
            .iter()
            .all(|(_, copies)| copies <= P::RULES.max_copies);
        return (is_solution && is_allowed)
            .then_some(cost)
            .ok_or(Error::Rejected);
    }
    let (leaves, copies) = leaves_of(instance, edges);
    let rest = twigs::prune(problem, &leaves, &copies, W::zero());
    let guide = Elimination::whole(&rest.leaves, width.min(P::MAX_WIDTH), &mut Random::new(0))?;
    let limits = Limits::new(Deadline::default(), usize::MAX);
    let leaf = |leaf| match rest.copies.get(leaf) {
        Some(&copies) => Leaf::Fixed { copies },
        None => Leaf::Table(rest.table(leaf)),
    };
    match Engine::<P, W>::new(problem, &[]).run(&guide, leaf, &limits) {
        Ok(_) => Ok(cost),
        Err(Error::Infeasible) => Err(Error::Rejected),
        Err(error) => Err(error),
    }
}

/// Checks that the problem gives every demand, prize and toll a meaning.
pub(super) fn check_demands<P: Problem, W: Weight>(instance: &Instance<W>) -> Result<(), Error> {
    let is_too_high = |vertex: &&VertexId| instance.demand(**vertex) > P::MAX_DEMAND;
    match instance.terminals().iter().find(is_too_high) {
        Some(&vertex) => Err(Error::InvalidDemand {
            vertex,
            demand: instance.demand(vertex),
            limit: P::MAX_DEMAND,
        }),
        None => P::RULES.check_charges(instance),
    }
}

/// One leaf for each edge, and its copies. A loop becomes two leaves through a new vertex.
fn leaves_of<W: Weight>(instance: &Instance<W>, edges: &Selection) -> (Leaves, Vec<u8>) {
    let (mut leaves, mut all_copies) = (Leaves::new(), Vec::with_capacity(edges.len()));
    // One more than each vertex's number, or zero.
    let mut numbers = vec![0; instance.graph().vertex_count()];
    let mut number = |leaves: &mut Leaves, vertex: VertexId| {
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
