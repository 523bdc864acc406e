//! The scheme for problems other than the Steiner tree.

use brickwork::decompose::Limit;
use brickwork::dp::{Problem, Slot};
use brickwork::graph::two_approximation;
use brickwork::problems::{Steiner, Tour, TwoEdge};
use brickwork::{Demand, Instance, Method, Random, Selection, Solver};

use super::stages::with_portals;
use super::{brute_force, random};
use crate::plugins::definitions::{is_tour, survives_any_cut};

fn one_pass(portals: usize, depth: Limit) -> Solver {
    let solver = Solver::new().method(Method::Scheme).epsilon(1.0).rounds(1);
    solver.portals(Limit::AtMost(portals)).depth(depth)
}

/// The paper's own steps lose something at the smallest constants, and nothing at large ones. The
/// graphs have up to `size` vertices, and those with no `optimum` are passed over.
fn reaches_its_optimum(
    problem: &impl Problem,
    size: usize,
    demands: &[Demand],
    optimum: fn(&Instance<u64>) -> Option<u64>,
) {
    let mut lossy = 0;
    for seed in 0..80 {
        let (instance, mut random) = (random::planar(size, seed), Random::new(seed));
        let terminals = instance.terminals().iter();
        let demands = terminals.map(|&terminal| (terminal, random.pick(demands)));
        let instance = Instance::with_demands(instance.graph().clone(), demands).unwrap();
        let Some(optimum) = optimum(&instance).filter(|_| instance.terminals().len() > 1) else {
            continue;
        };
        let costs = [1, 2, 4, 50].map(|limit| {
            let solution = one_pass(limit, Limit::AtMost(limit)).solve(problem, &instance);
            let report = *solution.unwrap().scheme().unwrap();
            report
                .new_terminals_cost
                .or(report.step_seven_cost)
                .unwrap()
        });
        assert!(costs.iter().all(|&cost| cost >= optimum), "seed {seed}");
        assert_eq!(costs[3], optimum, "seed {seed}");
        lossy += usize::from(costs[0] > optimum);
    }
    assert!(lossy > 0);
}

#[test]
fn each_plugin_reaches_its_optimum_as_the_constants_grow() {
    reaches_its_optimum(&Steiner, 14, &[1], |instance| {
        brute_force::optimum(instance.graph(), instance.terminals())
    });
    reaches_its_optimum(&Tour, 7, &[1], |instance| {
        brute_force::cheapest(instance, is_tour)
    });
    reaches_its_optimum(&TwoEdge, 7, &[1, 2, 2], |instance| {
        brute_force::cheapest(instance, survives_any_cut)
    });
}

/// A tour with a limit on copies. With one, it may need two paths between the same portals.
struct Ring {
    copies: u8,
}

type State = <Tour as Problem>::State;

impl Problem for Ring {
    type State = State;

    const NEEDS_BRICK_EDGES: bool = true;

    fn edge(&self, demands: [Demand; 2], mut emit: impl FnMut(u8, State)) {
        Tour.edge(demands, |copies, state| {
            if copies <= self.copies {
                emit(copies, state);
            }
        });
    }

    fn join(&self, a: &State, b: &State) -> Option<State> {
        Tour.join(a, b)
    }

    fn forget(&self, state: &State, slot: Slot, demand: Demand) -> Option<State> {
        Tour.forget(state, slot, demand)
    }

    fn rename(&self, state: &State, slots: &[Slot]) -> State {
        Tour.rename(state, slots)
    }

    fn accepts(&self, state: &State) -> bool {
        Tour.accepts(state)
    }
}

/// Step 6 finds an optimum of B⁺(MG). Where that takes an edge and its copy too, Step 7 must pick a
/// ring from its edges, and may find none.
#[test]
fn a_plugin_that_needs_a_bricks_edges_gets_them() {
    let exact = |instance: &Instance<u64>| {
        let solution = Solver::new()
            .method(Method::Exact)
            .solve(&Ring { copies: 1 }, instance);
        solution.ok().map(|solution| solution.cost())
    };
    let mut compared = 0;
    for seed in 0..80 {
        let instance = random::planar(10, seed);
        let Some(optimum) = exact(&instance).filter(|_| instance.terminals().len() > 1) else {
            continue;
        };
        let [few, many] = [2, 100].map(|portals| {
            let solution = one_pass(portals, Limit::All).solve(&Ring { copies: 1 }, &instance);
            solution.unwrap().scheme().unwrap().step_seven_cost
        });
        assert_eq!(many, Some(optimum), "seed {seed}");
        assert!(few.is_none_or(|cost| cost >= optimum), "seed {seed}");
        compared += usize::from(few.is_some());
    }
    assert!(compared >= 15, "{compared}");
}

/// With two copies allowed it is the tour, for which a solution of B⁺(MG) is always one.
#[test]
fn with_a_bricks_edges_one_parcel_is_as_good_as_the_portal_connected_graph() {
    let mut compared = 0;
    for seed in 0..60 {
        let instance = random::planar(12, seed);
        let solver = one_pass(2, Limit::All).start(start(&instance));
        let Some(report) = solver
            .solve(&Ring { copies: 2 }, &instance)
            .unwrap()
            .scheme()
            .copied()
        else {
            continue;
        };
        let bound = with_portals(&instance, 1.0, Limit::AtMost(2), |portals| {
            let exact = Solver::new().method(Method::Exact);
            exact.solve(&Tour, portals.connected_graph().instance())
        });
        assert!(
            report.step_seven_cost.unwrap() <= bound.unwrap().cost(),
            "seed {seed}"
        );
        compared += 1;
    }
    assert!(compared >= 50, "{compared}");
}

/// The tree that the stages start from, there and back.
fn start(instance: &Instance<u64>) -> Selection {
    let tree = two_approximation(instance).unwrap();
    tree.into_iter().map(|edge| (edge, 2)).collect()
}
