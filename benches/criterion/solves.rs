//! Whole solves, and the parts of `refine` that the Steiner plugin brings.

use brickwork::dp::{Problem, Proposer, RandomTrees};
use brickwork::graph::two_approximation;
use brickwork::problems::{Steiner, Tour, TwoEdge};
use brickwork::{Deadline, Instance, Method, Random, Selection, Solver, generate};
use criterion::Criterion;

pub(crate) fn bench(c: &mut Criterion) {
    for (family, generated) in [
        ("grid", generate::grid(10_000, 100, 1)),
        ("delaunay", generate::delaunay(10_000, 100, 1)),
    ] {
        let instance = generated.expect("the sizes are valid").instance;
        parts(c, family, &instance);
        whole(c, &format!("solve/steiner/{family}"), &Steiner, &instance);
        whole(c, &format!("solve/tour/{family}"), &Tour, &instance);
        let doubled = instance.terminals().iter().map(|&terminal| (terminal, 2));
        let doubled = Instance::with_demands(instance.graph().clone(), doubled);
        let doubled = doubled.expect("the terminals are vertices");
        whole(c, &format!("solve/two-edge/{family}"), &TwoEdge, &doubled);
    }
}

fn parts(c: &mut Criterion, family: &str, instance: &Instance<u64>) {
    let mut group = c.benchmark_group(format!("parts/{family}"));
    let never = Deadline::default();
    let start = || two_approximation(instance).expect("the graph is connected");
    let tree: Selection = start().into_iter().collect();
    group.bench_function("two-approximation", |b| b.iter(start));
    group.bench_function("reductions", |b| {
        b.iter(|| Steiner.reduce(instance, &never))
    });
    let random_trees: Box<dyn Proposer> = Box::new(RandomTrees::new(instance));
    let taut_trees = Steiner.proposer(instance).expect("Steiner has proposals");
    for (name, mut proposer) in [("random-tree", random_trees), ("taut-tree", taut_trees)] {
        let (mut random, mut proposal) = (Random::new(1), Vec::new());
        group.bench_function(name, |b| {
            b.iter(|| {
                proposal.clear();
                proposer.propose(&tree, &mut random, &never, &mut proposal);
            });
        });
    }
}

fn whole<P: Problem>(c: &mut Criterion, name: &str, problem: &P, instance: &Instance<u64>) {
    let mut group = c.benchmark_group(name);
    group.sample_size(10);
    for (name, solver) in [
        ("refine/1-thread", Solver::new().rounds(8).threads(1)),
        ("refine/2-threads", Solver::new().rounds(8).threads(2)),
        ("scheme", Solver::new().method(Method::Scheme).rounds(1)),
    ] {
        group.bench_function(name, |b| {
            b.iter(|| {
                solver
                    .solve(problem, instance)
                    .expect("there is a solution")
            });
        });
    }
}
