//! A solve that ends with a certificate.
//!
//! Presolve, fixing and branching use arguments that the checker does not know. So once there is a
//! solution, the relaxation runs again on the caller's own graph.

mod folding;
mod units;

use std::time::Instant;

use super::Solution;
use super::tuning::{EPSILON_SHARES, QUICK_CERTIFICATE, QUICK_CERTIFICATE_PER_EDGE};
use crate::bound::Potentials;
use crate::certificate::{Certificate, admit};
use crate::job::{Method, Settings, Status, Stop, Work, parallel};
use crate::problem::Model;
use crate::{Error, Instance, Random, Weight};
use folding::Folding;
use units::Units;

/// Refuses unless the solutions of a problem with this `model` are just the instance's trees.
pub(crate) fn check<W: Weight>(
    model: Option<&Model<W>>,
    instance: &Instance<W>,
) -> Result<(), Error> {
    if !model.is_some_and(|model| model.is_any_tree(instance) || model.commodities.is_empty()) {
        return Err(Error::NoCertificate {
            reason: "it speaks only of Steiner trees, with or without tolls and prizes",
        });
    }
    admit(instance).map(drop)
}

/// The solution gets half of the time, and the certificate the rest.
pub(super) fn solve<W: Weight>(
    settings: &Settings,
    began: Instant,
    instance: &Instance<W>,
    solve: &dyn Fn(&Settings) -> Result<Solution<W>, Error>,
) -> Result<Solution<W>, Error> {
    let first = Settings {
        epsilon: settings.epsilon.map(|epsilon| epsilon * EPSILON_SHARES[0]),
        time_limit: settings.time_limit.map(|limit| limit / 2),
        leaves_proof: settings.epsilon.is_some() && settings.method == Method::Refine,
        ..settings.clone()
    };
    let mut solution = solve(&first)?;
    let make = || certificate(settings, began, instance, solution.cost());
    let certificate = parallel::on_threads(settings.threads, &make)??;
    let bound = certificate.lower_bound(instance)?;

    // If the potentials have levelled off short of ε, only a cheaper solution can still meet it.
    let falls_short = |cost| Status::of(cost, bound, settings.epsilon) == Status::Feasible;
    if matches!(solution.stop(), Stop::Certified | Stop::Converged)
        && falls_short(solution.cost())
        && settings.epsilon.is_some()
        && solution
            .lower_bound()
            .is_none_or(|least| !falls_short(least))
        && !settings.deadline(began).passed()
    {
        let closer = Settings {
            epsilon: settings.epsilon.map(|epsilon| epsilon * EPSILON_SHARES[1]),
            ..settings.clone()
        };
        let again = solve(&closer)?;
        if again.cost() < solution.cost() {
            solution = again;
        }
    }
    Ok(solution.with_certificate(certificate, bound, settings.epsilon))
}

/// Improves potentials until they prove enough about a solution of this `cost`, or a limit is reached.
fn certificate<W: Weight>(
    settings: &Settings,
    began: Instant,
    instance: &Instance<W>,
    cost: W,
) -> Result<Certificate, Error> {
    let (at_most, units) = (admit(instance)?, Units::new(instance, cost));
    let ticks = |amount| units.ticks(amount);
    let counted = instance.reweighted(|edge| ticks(instance.graph().weight(edge)), ticks, ticks);
    let root = Random::new(settings.seed).pick(instance.terminals());
    let (folding, deadline) = (Folding::new(&counted)?, settings.deadline(began));
    let paid = folding.paid();
    let rest = ticks(cost).saturating_sub(paid);
    let mut potentials = Potentials::new(&folding.rest, root, rest, settings.memory(), &deadline);

    let epsilon = settings
        .epsilon
        .filter(|_| settings.method != Method::Exact);
    let is_enough = |ticks: u64| {
        let (count, power) = units.bound(ticks + paid);
        Status::of(cost, at_most(count, power), epsilon) != Status::Feasible
    };
    let edges = instance.graph().edge_count() as Work;
    let most = match settings.wants_proof() || settings.time_limit.is_some() {
        true => Work::MAX,
        false => QUICK_CERTIFICATE + QUICK_CERTIFICATE_PER_EDGE * edges,
    };
    while !is_enough(potentials.bound())
        && !potentials.has_levelled_off()
        && potentials.work() < most
        && !deadline.passed()
    {
        potentials.improve(&deadline);
    }
    Ok(units.certificate::<W>(root, folding.lift(potentials.finish(), root)))
}
