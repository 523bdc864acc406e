//! Steps 6 and 7 against independent optima.

use brickwork::decompose::Limit;
use brickwork::dp::Problem;
use brickwork::problems::{Steiner, Tour, TwoEdge};
use brickwork::{Error, Guide, Instance, Method, Random, Solver, Weight, generate};

use super::stages::with_portals;
use super::{brute_force, random};

const EPSILONS: [f64; 3] = [1.0, 0.5, 0.1];

fn one_pass(portals: Limit, depth: Limit) -> Solver {
    Solver::new()
        .method(Method::Scheme)
        .portals(portals)
        .depth(depth)
        .rounds(1)
}

/// None if the tables are too wide.
fn step_seven<W: Weight>(
    solver: &Solver,
    problem: &impl Problem,
    instance: &Instance<W>,
) -> Option<W> {
    match solver.solve(problem, instance) {
        Err(Error::TooWide { .. }) => None,
        solution => Some(
            solution
                .unwrap()
                .scheme()
                .map_or(W::zero(), |report| report.step_seven_cost.unwrap()),
        ),
    }
}

fn exact(problem: &impl Problem, instance: &Instance<u64>) -> Option<u64> {
    Some(
        Solver::new()
            .method(Method::Exact)
            .solve(problem, instance)
            .ok()?
            .cost(),
    )
}

#[test]
fn with_all_portals_and_all_depth_step_seven_is_optimal() {
    for seed in 0..150 {
        let solver = one_pass(Limit::All, Limit::All)
            .epsilon(EPSILONS[seed as usize % 3])
            .seed(seed);
        let integers = random::planar(13, seed);
        let optimum = brute_force::optimum(integers.graph(), integers.terminals());
        assert_eq!(
            step_seven(&solver, &Steiner, &integers),
            optimum,
            "seed {seed}"
        );

        let mut noise = Random::new(seed);
        let floats =
            brute_force::reweighted(&integers, |weight| weight as f64 * (0.1 + noise.unit()));
        let optimum = brute_force::optimum(floats.graph(), floats.terminals()).unwrap();
        let found = step_seven(&solver, &Steiner, &floats).unwrap();
        assert!((found - optimum).abs() <= 1e-9 * optimum, "seed {seed}");
    }
}

#[test]
fn the_papers_guide_tree_finds_the_optimum_too() {
    let mut solved = 0;
    for seed in 0..100 {
        let instance = random::planar(10, seed);
        let solver = one_pass(Limit::All, Limit::All)
            .epsilon(0.5)
            .guide(Guide::Paper);
        if let Some(found) = step_seven(&solver, &Steiner, &instance) {
            assert_eq!(
                Some(found),
                brute_force::optimum(instance.graph(), instance.terminals()),
                "seed {seed}"
            );
            solved += 1;
        }
    }
    assert!(solved >= 80, "{solved}");
}

/// With one parcel, Step 6 is the optimum of B⁺(MG). Step 7 can only save on edges bought twice.
#[test]
fn one_parcel_is_as_good_as_the_portal_connected_graph() {
    let (mut compared, mut lossy) = (0, 0);
    for seed in 0..80 {
        let (instance, limit) = (
            random::planar(30, seed),
            Limit::AtMost(1 + seed as usize % 3),
        );
        let bound = with_portals(&instance, 1.0, limit, |portals| {
            exact(&Steiner, portals.connected_graph().instance())
        });
        let found = step_seven(
            &one_pass(limit, Limit::All).epsilon(1.0),
            &Steiner,
            &instance,
        );
        if let (Some(bound), Some(found), Some(optimum)) =
            (bound, found, exact(&Steiner, &instance))
        {
            assert!((optimum..=bound).contains(&found), "seed {seed}");
            compared += 1;
            lossy += usize::from(optimum < found);
        }
    }
    assert!(compared >= 70 && lossy > 0, "{compared}, {lossy}");
}

/// Section 5.4: the union costs at most the optimum of B⁺(MG) and twice the parcels' boundary.
#[test]
fn parcels_cost_at_most_twice_their_boundary() {
    let mut compared = 0;
    for seed in 0..60 {
        let (instance, depth) = (
            random::planar(50, seed),
            Limit::AtMost(1 + seed as usize % 3),
        );
        let bound = with_portals(&instance, 0.5, Limit::AtMost(3), |portals| {
            Some(
                exact(&Steiner, portals.connected_graph().instance())? as f64
                    + 2.0 * portals.parcels(depth).unwrap().length(),
            )
        });
        for guide in [Guide::Narrow, Guide::Paper] {
            let solver = one_pass(Limit::AtMost(3), depth).epsilon(0.5).guide(guide);
            if let (Some(bound), Some(found)) = (bound, step_seven(&solver, &Steiner, &instance)) {
                assert!(found as f64 <= bound, "seed {seed}");
                compared += 1;
            }
        }
    }
    assert!(compared >= 80, "{compared}");
}

/// The same with the start in place of new terminals, where the boundary may be bought once more.
#[test]
fn parcels_beside_the_start_cost_at_most_three_times_their_boundary() {
    let mut compared = 0;
    for seed in 0..12 {
        let instance = generate::grid(100, 30, seed).unwrap().instance;
        let solver = Solver::new().method(Method::Scheme).rounds(1);
        let report = *solver.solve(&Steiner, &instance).unwrap().scheme().unwrap();
        if report.parcels < 2 || report.narrowed_parcels > 0 {
            continue;
        }
        let boundary = with_portals(&instance, report.epsilon, report.portals, |portals| {
            portals.parcels(report.depth).unwrap().length()
        });
        let optimum = Solver::new()
            .solve(&Steiner, &instance)
            .unwrap()
            .lower_bound()
            .unwrap();
        assert!(report.step_seven_cost.unwrap() as f64 <= optimum as f64 + 3.0 * boundary);
        compared += 1;
    }
    assert!(compared > 0);
}

#[test]
fn step_seven_beats_its_start() {
    for generate in [generate::grid, generate::delaunay] {
        let instance = generate(3000, 300, 7).unwrap().instance;
        let solver = Solver::new().method(Method::Scheme).rounds(1);
        let report = *solver.solve(&Steiner, &instance).unwrap().scheme().unwrap();
        assert!(report.parcels > 2);
        assert!(report.step_seven_cost.unwrap() < report.start_cost - report.start_cost / 100);
    }
}

/// A tour crosses a brick by paths, so the brick's trees lose nothing when every entrance is a portal.
#[test]
fn a_plugins_own_operations_make_exact_brick_tables() {
    let mut compared = 0;
    for seed in 0..60 {
        let instance = random::planar(9, seed);
        for guide in [Guide::Narrow, Guide::Paper] {
            let solver = one_pass(Limit::AtMost(100), Limit::All)
                .epsilon(0.5)
                .guide(guide);
            if let Some(found) = step_seven(&solver, &Tour, &instance) {
                assert_eq!(Some(found), exact(&Tour, &instance), "seed {seed}");
                compared += 1;
            }
        }
    }
    assert!(compared >= 50, "{compared}");
}

#[test]
fn other_problems_get_their_optimum_and_parcels_that_fit_together() {
    fn check(problem: &impl Problem, instance: &Instance<u64>) {
        let optimum = exact(problem, instance).unwrap();
        assert_eq!(
            step_seven(&one_pass(Limit::All, Limit::All), problem, instance),
            Some(optimum)
        );
        assert!(
            step_seven(
                &one_pass(Limit::AtMost(2), Limit::AtMost(1)),
                problem,
                instance
            ) >= Some(optimum)
        );
    }
    for seed in 0..40 {
        let instance = random::planar(12, seed);
        let mut random = Random::new(seed);
        let demands = instance
            .terminals()
            .iter()
            .map(|&terminal| (terminal, random.pick(&[1, 2, 2])));
        check(&Tour, &instance);
        check(
            &TwoEdge,
            &Instance::with_demands(instance.graph().clone(), demands).unwrap(),
        );
    }
}
