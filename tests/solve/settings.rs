//! What each setting of the solver does.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use brickwork::problems::Steiner;
use brickwork::{EdgeId, Error, Instance, Method, Solution, Solver, Status, Stop, generate};

use super::assert_is_steiner_tree;

/// Too wide for the tables, and too hard for a quick proof.
fn hard() -> Instance<u64> {
    generate::delaunay(6000, 600, 1).unwrap().instance
}

fn run(solver: Solver) -> Solution<u64> {
    let instance = hard();
    let solution = solver.solve(&Steiner, &instance).unwrap();
    assert_is_steiner_tree(&instance, &solution);
    solution
}

#[test]
fn threads_do_not_change_the_answer() {
    for solver in [
        Solver::new().rounds(2),
        Solver::new().rounds(8).seed(5),
        Solver::new(),
    ] {
        let [one, two, five] = [1, 2, 5].map(|threads| run(solver.clone().threads(threads)));
        for other in [two, five] {
            assert_eq!(
                (one.edges(), one.lower_bound(), one.rounds()),
                (other.edges(), other.lower_bound(), other.rounds())
            );
        }
    }
}

#[test]
fn the_seed_does() {
    assert_ne!(
        run(Solver::new().rounds(1)).edges(),
        run(Solver::new().rounds(1).seed(1)).edges()
    );
}

#[test]
fn a_given_limit_replaces_the_stopping_rule() {
    let instance = generate::grid(40_000, 400, 1).unwrap().instance;
    let run = |solver: Solver| solver.solve(&Steiner, &instance).unwrap();
    let free = run(Solver::new());
    assert_eq!(
        (free.stop(), free.status()),
        (Stop::Converged, Status::Feasible)
    );
    let longer = run(Solver::new().rounds(free.rounds() + 1));
    assert_eq!(
        (longer.stop(), longer.rounds()),
        (Stop::Rounds, free.rounds() + 1)
    );
    assert!(longer.cost() <= free.cost());
}

#[test]
fn there_is_an_answer_with_no_time_at_all() {
    for method in [Method::Refine, Method::Exact] {
        let solution = run(Solver::new().method(method).time_limit(Duration::ZERO));
        assert_eq!(
            (solution.stop(), solution.status()),
            (Stop::TimeLimit, Status::Feasible)
        );
    }
}

#[test]
fn progress_never_gets_worse_and_cancelling_keeps_it() {
    let (flag, costs) = (
        Arc::new(AtomicBool::new(false)),
        Arc::new(Mutex::new(Vec::new())),
    );
    let (cancel, log) = (flag.clone(), costs.clone());
    let solution = run(Solver::new()
        .time_limit(Duration::MAX)
        .cancel_on(flag)
        .on_progress(move |progress| {
            log.lock().unwrap().push(progress.cost);
            cancel.store(progress.rounds == 3, Ordering::Relaxed);
        }));
    let costs = costs.lock().unwrap();
    assert_eq!(
        (solution.stop(), solution.rounds(), costs.len()),
        (Stop::Cancelled, 3, 4)
    );
    assert!(costs.is_sorted_by(|a, b| a >= b) && costs[3] < costs[0]);
    assert_eq!(solution.cost() as f64, costs[3]);
}

#[test]
fn certified_needs_a_proof() {
    let loose = run(Solver::new().epsilon(0.05));
    assert_eq!(
        (loose.stop(), loose.status()),
        (Stop::Certified, Status::Certified)
    );
    assert!(loose.cost() * 100 <= loose.lower_bound().unwrap() * 105);
    let tight = run(Solver::new().epsilon(1e-6).rounds(3));
    assert_eq!(
        (tight.stop(), tight.status()),
        (Stop::Rounds, Status::Feasible)
    );
    assert!(tight.gap().unwrap() > 1e-6);
}

#[test]
fn a_start_is_kept_or_bettered() {
    let good = run(Solver::new().rounds(6));
    assert!(run(Solver::new().rounds(1).seed(9).start(good.edges().clone())).cost() <= good.cost());
    let from = |edge| {
        Solver::new()
            .start([EdgeId::new(edge)].into_iter().collect())
            .solve(&Steiner, &hard())
    };
    assert_eq!(from(0).unwrap_err(), Error::Rejected);
    assert!(matches!(from(1 << 20), Err(Error::UnknownEdge { .. })));
}

#[test]
fn exact_proves_the_optimum_of_a_wide_graph_and_shows_its_bound_rise() {
    let bounds = Arc::new(Mutex::new(Vec::new()));
    let log = bounds.clone();
    let solution = run(Solver::new()
        .method(Method::Exact)
        .on_progress(move |progress| log.lock().unwrap().extend(progress.lower_bound)));
    assert_eq!(solution.status(), Status::Optimal);
    let bounds = bounds.lock().unwrap();
    assert!(bounds.is_sorted() && bounds[0] < solution.cost() as f64);
    assert_eq!(bounds.last(), Some(&(solution.cost() as f64)));
}

#[test]
fn exact_takes_ten_terminals_among_ten_thousand_vertices() {
    let instance = generate::grid(10_000, 10, 1).unwrap().instance;
    let [exact, refined] =
        [Method::Exact, Method::Refine].map(|method| super::solve(method, &instance).unwrap());
    assert_is_steiner_tree(&instance, &exact);
    assert_eq!(exact.status(), Status::Optimal);
    assert!((refined.lower_bound().unwrap()..=refined.cost()).contains(&exact.cost()));
}

#[test]
fn settings_out_of_range_are_errors() {
    for solver in [
        Solver::new().epsilon(-0.1),
        Solver::new().epsilon(f64::NAN),
        Solver::new().threads(0),
        Solver::new().threads(usize::MAX),
    ] {
        assert!(matches!(
            solver.solve(&Steiner, &hard()),
            Err(Error::InvalidSetting { .. })
        ));
    }
}

#[test]
fn an_exact_solve_that_lacks_memory_says_so() {
    let solver = Solver::new().method(Method::Exact).memory_limit(64 << 10);
    let solve = |seed| solver.solve(&Steiner, &generate::grid(3600, 100, seed).unwrap().instance);
    let errors = Vec::from_iter((0..2).filter_map(|seed| solve(seed).err()));
    assert!(!errors.is_empty());
    for error in errors {
        assert!(error.to_string().contains("64 KiB"), "{error}");
    }
}
