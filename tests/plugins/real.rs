//! PACE 2018 graphs, with optima from integer programming. They are in the folder `instances` under
//! `BRICKWORK_DATA`, whose `optima.tsv` lists set, problem, file, requirements, …, and ninth the optimum.

use std::fs;
use std::path::Path;

use brickwork::io::{AnyNetwork, Input, Reader};
use brickwork::problems::{Tour, TwoEdge};
use brickwork::{Error, Instance, Method, Solver};

use super::definitions::{is_tour, survives_any_cut};

const SETS: [&str; 3] = ["two-edge", "mixed", "tour"];

struct Case {
    name: String,
    is_tour: bool,
    instance: Instance<u64>,
    optimum: u64,
}

fn cases(set: &str) -> Vec<Case> {
    let data = std::env::var_os("BRICKWORK_DATA").expect("BRICKWORK_DATA names the data folder");
    let folder = Path::new(&data).join("instances");
    let open = |file| Input::open(folder.join(file)).unwrap();
    let table = fs::read_to_string(folder.join("optima.tsv")).unwrap();
    let rows = table.lines().map(|row| Vec::from_iter(row.split('\t')));
    let case = |row: Vec<_>| {
        let reader = match row[3] {
            "-" => Reader::new().default_requirement(2),
            file => Reader::new().requirements(open(file)),
        };
        let AnyNetwork::Integer(network) = reader.read(&open(row[2])).unwrap() else {
            panic!("{} has whole weights", row[2]);
        };
        Case {
            name: format!("{set} {}", row[2]),
            is_tour: row[1] == "tour",
            instance: network.instance().clone(),
            optimum: row[8].parse().unwrap(),
        }
    };
    let cases: Vec<_> = rows.filter(|row| row[0] == set).map(case).collect();
    assert!(!cases.is_empty(), "the set {set} is missing");
    cases
}

impl Case {
    /// Checks a solver's answer and its bound, and returns how many percent it is above the optimum.
    fn gap(&self, solver: &Solver) -> Result<f64, Error> {
        let Self { name, instance, .. } = self;
        let (solution, is_solution): (_, fn(_, &_) -> _) = if self.is_tour {
            (solver.solve(&Tour, instance)?, is_tour)
        } else {
            (solver.solve(&TwoEdge, instance)?, survives_any_cut)
        };
        assert!(is_solution(instance, solution.edges()), "{name}");
        let proven = solution.lower_bound().expect("both problems have a bound")..=solution.cost();
        assert!(proven.contains(&self.optimum), "{name}: {proven:?}");
        Ok(100.0 * (solution.cost() as f64 / self.optimum as f64 - 1.0))
    }
}

fn assert_gaps(solver: &Solver, mean: f64, worst: f64) {
    for set in SETS {
        let cases = cases(set);
        let gaps = Vec::from_iter(cases.iter().map(|case| case.gap(solver).unwrap()));
        assert!(
            gaps.iter().sum::<f64>() <= mean * gaps.len() as f64
                && gaps.iter().all(|&gap| gap <= worst),
            "{set}: {gaps:.2?}"
        );
    }
}

#[test]
#[ignore = "needs BRICKWORK_DATA"]
fn refine_comes_close_to_the_optimum() {
    assert_gaps(&Solver::new().rounds(12), 0.3, 2.0);
}

#[test]
#[ignore = "needs BRICKWORK_DATA"]
fn the_scheme_comes_near_it() {
    assert_gaps(&Solver::new().method(Method::Scheme).rounds(2), 2.0, 6.0);
}

#[test]
#[ignore = "needs BRICKWORK_DATA"]
fn exact_finds_it() {
    for case in SETS.into_iter().flat_map(cases) {
        // The larger tours take seconds even in a release build.
        if case.instance.terminals().len() <= 100 {
            let gap = case.gap(&Solver::new().method(Method::Exact));
            assert_eq!(gap, Ok(0.0), "{}", case.name);
        }
    }
}
