//! Reductions that keep an optimal tree (Duin and Volgenant 1989; Polzin and Vahdati 2001).

mod long_edges;
mod short_links;

use brickwork::dp::Reduction;
use brickwork::{Deadline, Instance, Weight};

/// Contracts and deletes edges in turn. Each makes the other's test succeed more often.
pub(super) fn reduce<W: Weight>(instance: &Instance<W>, deadline: &Deadline) -> Reduction<W> {
    Reduction::basic(instance).repeating(deadline, |instance| {
        (instance.terminals().len() > 1).then(|| match short_links::contract(instance) {
            Some(contracted) => {
                contracted.then(long_edges::delete(contracted.instance(), deadline))
            }
            None => long_edges::delete(instance, deadline),
        })
    })
}
