//! Step 6 as the paper has it: each parcel connects its old and new terminals by itself.

use super::fillings::Filling;
use super::guides::{ParcelPlan, ParcelPlanner};
use super::task::PassContext;
use super::tuning::THINNING;
use crate::decompose::{Parcel, Parcels};
use crate::job::parallel;
use crate::{Error, Selection, Weight};

/// A plan of at most `width` slots for each parcel that has two terminals to connect. With `thins`,
/// each parcel uses only as many portals as keep its tables quick.
pub(super) fn plans<'a, W: Weight>(
    task: &PassContext<'a, W>,
    parcels: &'a Parcels<'a, W>,
    fillings: &'a [Filling<W>],
    thins: bool,
    width: usize,
) -> Result<Vec<ParcelPlan<'a, W>>, Error> {
    let planner = ParcelPlanner::new(task, parcels, fillings);
    let plan = |parcel| {
        task.limits.deadline.check()?;
        if !thins {
            return planner.plan(parcel, usize::MAX, width);
        }
        let quick = |kept| planner.plan(parcel, kept, task.problem.quick_width()).ok();
        let quick = THINNING.into_iter().find_map(quick);
        quick.map_or_else(|| planner.plan(parcel, 0, width), Ok)
    };
    let has_work = |parcel: &&Parcel| {
        parcel
            .terminals()
            .zip(parcel.terminals().skip(1))
            .any(|(a, b)| a.0 != b.0)
    };
    let plans = parallel::map(parcels.iter().filter(has_work).collect(), &plan);
    plans.into_iter().collect()
}

/// The optimum of each plan.
pub(super) fn solve<W: Weight>(
    task: &PassContext<'_, W>,
    plans: &[ParcelPlan<'_, W>],
) -> Result<Vec<Selection>, Error> {
    let solve = |engine: &mut _, plan: &ParcelPlan<'_, W>| {
        plan.layout.solve(engine, &plan.guide, &task.limits)
    };
    task.with_engines(plans.iter().collect(), &solve)
}
