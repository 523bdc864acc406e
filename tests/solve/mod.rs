//! The solver on Steiner trees, through the public API.

mod cases;
mod instances;
mod narrow;
mod proofs;
mod properties;
mod settings;
mod weights;

use brickwork::problems::Steiner;
use brickwork::{Error, Graph, Instance, Method, Solution, Solver, Weight};

const METHODS: [Method; 2] = [Method::Refine, Method::Exact];

fn instance<W: Weight>(edges: &[(u32, u32, W)], terminals: &[u32]) -> Instance<W> {
    Instance::new(
        Graph::from_edges(edges.iter().copied()).unwrap(),
        terminals.iter().copied(),
    )
    .unwrap()
}

fn solve<W: Weight>(method: Method, instance: &Instance<W>) -> Result<Solution<W>, Error> {
    Solver::new().method(method).solve(&Steiner, instance)
}

/// Checks that a solution is one tree that holds the terminals and has no other leaves.
fn assert_is_steiner_tree<W: Weight>(instance: &Instance<W>, solution: &Solution<W>) {
    let graph = instance.graph();
    let mut around = vec![Vec::new(); graph.vertex_count()];
    for [u, v] in solution.edges().repeated().map(|edge| graph.ends(edge)) {
        around[u.index()].push(v);
        around[v.index()].push(u);
    }
    let (mut reached, mut open) = (
        std::collections::BTreeSet::new(),
        Vec::from_iter(instance.terminals().first().copied()),
    );
    while let Some(vertex) = open.pop() {
        if reached.insert(vertex) {
            open.extend(&around[vertex.index()]);
        }
    }
    assert!(
        instance
            .terminals()
            .iter()
            .all(|terminal| reached.contains(terminal))
    );
    assert!(reached.iter().eq(solution.vertices()));
    assert_eq!(
        solution.edges().repeated().count(),
        reached.len().saturating_sub(1)
    );
    assert!(
        reached
            .iter()
            .all(|&vertex| around[vertex.index()].len() > 1 || instance.is_terminal(vertex))
    );
    let sum = solution
        .edges()
        .repeated()
        .fold(W::zero(), |sum, edge| sum + graph.weight(edge));
    let error = solution.cost().approximate() - sum.approximate();
    assert!(solution.cost() == sum || error.abs() < W::TOLERANCE * sum.approximate());
}
