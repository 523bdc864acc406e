//! Solving on another crate's graphs.

use brickwork::petgraph::Adapter;
use brickwork::problems::TwoEdge;
use brickwork::{Error, Solver};
use rustworkx_core::petgraph::graphmap::UnGraphMap;
use rustworkx_core::petgraph::stable_graph::StableDiGraph;

#[test]
fn indices_survive_removals() {
    let mut graph = StableDiGraph::new();
    let [gone, a, b, alone] = [(); 4].map(|()| graph.add_node(()));
    graph.add_edge(gone, a, 1u32);
    graph.add_edge(a, b, 9);
    let cheap = graph.add_edge(b, a, 2);
    graph.remove_node(gone);

    let adapter = Adapter::with_demands(&graph, [(a, 2), (b, 2)], |edge| *edge.weight()).unwrap();
    let solution = Solver::new().solve(&TwoEdge, adapter.instance()).unwrap();
    assert!(adapter.edges(solution.edges()).eq([cheap, cheap]));

    let adapter = Adapter::new(&graph, [a, alone], |edge| *edge.weight()).unwrap();
    let Err(Error::Disconnected { groups, .. }) = Solver::new().solve(&TwoEdge, adapter.instance())
    else {
        panic!("the terminals are apart");
    };
    assert_eq!(groups[1][0].index(), alone.index());
}

#[test]
fn a_map_finds_its_terminals_in_any_order_and_refuses_strangers() {
    let graph = UnGraphMap::<_, u32>::from_edges([("mill", "inn", 2), ("inn", "pier", 3)]);
    let adapt = |terminals: &[_]| Adapter::new(&graph, terminals.to_vec(), |edge| *edge.2);

    let adapter = adapt(&["pier", "mill"]).unwrap();
    let terminals = adapter.instance().terminals().iter();
    assert!(terminals.map(|terminal| terminal.index()).eq([0, 2]));

    let outcome = adapt(&["mill", "quarry", "pier"]);
    assert!(matches!(outcome, Err(Error::UnknownVertex { .. })));
}
