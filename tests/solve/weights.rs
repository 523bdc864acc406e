//! Weight types, exactness and overflow.

use std::fmt;
use std::ops::{Add, Sub};

use brickwork::problems::Steiner;
use brickwork::{Error, Graph, Instance, Method, Solver, Status, Weight, generate};
use num_rational::Ratio;
use num_traits::{CheckedAdd, ToPrimitive, Zero};

use super::{METHODS, assert_is_steiner_tree, instance, solve};

/// Three terminals, with sides of weight `side` between them and spokes to a fourth vertex.
fn star<W: Weight>(side: W, spoke: W) -> Instance<W> {
    instance(
        &[
            (0, 1, side),
            (1, 2, side),
            (0, 2, side),
            (0, 3, spoke),
            (1, 3, spoke),
            (2, 3, spoke),
        ],
        &[0, 1, 2],
    )
}

fn assert_cost<W: Weight>(instance: &Instance<W>, cost: W) {
    for method in METHODS {
        assert_eq!(solve(method, instance).unwrap().cost(), cost);
    }
}

#[test]
fn the_primitive_types_work_as_they_are() {
    assert_cost(&star(5u32, 3), 9);
    assert_cost(&star(5u64, 3), 9);
    assert_cost(&star(5i32, 3), 9);
    assert_cost(&star(2.5f32, 1.5), 4.5);
    assert_cost(&star(2.5f64, 1.5), 4.5);
}

#[test]
fn integers_stay_exact_beyond_the_precision_of_floats() {
    let unit = 1u64 << 58;
    assert_cost(&star(3 * unit, 2 * unit - 1), 6 * unit - 3);
    assert_cost(&star(3 * unit, 2 * unit + 1), 6 * unit);
}

#[test]
fn long_sums_of_floats_keep_their_small_terms() {
    fn check<W: Weight>(large: W, one: W, half_the_ones: W) {
        const ONES: u32 = 100_000;
        let path = (1..=ONES).map(|v| (v, v + 1, one));
        let edges = Vec::from_iter([(0, 1, large)].into_iter().chain(path));
        let direct = [&edges[..], &[(0, ONES + 1, large + half_the_ones)]].concat();
        let choice = instance(&direct, &[0, ONES + 1]);
        let all = instance(&edges, &Vec::from_iter(0..=ONES + 1));
        for method in [Method::Refine, Method::Exact, Method::Scheme] {
            let solution = solve(method, &choice).unwrap();
            assert_eq!(solution.edges().len(), 1, "{method:?}");
            assert_eq!(solution.cost(), large + half_the_ones);
        }
        let solution = solve(Method::Refine, &all).unwrap();
        assert_eq!(solution.status(), Status::Optimal);
        assert_eq!(solution.cost(), large + half_the_ones + half_the_ones);
    }
    check(2f32.powi(24), 1.0, 50_000.0);
    check(2f64.powi(53), 1.0, 50_000.0);
}

#[test]
fn overflow_is_an_error() {
    for method in METHODS {
        let big = u32::MAX / 2 + 1;
        assert_eq!(
            solve(method, &instance(&[(0, 1, big), (1, 2, big)], &[0, 2])).unwrap_err(),
            Error::Overflow
        );
        assert_eq!(
            solve(method, &instance(&[(0, 1, big), (1, 2, big)], &[0, 1, 2])).unwrap_err(),
            Error::Overflow
        );
        assert_eq!(solve(method, &star(big, big)).unwrap_err(), Error::Overflow);
        assert_eq!(
            solve(method, &star(f64::MAX, f64::MAX)).unwrap_err(),
            Error::Overflow
        );
    }
}

#[test]
fn huge_edges_that_no_answer_needs_do_no_harm() {
    assert_cost(&star(u32::MAX, 3), 9);
    assert_cost(&star(5, u32::MAX), 10);

    // Nor do they blunt the search, as they would if they set its scale.
    let grid = generate::grid(900, 30, 1).unwrap().instance;
    let with_walls = |wall: f64| {
        let graph = grid.graph();
        let weight = |edge| {
            if graph.weight(edge) > 90 {
                wall
            } else {
                graph.weight(edge) as f64
            }
        };
        let edges = graph
            .edges()
            .map(|edge| (graph.ends(edge)[0], graph.ends(edge)[1], weight(edge)));
        let instance =
            Instance::new(Graph::from_edges(edges).unwrap(), grid.terminals().to_vec()).unwrap();
        Solver::new()
            .start(
                Solver::new()
                    .rounds(0)
                    .solve(&Steiner, &instance)
                    .unwrap()
                    .edges()
                    .clone(),
            )
            .solve(&Steiner, &instance)
            .unwrap()
            .cost()
    };
    assert_eq!(with_walls(1e300), with_walls(1e4));
}

#[test]
fn an_invalid_weight_names_its_edge() {
    for weight in [-1.0, f64::NAN, f64::INFINITY] {
        let error = Graph::from_edges([(0, 1, 1.0), (1, 2, weight)]).unwrap_err();
        assert!(
            error
                .to_string()
                .starts_with(&format!("edge 1 (1-2) has weight {weight}")),
            "{error}"
        );
    }
    assert!(matches!(
        Graph::from_edges([(0, 1, -1i64)]),
        Err(Error::InvalidWeight { .. })
    ));
}

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
struct Exact(Ratio<i64>);

impl Weight for Exact {
    fn checked_plus(self, other: Self) -> Option<Self> {
        self.0.checked_add(&other.0).map(Self)
    }
}

impl Add for Exact {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Exact {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        assert!(self >= other, "the crate promises not to go below zero");
        Self(self.0 - other.0)
    }
}

impl Zero for Exact {
    fn zero() -> Self {
        Self(Ratio::zero())
    }
    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl ToPrimitive for Exact {
    fn to_i64(&self) -> Option<i64> {
        self.0.to_i64()
    }
    fn to_u64(&self) -> Option<u64> {
        self.0.to_u64()
    }
    fn to_f64(&self) -> Option<f64> {
        self.0.to_f64()
    }
}

impl fmt::Display for Exact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[test]
fn a_rational_type_from_outside() {
    let over = |numerator, denominator| Exact(Ratio::new(numerator, denominator));
    assert_cost(&star(over(1, 2), over(2, 7)), over(6, 7));

    let grid = generate::grid(400, 25, 1).unwrap().instance;
    let graph = grid.graph();
    let edges = graph.edges().map(|edge| {
        (
            graph.ends(edge)[0],
            graph.ends(edge)[1],
            over(graph.weight(edge) as i64, 21),
        )
    });
    let scaled =
        Instance::new(Graph::from_edges(edges).unwrap(), grid.terminals().to_vec()).unwrap();
    let solution = solve(METHODS[0], &scaled).unwrap();
    assert_is_steiner_tree(&scaled, &solution);
    assert_eq!(
        solution.cost(),
        over(solve(METHODS[0], &grid).unwrap().cost() as i64, 21)
    );
}
