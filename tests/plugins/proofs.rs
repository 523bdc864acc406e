//! Proofs by the relaxation, presolve and branching, against the [`oracles`].

use brickwork::dp::{Model, Problem, Reduction, Rules, Slot};
use brickwork::problems::{Forest, Group, Leaves, PrizeCollecting, Ring, Survivable, Walk};
use brickwork::{
    Deadline, Demand, Error, Graph, Instance, Label, Method, Random, Selection, Solver, Status,
    Weight,
};

use super::models::SelectiveTour;
use super::oracles;

/// A plugin with no search of its own, whose tables close a proof only once all else has been done.
struct Cramped<P>(P);

impl<P: Problem> Problem for Cramped<P> {
    type State = P::State;

    const RULES: Rules = P::RULES;
    const MAX_WIDTH: usize = P::MAX_WIDTH;
    const EXACT_WIDTH: usize = 0;
    const REFINE_WIDTH: usize = 2;
    const WAYPOINTS: bool = P::WAYPOINTS;

    fn edge(&self, demands: [Demand; 2], emit: impl FnMut(u8, P::State)) {
        self.0.edge(demands, emit);
    }

    fn join(&self, a: &P::State, b: &P::State) -> Option<P::State> {
        self.0.join(a, b)
    }

    fn forget(&self, state: &P::State, slot: Slot, demand: Demand) -> Option<P::State> {
        self.0.forget(state, slot, demand)
    }

    fn labelled_forget(
        &self,
        state: &P::State,
        slot: Slot,
        demand: Demand,
        label: Label,
    ) -> Option<P::State> {
        self.0.labelled_forget(state, slot, demand, label)
    }

    fn rename(&self, state: &P::State, slots: &[Slot]) -> P::State {
        self.0.rename(state, slots)
    }

    fn accepts(&self, state: &P::State) -> bool {
        self.0.accepts(state)
    }

    fn holds(&self, state: &P::State, slot: Slot) -> bool {
        self.0.holds(state, slot)
    }

    fn model<W: Weight>(&self, instance: &Instance<W>) -> Option<Model<W>> {
        self.0.model(instance)
    }

    fn start<W: Weight>(&self, instance: &Instance<W>, deadline: &Deadline) -> Option<Selection> {
        self.0.start(instance, deadline)
    }

    fn reduce<W: Weight>(
        &self,
        instance: &Instance<W>,
        deadline: &Deadline,
    ) -> Option<Reduction<W>> {
        self.0.reduce(instance, deadline)
    }

    fn clean_up<W: Weight>(&self, instance: &Instance<W>, solution: Selection) -> Selection {
        self.0.clean_up(instance, solution)
    }

    fn check<W: Weight>(&self, instance: &Instance<W>) -> Result<(), Error> {
        self.0.check(instance)
    }
}

/// A connected graph with zeros and ties, and these demands at its first vertices.
fn instance(vertices: usize, demands: &[Demand], random: &mut Random) -> Instance<u32> {
    let mut names = Vec::from_iter(0..vertices as u32);
    random.shuffle(&mut names);
    let (lightest, range) = random.pick(&[(0, 3), (0, 10), (4, 3), (20, 20)]);
    let edges = Vec::from_iter(
        (1..vertices + vertices / 2 + random.below(vertices / 2)).map(|index| {
            let [u, v] = if index < vertices {
                [index, random.below(index)]
            } else {
                [(); 2].map(|()| random.below(vertices))
            };
            (names[u], names[v], lightest + random.below(range) as u32)
        }),
    );
    Instance::with_demands(
        Graph::from_edges(edges).unwrap(),
        (0..).zip(demands.iter().copied()),
    )
    .unwrap()
}

/// Amounts for about half of the vertices that are no terminals.
fn amounts(instance: &Instance<u32>, most: usize, random: &mut Random) -> Vec<(u32, u32)> {
    let free = instance
        .graph()
        .vertices()
        .filter(|&vertex| !instance.is_terminal(vertex));
    free.map(|vertex| (vertex.into(), (random.below(2) * random.below(most)) as u32))
        .collect()
}

/// Holds a cramped run of a few rounds and a full `exact` one against the oracle, on each drawn instance.
fn check<P: Problem>(
    cases: u64,
    problem: impl Fn(&Instance<u32>) -> P,
    draw: impl Fn(&mut Random) -> Result<Instance<u32>, Error>,
    oracle: impl Fn(&Instance<u32>) -> Option<u64>,
) {
    for seed in 0..cases {
        let instance = draw(&mut Random::new(seed)).unwrap();
        let solver = Solver::new().seed(seed).epsilon(0.0).rounds(seed % 24);
        let cramped = solver.solve(&Cramped(problem(&instance)), &instance);
        let exact = solver
            .method(Method::Exact)
            .solve(&problem(&instance), &instance);
        let Some(optimum) = oracle(&instance).map(|optimum| optimum as u32) else {
            let is_refusal = |error| {
                use Error::{Bridge, Infeasible, NoStart, UnreachableQuota, WalledIn};
                matches!(
                    error,
                    Infeasible
                        | NoStart
                        | Bridge { .. }
                        | WalledIn { .. }
                        | UnreachableQuota { .. }
                )
            };
            assert!(
                is_refusal(cramped.unwrap_err()) && is_refusal(exact.unwrap_err()),
                "seed {seed}"
            );
            continue;
        };
        let [cramped, exact] = [cramped, exact]
            .map(|found| found.unwrap_or_else(|error| panic!("seed {seed}: {error}")));
        let claimed = cramped.lower_bound().unwrap_or(0)..=cramped.cost();
        assert!(
            claimed.contains(&optimum),
            "seed {seed}: {optimum} is not in {claimed:?}"
        );
        assert_eq!(
            (exact.cost(), exact.status()),
            (optimum, Status::Optimal),
            "seed {seed}"
        );
    }
}

fn with_prizes(random: &mut Random) -> Result<Instance<u32>, Error> {
    let plain = instance(13, &[1; 2][..random.below(3)], random);
    let (prizes, tolls) = (
        amounts(&plain, 40, random),
        amounts(&plain, random.pick(&[0, 12]), random),
    );
    plain.with_prizes(prizes)?.with_tolls(tolls)
}

#[test]
fn with_prizes_and_tolls() {
    check(1000, |_| PrizeCollecting, with_prizes, oracles::tree);
}

#[test]
fn with_a_quota_or_a_budget() {
    let limited = |random: &mut Random| {
        let (instance, limit) = (with_prizes(random)?, random.below(100) as u32);
        if limit % 2 == 0 {
            instance.with_quota(limit)
        } else {
            instance.with_budget(limit)
        }
    };
    check(400, |_| PrizeCollecting, limited, oracles::tree);
}

#[test]
fn with_groups_and_tolls() {
    let grouped = |random: &mut Random| {
        let plain = instance(13, &[1][..random.below(2)], random);
        let tolls = amounts(&plain, random.pick(&[0, 12]), random);
        let groups = (0..2 + random.below(6))
            .map(|_| Vec::from_iter((0..=random.below(3)).map(|_| random.below(13) as u32)));
        plain.with_groups(groups)?.with_tolls(tolls)
    };
    check(400, |_| Group, grouped, oracles::tree);
}

#[test]
fn with_pairs_and_penalties() {
    let paired = |random: &mut Random| {
        let labels = Vec::from_iter((0..9).map(|vertex| (vertex, vertex % 4)));
        let penalties = Vec::from_iter(
            (0..random.below(5) as Label).map(|label| (label, random.below(40) as u32)),
        );
        instance(12, &[], random)
            .with_labels(labels)?
            .with_penalties(penalties)
    };
    check(150, Forest::new, paired, oracles::forest);
}

#[test]
fn with_leaves() {
    let leafy = |random: &mut Random| {
        Ok(instance(
            13,
            &[1, 1, 2, 1, 1][..2 + random.below(4)],
            random,
        ))
    };
    check(200, |_| Leaves, leafy, oracles::leaves);
}

#[test]
fn with_walks_that_have_ends_or_prizes() {
    let open = |random: &mut Random| {
        Ok(instance(
            18,
            &[2, 2, 1, 1, 1, 1, 1, 1, 1][2 * random.below(2)..],
            random,
        ))
    };
    check(300, |_| Walk, open, oracles::walk);
    let selective = |random: &mut Random| {
        let plain = instance(12, &[1; 2][..random.below(3)], random);
        let prizes = amounts(&plain, 80, random);
        plain.with_prizes(prizes.into_iter().chain([(11, 9)]))
    };
    check(150, |_| SelectiveTour, selective, oracles::walk);
}

#[test]
fn with_several_paths() {
    let demanding = |vertices, most| {
        move |random: &mut Random| {
            let demands =
                Vec::from_iter((0..2 + random.below(5)).map(|_| 1 + random.below(most) as Demand));
            Ok(instance(vertices, &demands, random))
        }
    };
    check(
        100,
        |_| Ring,
        demanding(12, 2),
        |instance| oracles::network(instance, 1),
    );
    check(
        60,
        |_| Survivable,
        demanding(8, 3),
        |instance| oracles::network(instance, 3),
    );
}

/// With so few terminals among so many edges, the first bound comes from their distances alone.
#[test]
fn with_three_paths_between_few_terminals() {
    let few = |random: &mut Random| Ok(instance(10, &[3, 3], random));
    check(
        40,
        |_| Survivable,
        few,
        |instance| oracles::network(instance, 3),
    );
}
