//! The side constraint: a quota or a budget.

use crate::Weight;

/// A limit on what a solution *spends* on edges and tolls, or on what it *wins* in prizes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum SideConstraint<W> {
    Quota(W),
    Budget(W),
}

impl<W: Weight> SideConstraint<W> {
    pub(crate) fn admits(self, spent: W, won: W) -> bool {
        let (less, more) = match self {
            Self::Quota(quota) => (quota, won),
            Self::Budget(budget) => (spent, budget),
        };
        less <= more
            || W::TOLERANCE > 0.0
                && (less - more).approximate() <= W::TOLERANCE * more.approximate()
    }
}
