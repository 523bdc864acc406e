//! Real graphs with proven optima. They are in the folder `instances` under `BRICKWORK_DATA`, whose
//! `optima.tsv` lists set, problem, file, requirements, …, ninth the optimum, and then any flags.

use std::fs;
use std::path::Path;

use brickwork::io::{AnyNetwork, Input, Reader};
use brickwork::problems::{Leaves, PrizeCollecting, Ring, Survivable, Tour, TwoEdge, Walk};
use brickwork::{Instance, Method, Solver, Weight};

use super::definitions::{ends_in_leaves, is_connected, is_tour, is_walk, survives_any_cut};

const PLANAR: [&str; 7] = [
    "two-edge", "mixed", "tour", "path", "ring", "three", "leaves",
];

/// How far a published optimum with six decimals can be from the true one.
const ROUNDING: f64 = 1e-6;

struct Case {
    set: &'static str,
    file: String,
    network: AnyNetwork,
    optimum: f64,
}

fn cases(set: &'static str) -> Vec<Case> {
    let data = std::env::var_os("BRICKWORK_DATA").expect("BRICKWORK_DATA names the data folder");
    let folder = Path::new(&data).join("instances");
    let open = |file| Input::open(folder.join(file)).unwrap();
    let table = fs::read_to_string(folder.join("optima.tsv")).unwrap();
    let rows = table
        .lines()
        .map(|row| Vec::from_iter(row.split(['\t', ' '])));
    let case = |row: Vec<_>| {
        let reader = match (set, row[3]) {
            ("prizes" | "prizes-planar", _) => Reader::new().prize("prize"),
            ("path", _) => Reader::new().start(row[10]).end(row[12]),
            ("leaves", _) => Reader::new().leaves(true),
            (_, "-") => Reader::new().default_requirement(2),
            (_, file) => Reader::new()
                .largest_requirement(3)
                .requirements(open(file)),
        };
        Case {
            set,
            file: row[2].to_owned(),
            network: reader.read(&open(row[2])).unwrap(),
            optimum: row[8].parse().unwrap(),
        }
    };
    let cases: Vec<_> = rows.filter(|row| row[0] == set).map(case).collect();
    assert!(!cases.is_empty(), "the set {set} is missing");
    cases
}

impl Case {
    /// Checks a solver's answer and its bound, and returns how many percent it is above the optimum.
    fn gap(&self, solver: &Solver) -> f64 {
        match &self.network {
            AnyNetwork::Integer(network) => self.gap_on(network.instance(), solver),
            AnyNetwork::Decimal(network) => self.gap_on(network.instance(), solver),
        }
    }

    fn gap_on<W: Weight>(&self, instance: &Instance<W>, solver: &Solver) -> f64 {
        let (solution, is_solution): (_, fn(&_, &_) -> _) = match self.set {
            "tour" => (solver.solve(&Tour, instance), is_tour),
            "path" => (solver.solve(&Walk, instance), is_walk),
            "two-edge" | "mixed" => (solver.solve(&TwoEdge, instance), survives_any_cut),
            "ring" => (solver.solve(&Ring, instance), survives_any_cut),
            "three" => (solver.solve(&Survivable, instance), is_connected),
            "leaves" => (solver.solve(&Leaves, instance), ends_in_leaves),
            _ => (solver.solve(&PrizeCollecting, instance), is_connected),
        };
        let (solution, name) = (solution.unwrap(), (self.set, &self.file));
        assert!(is_solution(instance, solution.edges()), "{name:?}");
        let [bound, cost] = [solution.lower_bound().unwrap(), solution.cost()].map(W::approximate);
        let proven = bound - ROUNDING..=cost + ROUNDING;
        assert!(proven.contains(&self.optimum), "{name:?}: {proven:?}");
        100.0 * (cost / self.optimum - 1.0)
    }
}

fn assert_gaps(sets: &[&'static str], solver: &Solver, mean: f64, worst: f64) {
    for set in sets {
        let gaps = Vec::from_iter(cases(set).iter().map(|case| case.gap(solver)));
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
    assert_gaps(&PLANAR, &Solver::new().rounds(12), 0.3, 2.0);
    assert_gaps(
        &["prizes", "prizes-planar"],
        &Solver::new().rounds(8),
        0.2,
        3.0,
    );
}

#[test]
#[ignore = "needs BRICKWORK_DATA"]
fn the_scheme_comes_near_it() {
    assert_gaps(
        &PLANAR,
        &Solver::new().method(Method::Scheme).rounds(2),
        2.0,
        6.0,
    );
}

#[test]
#[ignore = "needs BRICKWORK_DATA"]
fn exact_finds_it() {
    for case in PLANAR
        .into_iter()
        .filter(|&set| set != "three")
        .flat_map(cases)
    {
        // The larger tours take seconds even in a release build.
        if matches!(&case.network, AnyNetwork::Integer(small) if small.instance().terminals().len() <= 100)
        {
            assert_eq!(
                case.gap(&Solver::new().method(Method::Exact)),
                0.0,
                "{}",
                case.file
            );
        }
    }
}
