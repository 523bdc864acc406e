//! What a solution spends and wins, which its cost alone does not tell.

use crate::weight::sum;
use crate::{Error, Instance, Selection, VertexId, Weight};

pub(crate) struct Account<W> {
    pub(crate) tolls: W,
    /// On edges and tolls.
    pub(crate) spent: W,
    /// The prizes that it holds.
    pub(crate) won: W,
    /// The prizes that it leaves out.
    pub(crate) lost: W,
}

impl<W: Weight> Account<W> {
    /// The account of some edges, and of the vertices that are `held`, in increasing order.
    pub(crate) fn new(
        instance: &Instance<W>,
        edges: &Selection,
        held: &[VertexId],
    ) -> Result<Self, Error> {
        let prizes = |are_held| {
            let prized = instance.prized().iter();
            let some = prized.filter(move |at| held.binary_search(at).is_ok() == are_held);
            some.map(|&at| instance.prize(at))
        };
        let length = edges.cost(instance.graph())?;
        let sums = || {
            let tolls = sum(held.iter().map(|&at| instance.toll(at)))?;
            Some(Self {
                tolls,
                spent: length.checked_plus(tolls)?,
                won: sum(prizes(true).chain([instance.banked()]))?,
                lost: sum(prizes(false))?,
            })
        };
        sums().ok_or(Error::Overflow)
    }

    pub(crate) fn of(instance: &Instance<W>, edges: &Selection) -> Result<Self, Error> {
        Self::new(instance, edges, &instance.held(edges))
    }

    /// Short phrases on the tolls, the quota or the budget, with amounts as `shown`.
    pub(crate) fn phrases(&self, instance: &Instance<W>, shown: fn(W) -> String) -> Vec<String> {
        let [tolls, spent, won] = [self.tolls, self.spent, self.won].map(shown);
        let mut phrases = Vec::from_iter(instance.has_tolls().then(|| format!("tolls of {tolls}")));
        phrases.extend(
            match (instance.quota().map(shown), instance.budget().map(shown)) {
                (Some(quota), _) => Some(format!("prizes of {won} for a quota of {quota}")),
                (_, Some(budget)) => Some(format!(
                    "prizes of {won} for {spent} of a budget of {budget}, so the cost is the prizes left out"
                )),
                // This is the weight that a maximum-weight file asks for.
                _ if instance.has_tolls() && self.won > self.spent => {
                    Some(format!("a net gain of {}", shown(self.won - self.spent)))
                }
                _ => None,
            },
        );
        phrases
    }
}
