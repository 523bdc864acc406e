//! The scheme's promises to a caller.

use std::time::Duration;

use brickwork::decompose::Limit;
use brickwork::planar::Embedding;
use brickwork::problems::Steiner;
use brickwork::{Error, Graph, Instance, Method, Solver, Status, Stop, generate};

use super::{brute_force, random};

fn scheme() -> Solver {
    Solver::new().method(Method::Scheme)
}

#[test]
fn the_answer_is_no_worse_than_the_start_or_step_seven_or_fewer_passes() {
    let mut improved = 0;
    for seed in 0..20 {
        let instance = random::planar(300, seed);
        let [one, two] =
            [1, 2].map(|passes| scheme().rounds(passes).solve(&Steiner, &instance).unwrap());
        let Some(report) = one.scheme() else { continue };
        assert!(one.cost() <= report.start_cost.min(report.step_seven_cost.unwrap()));
        assert!(two.cost() <= one.cost());
        assert_eq!(two.scheme(), Some(report));
        improved += usize::from(one.cost() < report.start_cost);
    }
    assert!(improved >= 10, "{improved}");
}

/// With so many generations of parcels, a third of them at once is too wide for any table.
#[test]
fn a_pass_improves_a_tree_of_many_terminals() {
    let instance = generate::delaunay(30_000, 8000, 1).unwrap().instance;
    let solver = scheme().portals(Limit::AtMost(2)).depth(Limit::AtMost(1));
    let solution = solver.rounds(1).solve(&Steiner, &instance).unwrap();
    let start = solution.scheme().unwrap().start_cost;
    assert!(solution.cost() < start - start / 200, "{}", solution.cost());
}

#[test]
fn threads_do_not_change_the_answer() {
    let instance = generate::grid(1500, 60, 2).unwrap().instance;
    let [one, three] = [1, 3].map(|threads| {
        scheme()
            .rounds(2)
            .threads(threads)
            .solve(&Steiner, &instance)
            .unwrap()
    });
    assert_eq!(one.edges(), three.edges());
}

#[test]
fn given_limits_are_honoured_or_refused() {
    let instance = generate::grid(2500, 100, 3).unwrap().instance;
    let solve = |portals, depth| {
        scheme()
            .portals(portals)
            .depth(depth)
            .rounds(1)
            .solve(&Steiner, &instance)
    };
    let report = *solve(Limit::AtMost(2), Limit::AtMost(1))
        .unwrap()
        .scheme()
        .unwrap();
    assert_eq!(
        (report.portals, report.depth, report.thinned_parcels),
        (Limit::AtMost(2), Limit::AtMost(1), 0)
    );
    assert!(report.step_seven_cost <= report.new_terminals_cost);
    for (portals, depth) in [
        (Limit::All, Limit::All),
        (Limit::AtMost(40), Limit::AtMost(4)),
        (Limit::AtMost(8), Limit::All),
    ] {
        assert!(
            matches!(solve(portals, depth), Err(Error::TooWide { width, limit, .. }) if width > limit)
        );
    }
}

#[test]
fn large_limits_are_refused_only_for_want_of_memory() {
    let instance = generate::grid(36, 14, 0).unwrap().instance;
    let solve = |portals, depth, bytes| {
        let solver = scheme().portals(portals).depth(depth).memory_limit(bytes);
        solver.solve(&Steiner, &instance)
    };
    let optimum = solve(Limit::All, Limit::All, 1 << 30).unwrap().cost();
    let (portals, depth) = (Limit::AtMost(900), Limit::AtMost(40));
    let solution = solve(portals, depth, 1 << 30).unwrap();
    assert_eq!(
        (solution.cost(), solution.status()),
        (optimum, Status::Optimal)
    );
    let Err(Error::OutOfMemory { limit, needed, .. }) = solve(portals, depth, 1000) else {
        panic!("the tables fit in 1,000 bytes");
    };
    assert!(limit == 1000 && needed > limit);
}

#[test]
fn bad_settings_are_named() {
    let instance = generate::grid(25, 4, 0).unwrap().instance;
    let other = Embedding::new(generate::delaunay(25, 4, 0).unwrap().instance.graph()).unwrap();
    let cases = [
        (scheme().epsilon(0.0), "epsilon"),
        (scheme().epsilon(1.5), "epsilon"),
        (scheme().portals(Limit::AtMost(0)), "portals"),
        (scheme().depth(Limit::AtMost(0)), "depth"),
        (scheme().embedding(other), "embedding"),
    ];
    for (solver, word) in cases {
        let result = solver.solve(&Steiner, &instance);
        assert!(
            matches!(result, Err(Error::InvalidSetting { name, .. }) if name.contains(word)),
            "{word}"
        );
    }
}

#[test]
fn a_graph_that_is_not_planar_is_refused() {
    let complete = (0..5).flat_map(|u| (0..u).map(move |v| (u, v, 1)));
    let instance = Instance::new(Graph::from_edges(complete).unwrap(), [0, 1]).unwrap();
    assert!(matches!(
        scheme().solve(&Steiner, &instance),
        Err(Error::NotPlanar(_))
    ));
}

#[test]
fn a_callers_embedding_and_start_are_used() {
    let drawn = generate::delaunay(200, 12, 4).unwrap();
    let instance = &drawn.instance;
    let embedding = Embedding::from_coordinates(instance.graph(), &drawn.coordinates).unwrap();
    let spanning = brickwork::graph::prune_to_tree(instance, instance.graph().edges());
    let cost = instance.graph().length(spanning.iter().copied()).unwrap();
    let solution = scheme()
        .embedding(embedding)
        .start(spanning.into_iter().collect())
        .solve(&Steiner, instance)
        .unwrap();
    assert_eq!(solution.scheme().unwrap().start_cost, cost);
    assert!(solution.cost() < cost);
}

#[test]
fn out_of_time_it_returns_the_start_and_claims_nothing() {
    let instance = generate::grid(400, 20, 5).unwrap().instance;
    let solution = scheme()
        .epsilon(0.5)
        .time_limit(Duration::ZERO)
        .solve(&Steiner, &instance)
        .unwrap();
    let report = solution.scheme().unwrap();
    assert_eq!(
        (solution.stop(), solution.status()),
        (Stop::TimeLimit, Status::Feasible)
    );
    assert_eq!(
        (solution.cost(), report.step_seven_cost),
        (report.start_cost, None)
    );
}

#[test]
fn weights_at_the_ends_of_their_range_work() {
    for seed in 0..20 {
        let instance = brute_force::reweighted(&random::planar(12, seed), |weight| weight % 20);
        let optimum = brute_force::optimum(instance.graph(), instance.terminals()).unwrap();
        let solver = scheme().portals(Limit::All).depth(Limit::All).rounds(1);
        let small = brute_force::reweighted(&instance, |weight| weight as u8);
        assert_eq!(
            solver.solve(&Steiner, &small).unwrap().cost(),
            optimum as u8
        );
        let large = brute_force::reweighted(&instance, |weight| u128::from(weight) << 119);
        assert_eq!(
            solver.solve(&Steiner, &large).unwrap().cost(),
            u128::from(optimum) << 119
        );
        for unit in [f64::from_bits(1), 2f64.powi(1016)] {
            let floats = brute_force::reweighted(&instance, |weight| weight as f64 * unit);
            assert_eq!(
                solver.solve(&Steiner, &floats).unwrap().cost(),
                optimum as f64 * unit
            );
        }
    }
}
