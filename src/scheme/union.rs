//! Step 7: the union of the parcels' solutions.

use super::fillings::Filling;
use super::task::PassContext;
use super::{SchemeReport, Skip, completion, new_terminals};
use crate::decompose::{Limit, Portals};
use crate::graph::{DisjointSets, prune_to_tree, spanning_forest};
use crate::job::{Candidate, Guide};
use crate::tables::SubgraphSolver;
use crate::{EdgeId, Error, Instance, Random, Selection, Weight};

/// The result of Step 7, and what its parcels were like.
#[derive(Debug)]
pub(super) struct Union<W> {
    pub(super) solution: Candidate<W>,
    pub(super) depth: Limit,
    pub(super) parcels: usize,
    /// For each parcel that used fewer portals than a brick has, how many.
    pub(super) thinned: Vec<usize>,
    /// How many parcels dropped edges or rows.
    pub(super) narrowed: usize,
    pub(super) width: usize,
    /// Whether nothing was cut and no entrance closed, so that the solution is optimal.
    pub(super) is_exact: bool,
}

impl<W: Weight> SchemeReport<W> {
    pub(super) fn record(&mut self, union: &Result<Union<W>, Skip>) {
        self.skipped = union.as_ref().err().copied();
        if let Ok(union) = union {
            self.step_seven_cost = Some(union.solution.cost);
            self.depth = union.depth;
            self.parcels = union.parcels;
            self.thinned_parcels = union.thinned.len();
            self.fewest_portals = union.thinned.iter().copied().min();
            self.narrowed_parcels = union.narrowed;
            self.width = union.width;
        }
    }
}

/// Steps 4 to 7 on one decomposition.
pub(super) struct Steps<'a, W> {
    pub(super) task: &'a PassContext<'a, W>,
    /// The instance in which the union must be a solution.
    pub(super) whole: &'a Instance<W>,
    pub(super) portals: &'a Portals<'a, W>,
    pub(super) fillings: &'a [Filling<W>],
}

impl<W: Weight> Steps<'_, W> {
    /// One parcel with every portal, if its tables have at most `width` slots.
    pub(super) fn uncut(&self, width: usize) -> Result<Union<W>, Error> {
        self.independently(Limit::All, false, width)
    }

    /// The paper's own rule, with the caller's θ and η. What the caller left open is chosen so that
    /// the tables are quick.
    pub(super) fn with_new_terminals(&self, depth: Limit) -> Result<Union<W>, Error> {
        let settings = self.task.settings;
        let thins = settings.portals.is_none();
        if settings.depth.is_none() {
            for (depth, thins) in [(Limit::All, false), (depth, thins)] {
                match self.independently(depth, thins, self.task.problem.quick_width()) {
                    Err(Error::TooWide { .. }) => {}
                    union => return union,
                }
            }
        }
        self.independently(settings.last_depth(), thins, self.task.problem.max_width)
    }

    /// Solves each parcel with the edges of `start` outside it taken as bought.
    pub(super) fn completing(&self, start: &Selection, depth: Limit) -> Result<Union<W>, Error> {
        let parcels = self.portals.parcels(depth)?;
        let shares = completion::solve(self.task, &parcels, self.fillings, start)?;
        let edges = shares.iter().flat_map(|share| share.edges.iter()).collect();
        Ok(Union {
            solution: self.priced(trim(self.task, edges, parcels.boundary())?)?,
            depth,
            parcels: shares.len(),
            thinned: Vec::new(),
            narrowed: shares.iter().filter(|share| share.narrowed).count(),
            width: shares.iter().map(|share| share.width).max().unwrap_or(0),
            is_exact: false,
        })
    }

    /// A solution of the steps' instance as one of the whole, if it is that.
    fn priced(&self, found: Candidate<W>) -> Result<Candidate<W>, Error> {
        match self.whole.admits(&found.edges) {
            true => Candidate::new(found.edges, self.whole),
            false => Err(Error::Infeasible),
        }
    }

    fn independently(&self, depth: Limit, thins: bool, width: usize) -> Result<Union<W>, Error> {
        let Self {
            task,
            portals,
            fillings,
            ..
        } = *self;
        let parcels = portals.parcels(depth)?;
        // A new terminal would have no label, and the paper's guide tree knows none.
        let is_whole = parcels.iter().len() == 1 && task.settings.guide == Guide::Narrow;
        if task.problem.rules.apart && !is_whole {
            return Err(Error::Infeasible);
        }
        // Every plan comes before any table, so that a refusal is quick.
        let plans = new_terminals::plans(task, &parcels, fillings, thins, width)?;
        let shares = new_terminals::solve(task, &plans)?;
        let edges = shares.iter().flat_map(Selection::iter).collect();
        let thinned: Vec<_> = plans.iter().filter_map(|plan| plan.thinned()).collect();
        let loses_nothing = |(brick, filling): (usize, &Filling<W>)| match filling {
            Filling::Trees(_) => portals.is_open(brick) && task.problem.has_forests,
            Filling::Open(_) => true,
            Filling::Walled(_) => false,
        };
        Ok(Union {
            solution: self.priced(trim(task, edges, Vec::new())?)?,
            depth,
            parcels: plans.len(),
            narrowed: 0,
            width: plans
                .iter()
                .map(|plan| plan.guide.width())
                .max()
                .unwrap_or(0),
            is_exact: parcels.iter().len() == 1
                && thinned.is_empty()
                && fillings.iter().enumerate().all(loses_nothing),
            thinned,
        })
    }
}

/// The union can hold cycles and spare copies, and it can have gaps, which `mending` edges close.
/// So the engine picks a solution from its edges, unless the union itself is a cheaper one.
fn trim<W: Weight>(
    task: &PassContext<'_, W>,
    union: Selection,
    mending: Vec<EdgeId>,
) -> Result<Candidate<W>, Error> {
    let PassContext {
        problem, instance, ..
    } = *task;
    let graph = instance.graph();
    let allowed = |(edge, copies): (_, u8)| (edge, copies.min(problem.rules.max_copies));
    let union: Selection = union.iter().map(allowed).collect();
    let mut parts = DisjointSets::new(graph.vertex_count());
    // The union's own edges go first, so that no mending edge replaces one of them.
    let forests = [
        spanning_forest(graph, union.edges()),
        spanning_forest(graph, mending),
    ];
    let joining = forests.into_iter().flatten().filter(|&edge| {
        let [u, v] = graph.ends(edge);
        parts.union(u.index(), v.index())
    });
    let tree = prune_to_tree(instance, joining);
    let picked = SubgraphSolver::new(problem.space, instance).improve(
        &tree.into_iter().collect(),
        union.edges(),
        problem.refine_width,
        &if problem.rules.apart {
            task.narrowed()
        } else {
            task.limits.clone()
        },
        &mut Random::new(0),
    );
    let picked = picked.and_then(|edges| Candidate::new(edges, instance));
    let cleaned = |_| Candidate::new(problem.clean_up(instance, union.clone()), instance);
    match (
        picked,
        problem
            .verify(instance, &union, task.limits.memory)
            .and_then(cleaned),
    ) {
        (Ok(picked), Ok(union)) if picked.cost > union.cost => Ok(union),
        (Err(_), Ok(union)) => Ok(union),
        (picked, _) => picked,
    }
}
