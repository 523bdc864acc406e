//! Asking a problem whether some edges are a solution.

use super::tuning::QUICK_VERDICT;
use super::{Job, Plugin, check_instance};
use crate::graph::Role;
use crate::problem::{Model, Problem};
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
/// [`Error::InvalidSetting`] for anything in the instance that the problem does not take;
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
    let space = StateSpace::new(problem, instance);
    let model = problem.model(instance);
    check_instance(&space, model.as_ref(), instance)?;
    let judge = Judge {
        space: &space,
        memory: usize::MAX,
        model: &|| model.clone(),
    };
    judge.cost(instance, edges, &|| problem.is_solution(instance, edges))
}

impl<W: Weight> Job<'_, W> {
    /// [`verify`], for this job's instance or one that is derived from it.
    pub(crate) fn verify(&self, instance: &Instance<W>, edges: &Selection) -> Result<W, Error> {
        self.problem.verify(instance, edges, self.limits().memory)
    }

    /// The cost of some edges if they are a solution, by an exact model where that can tell.
    pub(crate) fn judge(&self, edges: &Selection) -> Result<W, Error> {
        let model = self
            .problem
            .methods
            .own_model(self.instance)
            .filter(|model| model.is_exact);
        let verdict = || {
            let own = self.problem.methods.is_solution(self.instance, edges);
            // Only a set that has no edge to spare is promised to be a solution.
            let model = model
                .as_ref()
                .filter(|model| model.clean_up(self.instance, edges.clone()) == *edges);
            own.or_else(|| model?.is_carried(self.instance.graph(), edges))
        };
        let judge = Judge {
            space: self.problem.space,
            memory: self.limits().memory,
            model: &|| model.clone(),
        };
        judge.cost(self.instance, edges, &verdict)
    }
}

impl<W: Weight> Plugin<'_, W> {
    /// [`verify`], within a limit on memory.
    pub(crate) fn verify(
        &self,
        instance: &Instance<W>,
        edges: &Selection,
        memory: usize,
    ) -> Result<W, Error> {
        let judge = Judge {
            space: self.space,
            memory,
            model: &|| self.methods.own_model(instance),
        };
        judge.cost(instance, edges, &|| {
            self.methods.is_solution(instance, edges)
        })
    }
}

impl StateSpace<'_> {
    /// [`verify`], by the states alone.
    pub(crate) fn verify<W: Weight>(
        &self,
        instance: &Instance<W>,
        edges: &Selection,
    ) -> Result<W, Error> {
        Judge {
            space: self,
            memory: usize::MAX,
            model: &|| None,
        }
        .cost(instance, edges, &|| None)
    }
}

struct Judge<'a, W> {
    space: &'a StateSpace<'a>,
    memory: usize,
    model: &'a dyn Fn() -> Option<Model<W>>,
}

impl<W: Weight> Judge<'_, W> {
    /// Asks for the problem's own `verdict`, and failing that its states. Where those are too many or
    /// too large, an exact model has the last word.
    fn cost(
        &self,
        instance: &Instance<W>,
        edges: &Selection,
        verdict: &dyn Fn() -> Option<bool>,
    ) -> Result<W, Error> {
        let cost = instance.cost(edges)?;
        let are_copies_allowed = edges
            .iter()
            .all(|(_, copies)| copies <= self.space.rules.max_copies);
        let is_solution = match verdict() {
            _ if !are_copies_allowed || !instance.admits(edges) => false,
            _ if edges.is_empty() && instance.may_be_empty() => true,
            Some(verdict) => verdict,
            None => match self.by_states(instance, edges, self.memory.min(QUICK_VERDICT)) {
                Err(Error::TooWide { .. } | Error::OutOfMemory { .. }) => {
                    let model = (self.model)().filter(|model| model.is_exact);
                    let verdict = model.and_then(|model| model.is_carried(instance.graph(), edges));
                    verdict.map_or_else(
                        || self.by_states(instance, edges, self.memory.max(QUICK_VERDICT)),
                        Ok,
                    )?
                }
                verdict => verdict?,
            },
        };
        is_solution.then_some(cost).ok_or(Error::Rejected)
    }

    fn by_states(
        &self,
        instance: &Instance<W>,
        edges: &Selection,
        memory: usize,
    ) -> Result<bool, Error> {
        let (space, (leaves, copies)) = (self.space, leaves_of(instance, edges));
        let needed = memory.saturating_add(1);
        let rest = space.shared(|states| pendants::prune(states, &leaves, &copies, memory));
        let rest = rest.ok_or(Error::OutOfMemory {
            width: 1,
            limit: memory,
            needed,
        })?;
        let guide = Elimination::whole(&rest.leaves, space.max_width, &mut Random::new(0))?;
        let leaf = |leaf| match rest.copies.get(leaf) {
            Some(&copies) => Leaf::Fixed { copies },
            None => Leaf::Settled(rest.table(leaf)),
        };
        match Engine::<u64>::new(space, None).run(
            &guide,
            leaf,
            &Limits::new(Deadline::default(), memory),
        ) {
            Ok(_) => Ok(true),
            Err(Error::Infeasible) => Ok(false),
            Err(error) => Err(error),
        }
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
            *number = 1 + leaves.add_vertex(instance.role(vertex).anonymous());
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
