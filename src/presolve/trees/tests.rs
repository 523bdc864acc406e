//! The extended test, against the algorithm of Dreyfus and Wagner.

use super::reduce_further;
use crate::graph::Search;
use crate::{Deadline, Graph, Instance, Random};

/// The cost of an optimal tree: for each set of terminals, the best tree that joins it to each vertex.
fn optimum(instance: &Instance<u64>) -> u64 {
    let (graph, Some((&root, others))) = (instance.graph(), instance.terminals().split_first())
    else {
        return 0;
    };
    let mut best = vec![vec![0; graph.vertex_count()]];
    for set in 1_usize..1 << others.len() {
        let mut search = Search::new(graph.vertex_count());
        if set.is_power_of_two() {
            search.offer(others[set.ilog2() as usize], 0, None);
        }
        for part in (1..set).filter(|part| part & set == *part) {
            for (vertex, (a, b)) in graph
                .vertices()
                .zip(best[part].iter().zip(&best[set ^ part]))
            {
                search.offer(vertex, u64::saturating_add(*a, *b), None);
            }
        }
        search.run(graph);
        best.push(
            graph
                .vertices()
                .map(|at| search.distance(at).unwrap_or(u64::MAX))
                .collect(),
        );
    }
    best[best.len() - 1][root.index()]
}

/// A sparse graph whose edges join vertices with near numbers, with loops, parallel edges, ties and
/// zeros. Some have weights that are too long to be counted exactly, and differ in their last digits.
fn drawn(random: &mut Random) -> Instance<u64> {
    let (count, reach) = (5 + random.below(40), 2 + random.below(6));
    let (least, spread) = random.pick(&[(0, 3), (1, 1), (1, 3), (5, 10), (0, 1000)]);
    let factor = random.pick(&[1, 1, 1, 1 << 47]);
    let heads = (1..count).chain(Vec::from_iter(
        (0..random.below(count)).map(|_| random.below(count)),
    ));
    let edges = Vec::from_iter(heads.map(|head| {
        let weight = (least + random.below(spread)) as u64 * factor + random.bits() % factor.min(9);
        (
            head.saturating_sub(1 + random.below(reach)) as u32,
            head as u32,
            weight,
        )
    }));
    let terminals = Vec::from_iter((0..2 + random.below(5)).map(|_| random.below(count) as u32));
    Instance::new(Graph::from_edges(edges).unwrap(), terminals).unwrap()
}

#[test]
fn it_keeps_the_optimum_and_removes_most_edges() {
    let (mut before, mut after) = (0, 0);
    for seed in 0..3000 {
        let instance = drawn(&mut Random::new(seed));
        let reduction = reduce_further(&instance, &Deadline::default(), &mut 0);
        let rest = optimum(reduction.instance()) + reduction.offset(&instance).unwrap();
        assert_eq!(rest, optimum(&instance), "seed {seed}");
        before += instance.graph().edge_count();
        after += reduction.instance().graph().edge_count();
    }
    assert!(10 * after < before, "{after} of {before}");
}
