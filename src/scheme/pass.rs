//! One pass: the paper's algorithm from a solution's tree, and then every parcel again.

use super::drawing::Drawing;
use super::fillings::{FEW_PORTALS, Filling};
use super::levels::Constants;
use super::spine::Spine;
use super::task::PassContext;
use super::union::{Steps, Union};
use super::{SchemeReport, Skip, new_terminals, reoptimization};
use crate::decompose::{Portals, Tree};
use crate::job::{Candidate, Guide};
use crate::tables::SubgraphSolver;
use crate::{Error, Random, Selection, Weight};

/// The most shifts at which parcels are solved again. Each takes as long as the whole mortar is.
const SHIFTS: usize = 4;

/// How many edges the stages get through while the tables pass one of the solution.
const WORK_PER_CHOSEN_EDGE: usize = 25;

/// What a pass wants of Step 7.
pub(super) enum Purpose<'a, W> {
    /// Its result, and an account of it.
    Report(&'a mut SchemeReport<W>),
    /// Its result if one parcel will do. Over several, solving them again finds more.
    Improve,
    /// Its result for one parcel of at most so many slots, or else an error.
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
        // A parcel by itself cannot choose among a group's members, or weigh a limit on the whole. So
        // Step 6 serves just the goals that the current solution does.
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

    /// A brick's trees take time exponential in θ. If the caller's θ is too large for tables over
    /// the portals, tables over the bricks' edges may still fit.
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

    /// The cheaper of two unions, unless there is only one parcel. That with new terminals is made
    /// for a caller who chooses its constants, and those are refused if their tables do not fit.
    fn step_seven(
        &self,
        steps: &Steps<'_, W>,
        report: &mut SchemeReport<W>,
    ) -> Result<Option<Union<W>>, Error> {
        let (settings, depth) = (self.task.settings, self.constants.depth);
        let alone = match settings.are_the_callers() {
            true => steps.with_new_terminals(depth),
            false => steps.uncut(self.task.problem.quick_width()),
        };
        let alone = match alone {
            Err(error @ (Error::TooWide { .. } | Error::OutOfMemory { .. }))
                if settings.portals.or(settings.depth).is_some() =>
            {
                return Err(error);
            }
            alone => unless_skipped(alone)?,
        };
        let is_cut = |union: &Union<W>| union.parcels > 1;
        report.new_terminals_cost = (alone.as_ref().ok())
            .filter(|union| is_cut(union))
            .map(|union| union.solution.cost);
        let union = match alone {
            Ok(union) if !is_cut(&union) => Ok(union),
            alone => match (
                alone,
                unless_skipped(steps.beside(&self.best.edges, depth))?,
            ) {
                (Ok(alone), Ok(beside)) if alone.solution.cost <= beside.solution.cost => Ok(alone),
                (alone, beside) => beside.or(alone),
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

/// Tells the errors that cost a pass only one step from those that end it.
pub(super) fn unless_skipped<T>(result: Result<T, Error>) -> Result<Result<T, Skip>, Error> {
    match result {
        Err(Error::TooWide { .. } | Error::OutOfMemory { .. }) => Ok(Err(Skip::TooWide)),
        Err(Error::Infeasible | Error::Overflow) => Ok(Err(Skip::NoSolution)),
        result => result.map(Ok),
    }
}
