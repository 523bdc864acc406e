//! Bounds, ruled-out edges and branches, against algorithms that use none of them.

use brickwork::dp::{Flow, Problem, Slot};
use brickwork::problems::{Steiner, Tour, TwoEdge};
use brickwork::testkit::Kit;
use brickwork::{
    Deadline, Demand, Error, Graph, Instance, Method, Random, Selection, Solver, Status, Stop,
    Weight, generate, verify,
};

/// A plugin with the states of another, and no reductions of its own.
enum Plugin<P> {
    /// Nothing but tables.
    Plain(P),
    /// Flows, and tables so narrow that the flows must do the work.
    Flows(P),
    /// Flows both ways, whatever the problem.
    TooMuchFlow(P),
    /// A bound of twice the best cost.
    TooHighBound(P),
}
use Plugin::{Flows, Plain, TooHighBound, TooMuchFlow};

struct Within<const WIDTH: usize, P>(Plugin<P>);

impl<const WIDTH: usize, P> Within<WIDTH, P> {
    fn inner(&self) -> &P {
        let (Plain(inner) | Flows(inner) | TooMuchFlow(inner) | TooHighBound(inner)) = &self.0;
        inner
    }
}

impl<const WIDTH: usize, P: Problem> Problem for Within<WIDTH, P> {
    type State = P::State;

    const EXACT_WIDTH: usize = WIDTH;
    // With this little, most optima are found by the proof and not shown to it.
    const REFINE_WIDTH: usize = 2;
    const WAYPOINTS: bool = P::WAYPOINTS;

    fn edge(&self, demands: [Demand; 2], emit: impl FnMut(u8, P::State)) {
        self.inner().edge(demands, emit);
    }

    fn join(&self, a: &P::State, b: &P::State) -> Option<P::State> {
        self.inner().join(a, b)
    }

    fn forget(&self, state: &P::State, slot: Slot, demand: Demand) -> Option<P::State> {
        self.inner().forget(state, slot, demand)
    }

    fn rename(&self, state: &P::State, slots: &[Slot]) -> P::State {
        self.inner().rename(state, slots)
    }

    fn accepts(&self, state: &P::State) -> bool {
        self.inner().accepts(state)
    }

    fn dominators(&self, state: &P::State, width: usize, emit: impl FnMut(P::State)) {
        self.inner().dominators(state, width, emit);
    }

    fn flow(&self, demand: Demand) -> Option<Flow> {
        match &self.0 {
            Flows(inner) => inner.flow(demand),
            TooMuchFlow(_) => Some(Flow::BothWays),
            Plain(_) | TooHighBound(_) => None,
        }
    }

    fn lower_bound<W: Weight>(
        &self,
        instance: &Instance<W>,
        best: &Selection,
        _: &Deadline,
    ) -> Option<W> {
        let cost = best.cost(instance.graph()).ok()?;
        matches!(self.0, TooHighBound(_)).then(|| cost + cost)
    }
}

const NARROW: usize = 2;

/// Draws a weight as a whole number.
type Draw = fn(&mut Random) -> u64;

const ZEROS_AND_TIES: Draw = |random| random.pick(&[0, 1, 1, 1, 1, 1, 1, 2]);
const NEAR_TIES: Draw = |random| 100 + random.below(10) as u64;
const HUGE: Draw = |random| (1 << 58) + random.below(3) as u64;
const MIXED: Draw = |random| (1 + random.below(7) as u64) << random.pick(&[0, 20, 40, 40, 40]);

/// A ring with chords, whose terminals have the `demands` in turn. Most chords end at a terminal,
/// which makes for fractional solutions.
fn ring(
    seed: u64,
    [vertices, terminals, chords]: [usize; 3],
    demands: &[u8],
    draw: Draw,
) -> Instance<u64> {
    let random = &mut Random::new(seed);
    let mut edges: Vec<_> = (0..vertices).map(|v| (v, (v + 1) % vertices)).collect();
    let spacing = vertices / terminals;
    edges.extend((0..chords).map(|_| (spacing * random.below(terminals), random.below(vertices))));
    let edges = edges
        .into_iter()
        .map(|(u, v)| (u as u32, v as u32, draw(random)));
    let terminals = (0..terminals).map(|index| (spacing * index) as u32);
    let demands = terminals.zip(demands.iter().copied().cycle());
    Instance::with_demands(Graph::from_edges(edges).unwrap(), demands).unwrap()
}

/// Checks every claim along the way, and returns whether the last is a proof of the optimum.
fn proves<P: Problem>(problem: P, instance: &Instance<u64>, optimum: u64, seed: u64) -> bool {
    let (problem, solver) = (
        Within::<NARROW, P>(Flows(problem)),
        Solver::new().seed(seed),
    );
    for rounds in [0, 5] {
        let solution = solver
            .clone()
            .rounds(rounds)
            .solve(&problem, instance)
            .unwrap();
        let proven = solution.lower_bound().unwrap_or(0)..=solution.cost();
        assert!(proven.contains(&optimum), "seed {seed}: {proven:?}");
    }
    match solver.method(Method::Exact).solve(&problem, instance) {
        Ok(solution) => assert_eq!(solution.cost(), optimum, "seed {seed}"),
        Err(Error::TooWide { .. }) => return false,
        Err(error) => panic!("seed {seed}: {error}"),
    }
    true
}

#[test]
fn trees_are_proven_as_dreyfus_and_wagner_find_them() {
    let mut proofs = 0;
    for (seed, draw) in (0..80).zip([ZEROS_AND_TIES, NEAR_TIES, HUGE, MIXED].iter().cycle()) {
        let instance = ring(seed, [27, 9, 40], &[1], *draw);
        let tree = Steiner.optimum(&instance, &Deadline::default()).unwrap();
        let optimum = tree.cost(instance.graph()).unwrap();
        proofs += usize::from(proves(Steiner, &instance, optimum, seed));
    }
    assert!(proofs >= 75, "{proofs}");
}

#[test]
fn circuits_are_proven_as_plain_tables_find_them() {
    fn check<P: Problem + Copy>(problem: P, demands: &[u8]) {
        let (exact, mut proofs) = (Solver::new().method(Method::Exact), 0);
        for (seed, draw) in (0..24).zip([ZEROS_AND_TIES, NEAR_TIES, MIXED].iter().cycle()) {
            let instance = ring(seed, [18, 9, 11], demands, *draw);
            let plain = exact.solve(&Within::<9, P>(Plain(problem)), &instance);
            proofs += usize::from(proves(problem, &instance, plain.unwrap().cost(), seed));
        }
        assert!(proofs >= 20, "{proofs}");
    }
    check(Tour, &[1]);
    check(TwoEdge, &[2]);
    check(TwoEdge, &[2, 1]);
}

#[test]
fn floats_of_mixed_magnitudes_are_proven_to_their_tolerance() {
    fn check<W: Weight>(convert: fn(u64) -> W) {
        for seed in 0..30 {
            let whole = ring(seed, [27, 9, 40], &[1], MIXED);
            let tree = Steiner.optimum(&whole, &Deadline::default()).unwrap();
            let graph = whole.graph();
            let optimum = convert(tree.cost(graph).unwrap()).approximate();
            let edge = |edge| {
                (
                    graph.ends(edge)[0],
                    graph.ends(edge)[1],
                    convert(graph.weight(edge)),
                )
            };
            let graph = Graph::from_edges(graph.edges().map(edge)).unwrap();
            let instance = Instance::new(graph, whole.terminals().to_vec()).unwrap();
            let solution = super::solve(Method::Exact, &instance).unwrap();
            assert_eq!(solution.status(), Status::Optimal, "seed {seed}");
            let error = solution.cost().approximate() / optimum - 1.0;
            assert!(error.abs() <= W::TOLERANCE, "seed {seed}: {error}");
        }
    }
    check(|weight| weight as f32 / 1024.0);
    check(|weight| weight as f64 * 1e-200);
}

#[test]
fn a_bound_above_a_solution_names_its_method() {
    let instance = generate::grid(400, 20, 1).unwrap().instance;
    for (plugin, name) in [
        (TooHighBound(Steiner), "`lower_bound`"),
        (TooMuchFlow(Steiner), "`flow`"),
    ] {
        let plugin = Within::<NARROW, _>(plugin);
        for method in [Method::Refine, Method::Scheme] {
            let error = Solver::new()
                .method(method)
                .solve(&plugin, &instance)
                .unwrap_err();
            assert!(matches!(error, Error::Contradiction { .. }), "{error}");
            assert!(error.to_string().contains(name), "{error}");
        }
    }
}

#[test]
fn a_ratio_that_cannot_be_proven_is_given_up() {
    let instance = generate::grid(400, 20, 1).unwrap().instance;
    let plugin = Within::<NARROW, _>(Plain(Steiner));
    let solution = Solver::new()
        .epsilon(0.01)
        .solve(&plugin, &instance)
        .unwrap();
    assert_eq!(
        (solution.stop(), solution.status()),
        (Stop::Converged, Status::Feasible)
    );
    let refusal = Solver::new()
        .method(Method::Exact)
        .solve(&plugin, &instance)
        .unwrap_err();
    assert!(matches!(refusal, Error::TooWide { width, limit, .. } if width > limit));
    assert!(refusal.to_string().contains("refine"));
}

#[test]
fn the_memory_limit_is_honoured() {
    let edges = (0..2000).flat_map(|v| {
        [
            (v, v + 5, 10u64),
            (v, v + u32::from(v % 5 < 4), 10 + u64::from(v % 3)),
        ]
    });
    let terminals = Vec::from_iter((0..2000).step_by(13));
    let strip = super::instance(&edges.collect::<Vec<_>>(), &terminals);
    let (exact, plugin) = (
        Solver::new().method(Method::Exact),
        Within::<9, _>(Plain(Steiner)),
    );
    assert_eq!(
        exact.solve(&plugin, &strip).unwrap().status(),
        Status::Optimal
    );
    let refusal = exact.memory_limit(1 << 12).solve(&plugin, &strip);
    assert!(matches!(refusal, Err(Error::OutOfMemory { .. })));
}

#[test]
fn the_kit_blames_too_much_flow() {
    let plugin = Within::<NARROW, _>(TooMuchFlow(Steiner));
    let connects =
        |instance: &Instance<u32>, edges: &Selection| verify(&Steiner, instance, edges).is_ok();
    let failure = Kit::new(&plugin, connects).check().unwrap_err();
    assert!(failure.to_string().contains("`flow`"), "{failure}");
}
