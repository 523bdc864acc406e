//! The kit catches plugins that are wrong on purpose, and blames the right method.

use std::sync::atomic::{AtomicUsize, Ordering};

use brickwork::dp::{Partition, Problem, Proposer, Reduction, Slot, Slots};
use brickwork::problems::{Tour, TwoEdge};
use brickwork::testkit::{Failure, Kit};
use brickwork::{Deadline, Demand, EdgeId, Instance, Random, Selection, Weight};

use super::definitions::{is_connected, is_tour};

type State = <Tour as Problem>::State;

/// The tour, with one mistake.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Wrong {
    NeverTwice,
    IgnoresParity,
    ClosesEarly,
    RenamesHalf,
    Lopsided,
    Panics,
    KeyOfAllSlots,
    DominatorsChangeParity,
    ForestsAreEnough,
    StartIsATree,
    ReducesToATree,
    BoundIsTheBest,
    OptimumIsATreeTwice,
    CleanUpDropsCopies,
    ProposerCounts,
}
use Wrong::*;

impl Problem for Wrong {
    type State = State;

    fn edge(&self, demands: [Demand; 2], mut emit: impl FnMut(u8, State)) {
        Tour.edge(demands, |copies, state| match (self, copies) {
            (NeverTwice, 2) => {}
            // Harmless to the optimum: a terminal is checked when it leaves.
            (Lopsided, 0) => Tour.edge([demands[0], 0], |copies, state| {
                if copies == 0 {
                    emit(0, state);
                }
            }),
            _ => emit(copies, state),
        });
    }

    fn join(&self, a: &State, b: &State) -> Option<State> {
        Tour.join(a, b)
    }

    fn forget(&self, state: &State, slot: Slot, demand: Demand) -> Option<State> {
        match (self, *state) {
            (IgnoresParity, State::Open(parts, odd)) => {
                Tour.forget(&State::Open(parts, odd.without(slot)), slot, demand)
            }
            (ClosesEarly, State::Open(parts, odd)) if parts.is_alone(slot) && odd.is_empty() => {
                Some(State::Open(parts.without(slot), odd))
            }
            (Panics, _) if slot == 2 => panic!("no room for slot {slot}"),
            _ => Tour.forget(state, slot, demand),
        }
    }

    fn rename(&self, state: &State, slots: &[Slot]) -> State {
        match (self, *state) {
            (RenamesHalf, State::Open(parts, odd)) => State::Open(parts.rename(slots), odd),
            _ => Tour.rename(state, slots),
        }
    }

    fn accepts(&self, state: &State) -> bool {
        *self == ClosesEarly || Tour.accepts(state)
    }

    fn key(&self, state: &State, _: &[Slot]) -> u64 {
        match (self, *state) {
            (KeyOfAllSlots, State::Open(_, odd)) => odd.into(),
            _ => 0,
        }
    }

    fn dominators(&self, state: &State, _: usize, mut emit: impl FnMut(State)) {
        if let (DominatorsChangeParity, State::Open(parts, odd)) = (self, *state)
            && odd.is_empty()
        {
            emit(State::Open(parts, Slots::from_iter([0, 1])));
        }
    }

    fn forest(&self, trees: Partition) -> Option<State> {
        (*self == ForestsAreEnough).then_some(State::Open(trees, Slots::EMPTY))
    }

    fn start<W: Weight>(&self, instance: &Instance<W>, _: &Deadline) -> Option<Selection> {
        (*self == StartIsATree).then(|| tree(instance, 1))
    }

    fn proposer<'a, W: Weight>(&'a self, _: &'a Instance<W>) -> Option<Box<dyn Proposer + 'a>> {
        (*self == ProposerCounts).then(|| Box::new(Counter(0)) as _)
    }

    fn reduce<W: Weight>(&self, instance: &Instance<W>, _: &Deadline) -> Option<Reduction<W>> {
        (*self == ReducesToATree).then(|| Reduction::keeping(instance, tree(instance, 1).edges()))
    }

    fn lower_bound<W: Weight>(
        &self,
        instance: &Instance<W>,
        best: &Selection,
        _: &Deadline,
    ) -> Option<W> {
        best.cost(instance.graph())
            .ok()
            .filter(|_| *self == BoundIsTheBest)
    }

    fn optimum<W: Weight>(&self, instance: &Instance<W>, _: &Deadline) -> Option<Selection> {
        (*self == OptimumIsATreeTwice).then(|| tree(instance, 2))
    }

    fn clean_up<W: Weight>(&self, _: &Instance<W>, solution: Selection) -> Selection {
        match self {
            CleanUpDropsCopies => solution.edges().collect(),
            _ => solution,
        }
    }
}

fn tree<W: Weight>(instance: &Instance<W>, copies: u8) -> Selection {
    let edges = brickwork::graph::two_approximation(instance).unwrap();
    edges.into_iter().map(|edge| (edge, copies)).collect()
}

/// Proposes an edge on its first call only.
struct Counter(usize);

impl Proposer for Counter {
    fn propose(&mut self, _: &Selection, _: &mut Random, _: &Deadline, proposal: &mut Vec<EdgeId>) {
        proposal.extend((self.0 == 0).then_some(EdgeId::new(0)));
        self.0 += 1;
    }
}

fn failure(plugin: Wrong) -> Failure {
    Kit::new(&plugin, is_tour)
        .check()
        .expect_err("the mistake went unnoticed")
}

#[test]
fn each_mistake_is_blamed_on_its_method_in_a_small_graph() {
    for (plugin, blame) in [
        (NeverTwice, "five required methods: not the optimum"),
        (IgnoresParity, "five required methods: not a solution"),
        (ClosesEarly, "not a solution"),
        (RenamesHalf, "`rename`"),
        (Lopsided, "law 4: `edge`"),
        (Panics, "no room for slot 2"),
        (KeyOfAllSlots, "`key` tells apart"),
        (DominatorsChangeParity, "`dominators`"),
        (ForestsAreEnough, "`forest`"),
        (StartIsATree, "`start`: not a solution"),
        (ReducesToATree, "`reduce`: not the optimum"),
        (BoundIsTheBest, "`lower_bound`: above the optimum"),
        (OptimumIsATreeTwice, "`optimum`: not the optimum"),
        (CleanUpDropsCopies, "`clean_up`: not a solution"),
        (ProposerCounts, "`proposer`"),
    ] {
        let failure = failure(plugin);
        assert!(failure.to_string().contains(blame), "{plugin:?}: {failure}");
        assert!(
            failure.instance().graph().edge_count() <= 4,
            "{plugin:?}: {failure}"
        );
    }
}

#[test]
fn a_failure_shows_the_graph_and_both_costs() {
    // The book shows this file.
    assert_eq!(
        format!("{}\n", failure(IgnoresParity)),
        include_str!("ignores_parity.txt")
    );
}

#[test]
fn demands_are_drawn_up_to_the_plugins_limit() {
    // With demands of 1 alone, two-edge connectivity is the Steiner tree problem.
    let kit = || Kit::new(&TwoEdge, is_connected).cases(10);
    kit().max_demand(1).check().unwrap();
    let failure = kit().check().unwrap_err().to_string();
    assert!(failure.contains("0:2 1:2"), "{failure}");
}

#[test]
fn the_settings_are_heeded() {
    let highest = AtomicUsize::new(0);
    let spy = |instance: &Instance<u32>, edges: &Selection| {
        let demands = instance
            .terminals()
            .iter()
            .map(|&vertex| instance.demand(vertex));
        highest.fetch_max(demands.max().unwrap().into(), Ordering::Relaxed);
        is_tour(instance, edges)
    };
    Kit::new(&Tour, spy)
        .cases(10)
        .seed(7)
        .max_demand(3)
        .check()
        .unwrap();
    assert_eq!(highest.into_inner(), 3);

    let failure = Kit::new(&Tour, is_tour).max_copies(1).check().unwrap_err();
    assert!(
        failure.to_string().contains("raise `max_copies`"),
        "{failure}"
    );
}
