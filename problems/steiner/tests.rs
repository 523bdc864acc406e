//! Each part against the optimum by Dreyfus and Wagner, on graphs too large for brute force.

use brickwork::dp::Problem;
use brickwork::graph::{prune_to_tree, two_approximation};
use brickwork::{Deadline, Graph, Instance, Random, Selection, Weight, verify};

use super::{Steiner, few_terminals};

/// Sparse connected graphs with loops, repeated edges, zeros and ties.
fn instances<W: Weight>(weight: fn(usize) -> W) -> impl Iterator<Item = Instance<W>> {
    (0..1500).map(move |seed| {
        let mut random = Random::new(seed);
        let (vertices, heaviest) = (3 + random.below(40), random.pick(&[2, 4, 30]));
        let lightest = random.below(2);
        let edges: Vec<_> = (1..vertices + random.below(2 * vertices))
            .map(|index| {
                let u = if index < vertices {
                    index
                } else {
                    random.below(vertices)
                };
                (
                    u as u32,
                    u.saturating_sub(usize::from(index < vertices) + random.below(6)) as u32,
                    weight(lightest + random.below(heaviest)),
                )
            })
            .collect();
        let terminals = (0..1 + random.below(6)).map(|_| 1 + random.below(vertices - 1) as u32);
        Instance::new(Graph::from_edges(edges).unwrap(), terminals.chain([0])).unwrap()
    })
}

fn optimum<W: Weight>(instance: &Instance<W>) -> Selection {
    few_terminals::optimum(instance, f64::MAX, &Deadline::default()).unwrap()
}

#[test]
fn reductions_keep_the_optimum() {
    let (mut before, mut after) = (0, 0);
    for instance in instances(|weight| weight as u32) {
        let reduction = Steiner.reduce(&instance, &Deadline::default()).unwrap();
        let lifted = reduction.lift(&optimum(reduction.instance()));
        let least = optimum(&instance).cost(instance.graph());
        assert_eq!(lifted.cost(instance.graph()), least, "{instance:?}");
        assert_eq!(
            verify(
                &Steiner,
                &instance,
                &prune_to_tree(&instance, lifted.edges())
                    .into_iter()
                    .collect()
            ),
            least
        );
        before += instance.graph().edge_count();
        after += reduction.instance().graph().edge_count();
    }
    assert!(after < before / 2, "{after} of {before} edges are left");
}

#[test]
fn the_bound_stays_just_below_the_optimum() {
    fn check<W: Weight>(weight: fn(usize) -> W) {
        let (mut bounds, mut optima) = (0.0, 0.0);
        for instance in instances(weight) {
            let never = Deadline::default();
            let start = Steiner.start(&instance, &never).unwrap();
            let bound = Steiner.lower_bound(&instance, &start, &never);
            let bound = bound.unwrap().approximate();
            let least = optimum(&instance)
                .cost(instance.graph())
                .unwrap()
                .approximate();
            assert!(
                bound <= least * (1.0 + W::TOLERANCE),
                "{bound} > {least} in {instance:?}"
            );
            (bounds, optima) = (bounds + bound, optima + least);
        }
        assert!(bounds > 0.999 * optima);
    }
    check(|weight| weight as u32);
    check(|weight| weight as f64 / 7.0);
}

#[test]
fn taut_trees_find_a_junction_off_the_shortest_paths() {
    // The junction at vertex 3 lies on no shortest path between terminals.
    let edges = [
        (0, 1, 50),
        (1, 2, 50),
        (0, 2, 50),
        (0, 3, 30),
        (1, 3, 30),
        (2, 3, 30),
    ];
    let instance = Instance::new(Graph::from_edges(edges).unwrap(), [0, 1, 2]).unwrap();
    let current = two_approximation(&instance).unwrap().into_iter().collect();
    let (mut trees, mut random) = (Steiner.proposer(&instance).unwrap(), Random::new(0));
    for _ in 0..20 {
        let mut proposal = Vec::new();
        trees.propose(&current, &mut random, &Deadline::default(), &mut proposal);
        assert_eq!(
            instance.graph().length(prune_to_tree(&instance, proposal)),
            Ok(90)
        );
    }
}
