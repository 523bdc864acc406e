//! ε as a promise, and the account of what ran.

use brickwork::decompose::Limit;
use brickwork::problems::Steiner;
use brickwork::{Method, Skip, Solver, Status, generate};

use super::{brute_force, random};

fn scheme() -> Solver {
    Solver::new().method(Method::Scheme)
}

#[test]
fn every_epsilon_is_proven_and_true() {
    for seed in 0..40 {
        let instance = random::planar(14, seed);
        let optimum = brute_force::optimum(instance.graph(), instance.terminals()).unwrap();
        for epsilon in [0.5, 0.05, 1e-9] {
            let solution = scheme()
                .epsilon(epsilon)
                .solve(&Steiner, &instance)
                .unwrap();
            assert_ne!(solution.status(), Status::Feasible, "seed {seed}");
            assert!(solution.lower_bound() <= Some(optimum), "seed {seed}");
            assert!(solution.cost() as f64 <= optimum as f64 * (1.0 + epsilon));
        }
    }
}

#[test]
fn a_smaller_epsilon_takes_more_passes_and_gives_a_better_answer() {
    let instance = generate::grid(2500, 60, 1).unwrap().instance;
    let [coarse, fine] = [0.5, 0.002].map(|epsilon| {
        scheme()
            .epsilon(epsilon)
            .solve(&Steiner, &instance)
            .unwrap()
    });
    assert!(coarse.gap() <= Some(0.5) && fine.gap() <= Some(0.002));
    assert!(coarse.rounds() == 1 && fine.rounds() > 1);
    assert!(fine.cost() < coarse.cost());
}

#[test]
fn the_levels_account_for_every_pass_and_keep_a_given_constant() {
    let instance = generate::delaunay(3000, 100, 2).unwrap().instance;
    let solution = scheme().rounds(6).solve(&Steiner, &instance).unwrap();
    let levels = solution.levels();
    let passes: Vec<_> = levels.iter().map(|level| level.passes).collect();
    assert_eq!(passes, [2, 1, 1, 1, 1, 0]);
    assert!(levels.is_sorted_by_key(|level| (level.portals, level.depth)));
    let last = levels[5];
    assert_eq!(
        (last.portals, last.depth, last.skipped),
        (Limit::All, Limit::All, Some(Skip::TooWide))
    );

    let two = Limit::AtMost(2);
    let solution = scheme()
        .portals(two)
        .rounds(5)
        .solve(&Steiner, &instance)
        .unwrap();
    assert!(solution.levels().iter().all(|level| level.portals == two));
}

#[test]
fn parcels_that_fall_back_are_counted() {
    let instance = generate::grid(2500, 100, 3).unwrap().instance;
    let solution = scheme().rounds(1).solve(&Steiner, &instance).unwrap();
    let report = solution.scheme().unwrap();
    assert!((1..report.parcels).contains(&report.narrowed_parcels));
    assert_eq!((report.skipped, report.new_terminals_cost), (None, None));
}
