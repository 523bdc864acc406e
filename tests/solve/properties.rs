//! Random graphs against brute force.

use brickwork::dp::Problem;
use brickwork::problems::Steiner;
use brickwork::testkit::Sample;
use brickwork::testkit::quickcheck::{Gen, QuickCheck};
use brickwork::{Deadline, EdgeId, Instance, Method, Solver, Status, Weight};

use super::{assert_is_steiner_tree, instance, solve};

type Small = Sample<Steiner, 11>;

/// With most weights alike, the reductions leave something for the engine to do. So every other
/// sample has ten added to them.
fn weighed<W: Weight>(sample: &Small, weight: fn(u32) -> W) -> Instance<W> {
    let (graph, extra) = (sample.instance().graph(), sample.seed() as u32 % 2 * 10);
    let edge = |edge: EdgeId| {
        let [u, v] = graph.ends(edge).map(u32::from);
        (u, v, weight(graph.weight(edge) + extra))
    };
    let terminals = sample.instance().terminals().iter().map(|&at| at.into());
    instance(
        &Vec::from_iter(graph.edges().map(edge)),
        &Vec::from_iter(terminals),
    )
}

/// The least weight of a spanning tree, by Prim's algorithm, over all supersets of the terminals.
fn brute_force<W: Weight>(instance: &Instance<W>) -> f64 {
    let graph = instance.graph();
    let terminals: u32 = instance
        .terminals()
        .iter()
        .map(|terminal| 1 << terminal.index())
        .sum();
    let spanning = |set: u32| {
        let (mut reached, mut total) = (1u32 << set.trailing_zeros(), 0.0);
        while reached != set {
            let edges = graph.edges().map(|edge| {
                (
                    graph
                        .ends(edge)
                        .iter()
                        .fold(0, |ends, end| ends | 1 << end.index()),
                    graph.weight(edge).approximate(),
                )
            });
            let leaving = edges.filter(|&(ends, _)| {
                ends & !set == 0 && ends & reached != 0 && ends & !reached != 0
            });
            let (ends, weight) = leaving.min_by(|a, b| a.1.total_cmp(&b.1))?;
            (reached, total) = (reached | ends, total + weight);
        }
        Some(total)
    };
    (0..1 << graph.vertex_count())
        .filter(|set| set & terminals == terminals)
        .filter_map(spanning)
        .fold(f64::MAX, f64::min)
}

fn agrees_with_brute_force<W: Weight>(sample: &Small, weight: fn(u32) -> W) {
    let (instance, seed) = (weighed(sample, weight), sample.seed());
    let optimum = brute_force(&instance);
    let is_optimum = |cost: W| (cost.approximate() - optimum).abs() <= optimum * W::TOLERANCE;

    let exact = solve(Method::Exact, &instance).unwrap();
    assert_is_steiner_tree(&instance, &exact);
    assert!(is_optimum(exact.cost()) && exact.status() == Status::Optimal);

    // A given start turns the reductions off, so this is the engine alone.
    let unreduced = Solver::new()
        .method(Method::Exact)
        .start(exact.edges().clone());
    assert!(is_optimum(
        unreduced.solve(&Steiner, &instance).unwrap().cost()
    ));

    let own = Steiner.optimum(&instance, &Deadline::default()).unwrap();
    assert!(is_optimum(own.cost(instance.graph()).unwrap()));

    let refine = Solver::new().rounds(seed / 2 % 4).seed(seed);
    let refined = refine.solve(&Steiner, &instance).unwrap();
    assert_is_steiner_tree(&instance, &refined);
    assert!(refined.lower_bound().unwrap().approximate() <= optimum * (1.0 + W::TOLERANCE));
    assert!(refined.status() != Status::Optimal || is_optimum(refined.cost()));
}

fn check(property: fn(Small)) {
    let mut check = QuickCheck::new()
        .rng(Gen::from_size_and_seed(1, 0))
        .tests(600);
    check.quickcheck(property);
}

#[test]
fn integers() {
    check(|sample| agrees_with_brute_force(&sample, |weight| weight));
}

#[test]
fn floats() {
    check(|sample| agrees_with_brute_force(&sample, |weight| f64::from(weight) / 7.0));
}
