//! A solve that ends with a certificate.
//!
//! Presolve, fixing and branching use arguments that the checker does not know. So once there is a
//! solution, the relaxation runs again on the caller's own graph.

use std::collections::BTreeMap;
use std::time::Instant;

use super::Solution;
use super::tuning::{CERTIFICATE_BITS, QUICK_CERTIFICATE, QUICK_CERTIFICATE_PER_EDGE};
use crate::bound::Potentials;
use crate::certificate::{Certificate, Potential, admit, whole};
use crate::graph::edges_by_locality;
use crate::job::{Method, Settings, Status, Stop, Work, parallel};
use crate::problem::Model;
use crate::{Error, Graph, Instance, Random, VertexId, Weight};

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

/// The solution gets half of the time and half of ε, and the certificate the rest.
pub(super) fn solve<W: Weight>(
    settings: &Settings,
    began: Instant,
    instance: &Instance<W>,
    solve: &dyn Fn(&Settings, Instant) -> Result<Solution<W>, Error>,
) -> Result<Solution<W>, Error> {
    let half = Settings {
        epsilon: settings.epsilon.map(|epsilon| epsilon / 2.0),
        time_limit: settings.time_limit.map(|limit| limit / 2),
        ..settings.clone()
    };
    let mut solution = solve(&half, began)?;
    let make = || certificate(settings, began, instance, solution.cost());
    let certificate = parallel::on_threads(settings.threads, &make)??;
    let bound = certificate.lower_bound(instance)?;

    // If the potentials have levelled off short of ε, only a cheaper solution can still meet it.
    let falls_short = |cost| Status::of(cost, bound, settings.epsilon) == Status::Feasible;
    if solution.stop() == Stop::Certified
        && falls_short(solution.cost())
        && solution
            .lower_bound()
            .is_some_and(|least| !falls_short(least))
        && !settings.deadline(began).passed()
    {
        let closer = Settings {
            epsilon: settings.epsilon.map(|epsilon| epsilon / 64.0),
            ..settings.clone()
        };
        let again = solve(&closer, began)?;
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
    let (counted, certain) = units.count(instance)?;
    let paid: u64 = certain.values().sum();
    let (deadline, random) = (settings.deadline(began), &mut Random::new(settings.seed));
    let rest = units.ticks(cost).saturating_sub(paid);
    let mut potentials = Potentials::new(&counted, rest, settings.memory(), random, &deadline);

    let epsilon = settings
        .epsilon
        .filter(|_| settings.method != Method::Exact);
    let is_enough = |ticks: u64| {
        let count = (ticks + paid).div_ceil(1 << units.scale_bits);
        let bound = at_most(count.into(), -i32::from(units.exponent));
        Status::of(cost, bound, epsilon) != Status::Feasible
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
    let root = potentials.root;
    Ok(units.write::<W>(root, potentials.finish(), certain))
}

/// How amounts become the relaxation's ticks: times 2^`exponent` they are whole, or are rounded down,
/// and each such unit has 2^`scale_bits` ticks.
struct Units {
    exponent: i16,
    scale_bits: u32,
}

impl Units {
    /// The least exponent that rounds nothing, as far as the `cost` has room for it.
    fn new<W: Weight>(instance: &Instance<W>, cost: W) -> Self {
        let graph = instance.graph();
        let bits = cost.approximate().max(f64::MIN_POSITIVE).log2().ceil() as i16;
        let finest = CERTIFICATE_BITS - if cost.is_zero() { 0 } else { bits };
        let weights = graph.edges().map(|edge| graph.weight(edge));
        let amounts = weights
            .chain(instance.amounts())
            .filter(|&each| each <= cost);
        let spare = amounts.map(|amount| whole(amount, finest).trailing_zeros());
        // Whole weights keep an exponent of zero.
        let most = finest.clamp(0, CERTIFICATE_BITS).unsigned_abs().into();
        let scale_bits = spare.fold(most, u32::min);
        Self {
            exponent: finest - scale_bits as i16,
            scale_bits,
        }
    }

    /// An amount in ticks. One far above the cost of a solution is merely very large.
    fn ticks<W: Weight>(&self, amount: W) -> u64 {
        let most = 4 << (CERTIFICATE_BITS as u32 - self.scale_bits);
        (whole(amount, self.exponent).min(most) as u64) << self.scale_bits
    }

    /// The instance in ticks, less what each vertex costs in any case: a terminal's toll, or the lesser
    /// of a prize and a toll. Those amounts are returned too.
    fn count<W: Weight>(
        &self,
        instance: &Instance<W>,
    ) -> Result<(Instance<u64>, BTreeMap<VertexId, u64>), Error> {
        let graph = instance.graph();
        let edges = edges_by_locality(graph, &Vec::from_iter(instance.goals()));
        let edges = edges.into_iter().map(|edge| {
            let [u, v] = graph.ends(edge);
            (u, v, self.ticks(graph.weight(edge)))
        });
        let counted = Graph::new(graph.vertex_count(), edges)?;
        let counted = Instance::new(counted, instance.terminals().iter().copied())?;
        let (mut charges, mut certain) = (Vec::new(), BTreeMap::new());
        for (vertex, both) in graph.vertices().zip(instance.charges()) {
            let [prize, toll] = both.map(|amount| self.ticks(amount));
            let paid = if instance.is_terminal(vertex) {
                toll
            } else {
                prize.min(toll)
            };
            charges.push([prize.saturating_sub(paid), toll - paid]);
            certain.extend((paid > 0).then_some((vertex, paid)));
        }
        let weight = |edge| counted.graph().weight(edge);
        Ok((counted.recharged(weight, charges), certain))
    }

    /// The certificate of some potentials, each raised at its terminal by what that costs in any case.
    fn write<W: Weight>(
        &self,
        root: VertexId,
        potentials: Vec<Potential>,
        mut certain: BTreeMap<VertexId, u64>,
    ) -> Certificate {
        let own = potentials
            .into_iter()
            .map(|each| (each.terminal, each.heights));
        let mut all: BTreeMap<_, _> = own.filter(|(_, heights)| !heights.is_empty()).collect();
        certain.remove(&root);
        for (vertex, paid) in certain {
            let heights = all.entry(vertex).or_insert_with(|| vec![(vertex, 0)]);
            let own = heights.iter_mut().find(|(at, _)| *at == vertex);
            own.expect("a potential is highest at its terminal").1 += paid;
        }
        // Huge integers have ticks of several units. Their heights are given in units while those fit.
        let highest = all.values().flatten().map(|&(_, height)| height).max();
        let room = highest.unwrap_or(0).leading_zeros().min(63) as i16;
        let lift = if W::TOLERANCE == 0.0 {
            (-self.exponent).clamp(0, room)
        } else {
            0
        };
        let potentials = all.into_iter().map(|(terminal, mut heights)| {
            heights.iter_mut().for_each(|(_, height)| *height <<= lift);
            heights.sort_unstable();
            Potential { terminal, heights }
        });
        Certificate::new(
            root,
            self.exponent + lift,
            1 << self.scale_bits,
            potentials.collect(),
        )
    }
}
