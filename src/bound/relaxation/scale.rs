//! An instance's numbers in ticks, and the bound back in its weights.

use super::network::{BITS, PROHIBITIVE, Ticks};
use super::objective::{Objective, SIDE_BITS};
use crate::grains::Grains;
use crate::graph::SideConstraint;
use crate::{Instance, Weight};

/// [`Grains`], each of which is a power of two of ticks.
#[derive(Clone, Debug)]
struct Ruler<W> {
    grains: Grains<W>,
    shift: u32,
}

impl<W: Weight> Ruler<W> {
    fn new(weights: impl Iterator<Item = W>, ceiling: W, bits: u32) -> Self {
        let grains = Grains::new(weights, ceiling, bits);
        Self {
            shift: bits - grains.bits(),
            grains,
        }
    }

    fn down(&self, weight: W) -> Ticks {
        self.grains.count(weight) << self.shift
    }

    fn up(&self, weight: W) -> Ticks {
        let whole = self.grains.count(weight);
        (whole + u64::from(self.grains.weight(whole) != Some(weight))) << self.shift
    }
}

/// How lengths and prizes are counted. Under a side constraint they are never added to each other, so
/// each has a grain of its own.
#[derive(Clone, Debug)]
pub(super) struct Scale<W> {
    lengths: Ruler<W>,
    prizes: Ruler<W>,
    /// Whether a solution's cost is prizes alone.
    costs_prizes: bool,
    ceiling: Ticks,
}

impl Scale<Ticks> {
    /// The scale of an instance that counts in ticks already.
    pub(super) fn identity(ceiling: Ticks) -> Self {
        let ruler = Ruler {
            grains: Grains::new([1], PROHIBITIVE / 2, BITS),
            shift: 0,
        };
        Self {
            lengths: ruler.clone(),
            prizes: ruler,
            costs_prizes: false,
            ceiling,
        }
    }
}

impl<W: Weight> Scale<W> {
    /// The scale for solutions that cost no more than `cutoff`.
    pub(super) fn new(instance: &Instance<W>, cutoff: W) -> Self {
        let (graph, side) = (instance.graph(), instance.side_constraint());
        let weights = graph.edges().map(|edge| graph.weight(edge));
        let lengths = weights
            .clone()
            .chain(instance.charges().iter().map(|&[_, toll]| toll));
        let ceiling = match instance.budget() {
            // The shortest of what is too long must still count as too long.
            Some(budget) => lengths
                .clone()
                .filter(|&length| length > budget)
                .min_by(W::compare)
                .unwrap_or(budget),
            None => cutoff,
        };
        let [lengths, prizes] = match side {
            None => {
                let both = Ruler::new(weights.chain(instance.amounts()), cutoff, BITS);
                [both.clone(), both]
            }
            Some(_) => {
                let prizes = instance
                    .prized()
                    .iter()
                    .map(|&vertex| instance.prize(vertex));
                [
                    Ruler::new(lengths, ceiling, SIDE_BITS),
                    Ruler::new(prizes, instance.total_prize(), SIDE_BITS),
                ]
            }
        };
        Self {
            ceiling: lengths.down(ceiling),
            lengths,
            prizes,
            costs_prizes: instance.budget().is_some(),
        }
    }

    /// An edge's weight or a toll, rounded down.
    pub(super) fn length(&self, weight: W) -> Ticks {
        self.lengths.down(weight)
    }

    /// A prize or a penalty, rounded down.
    pub(super) fn prize(&self, weight: W) -> Ticks {
        self.prizes.down(weight)
    }

    /// About the most that a solution of interest spends.
    pub(super) fn ceiling(&self) -> Ticks {
        self.ceiling
    }

    /// What is minimised, with the side constraint rounded so that it admits no less.
    pub(super) fn objective(&self, instance: &Instance<W>) -> Objective {
        let with_tolerance =
            |ticks: Ticks, of: Ticks| ticks + (of as f64 * 2.0 * W::TOLERANCE).ceil() as Ticks;
        match instance.side_constraint() {
            None => Objective::Sum,
            Some(SideConstraint::Budget(budget)) => {
                let spent = self.lengths.up(budget);
                Objective::Lost {
                    spent: with_tolerance(spent, spent),
                }
            }
            Some(SideConstraint::Quota(quota)) => {
                let total = instance.total_prize();
                let lost = if total > quota {
                    self.prizes.up(total - quota)
                } else {
                    0
                };
                Objective::Spent {
                    lost: with_tolerance(lost, self.prizes.up(total)),
                }
            }
        }
    }

    fn costs(&self) -> &Ruler<W> {
        if self.costs_prizes {
            &self.prizes
        } else {
            &self.lengths
        }
    }

    /// Every solution's cost is at least a multiple of this.
    pub(super) fn grain(&self) -> Ticks {
        1 << self.costs().shift
    }

    /// A cost, rounded up.
    pub(super) fn cost(&self, cost: W) -> Ticks {
        self.costs().up(cost)
    }

    /// A bound as a weight, rounded up to a whole grain. One grain more than the `cutoff` says all that
    /// there is to say, unless that overflows.
    pub(super) fn bound(&self, ticks: Ticks, cutoff: Ticks) -> W {
        let Ruler { grains, shift } = self.costs();
        let weight = |most| grains.weight(ticks.div_ceil(1 << shift).min(most));
        let cutoff = cutoff >> shift;
        weight(cutoff + 1)
            .or_else(|| weight(cutoff))
            .unwrap_or(W::zero())
    }
}
