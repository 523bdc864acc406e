//! The paper's guide tree, from the inside.

use std::time::Instant;

use hashbrown::HashSet;

use super::fillings::Filling;
use super::guides::ParcelPlanner;
use super::noncrossing;
use super::task::PassContext;
use crate::decompose::{Limit, Parcels, RecursionTree, Tree, random};
use crate::job::{Guide, Job};
use crate::planar::{Dart, Embedding};
use crate::problem::{Partition, Problem};
use crate::problems::Steiner;
use crate::tables::{Engine, StateSpace};
use crate::{Deadline, EdgeId, Instance, Solver};

const WIDTH: usize = 8;

/// The states whose blocks do not cross when the slots are put around a circle.
fn noncrossing_states() -> HashSet<String> {
    let blocks: Vec<u16> = (1..1 << WIDTH).collect();
    let connect = |partition: Partition, block: usize| {
        let first = blocks[block].trailing_zeros() as usize;
        (first..WIDTH)
            .filter(|slot| blocks[block] >> slot & 1 == 1)
            .fold(partition, |partition, slot| partition.connect(first, slot))
    };
    let partitions = noncrossing::partitions(&blocks, &Deadline::default())
        .unwrap()
        .into_iter();
    partitions
        .filter_map(|chosen| Steiner.forest(chosen.into_iter().fold(Partition::EMPTY, connect)))
        .map(|state| format!("{state:?}"))
        .collect()
}

/// The edges that leave some vertices, in their order along a cycle of the dual.
fn cut_cycle(embedding: &Embedding, inside: &[bool]) -> Vec<EdgeId> {
    let leaves = |dart: &Dart| {
        inside[embedding.tail(*dart).index()] && !inside[embedding.head(*dart).index()]
    };
    let first = embedding.darts().find(leaves);
    let onward = |&dart: &Dart| {
        embedding
            .face_walk(dart)
            .map(Dart::twin)
            .find(leaves)
            .filter(|&next| Some(next) != first)
    };
    let cycle: Vec<_> = std::iter::successors(first, onward)
        .map(Dart::edge)
        .collect();
    assert_eq!(cycle.len(), embedding.darts().filter(leaves).count());
    cycle
}

/// Checks every table of every parcel that fits, and returns how many states had two blocks
/// that another order of the slots would cross.
fn check_tables(
    instance: &Instance<u64>,
    parcels: &Parcels<'_, u64>,
    allowed: &HashSet<String>,
) -> usize {
    let solver = Solver::new().guide(Guide::Paper);
    let space = StateSpace::new(&Steiner, instance);
    let task = PassContext::of(&Job::new(
        &solver.settings,
        &Steiner,
        &space,
        instance,
        Instant::now(),
    ));
    let fillings = Filling::of_each(&task, parcels.portals(), usize::MAX).unwrap();
    let planner = ParcelPlanner::new(&task, parcels, &fillings);
    let mut telling = 0;
    for parcel in parcels.iter().filter(|parcel| parcel.terminals().len() > 1) {
        let (tree, mut pieces) = (RecursionTree::new(parcels, parcel), Vec::new());
        assert_eq!(tree.embedding.check_euler(), Ok(()));
        let plan = planner.paper(&tree, usize::MAX, WIDTH, |builder, piece| {
            pieces.push(piece.map(|piece| (piece.node(), Vec::from_iter(builder.boundary(piece)))));
        });
        let Ok(plan) = plan else { continue };
        let mut engine = Engine::new(&space, None);
        plan.layout
            .solve(&mut engine, &plan.guide, &task.limits)
            .unwrap();

        // A subtree is a run of nodes that ends at its root.
        let mut starts = Vec::new();
        for (index, (node, piece)) in tree.nodes.iter().zip(pieces).enumerate() {
            let start = starts
                .drain(starts.len() - node.children..)
                .next()
                .unwrap_or(index);
            starts.push(start);
            let mut inside = vec![false; tree.embedding.vertex_count()];
            tree.nodes[start..=index]
                .iter()
                .for_each(|node| inside[node.vertex.index()] = true);
            let mut cycle = cut_cycle(&tree.embedding, &inside);
            assert_eq!(cycle.len(), node.cut);

            let Some((table, boundary)) = piece else {
                continue;
            };
            cycle.retain(|&edge| boundary.contains(&edge.into()));
            let place = |&middle: &u32| {
                cycle
                    .iter()
                    .position(|&edge| edge == middle.into())
                    .unwrap()
            };
            let places: Vec<_> = boundary.iter().map(place).collect();
            for state in engine.states(table, &places) {
                assert!(allowed.contains(&state), "{state} at {places:?}");
            }
            let unmoved = engine.states(table, &Vec::from_iter(0..places.len()));
            telling += unmoved
                .iter()
                .filter(|&state| !allowed.contains(state))
                .count();
        }
    }
    telling
}

#[test]
fn every_state_under_the_papers_guide_tree_is_noncrossing() {
    let (allowed, mut telling) = (noncrossing_states(), 0);
    for seed in 0..60 {
        let instance = random::planar(40, seed);
        let embedding = Embedding::new(instance.graph()).unwrap();
        let tree = Tree::new(&instance, &embedding).unwrap();
        let cut_open = tree.cut_open();
        let strips = cut_open.strips(0.5).unwrap();
        let columns = strips.columns().unwrap();
        let mortar = columns.mortar();
        let bricks = mortar.bricks();
        let portals = bricks.portals(Limit::AtMost(4)).unwrap();
        for parcels in portals.shifts(Limit::AtMost(2)).unwrap() {
            telling += check_tables(&instance, &parcels, &allowed);
        }
    }
    assert!(telling > 100, "only {telling} states could have failed");
}
