//! Solving with floats as exact integers.
//!
//! A float sum drops the terms that are small beside it, so no table, search or reduction could be
//! trusted with many of them. In whole [`Grains`] all are exact. Weights are rounded down, so the
//! integers' bound holds for the floats, and the final status compares it with the true cost.

use crate::grains::Grains;
use crate::graph::terminal_forest;
use crate::job::{Method, Outcome};
use crate::scheme::Account;
use crate::weight::sum;
use crate::{Error, Instance, Stop, Weight};

/// The bits of twice a Steiner tree's length. The scheme's stages are many trees long.
const BITS: u32 = 62;
const SCHEME_BITS: u32 = 55;

/// A method's answer, and the scheme's report.
pub(super) type Answer<W> = (Outcome<W>, Option<Account<W>>);

/// Runs the method on an instance whose weights count some unit.
type RoundedRun<'a> = dyn Fn(&Instance<u64>, f64) -> Result<Answer<u64>, Error> + 'a;

/// Runs a method in grains that suit solutions about as dear as a Steiner tree and all prizes and
/// tolls. If the solution is far longer, it runs again in grains that suit the whole graph.
pub(super) fn solve<W: Weight>(
    method: Method,
    whole: &Instance<W>,
    run: &RoundedRun<'_>,
) -> Result<Answer<W>, Error> {
    let graph = whole.graph();
    let charges = whole.charges().iter().flatten().copied();
    let weights = graph.edges().map(|edge| graph.weight(edge));
    let weights = weights.chain(charges.clone());
    let within = |ceiling, bits| {
        let grains = Grains::new(weights.clone(), ceiling, bits);
        let count = |weight| grains.count(weight);
        let instance = whole.reweighted(|edge| count(graph.weight(edge)), count);
        let unit = grains.weight(1).map_or(0.0, W::approximate);
        let (outcome, report) = run(&instance, unit)?;
        let weight = |count| grains.weight(count).unwrap_or(ceiling);
        let lower_bound = match (outcome.stop, outcome.lower_bound) {
            (Stop::Optimal, None) => instance.cost(&outcome.edges).ok(),
            (_, bound) => bound,
        };
        let outcome = Outcome {
            lower_bound: lower_bound.map(weight),
            edges: outcome.edges,
            stop: outcome.stop,
            rounds: outcome.rounds,
        };
        Ok((outcome, report.map(|report| report.map(weight))))
    };

    let tree = graph.length(terminal_forest(whole))?;
    let tree = sum(charges.chain([tree])).ok_or(Error::Overflow)?;
    let ceiling = tree.checked_plus(tree).unwrap_or(tree);
    let is_scheme = method == Method::Scheme;
    match within(ceiling, if is_scheme { SCHEME_BITS } else { BITS }) {
        Ok(answer)
            if answer
                .0
                .edges
                .edges()
                .all(|edge| graph.weight(edge) <= ceiling) =>
        {
            Ok(answer)
        }
        Ok(_) | Err(Error::Overflow) => {
            let heaviest = || weights.clone().max_by(W::compare);
            let all = sum(weights.clone()).or_else(heaviest);
            within(all.unwrap_or(ceiling), SCHEME_BITS)
        }
        Err(error) => Err(error),
    }
}
