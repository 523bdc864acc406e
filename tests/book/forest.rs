//! The tests of the chapter "A forest from nothing".

use std::collections::BTreeMap;

use brickwork::Instance;
use brickwork::problems::Forest;

// ANCHOR: tests
#[test]
fn the_forest_passes_the_kit() -> Result<(), brickwork::testkit::Failure> {
    fn joins_each_label(instance: &Instance<u32>, edges: &brickwork::Selection) -> bool {
        let mut parts = brickwork::graph::DisjointSets::new(instance.graph().vertex_count());
        for [u, v] in edges.edges().map(|edge| instance.graph().ends(edge)) {
            parts.union(u.index(), v.index());
        }
        let mut homes = BTreeMap::new();
        instance.terminals().iter().all(|&terminal| {
            let (label, part) = (instance.label(terminal), parts.find(terminal.index()));
            *homes.entry(label).or_insert(part) == part || instance.penalty(label).is_some()
        })
    }
    brickwork::testkit::Kit::making(Forest::new, joins_each_label)
        .max_copies(1)
        .check()
}

#[test]
fn five_pairs_on_a_grid_are_proven_optimal() -> Result<(), brickwork::Error> {
    use brickwork::{Method, Solver, Status, generate};

    let grid = generate::grid(400, 10, 1)?.instance;
    let pairs = grid.terminals().iter().copied().zip((0..5).cycle());
    let instance = grid.clone().with_labels(pairs)?;
    let solution = Solver::new()
        .method(Method::Exact)
        .solve(&Forest::new(&instance), &instance)?;
    assert_eq!(solution.status(), Status::Optimal);
    Ok(())
}
// ANCHOR_END: tests
