//! Solving parcels again, with the rest of the current solution at hand.
//!
//! Step 6 lets a parcel change nothing outside itself. Here the tables get the edges of some parcels,
//! an *offer*, together with the whole current solution. So a new edge can replace one far away, and
//! the result is never worse. Offered edges are dropped where tables would be too wide.

use super::fillings::Filling;
use super::task::PassContext;
use super::tuning::{HALVINGS, OFFERS, RINGS, SPACING};
use crate::decompose::{Parcel, Parcels};
use crate::job::{Candidate, parallel};
use crate::tables::SubgraphSolver;
use crate::{EdgeId, Error, Random, Selection, Weight};

/// A solution that costs no more than `current`: each offer improves it on its own, in parallel,
/// and the engine then picks from all of their results. Each offer holds the edges that are `set_aside`.
pub(super) fn solve<W: Weight>(
    task: &PassContext<'_, W>,
    parcels: &Parcels<'_, W>,
    fillings: &[Filling<W>],
    set_aside: &[EdgeId],
    current: &Selection,
    random: &mut Random,
) -> Selection {
    let tasks: Vec<_> = offers(parcels, fillings)
        .map(|offer| ([&offer, set_aside].concat(), random.fork()))
        .collect();
    let results = parallel::map(tasks, &|(offer, mut random)| {
        let found = improve(task, current.clone(), &offer, &mut random);
        Candidate::new(found, task.instance).ok()
    });
    let mut others = Vec::new();
    let best = Candidate::cheapest(results.into_iter().flatten().collect(), &mut others);
    let best = best.map_or_else(|| current.clone(), |best| best.edges);
    improve(task, best, &others, random)
}

/// The edges of the parcels and their bricks, divided into offers by the parcels' depth below the root.
fn offers<W: Weight>(
    parcels: &Parcels<'_, W>,
    fillings: &[Filling<W>],
) -> impl Iterator<Item = Vec<EdgeId>> {
    let last = parcels.iter().map(Parcel::generation).max().unwrap_or(0);
    let count = (last + 1).div_ceil(RINGS).clamp(SPACING, OFFERS);
    let mut offers = vec![Vec::new(); count];
    for parcel in parcels.iter() {
        let offer = &mut offers[parcel.generation() % count];
        offer.extend(parcel.edges());
        for &brick in parcel.bricks() {
            offer.extend(fillings[brick].edges());
        }
    }
    offers.into_iter().filter(|offer| !offer.is_empty())
}

/// A solution among the current one's edges and the offered ones that costs no more.
pub(super) fn improve<W: Weight>(
    task: &PassContext<'_, W>,
    current: Selection,
    offer: &[EdgeId],
    random: &mut Random,
) -> Selection {
    improve_in_halves(task, current, offer, HALVINGS, random)
}

/// Takes the two halves of an offer in turn if the whole is too wide.
fn improve_in_halves<W: Weight>(
    task: &PassContext<'_, W>,
    current: Selection,
    offer: &[EdgeId],
    halvings: usize,
    random: &mut Random,
) -> Selection {
    let found = SubgraphSolver::new(task.problem.space, task.instance).improve(
        &current,
        offer.iter().copied(),
        task.problem.quick_width(),
        &task.narrowed(),
        random,
    );
    match found {
        Err(Error::TooWide { .. } | Error::OutOfMemory { .. }) if halvings > 0 => {
            let (first, second) = offer.split_at(offer.len() / 2);
            let current = improve_in_halves(task, current, first, halvings - 1, random);
            improve_in_halves(task, current, second, halvings - 1, random)
        }
        found => found.unwrap_or(current),
    }
}
