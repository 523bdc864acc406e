//! Solving with floats as exact integers.
//!
//! A float sum drops the terms that are small beside it, so no table, search or reduction could be
//! trusted with many of them. In whole [`Grains`] all are exact. Weights are rounded down, so the
//! integers' bound holds for the floats, and the final status compares it with the true cost.
//!
//! The grain follows from what a solution costs. An amount far above that, as people write for "never"
//! or "at any cost", is lowered to a *cap*: still more than any good solution pays.

use crate::grains::Grains;
use crate::graph::{SideConstraint, terminal_forest};
use crate::job::{Method, Outcome, Stop};
use crate::scheme::SchemeLog;
use crate::weight::sum;
use crate::{Error, Instance, Selection, Weight};

/// The bits of the cap. The scheme's stages are many trees long.
const BITS: u32 = 62;
const SCHEME_BITS: u32 = 55;
/// A cap suits a solution that costs between this part of it and all of it.
const LEAST_SHARE: f64 = 1.0 / 16.0;
/// By how many bits the cap rises when the sums overflow, and how often a cap is tried at the most.
const RISE: usize = 6;
const TRIES: usize = 400;

/// A method's answer, and the scheme's report.
pub(super) type Answer<W> = (Outcome<W>, Option<SchemeLog<W>>);

/// An answer, unless the method fails.
pub(super) type Answered<W> = Result<Answer<W>, Error>;

/// What to do with an instance in integers.
pub(super) struct Rounded<'a> {
    /// Finds any solution quickly.
    pub(super) probe: &'a dyn Fn(&Instance<u64>) -> Result<Selection, Error>,
    /// Runs the method, given what a cost of one stands for.
    pub(super) run: &'a dyn Fn(&Instance<u64>, f64) -> Answered<u64>,
}

/// Runs a method under a cap that suits its answer. The first cap is twice what a Steiner tree costs.
/// Where that may be far off, quick solutions settle the cap before the method spends any time.
pub(super) fn solve<W: Weight>(
    method: Method,
    whole: &Instance<W>,
    rounded: &Rounded<'_>,
) -> Answered<W> {
    let (graph, bits) = (
        whole.graph(),
        if method == Method::Scheme {
            SCHEME_BITS
        } else {
            BITS
        },
    );
    let twice = |cost: W| cost.checked_plus(cost).unwrap_or(cost);
    let tree = graph.length(terminal_forest(whole))?;
    let mut cap = twice(sum(whole.amounts().chain([tree])).ok_or(Error::Overflow)?);
    let amounts = graph
        .edges()
        .map(|edge| graph.weight(edge))
        .chain(whole.amounts());
    let mut is_settled = whole.is_plain() && amounts.clone().all(|amount| amount <= cap);
    let mut best: Option<(W, Selection)> = None;
    for _ in 0..TRIES {
        let rounding = Rounding::new(whole, cap, bits);
        let instance = rounding.apply(whole);
        let answer = match is_settled {
            true => (rounded.run)(&instance, rounding.unit())
                .map(|answer| rounding.restore(&instance, answer)),
            false => (rounded.probe)(&instance).map(|edges| {
                (
                    Outcome {
                        stop: Stop::Rounds,
                        ..Outcome::optimal(edges)
                    },
                    None,
                )
            }),
        };
        let (mut outcome, report) = match answer {
            Err(Error::Overflow) if cap.checked_plus(cap).is_some() && !cap.is_zero() => {
                cap = (0..RISE).fold(cap, |cap, _| twice(cap));
                continue;
            }
            // The method may yet find what the probe could not.
            Err(_) if !is_settled => {
                is_settled = true;
                continue;
            }
            answer => answer?,
        };
        let cost = whole.cost(&outcome.edges)?;
        let (cost, edges) = best
            .take()
            .filter(|best| best.0 < cost)
            .unwrap_or((cost, outcome.edges));
        let is_covered = cost <= cap || amounts.clone().all(|amount| amount <= cap);
        let suits =
            cost.is_zero() || is_covered && cost.approximate() >= LEAST_SHARE * cap.approximate();
        let is_over = matches!(
            outcome.stop,
            Stop::TimeLimit | Stop::Cancelled | Stop::Certified
        );
        if is_settled && (suits || is_over) {
            outcome.edges = edges;
            return Ok((outcome, report));
        }
        (cap, is_settled) = (if suits { cap } else { twice(cost) }, is_settled || suits);
        best = Some((cost, edges));
    }
    Err(Error::Overflow)
}

/// Runs a method on a primitive integer as `u64`, which loses nothing.
pub(super) fn widened<W: Weight>(
    whole: &Instance<W>,
    run: &dyn Fn(&Instance<u64>) -> Answered<u64>,
) -> Answered<W> {
    let wide = |amount: W| amount.to_u64().expect("a weight is not negative");
    let (outcome, report) =
        run(&whole.reweighted(|edge| wide(whole.graph().weight(edge)), wide, wide))?;
    // A bound is no more than the cost. A cost on the way that is too large is reported as the last one.
    let cost = whole.cost(&outcome.edges)?;
    let narrow = |amount| W::FROM_U64.and_then(|from| from(amount)).unwrap_or(cost);
    Ok((outcome.map(narrow), report.map(|report| report.map(narrow))))
}

/// How amounts up to a cap are counted.
#[derive(Clone)]
struct Counting<W> {
    grains: Grains<W>,
    cap: W,
}

impl<W: Weight> Counting<W> {
    /// The `charges` must still fit when they are all added up.
    fn new(
        weights: impl Iterator<Item = W>,
        charges: impl Iterator<Item = W> + Clone,
        cap: W,
        bits: u32,
    ) -> Self {
        let capped = |amount: W| if amount < cap { amount } else { cap };
        let total = sum(charges.clone().map(capped).chain([cap])).unwrap_or(cap);
        let grains = Grains::new(weights.chain(charges).map(capped).chain([cap]), total, bits);
        Self { grains, cap }
    }

    fn count(&self, amount: W) -> u64 {
        self.grains
            .count(if amount < self.cap { amount } else { self.cap })
    }
}

/// How the amounts of an instance are counted. Under a side constraint, what is limited has a grain
/// of its own, which follows from the limit.
struct Rounding<W> {
    costs: Counting<W>,
    limited: Option<Counting<W>>,
}

impl<W: Weight> Rounding<W> {
    fn new(whole: &Instance<W>, cap: W, bits: u32) -> Self {
        let graph = whole.graph();
        let weights = graph.edges().map(|edge| graph.weight(edge));
        let [prizes, tolls] = [0, 1].map(|side| whole.charges().iter().map(move |both| both[side]));
        let prizes = prizes.chain([whole.banked()]);
        // The least amount that is above a limit must stay above it.
        let beyond =
            |limit: W, amounts: &mut dyn Iterator<Item = W>| match limit.checked_plus(limit) {
                Some(twice) if !limit.is_zero() => twice,
                _ => amounts
                    .filter(|&amount| amount > limit)
                    .min_by(W::compare)
                    .unwrap_or(limit),
            };
        let cap = if cap.is_zero() {
            beyond(cap, &mut weights.clone().chain(whole.amounts()))
        } else {
            cap
        };
        let lengths = |cap| Counting::new(weights.clone(), tolls.clone(), cap, bits);
        let winnings = |cap| Counting::new([].into_iter(), prizes.clone(), cap, bits);
        let (costs, limited) = match whole.side_constraint() {
            None => (
                Counting::new(weights.clone(), whole.amounts(), cap, bits),
                None,
            ),
            Some(SideConstraint::Quota(quota)) => (lengths(cap), Some(winnings(quota))),
            Some(SideConstraint::Budget(budget)) => (
                winnings(cap),
                Some(lengths(beyond(
                    budget,
                    &mut weights.clone().chain(tolls.clone()),
                ))),
            ),
        };
        Self { costs, limited }
    }

    /// The instance in grains. Its side constraint gets half the tolerance, which covers the rounding.
    fn apply(&self, whole: &Instance<W>) -> Instance<u64> {
        let (lengths, prizes) = match (whole.side_constraint(), &self.limited) {
            (Some(SideConstraint::Quota(_)), Some(limited)) => (&self.costs, limited),
            (_, Some(limited)) => (limited, &self.costs),
            (_, None) => (&self.costs, &self.costs),
        };
        let length = |amount| lengths.count(amount);
        let instance = whole.reweighted(
            |edge| length(whole.graph().weight(edge)),
            length,
            |amount| prizes.count(amount),
        );
        let margin = |limit: u64| (limit as f64 * W::TOLERANCE / 2.0) as u64;
        match instance.side_constraint() {
            Some(SideConstraint::Quota(quota)) => {
                instance.constrained(Some(SideConstraint::Quota(quota - margin(quota))))
            }
            Some(SideConstraint::Budget(budget)) => {
                instance.constrained(Some(SideConstraint::Budget(budget + margin(budget))))
            }
            None => instance,
        }
    }

    fn unit(&self) -> f64 {
        self.costs.grains.weight(1).map_or(0.0, W::approximate)
    }

    /// An answer for the `instance` in grains, in the weight type.
    fn restore(&self, instance: &Instance<u64>, (outcome, report): Answer<u64>) -> Answer<W> {
        let weight = |count| self.costs.grains.weight(count).unwrap_or(self.costs.cap);
        let lower_bound = match (outcome.stop, outcome.lower_bound) {
            (Stop::Optimal, None) => instance.cost(&outcome.edges).ok(),
            (_, bound) => bound,
        };
        (
            Outcome {
                lower_bound,
                ..outcome
            }
            .map(weight),
            report.map(|report| report.map(weight)),
        )
    }
}
