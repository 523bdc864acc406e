//! Proofs by flows, reductions and branching, against plain tables, on graphs beyond brute force.

use brickwork::dp::{Flow, Problem, Reduction, Rules, Slot};
use brickwork::problems::{Leaves, PrizeCollecting, Ring, Survivable, Walk};
use brickwork::testkit::Sample;
use brickwork::testkit::quickcheck::{Gen, QuickCheck};
use brickwork::{Deadline, Demand, Error, Instance, Label, Method, Selection, Solver, Weight};

use super::forest::Forest;

/// A plugin with no search of its own, whose tables close a proof only once all else has been done.
struct Cramped<'a, P>(&'a P);

impl<P: Problem> Problem for Cramped<'_, P> {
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

    fn flow(&self, demand: Demand) -> Option<Flow> {
        self.0.flow(demand)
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
}

/// Whether the bounds of a cramped run hold. The optimum is from tables over the whole graph: a
/// given start turns the reductions off.
fn bounds_hold<P: Problem>(problem: &P, instance: &Instance<u32>, seed: u64) -> bool {
    let Ok(first) = Solver::new().rounds(0).solve(problem, instance) else {
        return true;
    };
    let exact = Solver::new()
        .method(Method::Exact)
        .start(first.edges().clone());
    let optimum = match exact.solve(problem, instance) {
        Err(Error::TooWide { .. }) => return true,
        solution => solution.unwrap().cost(),
    };
    match Solver::new()
        .seed(seed)
        .epsilon(0.0)
        .rounds(seed % 24)
        .solve(&Cramped(problem), instance)
    {
        Ok(found) => (found.lower_bound().unwrap_or(0)..=found.cost()).contains(&optimum),
        Err(error) => error == Error::NoStart,
    }
}

fn check<P: Problem + 'static, const N: usize>(cases: u64, property: fn(Sample<P, N>) -> bool) {
    let mut check = QuickCheck::new()
        .rng(Gen::from_size_and_seed(N, 0))
        .tests(cases);
    check.quickcheck(property);
}

fn holds<P: Problem + Default>(sample: Sample<P, 20>) -> bool {
    bounds_hold(&P::default(), sample.instance(), sample.seed())
}

#[test]
fn with_prizes() {
    check(1500, holds::<PrizeCollecting>);
}

#[test]
fn with_leaves_and_ends() {
    check(200, holds::<Leaves>);
    check(300, holds::<Walk>);
}

#[test]
fn with_several_paths() {
    check(100, holds::<Ring>);
    check(60, holds::<Survivable>);
}

/// With so few terminals, the first bound comes from their distances alone.
#[test]
fn with_three_paths_between_few_terminals() {
    check::<Survivable, 30>(40, |sample| {
        let instance = sample.instance();
        let few = instance
            .terminals()
            .iter()
            .zip([3, 3, 1 + sample.seed() as u8 % 3, 2]);
        let few =
            Instance::with_demands(instance.graph().clone(), few.map(|(&at, need)| (at, need)));
        bounds_hold(&Survivable, &few.unwrap(), sample.seed())
    });
}

#[test]
fn with_terminals_apart() {
    check::<Forest, 14>(100, |sample| {
        bounds_hold(
            &Forest::new(sample.instance()),
            sample.instance(),
            sample.seed(),
        )
    });
}
