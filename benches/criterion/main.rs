//! Benchmarks of the hot paths, on generated instances.

mod engine;
mod relaxation;
mod solves;
mod stages;

use criterion::Criterion;

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    stages::bench(&mut criterion);
    engine::bench(&mut criterion);
    relaxation::bench(&mut criterion);
    solves::bench(&mut criterion);
    criterion.final_summary();
}
