//! The relaxation's kernel, through the default lower bound.
//!
//! That bound does a fixed amount of counted work, most of it in the kernel's steps.
//! The known solution is poor, so no edge is ruled out and the work is not cut short.

use brickwork::dp::Problem;
use brickwork::graph::two_approximation;
use brickwork::problems::{Steiner, Tour};
use brickwork::{Deadline, Instance, Selection, generate};
use criterion::Criterion;
use rayon::ThreadPoolBuilder;

pub(crate) fn bench(c: &mut Criterion) {
    let generated = generate::grid(4000, 200, 1).expect("the sizes are valid");
    bound(c, "one-way", &Steiner, &generated.instance);
    bound(c, "both-ways", &Tour, &generated.instance);
}

fn bound(c: &mut Criterion, name: &str, problem: &impl Problem, instance: &Instance<u64>) {
    let mut group = c.benchmark_group(format!("relaxation/{name}"));
    group.sample_size(20);
    let tree = two_approximation(instance).expect("the graph is connected");
    let known: Selection = tree.into_iter().map(|edge| (edge, 2)).collect();
    for threads in [1, 2] {
        let pool = ThreadPoolBuilder::new().num_threads(threads).build();
        let pool = pool.expect("two threads can be started");
        let bound = || problem.lower_bound(instance, &known, &Deadline::default());
        group.bench_function(format!("{threads}-threads"), |b| {
            b.iter(|| pool.install(bound));
        });
    }
}
