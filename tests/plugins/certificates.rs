//! Certificates, against brute force.

use brickwork::certificate::{Certificate, Potential};
use brickwork::problems::{Group, Leaves, PrizeCollecting, Steiner, Tour};
use brickwork::{Error, Graph, Instance, Method, Random, Solver, VertexId, Weight, generate};

use super::oracles;

/// A connected graph with loops, parallel edges, ties and zero weights; perhaps with tolls and prizes.
fn drawn<W: Weight>(seed: u64, weight: impl Fn(u32) -> W) -> Instance<W> {
    let random = &mut Random::new(seed);
    let (count, most) = (2 + random.below(8), random.pick(&[3, 20, 1000]));
    let mut edges = Vec::from_iter((1..count).map(|head| (random.below(head), head)));
    edges.extend((0..count).map(|_| (random.below(count), random.below(count))));
    let amount = |random: &mut Random| weight(random.below(most) as u32);
    let edges = edges
        .iter()
        .map(|&(u, v)| (u as u32, v as u32, amount(random)));
    let graph = Graph::from_edges(edges).unwrap();
    let (terminals, others): (Vec<_>, Vec<_>) =
        (0..count as u32).partition(|&at| at == 0 || random.below(3) == 0);
    let prized = others.iter().filter(|_| seed % 2 == 1);
    let prizes = Vec::from_iter(prized.map(|&at| (at, amount(random))));
    let tolls = (0..count as u32)
        .filter(|_| seed % 4 >= 2)
        .map(|at| (at, amount(random)));
    let instance = Instance::new(graph, terminals).unwrap();
    instance
        .with_prizes(prizes)
        .unwrap()
        .with_tolls(tolls)
        .unwrap()
}

fn certified<W: Weight>(method: Method, instance: &Instance<W>) -> (Certificate, W) {
    let solver = Solver::new().method(method).certify(true);
    let solution = solver.solve(&PrizeCollecting, instance).unwrap();
    let (certificate, bound) = solution
        .certificate()
        .zip(solution.certificate_bound())
        .unwrap();
    assert_eq!(certificate.lower_bound(instance), Ok(bound));
    assert!(Some(bound) <= solution.lower_bound());
    (certificate.clone(), bound)
}

#[test]
fn the_bound_is_true_and_nearly_always_the_optimum() {
    let mut tight = 0;
    for seed in 0..200 {
        let instance = drawn(seed, |same| same);
        let method = [Method::Refine, Method::Exact][seed as usize / 4 % 2];
        let (optimum, (_, bound)) = (
            oracles::tree(&instance).unwrap(),
            certified(method, &instance),
        );
        assert!(u64::from(bound) <= optimum, "seed {seed}");
        tight += usize::from(u64::from(bound) == optimum);
    }
    assert!(tight >= 196, "{tight}");
}

#[test]
fn weights_of_any_size_are_rounded_down_by_little() {
    for seed in 0..8 {
        let optimum = oracles::tree(&drawn(seed, |same| same)).unwrap();
        for factor in [0.1, 0.25, 1e-200, 1e200] {
            let instance = drawn(seed, |weight| f64::from(weight) * factor);
            let share = certified(Method::Refine, &instance).1 / factor - optimum as f64;
            assert!(
                (-1e-4 * optimum as f64..1e-10).contains(&share),
                "seed {seed}"
            );
        }
        let factor = (1 << 48) + 1;
        let (certificate, bound) =
            certified(Method::Refine, &drawn(seed, |w| u64::from(w) * factor));
        assert!(
            bound <= optimum * factor && bound >= optimum * (factor - (1 << 35)),
            "seed {seed}"
        );
        assert_eq!(certificate.exponent, 0);
    }
}

#[test]
fn an_altered_certificate_gives_an_error_or_a_true_bound() {
    let (random, mut refused, mut weaker) = (&mut Random::new(0), 0, 0);
    for seed in 0..60 {
        let instances = [seed, seed + 1].map(|seed| drawn(seed, |same| same));
        let optima = instances
            .each_ref()
            .map(|instance| oracles::tree(instance).unwrap());
        let (sound, bound) = certified(Method::Refine, &instances[0]);
        for _ in 0..200 {
            let mut altered = sound.clone();
            (0..=random.below(3)).for_each(|_| alter(&mut altered, random));
            let which = usize::from(random.below(4) == 0);
            match altered.lower_bound(&instances[which]) {
                Ok(claim) => {
                    assert!(u64::from(claim) <= optima[which], "{altered:?}");
                    weaker += usize::from(claim < bound);
                }
                Err(Error::InvalidCertificate { .. } | Error::UnknownVertex { .. }) => refused += 1,
                Err(other) => panic!("{other}"),
            }
        }
    }
    assert!(refused > 1000 && weaker > 1000, "{refused} {weaker}");
}

fn alter(certificate: &mut Certificate, random: &mut Random) {
    let vertex = VertexId::new(random.below(10));
    let numbers = [0, 1, u64::MAX, random.bits() >> random.below(64)];
    let (number, all) = (random.pick(&numbers), &mut certificate.potentials);
    let index = random.below(all.len().max(1));
    match (random.below(9), all.get_mut(index)) {
        (0, _) => certificate.root = vertex,
        (1, _) => certificate.scale = number,
        (2, _) => certificate.exponent = random.pick(&[-3, -1, 1, 70, i16::MIN, i16::MAX]),
        (3, Some(_)) => all.truncate(index),
        (4, Some(potential)) => potential.terminal = vertex,
        (5, Some(potential)) => potential.heights.push((vertex, number)),
        (6, Some(potential)) => potential
            .heights
            .iter_mut()
            .for_each(|at| at.1 = at.1.saturating_mul(2)),
        (7, Some(potential)) => _ = potential.heights.pop(),
        _ => all.push(Potential {
            terminal: vertex,
            heights: vec![(vertex, number)],
        }),
    }
}

#[test]
fn the_certificate_itself_proves_epsilon_under_every_method_on_any_threads() {
    let instance = generate::grid(900, 25, 3).unwrap().instance;
    for method in [Method::Refine, Method::Scheme] {
        let solver = Solver::new().method(method).epsilon(0.01).certify(true);
        let [one, two] = [1, 2].map(|threads| {
            solver
                .clone()
                .threads(threads)
                .solve(&Steiner, &instance)
                .unwrap()
        });
        assert!(one.cost() as f64 <= 1.01 * one.certificate_bound().unwrap() as f64);
        assert_eq!(one.certificate(), two.certificate());
    }
}

#[test]
fn other_problems_are_refused() {
    let graph = Graph::from_edges([(0, 1, 2_u32), (1, 2, 3)]).unwrap();
    let ends = Instance::new(graph.clone(), [0, 2]).unwrap();
    let rootless = Instance::new(graph, [0; 0])
        .unwrap()
        .with_prizes([(0, 9), (2, 9)])
        .unwrap();
    let limited = ends
        .clone()
        .with_prizes([(1, 1)])
        .unwrap()
        .with_budget(9)
        .unwrap();
    let solver = Solver::new().certify(true);
    for answer in [
        solver.solve(&Tour, &ends),
        solver.solve(&Leaves, &ends),
        solver.solve(&Group, &ends.clone().with_groups([[0, 1]]).unwrap()),
        solver.solve(&PrizeCollecting, &rootless),
        solver.solve(&PrizeCollecting, &limited),
    ] {
        assert!(
            matches!(answer, Err(Error::NoCertificate { .. })),
            "{answer:?}"
        );
    }
}
