//! Reductions that keep an optimal tree (Duin and Volgenant 1989; Polzin and Vahdati 2001).
//!
//! A contracted edge is fixed even where the tree may not reach it. Cleaning up drops it again.

mod extended;
mod extension;
mod long_edges;
mod merges;
mod prize_paths;
mod short_links;
mod steiner_distances;
#[cfg(test)]
mod tests;
mod tolls;

use crate::problem::Reduction;
use crate::{Deadline, Instance, Weight};

/// Contracts and deletes edges in turn. Each makes the other's test succeed more often.
pub(super) fn reduce<W: Weight>(instance: &Instance<W>, deadline: &Deadline) -> Reduction<W> {
    let with_prizes = Reduction::basic(instance).repeating(deadline, |instance| {
        let is_free = !instance.prized().is_empty() && !instance.needs_model();
        is_free.then(|| step(instance, deadline))
    });
    with_prizes.repeating(deadline, |instance| {
        let is_done = !instance.prized().is_empty() && !instance.needs_model();
        (!is_done && !instance.is_trivial()).then(|| step(instance, deadline))
    })
}

/// The extended test and the others in turn, on an instance with nothing but terminals. Adds the
/// test's lookups to `lookups`.
pub(super) fn reduce_further<W: Weight>(
    instance: &Instance<W>,
    deadline: &Deadline,
    lookups: &mut u64,
) -> Reduction<W> {
    Reduction::on_same_edges(instance.clone()).repeating(deadline, |instance| {
        let first =
            (!instance.is_trivial()).then(|| extended::reduce(instance, deadline, lookups))??;
        Some(first.repeating(deadline, |instance| {
            (!instance.is_trivial()).then(|| step(instance, deadline))
        }))
    })
}

fn step<W: Weight>(instance: &Instance<W>, deadline: &Deadline) -> Reduction<W> {
    let mut reduction: Option<Reduction<W>> = None;
    let mut apply = |test: &dyn Fn(&Instance<W>) -> Option<Reduction<W>>| {
        if let Some(next) = test(reduction.as_ref().map_or(instance, Reduction::instance)) {
            reduction = Some(match &reduction {
                Some(earlier) => earlier.then(next),
                None => next,
            });
        }
    };
    apply(&single_members);
    apply(&tolls::fold);
    apply(&|instance| match instance.prized() {
        _ if instance.needs_model() || instance.is_trivial() => None,
        [] if instance.has_tolls() => None,
        [] => short_links::contract(instance),
        _ => merges::merge(instance),
    });
    apply(&|instance| {
        Some(
            match instance.prized().is_empty() || instance.side_constraint().is_some() {
                true => long_edges::delete(instance, deadline),
                false => prize_paths::delete(instance, deadline),
            },
        )
    });
    reduction.expect("the last test always answers")
}

/// Makes a terminal of the only member of a group, and drops the groups that hold a terminal.
fn single_members<W: Weight>(instance: &Instance<W>) -> Option<Reduction<W>> {
    let groups = instance.groups().iter();
    let singles = Vec::from_iter(
        groups
            .filter(|group| group.len() == 1)
            .map(|group| group[0]),
    );
    (!instance.groups().is_empty())
        .then(|| Reduction::on_same_edges(instance.visiting(&singles, Some(1))))
}
