//! One pass: the paper's algorithm from a solution's tree, and then every parcel again.

use super::drawing::Drawing;
use super::fillings::Filling;
use super::levels::Constants;
use super::spine::Spine;
use super::task::PassContext;
use super::tuning::{FEW_PORTALS, SHIFTS, WORK_PER_CHOSEN_EDGE};
use super::union::{Steps, Union};
use super::{SchemeReport, Skip, new_terminals, reoptimization};
use crate::decompose::{Portals, Tree};
use crate::job::{Candidate, Guide};
use crate::tables::SubgraphSolver;
use crate::{Error, Random, Selection, Weight};

/// What a pass needs from Step 7.
pub(super) enum Purpose<'a, W> {
    /// Its result, and a report of it.
    Report(&'a mut SchemeReport<W>),
    /// Its result, but only if the graph fits one parcel. With several, solving them again finds more.
    Improve,
    /// The optimum, from one parcel of at most `width` slots, or else an error.
    Prove { width: usize },
}

/// A pass, and the best solution that it has found. That is kept if the pass is interrupted.
pub(super) struct Pass<'a, W> {
    pub(super) task: PassContext<'a, W>,
    pub(super) drawing: &'a Drawing<W>,
    pub(super) constants: Constants,
    pub(super) seed: u64,
    pub(super) best: Candidate<W>,
    /// Whether that solution is proven optimal.
    pub(super) is_exact: bool,
}

impl<W: Weight> Pass<'_, W> {
    pub(super) fn work(&self) -> usize {
        work(self.task.instance.graph().edge_count(), &self.best.edges)
    }

    pub(super) fn run(&mut self, purpose: Purpose<'_, W>) -> Result<(), Error> {
        let (task, constants) = (&self.task, self.constants);
        let mut random = Random::new(self.seed);
        let (embedding, altered) = (self.drawing.embedding(), self.drawing.altered());
        // The stages are exact only for the terminals of their tree, and for plain vertices.
        let is_usual = !task.problem.rules.apart && task.instance.is_plain() && altered.is_none();
        if let (Purpose::Prove { width }, false) = (&purpose, is_usual) {
            return self.prove_without_stages(*width);
        }
        let planar = altered.unwrap_or(task.instance.graph());
        let spine = || Spine::new(task.instance, planar, &self.best.edges, &mut random);
        let spine = (!is_usual).then(spine).transpose()?;
        let tree = match &spine {
            Some(Spine { instance, edges }) => {
                Tree::from_edges(instance, embedding, edges.iter().copied())
            }
            None => Tree::from_edges(task.instance, embedding, self.best.edges.edges()),
        }?;
        let tree = tree.seed(self.seed).deadline(task.limits.deadline.clone());
        let cut_open = tree.cut_open();
        let strips = cut_open.strips(constants.epsilon)?;
        let columns = strips.columns()?;
        let mortar = columns.mortar();
        let bricks = mortar.bricks();
        task.limits.deadline.check()?;
        let portals = bricks.portals(constants.portals)?;
        let fillings = self.fill(&portals)?;
        // One parcel alone cannot choose among a group's members, or meet a quota or a budget. So Step
        // 6 serves the same goals as the current solution.
        let whole = task.instance;
        let pinned = whole.needs_model().then(|| {
            let held = whole
                .held(&self.best.edges)
                .into_iter()
                .filter(|&vertex| whole.is_goal(vertex));
            whole.pinned(&Vec::from_iter(held), task.problem.rules.waypoint)
        });
        let steps = Steps {
            task: &task.on(pinned.as_ref().unwrap_or(whole)),
            whole,
            portals: &portals,
            fillings: &fillings,
        };
        let union = match purpose {
            Purpose::Report(report) => self.step_seven(&steps, report)?,
            Purpose::Improve => unless_skipped(steps.uncut(self.task.problem.quick_width()))?.ok(),
            Purpose::Prove { width } => Some(steps.uncut(width)?),
        };
        if let Some(union) = union {
            self.is_exact = union.is_exact && is_usual;
            self.best.keep_cheaper(union.solution);
        }
        if self.is_exact {
            return Ok(());
        }
        for parcels in portals.shifts(constants.depth)?.take(SHIFTS) {
            let found = reoptimization::solve(
                task,
                &parcels,
                &fillings,
                self.drawing.set_aside(),
                &self.best.edges,
                &mut random,
            );
            self.best
                .keep_cheaper(Candidate::new(found, task.instance)?);
            task.limits.deadline.check()?;
        }
        Ok(())
    }

    /// The exact level, as tables over all edges.
    fn prove_without_stages(&mut self, width: usize) -> Result<(), Error> {
        let PassContext {
            problem,
            instance,
            limits,
            ..
        } = &self.task;
        let (mut tables, random) = (
            SubgraphSolver::new(problem.space, instance),
            &mut Random::new(self.seed),
        );
        let optimum = tables.optimum(instance.graph().edges(), width, limits, random)?;
        self.best.keep_cheaper(Candidate::new(optimum, instance)?);
        self.is_exact = true;
        Ok(())
    }

    /// What each brick offers. Its trees take time exponential in θ. If the caller's θ is too large for
    /// tables over the portals, tables over the bricks' edges may still fit.
    fn fill(&self, portals: &Portals<'_, W>) -> Result<Vec<Filling<W>>, Error> {
        let (task, settings) = (&self.task, self.task.settings);
        let mut most = usize::MAX;
        if settings.portals.is_some() && portals.most() > FEW_PORTALS {
            let parcels = portals.parcels(settings.last_depth())?;
            let fits = Filling::outlines(task, portals).and_then(|outlines| {
                new_terminals::plans(
                    task,
                    &parcels,
                    &outlines,
                    false,
                    self.task.problem.max_width,
                )
                .map(drop)
            });
            match fits {
                Err(Error::TooWide { .. }) if settings.guide == Guide::Narrow => most = FEW_PORTALS,
                fits => fits?,
            }
        }
        Filling::of_each(task, portals, most)
    }

    /// Step 7: the cheaper of the union with new terminals and the union that completes the starting
    /// solution. The first is made only if the caller has chosen θ, η or the paper's guide tree. It is
    /// an error if the tables for the caller's θ or η do not fit.
    fn step_seven(
        &self,
        steps: &Steps<'_, W>,
        report: &mut SchemeReport<W>,
    ) -> Result<Option<Union<W>>, Error> {
        let (settings, depth) = (self.task.settings, self.constants.depth);
        let independent = match settings.is_user_chosen() {
            true => steps.with_new_terminals(depth),
            false => steps.uncut(self.task.problem.quick_width()),
        };
        let independent = match independent {
            Err(error @ (Error::TooWide { .. } | Error::OutOfMemory { .. }))
                if settings.portals.or(settings.depth).is_some() =>
            {
                return Err(error);
            }
            independent => unless_skipped(independent)?,
        };
        let is_cut = |union: &Union<W>| union.parcels > 1;
        report.new_terminals_cost = (independent.as_ref().ok())
            .filter(|union| is_cut(union))
            .map(|union| union.solution.cost);
        let union = match independent {
            Ok(union) if !is_cut(&union) => Ok(union),
            independent => match (
                independent,
                unless_skipped(steps.completing(&self.best.edges, depth))?,
            ) {
                (Ok(independent), Ok(completed))
                    if independent.solution.cost <= completed.solution.cost =>
                {
                    Ok(independent)
                }
                (independent, completed) => completed.or(independent),
            },
        };
        report.record(&union);
        Ok(union.ok())
    }
}

/// About how long a pass takes: the stages scan every edge, and the tables follow the solution.
pub(super) fn work(edges: usize, solution: &Selection) -> usize {
    edges + WORK_PER_CHOSEN_EDGE * solution.len()
}

/// Turns an error that only skips a step into a [`Skip`]. Any other error ends the pass.
pub(super) fn unless_skipped<T>(result: Result<T, Error>) -> Result<Result<T, Skip>, Error> {
    match result {
        Err(Error::TooWide { .. } | Error::OutOfMemory { .. }) => Ok(Err(Skip::TooWide)),
        Err(Error::Infeasible | Error::Overflow) => Ok(Err(Skip::NoSolution)),
        result => result.map(Ok),
    }
}
