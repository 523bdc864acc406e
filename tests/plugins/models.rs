//! Plugins that an outsider writes with a model, and what the framework owes them.

use std::time::Duration;

use brickwork::dp::{Commodity, Connected, Model, Partition, Problem, Rules, Slot};
use brickwork::problems::{Forest, Group, PrizeCollecting, Steiner, Tour, TwoEdge};
use brickwork::testkit::{Failure, Kit};
use brickwork::{
    Deadline, Demand, Error, Graph, Instance, Label, Method, Random, Refusal, Selection, Solver,
    Status, Weight, generate, states_of, verify,
};

use super::definitions::{is_connected, is_tour, survives_any_cut};
use super::released_forest;

// ANCHOR: selective
/// A tour that visits each terminal and a member of each group, and the prizes that pay.
pub(crate) struct SelectiveTour;

impl Problem for SelectiveTour {
    states_of!(Tour);

    fn model<W: Weight>(&self, instance: &Instance<W>) -> Option<Model<W>> {
        let terminals = instance.terminals().iter().map(|&at| Commodity::to([at]));
        let groups = instance
            .groups()
            .iter()
            .map(|group| Commodity::to(group.clone()));
        let prizes = instance
            .prized()
            .iter()
            .map(|&at| Commodity::to([at]).or_pay(instance.prize(at)));
        Some(Model::new(
            terminals
                .chain(groups)
                .chain(prizes)
                .map(|each| each.paths(2)),
        ))
    }
}
// ANCHOR_END: selective

/// A network that survives a cut, with spurs to the prizes that pay.
struct Spurred;

impl Problem for Spurred {
    states_of!(TwoEdge);

    fn model<W: Weight>(&self, instance: &Instance<W>) -> Option<Model<W>> {
        let terminals = instance
            .terminals()
            .iter()
            .map(|&at| Commodity::to([at]).paths(instance.demand(at)));
        let prizes = instance
            .prized()
            .iter()
            .map(|&at| Commodity::to([at]).or_pay(instance.prize(at)));
        Some(Model::new(terminals.chain(prizes)))
    }
}

#[test]
fn the_pieces_of_a_model_combine() -> Result<(), Failure> {
    Kit::new(&SelectiveTour, is_tour).cases(150).check()?;
    Kit::new(&Spurred, survives_any_cut).cases(60).check()
}

/// The states of a tree, with a model that is wrong in one way.
#[derive(Clone, Copy, Debug)]
enum Mistaken {
    AsksTooMuch,
    OverratesPrizes,
    ForgetsATerminal,
}

impl Problem for Mistaken {
    states_of!(Connected);

    fn model<W: Weight>(&self, instance: &Instance<W>) -> Option<Model<W>> {
        let terminals = instance.terminals().iter().map(|&at| Commodity::to([at]));
        let twice = |&at| Commodity::to([at]).or_pay(instance.prize(at) + instance.prize(at));
        Some(match self {
            Self::AsksTooMuch => Model::new(terminals.map(|each| each.paths(2))),
            Self::OverratesPrizes => {
                Model::new(terminals.chain(instance.prized().iter().map(twice)))
            }
            Self::ForgetsATerminal => Model::new(terminals.skip(1)).exact(),
        })
    }
}

#[test]
fn the_kit_holds_a_model_against_the_states() {
    for (plugin, blame) in [
        (
            Mistaken::AsksTooMuch,
            "neither carries a commodity nor pays",
        ),
        (
            Mistaken::OverratesPrizes,
            "neither carries a commodity nor pays",
        ),
        (Mistaken::ForgetsATerminal, "is called exact"),
    ] {
        let failure = Kit::new(&plugin, is_connected)
            .max_copies(1)
            .check()
            .unwrap_err();
        assert!(failure.to_string().contains(blame), "{plugin:?}: {failure}");
    }
}

#[test]
fn the_kit_takes_an_authors_instances() {
    let wheel = |random: &mut Random| {
        let edges = (0..4)
            .flat_map(|v| [(v, (v + 1) % 4), (v, 4)])
            .map(|(u, v)| (u, v, random.below(9) as u32));
        Instance::new(Graph::from_edges(edges).unwrap(), [0, 2, 3]).unwrap()
    };
    Kit::new(&Steiner, is_connected)
        .instances(wheel)
        .cases(20)
        .check()
        .unwrap();
    let failure = Kit::new(&Steiner, is_tour)
        .instances(wheel)
        .check()
        .unwrap_err();
    assert_eq!(
        (
            failure.instance().graph().vertex_count(),
            failure.instance().graph().edge_count()
        ),
        (5, 3)
    );
    let lonely =
        |_: &mut Random| Instance::new(Graph::from_edges([(0, 1, 1)]).unwrap(), [0]).unwrap();
    let failure = Kit::new(&Steiner, is_connected)
        .instances(lonely)
        .check()
        .unwrap_err();
    assert!(
        failure.to_string().contains("nothing to check"),
        "{failure}"
    );
}

/// A grid with some pairs of terminals, which lie anywhere.
fn pairs(vertices: usize, count: usize) -> Result<Instance<u64>, Error> {
    let grid = generate::grid(vertices, 2 * count, 1)?.instance;
    let mut terminals = grid.terminals().to_vec();
    Random::new(0).shuffle(&mut terminals);
    grid.with_labels(
        terminals
            .into_iter()
            .zip((0..).map(|index: Label| index / 2)),
    )
}

#[test]
fn a_model_alone_gets_proofs() -> Result<(), Error> {
    let (grid, random) = (generate::grid(225, 12, 1)?.instance, &mut Random::new(0));
    let typical = grid.graph().weight(0.into()) as usize;
    let tolls = Vec::from_iter(
        grid.graph()
            .vertices()
            .map(|at| (at, random.below(2 * typical) as u64)),
    );
    let groups = Vec::from_iter((0..12).map(|_| [(); 3].map(|()| random.below(225) as u32)));
    let grouped = Instance::new(grid.graph().clone(), [0u32; 0])?
        .with_groups(groups)?
        .with_tolls(tolls)?;
    let (exact, paired) = (Solver::new().method(Method::Exact), pairs(225, 5)?);
    assert_eq!(exact.solve(&Group, &grouped)?.status(), Status::Optimal);
    assert_eq!(
        exact.solve(&Forest::new(&paired), &paired)?.status(),
        Status::Optimal
    );
    // One that has only flows gets the same bound.
    assert_eq!(
        exact
            .solve(&released_forest::Forest::new(&paired), &paired)?
            .status(),
        Status::Optimal
    );
    Ok(())
}

#[test]
fn a_forest_of_many_distant_pairs_gets_on() -> Result<(), Error> {
    let instance = pairs(2500, 100)?;
    let tree = Solver::new().rounds(8).solve(&Steiner, &instance)?.cost();
    let solver = Solver::new().rounds(4);
    for forest in [
        solver.solve(&Forest::new(&instance), &instance)?,
        solver.solve(&released_forest::Forest::new(&instance), &instance)?,
    ] {
        assert!(
            forest.cost() < tree + tree / 100,
            "{} beside {tree}",
            forest.cost()
        );
    }
    let scheme = Solver::new()
        .method(Method::Scheme)
        .time_limit(Duration::from_millis(200));
    let stopped = scheme.solve(&released_forest::Forest::new(&instance), &instance)?;
    assert_eq!(stopped.stop(), brickwork::Stop::TimeLimit);
    Ok(())
}

/// Its states remember every choice, so that even the tables of a tree have no end.
struct Hoarder;

impl Problem for Hoarder {
    type State = Vec<u8>;

    fn edge(&self, _: [Demand; 2], mut emit: impl FnMut(u8, Vec<u8>)) {
        (0..3).for_each(|copies| emit(copies, vec![copies; 100]));
    }

    fn join(&self, a: &Vec<u8>, b: &Vec<u8>) -> Option<Vec<u8>> {
        Some([&a[..], b].concat())
    }

    fn forget(&self, state: &Vec<u8>, _: Slot, _: Demand) -> Option<Vec<u8>> {
        Some(state.clone())
    }

    fn rename(&self, state: &Vec<u8>, _: &[Slot]) -> Vec<u8> {
        state.clone()
    }

    fn accepts(&self, _: &Vec<u8>) -> bool {
        true
    }
}

#[test]
fn the_default_first_solution_keeps_to_the_limits() -> Result<(), Error> {
    let instance = generate::grid(400, 100, 1)?.instance;
    let cramped = Solver::new()
        .memory_limit(1 << 20)
        .solve(&Hoarder, &instance);
    assert!(
        matches!(cramped, Err(Error::OutOfMemory { .. })),
        "{cramped:?}"
    );
    let hurried = Solver::new()
        .memory_limit(usize::MAX)
        .time_limit(Duration::ZERO);
    assert_eq!(
        hurried.solve(&Hoarder, &instance).unwrap_err(),
        Error::Interrupted
    );
    Ok(())
}

/// A forest that accepts only a whole solution, in which it has seen every terminal leave.
struct Counting(released_forest::Forest, usize);

impl Problem for Counting {
    type State = (<released_forest::Forest as Problem>::State, usize);

    const RULES: Rules = Rules::USUAL.apart();

    fn edge(&self, demands: [Demand; 2], mut emit: impl FnMut(u8, Self::State)) {
        self.0
            .edge(demands, |copies, state| emit(copies, (state, 0)));
    }

    fn join(&self, a: &Self::State, b: &Self::State) -> Option<Self::State> {
        Some((self.0.join(&a.0, &b.0)?, a.1 + b.1))
    }

    fn forget(&self, state: &Self::State, slot: Slot, demand: Demand) -> Option<Self::State> {
        self.labelled_forget(state, slot, demand, 0)
    }

    fn labelled_forget(
        &self,
        state: &Self::State,
        slot: Slot,
        demand: Demand,
        label: Label,
    ) -> Option<Self::State> {
        Some((
            self.0.labelled_forget(&state.0, slot, demand, label)?,
            state.1 + usize::from(demand),
        ))
    }

    fn rename(&self, state: &Self::State, slots: &[Slot]) -> Self::State {
        (self.0.rename(&state.0, slots), state.1)
    }

    fn accepts(&self, state: &Self::State) -> bool {
        state.1 == self.1
    }
}

#[test]
fn a_terminal_without_edges_is_joined_to_the_rest_like_any_piece() -> Result<(), Error> {
    let graph = Graph::new(5, [(0, 1, 2u32), (1, 2, 3)])?;
    let instance = Instance::new(graph, [0, 2])?.with_labels([(3, 1), (4, 2)])?;
    let problem = Counting(released_forest::Forest::new(&instance), 4);
    assert_eq!(Solver::new().solve(&problem, &instance)?.cost(), 5);
    Ok(())
}

/// Its only solution is all edges, and no tables of its `EXACT_WIDTH` hold that.
struct Everything;

impl Problem for Everything {
    type State = ();

    const EXACT_WIDTH: usize = 2;

    fn edge(&self, _: [Demand; 2], mut emit: impl FnMut(u8, ())) {
        emit(1, ());
    }

    fn join(&self, (): &(), (): &()) -> Option<()> {
        Some(())
    }

    fn forget(&self, (): &(), _: Slot, _: Demand) -> Option<()> {
        Some(())
    }

    fn rename(&self, (): &(), _: &[Slot]) {}

    fn accepts(&self, (): &()) -> bool {
        true
    }

    fn start<W: Weight>(&self, instance: &Instance<W>, _: &Deadline) -> Option<Selection> {
        Some(instance.graph().edges().collect())
    }

    fn check<W: Weight>(&self, instance: &Instance<W>) -> Result<(), Error> {
        match instance
            .graph()
            .vertices()
            .find(|&at| instance.graph().degree(at) == 0)
        {
            Some(vertex) => Err(Refusal::new("{} has no edge", [vertex]).into()),
            None => Ok(()),
        }
    }
}

#[test]
fn a_wide_start_is_kept_and_a_plugin_has_errors_of_its_own() -> Result<(), Error> {
    let complete = Vec::from_iter((0..6).flat_map(|u| (0..u).map(move |v| (u, v, 1u32))));
    let solve = |vertices| {
        Solver::new().rounds(0).solve(
            &Everything,
            &Instance::new(Graph::new(vertices, complete.clone())?, 0..6)?,
        )
    };
    assert_eq!(solve(6)?.cost(), 15);
    assert_eq!(solve(7).unwrap_err().to_string(), "6 has no edge");
    Ok(())
}

/// It allows prizes, and has not written `holds`.
struct Forgetful;

impl Problem for Forgetful {
    type State = <Connected as Problem>::State;

    const RULES: Rules = Rules::USUAL.prizes();

    fn edge(&self, demands: [Demand; 2], emit: impl FnMut(u8, Self::State)) {
        Connected.edge(demands, emit);
    }

    fn join(&self, a: &Self::State, b: &Self::State) -> Option<Self::State> {
        Connected.join(a, b)
    }

    fn forget(&self, state: &Self::State, slot: Slot, demand: Demand) -> Option<Self::State> {
        Connected.forget(state, slot, demand)
    }

    fn rename(&self, state: &Self::State, slots: &[Slot]) -> Self::State {
        Connected.rename(state, slots)
    }

    fn accepts(&self, state: &Self::State) -> bool {
        Connected.accepts(state)
    }

    fn forest(&self, trees: Partition) -> Option<Self::State> {
        Connected.forest(trees)
    }
}

#[test]
fn prizes_are_right_without_holds() -> Result<(), Failure> {
    Kit::new(&Forgetful, is_connected)
        .max_copies(1)
        .cases(100)
        .check()
}

#[test]
fn what_a_model_does_not_mention_is_refused() -> Result<(), Error> {
    let plain = || Instance::new(Graph::from_edges([(0, 1, 1u32), (1, 2, 1)])?, [0, 1]);
    let refusal = |instance| {
        verify(&Steiner, &instance, &Selection::default())
            .unwrap_err()
            .to_string()
    };
    assert!(refusal(plain()?.with_prizes([(2, 5)])?).contains("without prizes"));
    assert!(refusal(plain()?.with_groups([[1, 2]])?).contains("without groups"));
    assert!(refusal(plain()?.with_penalties([(0, 5)])?).contains("without penalties"));
    let limited = plain()?.with_budget(9)?;
    let error = Solver::new()
        .solve(&Forest::new(&limited), &limited)
        .unwrap_err();
    assert!(error.to_string().contains("without a quota or a budget"));
    Ok(())
}

#[test]
fn a_group_or_a_quota_out_of_reach_is_named() -> Result<(), Error> {
    let apart = || Instance::new(Graph::from_edges([(0, 1, 1u32), (2, 3, 1)])?, [0u32; 0]);
    let error = Solver::new()
        .solve(&Group, &apart()?.with_groups([[0, 2], [0, 1], [2, 3]])?)
        .unwrap_err();
    assert!(
        matches!(&error, Error::UnreachableGroup { group: 2, from, .. } if from == &[0, 1]),
        "{error:?}"
    );
    let greedy = apart()?
        .with_prizes([(0, 3), (1, 4), (2, 5)])?
        .with_quota(8)?;
    let error = Solver::new().solve(&PrizeCollecting, &greedy).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the quota is 8, but the prizes within reach add up to 7"
    );
    Ok(())
}

#[test]
fn a_roots_prize_counts_towards_a_quota_and_decimals_meet_a_budget() -> Result<(), Error> {
    let line = || Instance::new(Graph::from_edges([(0, 1, 0.1), (1, 2, 0.2)])?, [0]);
    let quota = line()?
        .with_quota(5.0)?
        .with_prizes([(0, 4.0), (1, 1.0), (2, 9.0)])?;
    assert_eq!(Solver::new().solve(&PrizeCollecting, &quota)?.cost(), 0.1);
    let budget = line()?.with_prizes([(2, 9.0)])?.with_budget(0.3)?;
    assert_eq!(Solver::new().solve(&PrizeCollecting, &budget)?.cost(), 0.0);
    Ok(())
}
