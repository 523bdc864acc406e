//! Plugins that no command offers, for the powers and building blocks that none of those uses.

use brickwork::dp::{Counts, Flow, Problem, Rules, Slot, Slots};
use brickwork::problems::{Steiner, Tour, TwoEdge};
use brickwork::testkit::{Failure, Kit};
use brickwork::{Demand, Error, Graph, Instance, Method, Selection, Solver, generate, verify};

use super::definitions::{degree, is_connected, is_tour, survives_any_cut};

/// Any problem with prizes and tolls. Beside its state are the slots that a chosen edge ends at.
struct Charged<P>(P);

impl<P: Problem> Problem for Charged<P> {
    type State = (P::State, Slots);

    const RULES: Rules = Rules::USUAL.prizes().tolls();
    const MAX_DEMAND: Demand = P::MAX_DEMAND;
    const WAYPOINTS: bool = true;

    fn edge(&self, demands: [Demand; 2], mut emit: impl FnMut(u8, Self::State)) {
        self.0.edge(demands, |copies, state| {
            emit(copies, (state, (0..2).filter(|_| copies > 0).collect()))
        });
    }

    fn join(&self, (a, held): &Self::State, (b, more): &Self::State) -> Option<Self::State> {
        Some((self.0.join(a, b)?, *held | *more))
    }

    fn forget(
        &self,
        (state, held): &Self::State,
        slot: Slot,
        demand: Demand,
    ) -> Option<Self::State> {
        Some((self.0.forget(state, slot, demand)?, held.without(slot)))
    }

    fn rename(&self, (state, held): &Self::State, slots: &[Slot]) -> Self::State {
        (self.0.rename(state, slots), held.rename(slots))
    }

    fn accepts(&self, (state, _): &Self::State) -> bool {
        self.0.accepts(state)
    }

    fn holds(&self, (_, held): &Self::State, slot: Slot) -> bool {
        held.contains(slot)
    }

    fn flow(&self, demand: Demand) -> Option<Flow> {
        self.0.flow(demand)
    }
}

#[test]
fn a_tree_a_tour_and_a_network_take_prizes_and_tolls() -> Result<(), Failure> {
    Kit::new(&Charged(Steiner), is_connected)
        .max_copies(1)
        .check()?;
    Kit::new(&Charged(Tour), is_tour).cases(100).check()?;
    Kit::new(&Charged(TwoEdge), survives_any_cut)
        .cases(60)
        .check()
}

#[test]
fn a_toll_makes_the_longer_way_the_cheaper() -> Result<(), Error> {
    let graph = Graph::from_edges([(0, 1, 1.0), (1, 2, 1.0), (0, 3, 2.0), (3, 2, 2.0)])?;
    let instance = Instance::new(graph, [0, 2])?.with_tolls([(1, 2.5), (2, 0.25)])?;
    for method in [Method::Refine, Method::Exact, Method::Scheme] {
        let solution = Solver::new()
            .method(method)
            .solve(&Charged(Steiner), &instance)?;
        assert_eq!(solution.cost(), 4.25);
    }
    Ok(())
}

#[test]
fn charges_are_refused_by_a_problem_that_would_overlook_them() -> Result<(), Error> {
    let plain = Instance::new(Graph::from_edges([(0, 1, 1), (1, 2, 1)])?, [0, 1])?;
    for instance in [
        plain.clone().with_prizes([(2, 5)])?,
        plain.clone().with_tolls([(2, 5)])?,
    ] {
        let errors = [
            Solver::new().solve(&Cubic, &instance).unwrap_err(),
            verify(&Cubic, &instance, &Selection::default()).unwrap_err(),
        ];
        assert!(errors.iter().all(|error| {
            error
                .to_string()
                .starts_with("the instance must be without")
        }));
    }
    let refusal = |prizes: [(u32, i32); 2]| plain.clone().with_prizes(prizes).unwrap_err();
    assert!(matches!(
        refusal([(2, 1), (2, -1)]),
        Error::InvalidCharge { .. }
    ));
    assert!(matches!(
        refusal([(2, 1), (3, 1)]),
        Error::UnknownVertex { .. }
    ));
    assert_eq!(refusal([(2, 1), (2, i32::MAX)]), Error::Overflow);
    Ok(())
}

/// A Steiner tree in which no vertex has more than three edges, by the five methods alone.
struct Cubic;

type State = (<Steiner as Problem>::State, Counts);

impl Problem for Cubic {
    type State = State;

    // ANCHOR: counts
    fn edge(&self, demands: [Demand; 2], mut emit: impl FnMut(u8, State)) {
        Steiner.edge(demands, |copies, state| {
            emit(
                copies,
                (state, Counts::from_iter([(0, copies), (1, copies)])),
            );
        });
    }

    fn join(&self, (a, degrees): &State, (b, more): &State) -> Option<State> {
        Some((Steiner.join(a, b)?, degrees.plus(*more, 3)?))
    }
    // ANCHOR_END: counts

    fn forget(&self, (state, degrees): &State, slot: Slot, demand: Demand) -> Option<State> {
        Some((Steiner.forget(state, slot, demand)?, degrees.without(slot)))
    }

    fn rename(&self, (state, degrees): &State, slots: &[Slot]) -> State {
        (Steiner.rename(state, slots), degrees.rename(slots))
    }

    fn accepts(&self, (state, _): &State) -> bool {
        Steiner.accepts(state)
    }
}

fn is_cubic<W: brickwork::Weight>(instance: &Instance<W>, edges: &Selection) -> bool {
    let mut vertices = instance.graph().vertices();
    vertices.all(|vertex| degree(instance, edges, vertex) <= 3) && is_connected(instance, edges)
}

#[test]
fn counts_limit_the_degrees() -> Result<(), Failure> {
    Kit::new(&Cubic, is_cubic).max_copies(1).check()
}

#[test]
fn a_limit_on_degrees_needs_no_start() -> Result<(), Error> {
    let instance = generate::delaunay(1500, 700, 1)?.instance;
    let tree = brickwork::graph::two_approximation(&instance)?;
    assert!(!is_cubic(&instance, &tree.into_iter().collect()));
    assert!(is_cubic(
        &instance,
        Solver::new().rounds(0).solve(&Cubic, &instance)?.edges()
    ));
    Ok(())
}
