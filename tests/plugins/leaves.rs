//! A plugin, with the required methods only: a Steiner tree whose terminals are all leaves,
//! as houses are connected to a main and never piped through.

use brickwork::dp::{Flow, Partition, Problem, Slot, Slots};
use brickwork::testkit::{Failure, Kit};
use brickwork::{Demand, Error, Graph, Instance, Method, Selection, Solver, generate, graph};

use super::definitions::{degree, is_connected};

struct Leaves;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum State {
    /// The trees that touch the boundary, and the terminals that have their one edge.
    Open(Partition, Slots),
    Closed,
}
use State::{Closed, Open};

const UNTOUCHED: State = Open(Partition::EMPTY, Slots::EMPTY);

impl Problem for Leaves {
    type State = State;

    fn flow(&self, _: Demand) -> Option<Flow> {
        Some(Flow::OneWay)
    }

    // ANCHOR: plugin
    fn edge(&self, demands: [Demand; 2], mut emit: impl FnMut(u8, State)) {
        let served = (0..2).filter(|&slot| demands[slot] > 0).collect();
        emit(0, UNTOUCHED);
        emit(1, Open(Partition::EMPTY.connect(0, 1), served));
    }

    fn join(&self, a: &State, b: &State) -> Option<State> {
        match (*a, *b) {
            (Open(_, a), Open(_, b)) if !(a & b).is_empty() => None,
            (Open(a, served), Open(b, more)) => Some(Open(a.join_acyclic(b)?, served | more)),
            (Closed, other) | (other, Closed) => (other == UNTOUCHED).then_some(Closed),
        }
    }
    // ANCHOR_END: plugin

    fn forget(&self, state: &State, slot: Slot, demand: Demand) -> Option<State> {
        match *state {
            Open(trees, _) if trees.is_alone(slot) => {
                trees.without(slot).is_empty().then_some(Closed)
            }
            Open(trees, served) if trees.contains(slot) => {
                Some(Open(trees.without(slot), served.without(slot)))
            }
            unreached => (demand == 0).then_some(unreached),
        }
    }

    fn rename(&self, state: &State, slots: &[Slot]) -> State {
        match *state {
            Open(trees, served) => Open(trees.rename(slots), served.rename(slots)),
            Closed => Closed,
        }
    }

    fn accepts(&self, state: &State) -> bool {
        *state == Closed
    }
}

fn is_tree_of_leaves<W: brickwork::Weight>(instance: &Instance<W>, edges: &Selection) -> bool {
    let degree = |vertex| degree(instance, edges, vertex);
    let vertices = instance
        .graph()
        .vertices()
        .filter(|&vertex| degree(vertex) > 0);
    instance
        .terminals()
        .iter()
        .all(|&terminal| degree(terminal) == 1)
        && vertices.count() == edges.repeated().count() + 1
        && is_connected(instance, edges)
}

const METHODS: [Method; 3] = [Method::Refine, Method::Exact, Method::Scheme];

#[test]
fn passes_the_kit() -> Result<(), Failure> {
    Kit::new(&Leaves, is_tree_of_leaves).check()
}

#[test]
fn pays_for_a_main_where_a_steiner_tree_would_not() -> Result<(), Error> {
    let edges = [
        (0, 1, 1.0),
        (1, 2, 1.0),
        (0, 3, 2.5),
        (1, 3, 2.5),
        (2, 3, 2.5),
    ];
    let instance = Instance::new(Graph::from_edges(edges)?, [0, 1, 2])?;
    for method in METHODS {
        assert_eq!(
            Solver::new()
                .method(method)
                .solve(&Leaves, &instance)?
                .cost(),
            7.5
        );
    }
    Ok(())
}

#[test]
fn houses_in_a_row_have_no_solution() -> Result<(), Error> {
    let instance = Instance::new(Graph::from_edges([(0, 1, 1u32), (1, 2, 1)])?, [0, 1, 2])?;
    for method in METHODS {
        let answer = Solver::new().method(method).solve(&Leaves, &instance);
        assert_eq!(answer.unwrap_err(), Error::Infeasible);
    }
    Ok(())
}

#[test]
fn a_wide_graph_needs_no_start() -> Result<(), Error> {
    let instance = generate::delaunay(900, 40, 1)?.instance;
    let through_houses = graph::two_approximation(&instance)?.into_iter().collect();
    let answer = Solver::new()
        .start(through_houses)
        .solve(&Leaves, &instance);
    assert_eq!(answer.unwrap_err(), Error::Rejected);

    let first = Solver::new().rounds(0).solve(&Leaves, &instance)?;
    assert!(is_tree_of_leaves(&instance, first.edges()));
    for method in [Method::Refine, Method::Scheme] {
        let solver = Solver::new().method(method).rounds(2);
        let solution = solver.solve(&Leaves, &instance)?;
        assert!(is_tree_of_leaves(&instance, solution.edges()));
        assert!(solution.cost() < first.cost(), "{method:?}");
    }
    Ok(())
}

#[test]
fn the_search_for_a_start_ends_where_there_is_none() -> Result<(), Error> {
    let streets = generate::delaunay(900, 2, 1)?.instance.graph().clone();
    let walled_in = 450.into();
    let walls = streets.neighbours(walled_in).iter().map(|&(next, _)| next);
    let instance = Instance::new(streets.clone(), walls.chain([walled_in]))?;
    let answer = Solver::new().solve(&Leaves, &instance);
    assert_eq!(answer.unwrap_err(), Error::NoStart);
    Ok(())
}
